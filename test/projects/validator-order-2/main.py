from pydantic import BaseModel, field_validator, validator


class Later(BaseModel):
    a: str = ""

    @validator("a")
    def stays(cls, value, values):
        return value + " stays"

    @validator("a")
    def later(cls, value):
        return value + " later"


class Mixed(BaseModel):
    a: str = ""

    @validator("a")
    def old(cls, value):
        return value + " old"

    @field_validator("a")
    def new(cls, value):
        return value + " new"


class Chained(BaseModel):
    a: str = ""
    b: str = ""

    @validator("b", always=True)
    def stays(cls, value):
        return value + " stays"

    @validator("a", "b")
    def both(cls, value):
        return value + " both"

    @validator("a")
    def last(cls, value):
        return value + " last"


class Base(BaseModel):
    a: str = ""

    @validator("*", always=True)
    def stays(cls, value):
        return value + " stays"


class Child(Base):
    @validator("a")
    def child(cls, value):
        return value + " child"


class Parent(BaseModel):
    a: str = ""

    @validator("a", pre=True)
    def check(cls, value):
        return value + " check"


class Override(Parent):
    @validator("a", always=True)
    def check(cls, value):
        return value + " check"


class Stages(BaseModel):
    c: str = ""

    @validator("c", always=True)
    def stays(cls, value):
        return value + " stays"

    @validator("c", pre=True)
    def early(cls, value):
        return value + " early"


class Together(BaseModel):
    d: str = ""

    @validator("d")
    def first(cls, value):
        return value + " first"

    @validator("d")
    def second(cls, value):
        return value + " second"


class Earlier(BaseModel):
    e: str = ""

    @validator("e")
    def earlier(cls, value):
        return value + " earlier"

    @validator("e", always=True)
    def stays(cls, value):
        return value + " stays"


for model in (Later, Mixed, Chained, Child, Override, Stages, Together, Earlier):
    print(model(a="", b="", c="", d="", e=""))
