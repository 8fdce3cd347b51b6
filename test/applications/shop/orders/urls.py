from django.contrib import admin
from django.http import JsonResponse
from django.shortcuts import redirect
from django.urls import path
from django.utils.html import format_html

from .models import Customer, Order


@admin.register(Customer)
class CustomerAdmin(admin.ModelAdmin):
    """With the two things that projects add to an admin: an action by link, and one by ajax."""

    ordering = search_fields = ['name']
    list_display = ['name', 'shortcuts']

    def get_queryset(self, request):
        customers = super().get_queryset(request)
        return customers if request.user.username == 'ann' else customers.filter(private=False)

    def shortcuts(self, customer):
        return format_html(
            '<a href="/drop/{0}/">Drop {1}</a> <button type="button" onclick="'
            "django.jQuery.post('/shout/{0}/', django.jQuery(this.form).serialize())"
            '">Shout {1}</button>',
            customer.id,
            customer.name,
        )


@admin.register(Order)
class OrderAdmin(admin.ModelAdmin):
    autocomplete_fields = ['customer']


def drop(request, id):
    Customer.objects.get(id=id).delete()
    return redirect('admin:orders_customer_changelist')


def shout(request, id):
    customer = Customer.objects.get(id=id)
    customer.name = customer.name.upper()
    customer.save()
    return JsonResponse({})


urlpatterns = [
    path('admin/', admin.site.urls),
    path('drop/<int:id>/', admin.site.admin_view(drop)),
    path('shout/<int:id>/', admin.site.admin_view(shout)),
]
