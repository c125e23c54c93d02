from __future__ import annotations

from typing import List

from records import Record


class Order(Record):
    items: List[str]


class Note:
    lines: List[int]


print(Order.kinds)
