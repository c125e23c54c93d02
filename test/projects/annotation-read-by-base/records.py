import sys


class Record:
    def __init_subclass__(cls):
        names = vars(sys.modules[cls.__module__])
        cls.kinds = [eval(text, names) for text in cls.__annotations__.values()]
