import django
from django.conf import settings

settings.configure(
    SECRET_KEY="x",
    INSTALLED_APPS=[
        "django.contrib.admin.apps.SimpleAdminConfig",
        "django.contrib.auth",
        "django.contrib.contenttypes",
    ]
)
django.setup()

from django.contrib import admin
from django.contrib.auth.models import Group

admin.site.register(Group)

import teams_admin

print(type(admin.site._registry[Group]).__name__)
