from typing import Optional

from locks import Guard, door


def enter(way: Optional[door] = None, guard: Optional[Guard] = None):
    return way, guard


print(enter())
