from types import SimpleNamespace
from pydantic import BaseModel, ConfigDict, ValidationError


class Filter(BaseModel):
    model_config = ConfigDict(orm_mode=True)
    limit: int = 10


class Cart(BaseModel):
    size: int = 0
    _log = SimpleNamespace()

    class Config:
        keep_untouched = (SimpleNamespace,)


class Row(BaseModel):
    limit: int = 10

    class Config:
        from_attributes = True


for model in (Filter, Row):
    try:
        print(model.model_validate(SimpleNamespace(limit=3)))
    except ValidationError:
        print("refused")
print(Cart()._log is Cart()._log)
