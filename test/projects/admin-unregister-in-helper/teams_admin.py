from django.contrib import admin
from django.contrib.auth.models import Group

from helpers import take_over


class TeamAdmin(admin.ModelAdmin):
    list_display = ["name"]


stock_admin = take_over(Group)
admin.site.register(Group, TeamAdmin)
