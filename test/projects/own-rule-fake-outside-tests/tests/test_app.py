from shop.app import notify
from shop.fakes import FakeClient
def test_it(): print(notify(FakeClient()))
