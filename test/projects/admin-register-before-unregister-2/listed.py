from django.contrib import admin
from django.contrib.auth.models import User

STOCK = [User]


class OwnUserAdmin(admin.ModelAdmin):
    ordering = ["pk"]


admin.site.unregister(STOCK)
admin.site.register(User, OwnUserAdmin)
