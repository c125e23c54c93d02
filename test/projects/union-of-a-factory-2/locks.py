from threading import RLock as Guard


class door:
    pass
