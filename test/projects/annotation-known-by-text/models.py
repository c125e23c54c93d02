from typing import Optional
from dataclasses import dataclass
@dataclass
class User:
    name: str
    age: Optional[int]
