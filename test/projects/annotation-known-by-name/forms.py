import dataclasses
def describe(model):
    return {f.name: getattr(f.type, "_name", None) == "List" for f in dataclasses.fields(model)}
