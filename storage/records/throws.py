"""Saving single throws, and changing them."""

from collections.abc import Iterable
from itertools import count, islice, repeat
from typing import NamedTuple

from sqlalchemy import func, select, tuple_

from model.errors import InputError
from model.text import _
from storage.batch import Batch, Origin
from storage.file import schema
from storage.progress import Progress, unwatched
from storage.records.entries import ORDER, counted, group_key
from storage.records.groups import obtain_group, place_of_group
from storage.records.repairs import Repair, repair
from storage.records.sessions import changeable, taking_real_throws
from storage.records.store import Store
from storage.records.values import NO_GROUP, Session, new_id, new_stamp, now_as_text

_ROWS_AT_ONCE = 20_000
_THROWS = schema.throws
# Plain SQL where a key or a million rows pass: building it would take longer than running it.
_LAST_STAMP = "SELECT max(created) FROM throws WHERE session_id = ?"
_INSERT = (
    "INSERT INTO throws (id, created, session_id, batch_id, group_id, face, origin, time, "
    "aside, device) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)"
)
# A known id adds nothing, unless it came with an import or merge that was undone.
REVIVE_UNDONE = (
    "ON CONFLICT (id) DO UPDATE SET batch_id = excluded.batch_id, "
    "removed = removed AND revision >= 0, revision = max(0, revision + 1) "
    "WHERE revision < 0 OR batch_id IN (SELECT id FROM batches WHERE removed)"
)
_INSERT_MANY = f"{_INSERT} {REVIVE_UNDONE}"


class Mark(NamedTuple):
    """What a throw says. A throw that does not count has None instead."""

    face: int
    group: str


class ThrowChange(NamedTuple):
    """`later` is the number of the session's throws that follow this one.

    `stamp` is its `created`, or None for a throw that was made just now.
    """

    before: Mark | None
    after: Mark | None
    later: int
    stamp: int | None = None


def next_stamp(store: Store, session: Session) -> int:
    """After every throw so far whatever the clock says, and by the clock among laptops."""
    driver = store.database.driver
    members = store.catalog.member_ids[session.id]
    last = max(driver.execute(_LAST_STAMP, (member,)).fetchone()[0] or 0 for member in members)
    return max(last + 1, new_stamp())


def append_throw(
    store: Store, session: Session, mark: Mark, origin: Origin, device: str | None = None
) -> str:
    session.die.shape.check_face(mark.face)
    throw_id, group_id = new_id(), obtain_group(store, session, mark.group)
    stamp, face, time = next_stamp(store, session), int(mark.face), now_as_text()
    row = (throw_id, stamp, session.id, None, group_id, face, str(origin), time, False, device)
    store.database.connection.exec_driver_sql(_INSERT, row)
    return throw_id


def log_throw(store: Store, session: Session, face: int, *, group: str = NO_GROUP) -> str:
    """Save one throw and return its id. When this returns, the throw is on disk."""
    with store.writing():
        session = taking_real_throws(store, session)
        return append_throw(store, session, Mark(face, group), Origin.LOGGED)


def append_batch(
    store: Store,
    session: Session,
    batch: Batch,
    batch_id: str,
    origin: Origin = Origin.IMPORTED,
    progress: Progress = unwatched,
) -> int:
    """Insert the batch's single throws within the open transaction. Returns how many were new."""
    group_ids: Iterable[str | None] = repeat(None)
    if batch.groups is not None:
        by_name = {name: obtain_group(store, session, name) for name in dict.fromkeys(batch.groups)}
        group_ids = map(by_name.__getitem__, batch.groups)
    rows = zip(
        # Rising ids keep the index's writes sequential.
        batch.ids or map(f"{new_id()}%07d".__mod__, count()),
        count(next_stamp(store, session)),
        repeat(session.id),
        repeat(batch_id),
        group_ids,
        batch.faces,
        map(str, batch.origins) if batch.origins else repeat(str(origin)),
        batch.times or repeat(None),
        batch.aside or repeat(False),
        repeat(None),
    )
    added = 0
    for done in range(0, len(batch.faces), _ROWS_AT_ONCE):
        progress(done / len(batch.faces))
        added += store.database.driver.executemany(
            _INSERT_MANY, islice(rows, _ROWS_AT_ONCE)
        ).rowcount
    return added


def change_throw(
    store: Store, session: Session, throw_id: str, mark: Mark | None, regroup: bool
) -> ThrowChange:
    """Correct a throw, remove it (None), or bring it back."""
    with store.writing() as connection:
        session = changeable(store, session)
        counts_now = counted(store, _THROWS, session)
        found = select(_THROWS, group_key(_THROWS), counts_now.label("counts"))
        row = connection.execute(found.where(_THROWS.c.id == throw_id)).first()
        if row is None:
            raise InputError(_("This throw is not in this file."))
        if store.catalog.pool_of[row.session_id] != session.id:  # its pool was split since
            return ThrowChange(None, None, 0)
        was = Mark(row.face, store.catalog.group_names[session.id][row.group_key])
        this = _THROWS.c.id == throw_id
        if mark:
            session.die.shape.check_face(mark.face)
            if mark.face != was.face:
                repair(store, _THROWS, this, Repair.CORRECTED, face=int(mark.face))
            if not regroup:
                mark = Mark(mark.face, was.group)
            elif mark.group != was.group:
                member, group_id = place_of_group(store, session, mark.group)
                repair(store, _THROWS, this, Repair.REGROUPED, session_id=member, group_id=group_id)
        store.revise(_THROWS, this, removed=mark is None)
        follows = tuple_(*ORDER) > (row.created, row.id)
        later = connection.scalar(select(func.count()).where(counts_now, follows))
        # A throw of an undone batch stays uncounted whatever it says.
        row_after = connection.execute(found.where(_THROWS.c.id == throw_id)).one()
    return ThrowChange(
        was if row.counts else None, mark if row_after.counts else None, later or 0, row.created
    )


def last_throw_of(store: Store, session: Session, device: str) -> str | None:
    """The id of the session's last counted throw that this computer or device logged."""
    with store.reading() as connection:
        query = select(_THROWS.c.id).where(
            counted(store, _THROWS, session), _THROWS.c.device == device
        )
        last: str | None = connection.scalar(query.order_by(*(c.desc() for c in ORDER)).limit(1))
    return last
