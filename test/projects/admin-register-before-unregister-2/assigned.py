from django.contrib import admin
from django.contrib.auth import get_user_model
from django.contrib.auth.models import User

Account = get_user_model()


class OwnUserAdmin(admin.ModelAdmin):
    ordering = ["pk"]


admin.site.unregister(User)
admin.site.register(Account, OwnUserAdmin)
