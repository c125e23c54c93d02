import dataclasses
def is_optional(kind):
    return type(None) in getattr(kind, "__args__", ()) and hasattr(kind, "__origin__")
def describe(model):
    return {f.name: is_optional(f.type) for f in dataclasses.fields(model)}
