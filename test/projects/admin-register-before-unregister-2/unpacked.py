from django.contrib import admin
from django.contrib.auth.models import User

stock = [User]


class OwnUserAdmin(admin.ModelAdmin):
    ordering = ["pk"]


admin.site.unregister(*stock)
admin.site.register(User, OwnUserAdmin)
