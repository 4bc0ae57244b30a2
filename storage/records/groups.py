"""The groups of a session. They go by name, so namesakes from several laptops are one."""

from sqlalchemy import select

from model.errors import InputError
from model.text import _
from storage.file import schema
from storage.records.entries import kept, size
from storage.records.sessions import changeable
from storage.records.store import Store
from storage.records.values import LONGEST_NAME, Session, checked_line, checked_name, name_key

MOST_GROUPS = 200


def _own_ids(store: Store, session: Session, name: str) -> list[str]:
    key = name_key(name)
    rows = store.catalog.group_rows[session.id]
    return [row.id for row in rows if not row.removed and name_key(row.name) == key]


def obtain_group(store: Store, session: Session, name: str) -> str | None:
    """The id of the group, made if need be; None for no group."""
    name = checked_line(name)
    if not name:
        return None
    with store.writing():
        if known := _own_ids(store, session, name):
            return known[0]
        if len(store.catalog.session(session.id).groups) >= MOST_GROUPS:
            raise InputError(_("A session can have {n} groups at most.").format(n=MOST_GROUPS))
        return store.add(schema.groups, session_id=session.id, name=name)


def place_of_group(store: Store, session: Session, name: str) -> tuple[str, str | None]:
    """The session id and group id for a throw that moves to this group.

    In a pool that is the group's own session, where the throw stays when the pool is split.
    """
    catalog = store.catalog
    names = catalog.groups(session)
    for member in catalog.members(session):
        for group_id in (None, *(row.id for row in catalog.group_rows[member] if not row.removed)):
            if name_key(names[group_id or member]) == name_key(name):
                return member, group_id
    return session.id, obtain_group(store, session, name)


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
    with store.writing():
        for name in source.groups:
            obtain_group(store, target, name[:LONGEST_NAME])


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
