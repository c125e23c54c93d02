from pydantic import BaseModel
class Seat(BaseModel):
    row: int
print(Seat(row=4).dict())
