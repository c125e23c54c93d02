from sqlalchemy import create_engine, text

engine = create_engine("sqlite://")


def totals():
    with engine.connect() as connection:
        return connection.execute(text("SELECT 7 AS total")).fetchall()
