"""Saving single throws, and changing them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import count, islice, repeat
from typing import Any, NamedTuple

from sqlalchemy import Table, func, select, tuple_

from model.errors import InputError
from model.text import _
from storage.batch import Batch, Origin
from storage.file import schema
from storage.progress import Progress, unwatched
from storage.records.entries import ORDER, counted, group_key
from storage.records.groups import obtain_group, obtain_places, place_of_group
from storage.records.repairs import Repair, repair
from storage.records.sessions import changeable, taking_real_throws
from storage.records.store import Store
from storage.records.values import NO_GROUP, Place, Session, new_id, new_stamp, now_as_text

_ROWS_AT_ONCE = 20_000
_THROWS = schema.throws
# Plain SQL where a key or a million rows pass: building it would take longer than running it.
_LAST_STAMP = (
    "SELECT max(coalesce((SELECT max(created) FROM throws WHERE session_id = :id), 0), "
    "coalesce((SELECT max(created) FROM tallies WHERE session_id = :id), 0))"
)


def insertion(table: Table, columns: Sequence[str]) -> str:
    """A known id adds nothing, unless it came with an import or merge that was undone."""
    anew = ", ".join(f"{c.name} = excluded.{c.name}" for c in table.c if c.name != "revision")
    return (
        f"INSERT INTO {table.name} ({', '.join(columns)}) VALUES ({', '.join('?' * len(columns))}) "
        f"ON CONFLICT (id) DO UPDATE SET {anew}, revision = abs(revision) + 1 "
        f"WHERE {schema.is_absent(table.name)}"
    )


_RECORD = ("id", "created", "session_id", "batch_id", "group_id")
_INSERT = insertion(_THROWS, (*_RECORD, "face", "origin", "time", "aside", "device"))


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
    """After every entry so far whatever the clock says, and by the clock among laptops."""
    driver = store.database.driver
    members = store.catalog.member_ids[session.id]
    last = max(driver.execute(_LAST_STAMP, {"id": member}).fetchone()[0] for member in members)
    return max(last + 1, new_stamp())


def append_throw(
    store: Store,
    session: Session,
    mark: Mark,
    origin: Origin,
    throw_id: str,
    device: str | None = None,
) -> bool:
    """Returns whether the id was new."""
    session.die.shape.check_face(mark.face)
    group_id = obtain_group(store, session, mark.group)
    stamp, face, time = next_stamp(store, session), int(mark.face), now_as_text()
    row = (throw_id, stamp, session.id, None, group_id, face, str(origin), time, False, device)
    return store.database.connection.exec_driver_sql(_INSERT, row).rowcount > 0


def log_throw(store: Store, session: Session, face: int, *, group: str = NO_GROUP) -> str:
    """Save one throw and return its id. When this returns, the throw is on disk."""
    with store.writing():
        session = taking_real_throws(store, session)
        append_throw(store, session, Mark(face, group), Origin.LOGGED, throw_id := new_id())
    return throw_id


def append_batch(
    store: Store,
    session: Session,
    batch: Batch,
    batch_id: str,
    origin: Origin = Origin.IMPORTED,
    progress: Progress = unwatched,
    places: Mapping[str, Place] | None = None,
    stamps: Iterable[int] | None = None,
) -> int:
    """Insert the batch's single throws within the open transaction. Returns how many were new."""
    if not batch.faces:
        return 0
    places = places or obtain_places(store, session, batch.groups or [NO_GROUP])

    def column(part: int) -> Iterable[str | None]:
        by_name = {name: place[part] for name, place in places.items()}
        if len(set(by_name.values())) == 1:
            return repeat(next(iter(by_name.values())))
        return map(by_name.__getitem__, batch.groups or repeat(NO_GROUP))

    rows = zip(
        # Rising ids keep the index's writes sequential.
        batch.ids or map(f"{new_id()}%07d".__mod__, count()),
        stamps or count(next_stamp(store, session)),
        column(0),
        repeat(batch_id),
        column(1),
        batch.faces,
        map(str, batch.origins) if batch.origins else repeat(str(origin)),
        batch.times or repeat(None),
        batch.aside or repeat(False),
        repeat(None),
    )
    added = 0
    for done in range(0, len(batch.faces), _ROWS_AT_ONCE):
        progress(done / len(batch.faces))
        added += store.database.driver.executemany(_INSERT, islice(rows, _ROWS_AT_ONCE)).rowcount
    return added


def _standing(store: Store, session: Session, throw_id: str) -> tuple[Any, Mark]:
    """The throw's row, in which `counts` says whether it counts in this session, and its mark."""
    counts = counted(store, _THROWS, session).label("counts")
    query = select(_THROWS, group_key(_THROWS), counts).where(_THROWS.c.id == throw_id)
    row = store.database.connection.execute(query).first()
    if row is None:
        raise InputError(_("This throw is not in this file."))
    names = store.catalog.groups(store.catalog.session(row.session_id))
    return row, Mark(row.face, names[row.group_key])


def follow_throw(
    store: Store, session: Session, throw_id: str, act: Callable[[], object]
) -> ThrowChange:
    """Within the open transaction: what `act` does to this throw, as the session sees it."""
    earlier, was = _standing(store, session, throw_id)
    act()
    row, mark = _standing(store, session, throw_id)
    if not row.removed:
        store.catalog.session(row.session_id).die.shape.check_face(mark.face)
    follows = tuple_(*ORDER) > (row.created, row.id)
    query = select(func.count()).where(counted(store, _THROWS, session), follows)
    later = store.database.connection.scalar(query) or 0
    return ThrowChange(
        was if earlier.counts else None, mark if row.counts else None, later, row.created
    )


def change_throw(store: Store, session: Session, throw_id: str, mark: Mark | None) -> ThrowChange:
    """Correct a throw, remove it (None), or bring it back."""
    with store.writing():
        session = changeable(store, session)
        row, was = _standing(store, session, throw_id)
        if store.catalog.pool_of[row.session_id] != session.id:  # its pool was split since
            return ThrowChange(None, None, 0)
        this = _THROWS.c.id == throw_id

        def change() -> None:
            if mark:
                session.die.shape.check_face(mark.face)
            if mark and mark.face != was.face:
                repair(store, _THROWS, this, Repair.CORRECTED, face=int(mark.face))
            if mark and mark.group != was.group:
                place = place_of_group(store, session, mark.group)
                repair(store, _THROWS, this, Repair.REGROUPED, **place._asdict())
            if row.removed != (mark is None):
                store.revise(_THROWS, this, removed=mark is None)

        return follow_throw(store, session, throw_id, change)


def last_throw_of(store: Store, session: Session, device: str) -> str | None:
    """The id of the session's last counted throw that this computer or device logged."""
    with store.reading() as connection:
        query = select(_THROWS.c.id).where(
            counted(store, _THROWS, session), _THROWS.c.device == device
        )
        last: str | None = connection.scalar(query.order_by(*(c.desc() for c in ORDER)).limit(1))
    return last
