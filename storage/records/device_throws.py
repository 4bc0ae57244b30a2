"""Throws from pupils' devices. A device may send one any number of times, and it counts once."""

from datetime import datetime
from typing import NamedTuple

from sqlalchemy import func, select

from model.errors import InputError
from model.text import _
from storage.batch import Origin
from storage.file import schema
from storage.records.sessions import taking_real_throws
from storage.records.store import Store
from storage.records.throws import Mark, ThrowChange, change_throw, next_stamp
from storage.records.values import Session
from storage.records.versions import Version

# Plain SQL, since a whole class's taps pass here.
_KNOWN = "SELECT session_id, removed, stamps FROM throws WHERE id = ?"
_INSERT = (
    "INSERT INTO throws (id, created, session_id, group_id, face, origin, time, removed, device) "
    "VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)"
)


class DeviceThrow(NamedTuple):
    """The session and the group are those of the moment of the tap. `id` lacks the device's tag."""

    id: str
    session_id: str
    group_key: str
    face: int
    time: datetime
    undone: bool


class Saved(NamedTuple):
    session: Session
    change: ThrowChange


def group_keys(store: Store, session: Session) -> dict[str, str]:
    """For each of the session's groups, a key that outlasts a change of its name."""
    catalog = store.catalog
    rows = [row for member in catalog.members(session) for row in catalog.group_rows[member]]
    removed = {row.id for row in rows if row.removed}
    keys = {name: key for key, name in catalog.groups(session).items() if key not in removed}
    return {name: keys[name] for name in catalog.session(session.id).groups}


def _place(store: Store, session: Session, throw: DeviceThrow) -> tuple[str, str | None]:
    """A throw whose group has gone since is kept, without a group."""
    for member in store.catalog.members(session):
        if member == throw.group_key:
            return member, None
        if any(r.id == throw.group_key and not r.removed for r in store.catalog.group_rows[member]):
            return member, throw.group_key
    return throw.session_id, None


def save_device_throw(store: Store, tag: str, throw: DeviceThrow) -> Saved | None:
    """Within the open transaction. None if no count changes; a refusal writes nothing.

    The stored id begins with the tag, so that no device can name a throw that is not its own.
    """
    driver, throw_id = store.database.driver, tag + throw.id
    if known := driver.execute(_KNOWN, (throw_id,)).fetchone():
        session_id, removed, stamps = known
        if removed or not throw.undone:
            return None
        if Version.of({"stamps": stamps}).stamps:
            raise InputError(_("The teacher has changed this throw, so it cannot be taken back."))
        session = store.catalog.session(session_id)
        return Saved(session, change_throw(store, session, throw_id, None))
    session = taking_real_throws(store, store.catalog.session(throw.session_id))
    session.die.shape.check_face(throw.face)
    session_id, group_id = _place(store, session, throw)
    place = (throw_id, next_stamp(store, session), session_id, group_id)
    time = throw.time.isoformat(timespec="milliseconds")
    # One that was undone before it arrived is kept too, or a delayed request would bring it in.
    driver.execute(_INSERT, (*place, throw.face, str(Origin.LOGGED), time, throw.undone, tag))
    mark = Mark(throw.face, store.catalog.groups(session)[group_id or session_id])
    return None if throw.undone else Saved(session, ThrowChange(None, mark, later=0))


def is_known_guess(store: Store, guess_id: str) -> bool:
    with store.reading() as connection:
        query = select(schema.guesses.c.id).where(schema.guesses.c.id == guess_id)
        return connection.scalar(query) is not None


def device_totals(store: Store, session: Session, tag: str) -> tuple[int, int]:
    """How many of the device's throws count in the session, and how many are set aside."""
    column = schema.throws.c
    # By the range of ids, which has an index. Joining "" keeps SQLite from scanning the session.
    own = column.id.between(tag, tag + "~"), ~column.removed
    query = select(column.aside, func.count()).group_by(column.aside)
    with store.reading() as connection:
        here = column.session_id.concat("").in_(store.catalog.members(session))
        totals = {row[0]: row[1] for row in connection.execute(query.where(*own, here))}
    return totals.get(False, 0), totals.get(True, 0)
