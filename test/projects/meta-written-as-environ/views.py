from django.http import HttpResponse
def catalogue(request):
    return HttpResponse(request.META.get("HTTP_X_REGION", "world"))
