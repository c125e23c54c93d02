def tag(get_response):
    def handle(request):
        if request.headers.get("x-country") == "NO":
            request.environ["HTTP_X_REGION"] = "nordic"
        return get_response(request)
    return handle
