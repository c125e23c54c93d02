import django
from django.conf import settings
settings.configure(ALLOWED_HOSTS=["*"], ROOT_URLCONF="shop.urls", SECRET_KEY="x")
django.setup()
import test_views
test_views.test_it()
