import typing
from typing import Collection, DefaultDict, Iterable, List, MutableMapping, Optional, Sequence

from pydantic import BaseModel, validate_arguments
from pydantic.dataclasses import dataclass

Batches = List[Sequence]


class Base(BaseModel):
    name: str = ""


class Job(Base):
    batches: Batches
    counts: typing.Counter
    seen: DefaultDict
    labels: Optional["typing.Mapping"] = None
    limits: typing.Mapping[str, int] = {}


@dataclass
class Step:
    state: MutableMapping


@validate_arguments
def total(values: Iterable):
    return sum(values)


def size(values: Collection, order: typing.OrderedDict = None):
    return len(values)


job = Job(batches=[[1]], counts={"a": 1}, seen={}, labels={}, limits={"a": "1"})
print(job, type(job.counts), type(job.seen), Step({"a": 1}), total([1, 2]), size([1]))
