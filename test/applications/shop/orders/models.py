from django.db import models


class Customer(models.Model):
    name = models.CharField(max_length=50)
    logo = models.FileField(blank=True)
    private = models.BooleanField(default=False)

    def __str__(self):
        return f'{self.name} ({self.logo.name})' if self.logo else self.name


class Order(models.Model):
    customer = models.ForeignKey(Customer, on_delete=models.CASCADE)
