from pydantic import BaseModel


class Schema(BaseModel):
    def model_dump(self, **options):
        options.setdefault("exclude_none", True)
        return super().model_dump(**options)
