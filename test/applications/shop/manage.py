"""A small Django project for the tests. SHOP_DATA names the folder for all that it writes."""
import os
import sys

from django.conf import settings
from django.core.management import execute_from_command_line

DATA = os.environ['SHOP_DATA']
CONTRIB = ['admin', 'auth', 'contenttypes', 'sessions', 'messages', 'staticfiles']
VERSION = ['cache_version.middleware'] if os.path.exists(f'{DATA}/cache_version.py') else []

settings.configure(
    DEBUG=True,
    SECRET_KEY='for tests only',
    ROOT_URLCONF='orders.urls',
    STATIC_URL='/static/',
    MEDIA_ROOT=DATA,
    DEFAULT_AUTO_FIELD='django.db.models.AutoField',
    EMAIL_BACKEND='django.core.mail.backends.dummy.EmailBackend',
    DATABASES={'default': {'ENGINE': 'django.db.backends.sqlite3', 'NAME': f'{DATA}/shop.sqlite3'}},
    INSTALLED_APPS=['orders'] + [f'django.contrib.{name}' for name in CONTRIB],
    MIDDLEWARE=VERSION + [
        'django.contrib.sessions.middleware.SessionMiddleware',
        'django.middleware.csrf.CsrfViewMiddleware',
        'django.contrib.auth.middleware.AuthenticationMiddleware',
        'django.contrib.messages.middleware.MessageMiddleware',
    ],
    TEMPLATES=[{
        'BACKEND': 'django.template.backends.django.DjangoTemplates',
        'DIRS': [f'{DATA}/templates'],
        'APP_DIRS': True,
        'OPTIONS': {'context_processors': [
            'django.template.context_processors.request',
            'django.contrib.auth.context_processors.auth',
            'django.contrib.messages.context_processors.messages',
        ]},
    }],
)

execute_from_command_line(sys.argv)
