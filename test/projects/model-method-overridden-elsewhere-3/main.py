from base import Schema


class User(Schema):
    email: str | None = None


print(User.parse_obj({}).dict())
