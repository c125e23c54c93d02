from typing import Optional
from dataclasses import dataclass
@dataclass
class User:
    age: Optional[int]
