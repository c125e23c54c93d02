import sys
import shop
from shop.legacy import encode
if sys.version_info < (3,):
    encode("x")
print(shop.legacy.NAME)
