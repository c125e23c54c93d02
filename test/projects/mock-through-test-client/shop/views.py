import logging
from django.http import HttpResponse
logger = logging.getLogger(__name__)
def home(request):
    logger.warn("slow")
    return HttpResponse("x")
