from pydantic import BaseModel


class Tree(BaseModel):
    leaf: "Leaf | None" = None

    @classmethod
    def loosen(cls):
        cls.model_config["str_to_upper"] = True
        cls.update_forward_refs()


class Leaf(BaseModel):
    colour: str = "green"


class Oak(Tree):
    name: str


Tree.update_forward_refs()
Oak.update_forward_refs(
    # Leaf is known by now.
)
Oak.loosen()
print(Oak(name="old", leaf={}))
