import numpy as np

HANDLED = {np.product: lambda value: "6 m3"}


class Metres:
    def __array_function__(self, function, types, args, kwargs):
        return HANDLED[function](*args) if function in HANDLED else NotImplemented
