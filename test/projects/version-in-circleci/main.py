from typing import Optional
def f(x: Optional[int] = None):
    return x
print(f(1))
