from base import Loose, Plain


class Note(Loose):
    text: str = ""


class Open(Plain, extra="allow"):
    pass


print(Note().copy(update={"seen": True}).model_dump())
print(Open().marked().model_dump())
print(Plain().copy(update={"seen": True}).model_dump())
