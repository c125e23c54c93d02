from django.contrib import admin


def take_over(model):
    previous = admin.site._registry[model]
    admin.site.unregister(model)
    return previous
