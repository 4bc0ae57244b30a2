"""Counts from tally sheets. They have no order and no time, and are given none."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from model.errors import InputError
from model.sample import Sample
from model.text import _, whole
from storage.batch import MAX_COUNT, CountRow, Origin
from storage.file import schema
from storage.records.entries import tally_rows
from storage.records.groups import obtain_group
from storage.records.repairs import Repair, repair
from storage.records.sessions import taking_real_throws
from storage.records.store import Store
from storage.records.throws import REVIVE_UNDONE
from storage.records.values import NO_GROUP, Session, name_key, new_id, new_stamp

_INSERT = (
    "INSERT INTO tallies (id, created, session_id, batch_id, group_id, face, origin, count, "
    f"aside) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?) {REVIVE_UNDONE}"
)


def insert_counts(
    store: Store, session: Session, rows: Sequence[CountRow], batch_id: str | None = None
) -> int:
    """Insert within the open transaction. Returns the number of throws that were new."""
    names = dict.fromkeys(row.group for row in rows)
    group_ids = {name: obtain_group(store, session, name) for name in names}
    added = 0
    for row in rows:
        _check_count(row.count)
        if row.count:
            record = (row.id or new_id(), new_stamp(), session.id, batch_id, group_ids[row.group])
            values = (*record, row.face, str(row.origin), row.count, row.aside)
            added += row.count * store.database.driver.execute(_INSERT, values).rowcount
    return added


def _check_count(count: int) -> None:
    if not 0 <= count <= MAX_COUNT:
        raise InputError(_("A count must lie between 0 and {n}.").format(n=whole(MAX_COUNT)))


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
    store: Store, session: Session, differences: Mapping[str, Sequence[int]]
) -> None:
    """Raise or lower each group's counts.

    Taking differences, not totals, keeps what another window added in the meantime. A rise is
    a record of its own, so that rises on several laptops add up in a merge.
    """
    with store.writing():
        session = taking_real_throws(store, session)
        names = store.catalog.group_names[session.id]
        cells = defaultdict(list)
        for row in tally_rows(store, session):
            cells[name_key(names[row.group_key]), row.face].append(row)
        for group, row_differences in differences.items():
            if group not in session.groups:
                obtain_group(store, session, group)
            for face, difference in enumerate(map(int, row_differences), start=1):
                if difference > 0:
                    session.die.shape.check_face(face)
                    rise = CountRow(group, face, difference, origin=Origin.LOGGED)
                    insert_counts(store, session, [rise])
                    continue
                for tally in reversed(cells[name_key(group), face]):
                    if taken := min(tally.n, -difference):
                        chosen = schema.tallies.c.id == tally.id
                        repair(store, schema.tallies, chosen, Repair.LOWERED, count=tally.n - taken)
                        difference += taken
