from pydantic import BaseModel, ConfigDict

LOOSE = ConfigDict(extra="allow")


class Note(BaseModel):
    model_config = LOOSE


def marked(model: BaseModel):
    return model.copy(update={"seen": True})


print(Note().copy(update={"seen": True}).model_dump(), marked(Note()).model_dump())
