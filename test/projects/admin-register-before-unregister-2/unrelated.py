from django.contrib import admin
from django.contrib.auth.models import Group, Permission


class OwnPermissionAdmin(admin.ModelAdmin):
    ordering = ["pk"]


admin.site.unregister(Group)
admin.site.register(Permission, OwnPermissionAdmin)
