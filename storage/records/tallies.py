"""Counts from tally sheets. Within a sheet they have no order and no time, and are given none."""

from collections import defaultdict
from collections.abc import Container, Iterable, Mapping, Sequence
from itertools import count
from typing import Any

from sqlalchemy import select

from model.errors import InputError
from model.sample import Sample
from model.text import _, whole
from storage.batch import MAX_COUNT, CountRow, Origin
from storage.file import schema
from storage.records.entries import tally_rows
from storage.records.groups import obtain_group, obtain_places
from storage.records.repairs import Repair, repair
from storage.records.sessions import taking_real_throws
from storage.records.store import Store
from storage.records.throws import insertion, next_stamp
from storage.records.values import NO_GROUP, Place, Session, name_key, new_id

_RECORD = ("id", "created", "session_id", "group_id", "batch_id")
_INSERT = insertion(schema.tallies, (*_RECORD, "face", "origin", "count", "aside", "sheet"))


def insert_counts(
    store: Store,
    session: Session,
    rows: Sequence[CountRow],
    batch_id: str | None = None,
    places: Mapping[str, Place] | None = None,
    stamps: Iterable[int] | None = None,
) -> int:
    """Insert within the open transaction. Returns the number of throws that were new.

    A group's rows that name no sheet are one new sheet.
    """
    places = places or obtain_places(store, session, (row.group for row in rows))
    new_sheets: dict[str, str] = {}
    added = 0
    for row, stamp in zip(rows, stamps or count(next_stamp(store, session)), strict=False):
        if not 0 <= row.count <= MAX_COUNT:
            raise InputError(_("A count must lie between 0 and {n}.").format(n=whole(MAX_COUNT)))
        if row.count:
            row_id = row.id or new_id()
            sheet = row.sheet or new_sheets.setdefault(name_key(row.group), row_id)
            record = (row_id, stamp, *places[row.group], batch_id)
            values = (*record, row.face, str(row.origin), row.count, row.aside, sheet)
            added += row.count * store.database.driver.execute(_INSERT, values).rowcount
    return added


def add_counts(
    store: Store, session: Session, counts: Sequence[int], *, group: str = NO_GROUP
) -> None:
    """Add a tally: one count for each face."""
    with store.writing():
        session = taking_real_throws(store, session)
        counts = Sample(session.die.shape, counts).counts
        rows = [CountRow(group, i + 1, n, origin=Origin.LOGGED) for i, n in enumerate(counts)]
        insert_counts(store, session, rows)


def adjust_tallies(
    store: Store,
    session: Session,
    differences: Mapping[str, Sequence[int]],
    further: Container[str] = (),
    batch_id: str | None = None,
) -> int:
    """Correct each group's counts, or for the groups in `further` add a sheet. Returns the rise.

    Taking differences, not totals, keeps what another window added in the meantime. A rise is
    a record of its own, so that rises on several laptops add up in a merge.
    """
    with store.writing():
        session = taking_real_throws(store, session)
        names, origin = (
            store.catalog.groups(session),
            Origin.IMPORTED if batch_id else Origin.LOGGED,
        )
        held, added = defaultdict(list), 0
        for row in tally_rows(store, session):
            held[name_key(names[row.group_key])].append(row)
        for group, its_differences in differences.items():
            if group not in session.groups:
                obtain_group(store, session, group)
            cells = {face: int(n) for face, n in enumerate(its_differences, 1) if n}
            for face in (face for face, n in cells.items() if n > 0):
                session.die.shape.check_face(face)
            rows, sheet, places = held[name_key(group)], None, None
            if rows and cells and group not in further:
                sheet = _correct(store, rows, cells)
                places = {group: Place(rows[0].session_id, rows[0].group_id)}
            rises = [
                CountRow(group, face, n, origin=origin, sheet=sheet)
                for face, n in cells.items()
                if n > 0 or group in further
            ]
            added += insert_counts(store, session, rises, batch_id, places)
    return added


def _correct(store: Store, rows: Sequence[Any], differences: Mapping[int, int]) -> str:
    """Returns the sheet that takes the rises.

    A group's totals do not say which of its sheets was wrong, so those become one.
    """
    sheet: str = rows[0].sheet
    store.revise(schema.tallies, [row.id for row in rows], sheet=sheet)
    for face, difference in differences.items():
        for row in (row for row in reversed(rows) if row.face == face):
            if difference > 0:
                difference -= _make_good(store, row, difference)
            elif taken := min(row.n, -difference):
                chosen = schema.tallies.c.id == row.id
                repair(store, schema.tallies, chosen, Repair.LOWERED, count=row.n - taken)
                difference += taken
    return sheet


def _make_good(store: Store, row: Any, rise: int) -> int:
    """What a rise gives back to a lowered count, the History must not offer a second time."""
    repairs = schema.repairs
    query = select(repairs.c.id, repairs.c["count"]).where(
        *(repairs.c.entry_id == row.id, repairs.c.kind == Repair.LOWERED),
        *(~repairs.c.removed, repairs.c["count"] > row.n),
    )
    lowerings = store.database.connection.execute(query).all()
    given = min(rise, max((earlier - row.n for _id, earlier in lowerings), default=0))
    for repair_id, earlier in lowerings:
        store.revise(repairs, [repair_id], count=max(row.n, earlier - given))
    return int(given)
