import logging
from unittest import mock
from django.test import Client
def test_it():
    logger = logging.getLogger("shop.views")
    with mock.patch.object(logger, "warn") as warn:
        Client().get("/")
    print(warn.call_count)
