from tests import test_app
test_app.test_it()
