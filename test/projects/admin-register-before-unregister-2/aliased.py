from django.contrib import admin
from django.contrib.auth.models import User, User as Account


class OwnUserAdmin(admin.ModelAdmin):
    ordering = ["pk"]


admin.site.unregister(Account)
admin.site.register(User, OwnUserAdmin)
