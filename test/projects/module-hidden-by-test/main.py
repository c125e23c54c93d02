import sys
from unittest import mock

with mock.patch.dict(sys.modules, {"tomllib": None}):
    import settings

print(settings.tomllib)
