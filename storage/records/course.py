"""Where a session's tallies and guesses stand among its single throws."""

from collections.abc import Iterable

from sqlalchemy import func, select

from model.tallies import Tally, TallyRow, whole_tallies
from storage.file import schema
from storage.file.errors import damaged, decoding
from storage.records.entries import counted, kept, tally_rows
from storage.records.store import Store
from storage.records.values import Session


def list_tallies(store: Store, session: Session) -> list[Tally]:
    outcomes = session.die.shape.outcome_count
    with store.reading(), decoding(store.path):
        names = store.catalog.groups(session)
        rows = [
            TallyRow(r.created, names[r.group_key], r.sheet, r.face, r.n)
            for r in tally_rows(store, session)
            if r.n or r.face <= outcomes
        ]
    if any(row.face > outcomes for row in rows):
        raise damaged(store.path)
    return whole_tallies(rows, outcomes)


def throws_before(
    store: Store, session: Session, stamps: Iterable[int], thrown: int, with_aside: bool = False
) -> dict[int, int]:
    """How many of the `thrown` single throws precede each stamp. No throw is read twice."""
    created, places = schema.throws.c.created, {}
    with store.reading() as connection:
        counts = (kept if with_aside else counted)(store, schema.throws, session)
        latest = select(created).where(counts).order_by(created.desc()).limit(1)
        last = connection.scalar(latest)  # of the throws not yet counted off
        for stamp in sorted(stamps, reverse=True):
            if last is not None and last > stamp:
                between = select(func.count()).where(counts, created > stamp, created <= last)
                thrown -= connection.scalar(between) or 0
                last = connection.scalar(latest.where(created <= stamp))
            places[stamp] = thrown
    return places
