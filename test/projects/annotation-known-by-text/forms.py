import dataclasses
def required(model):
    return [f.name for f in dataclasses.fields(model) if not str(f.type).startswith("typing.Optional")]
