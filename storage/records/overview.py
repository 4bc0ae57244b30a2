"""When each session was begun, for finding it again."""

from datetime import date

from sqlalchemy import select

from storage.file import schema
from storage.records.store import Store
from storage.records.values import time_of


def session_days(store: Store) -> dict[str, date]:
    """By id, in this computer's time zone. A session from a laptop with a wild clock has none."""
    with store.reading() as connection:
        rows = connection.execute(select(schema.sessions.c.id, schema.sessions.c.created)).all()
    return {key: time.astimezone().date() for key, stamp in rows if (time := time_of(stamp))}
