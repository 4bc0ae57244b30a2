"""The groups of a session. They go by name, so namesakes from several laptops are one."""

from collections.abc import Iterable

from sqlalchemy import select

from model.errors import InputError
from model.text import _
from storage.file import schema
from storage.records.entries import kept, size
from storage.records.sessions import changeable, check_gathered_groups
from storage.records.store import Store
from storage.records.values import (
    NO_GROUP,
    Place,
    Session,
    checked_group,
    checked_line,
    checked_name,
    name_key,
    new_id,
    new_stamp,
)

# Of new ones. Pooling and merging may gather more, and those can go wherever throws can.
MOST_GROUPS = 200


def _own_ids(store: Store, session: Session, name: str) -> list[str]:
    key = name_key(name)
    rows = store.catalog.group_rows[session.id]
    return [row.id for row in rows if not row.removed and name_key(row.name) == key]


def obtain_places(
    store: Store, session: Session, names: Iterable[str], exist_elsewhere: bool = False
) -> dict[str, Place]:
    """The session's own groups of these names, made if need be.

    The limits on names and their number do not bind groups that the session shows already, or
    that `exist_elsewhere`.
    """
    keys = {name: name_key(checked_group(name)) for name in dict.fromkeys(names)}
    ids: dict[str, str | None] = {NO_GROUP: None}
    with store.writing() as connection:
        for row in store.catalog.group_rows[session.id] if any(keys.values()) else ():
            if not row.removed:
                ids.setdefault(name_key(row.name), row.id)
        missing = {key: name for name, key in reversed(keys.items()) if key not in ids}
        if missing:
            shown = set(map(name_key, store.catalog.session(session.id).groups))
            check_gathered_groups(len(shown | missing.keys()))
            new = [] if exist_elsewhere else [n for key, n in missing.items() if key not in shown]
            for name in new:
                checked_line(name)
            if new and len(ids) - 1 + len(missing) > MOST_GROUPS:
                raise InputError(_("A session can have {n} groups at most.").format(n=MOST_GROUPS))
            rows = []
            for key in dict.fromkeys(key for key in keys.values() if key in missing):
                ids[key], name = new_id(), checked_group(missing[key])
                rows.append({"id": ids[key], "created": new_stamp(), "name": name})
            connection.execute(schema.groups.insert().values(session_id=session.id), rows)
            store.outdate_sessions([session.id])
    return {name: Place(session.id, ids[key]) for name, key in keys.items()}


def obtain_group(store: Store, session: Session, name: str) -> str | None:
    """The id of the group, made if need be; None for no group."""
    return obtain_places(store, session, [name])[name].group_id if name else None


def place_of_group(store: Store, session: Session, name: str) -> Place:
    """For a throw that moves to this group.

    In a pool that is the group's own session, where the throw stays when the pool is split.
    """
    catalog = store.catalog
    names = catalog.groups(session)
    for member in catalog.members(session):
        for group_id in (None, *(row.id for row in catalog.group_rows[member] if not row.removed)):
            if name_key(names[group_id or member]) == name_key(name):
                return Place(member, group_id)
    return Place(session.id, obtain_group(store, session, name))


def _unused_group_name(session: Session, name: str, old: str = "") -> str:
    name = checked_name(name)
    if name_key(name) in {name_key(group) for group in session.groups if group != old}:
        raise InputError(_("The name “{name}” is taken. Choose another.").format(name=name))
    return name


def add_group(store: Store, session: Session, name: str) -> str:
    with store.writing():
        session = changeable(store, session)
        name = _unused_group_name(session, name)
        obtain_group(store, session, name)
    return name


def copy_groups(store: Store, source: Session, target: Session) -> None:
    obtain_places(store, target, source.groups, exist_elsewhere=True)


def _changeable_ids(store: Store, session: Session, name: str) -> list[str]:
    session = changeable(store, session)
    own = _own_ids(store, session, name)
    names = store.catalog.groups(session)
    keys = [key for key, group in names.items() if name_key(group) == name_key(name)]
    if not name or not keys:
        raise InputError(_("This session has no group “{name}”.").format(name=name))
    if set(keys) - {row.id for row in store.catalog.group_rows[session.id]}:
        raise InputError(_("This group is a pooled session. Split the pool to change it."))
    return own


def rename_group(store: Store, session: Session, old: str, new: str) -> str:
    with store.writing():
        new = _unused_group_name(store.catalog.session(session.id), new, old)
        store.revise(schema.groups, _changeable_ids(store, session, old), name=new)
    return new


def remove_group(store: Store, session: Session, name: str) -> None:
    with store.writing() as connection:
        ids = _changeable_ids(store, session, name)
        for table in schema.ENTRY_TABLES:
            entries = select(table.c.id).where(
                table.c.group_id.in_(ids), kept(store, table, session), size(table) > 0
            )
            if connection.scalar(entries.limit(1)):
                raise InputError(_("“{name}” has throws, so it stays.").format(name=name))
        store.revise(schema.groups, ids, removed=True)
