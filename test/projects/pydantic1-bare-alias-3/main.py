from typing import Sequence

from pydantic.v1 import BaseModel


class Job(BaseModel):
    steps: Sequence


print(Job(steps=[1]))
