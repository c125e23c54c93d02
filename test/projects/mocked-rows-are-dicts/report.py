from sqlalchemy import text
from sqlalchemy.engine import Connection


def total(connection: Connection):
    return connection.execute(text("SELECT 7 AS total")).fetchone()["total"]
