from pydantic import BaseModel, ConfigDict, Extra


class Base(BaseModel):
    model_config = ConfigDict(extra="allow")
    text: str = ""


class Child(Base):
    pass


class Plain(BaseModel):
    model_config = {"extra": "allow"}


class Old(BaseModel):
    size: int = 0

    class Config:
        extra = Extra.allow


class Parent(BaseModel):
    def marked(self):
        return self.copy(update={"seen": True})


class Loose(Parent, extra="allow"):
    pass


class Rule(BaseModel):
    action: str = "allow"


changes = {"seen": True}
print(Child().copy(update=changes).model_dump())
print(Child(seen=False).copy(update={"text": "a", **changes}).model_dump())
print(Plain().copy(update=dict(seen=True)).model_dump())
print(Old().copy(update={"seen": True}, deep=True).model_dump())
print(Loose().marked().model_dump())
print(Base(more=1).copy(update={"text": "field"}).model_dump())
print(Rule().copy(update=changes).model_dump())
