import decimal
import typing
from typing import Optional, Type

from pydantic import BaseModel


class Column(BaseModel):
    exact: typing.Type = decimal.Decimal
    fallback: Optional[Type] = str
    required: Type
    narrow: Type[int] = int


print(Column(exact=int, fallback=int, required=int, narrow=bool))
