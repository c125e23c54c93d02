from pydantic import BaseModel, ConfigDict


class Loose(BaseModel):
    model_config = ConfigDict(extra="allow")


class Plain(BaseModel):
    def marked(self):
        return self.copy(update={"seen": True})
