from dataclasses import dataclass
from typing import Mapping
@dataclass
class Step:
    options: Mapping
