import django
from django.conf import settings
settings.configure(ALLOWED_HOSTS=["*"])
django.setup()
from django.test import RequestFactory
from middleware import tag
from views import catalogue
print(tag(catalogue)(RequestFactory().get("/", HTTP_X_COUNTRY="NO")).content)
