import django
from django.conf import settings

settings.configure(
    SECRET_KEY="x",
    INSTALLED_APPS=["django.contrib.admin", "django.contrib.auth", "django.contrib.contenttypes"],
)
django.setup()

import aliased, assigned, listed, unpacked, unrelated
from django.contrib import admin

print(sorted(type(entry).__module__ for entry in admin.site._registry.values()))
