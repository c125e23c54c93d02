from typing import Dict, Generic, List, Optional, Sequence, TypeVar, Union

from pydantic.generics import GenericModel

Row = TypeVar("Row")
Rows = Optional[List[Row]]


class Box(GenericModel, Generic[Row]):
    item: Optional[Row] = None


class Page(GenericModel, Generic[Row]):
    either: Union[List[Row], str]
    nested: Dict[str, Optional[List[Row]]]
    barred: List[Row] | None
    moved: Sequence[Row] | None
    boxed: Optional[Box[Row]]
    aliased: Rows[Row]
    number: Optional[int]


rows = ["7"]
print(Page[int](either=rows, nested={"a": rows}, barred=rows, moved=rows, boxed={"item": "7"}, aliased=rows))
