from typing import List
from dataclasses import dataclass
@dataclass
class User:
    tags: List[str]
