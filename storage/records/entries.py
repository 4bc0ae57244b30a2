"""Reading a session's throws and counts."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import ColumnElement, Select, Table, and_, case, func, literal, or_, select

from model.sample import Sample
from storage.file import schema
from storage.file.errors import damaged, decoding
from storage.records.store import Store
from storage.records.values import Session, Throw

GroupCounts = dict[str, tuple[int, ...]]
ORDER = (schema.throws.c.created, schema.throws.c.id)


def outside_undone_batches(table: Table) -> ColumnElement[bool]:
    undone = select(schema.batches.c.id).where(schema.batches.c.removed)
    return or_(table.c.batch_id.is_(None), table.c.batch_id.not_in(undone))


def kept(store: Store, table: Table, session: Session) -> ColumnElement[bool]:
    """The session's rows that are neither removed nor of an undone batch."""
    own = table.c.session_id.in_(store.catalog.members(session))
    return and_(own, ~table.c.removed, outside_undone_batches(table))


def counted(store: Store, table: Table, session: Session) -> ColumnElement[bool]:
    """The rows that every fit rests on: kept, and not set aside."""
    return and_(kept(store, table, session), ~table.c.aside)


def size(table: Table) -> ColumnElement[int]:
    """How many throws a row stands for."""
    return table.c["count"] if table is schema.tallies else literal(1)


def group_key(table: Table) -> ColumnElement[str]:
    """What Catalog.group_names is keyed by."""
    return func.coalesce(table.c.group_id, table.c.session_id).label("group_key")


def ordered_throws(store: Store, session: Session) -> tuple[bytes, NDArray[np.uint16], list[str]]:
    """Every face in order, each throw's group as a number, and the groups' names."""
    throws = schema.throws
    with store.reading() as connection:
        by_key = store.catalog.groups(session)
        names = list(dict.fromkeys(by_key.values()))
        # Each throw becomes one character, so that no Python object is made per throw.
        columns: list[Any] = [throws.c.face]
        if len(names) > 1:
            places = {name: number for number, name in enumerate(names, 1)}
            numbers = {key: places[name] for key, name in by_key.items()}
            columns.append(case(numbers, value=group_key(throws), else_=1))
        rows = select(*columns).where(counted(store, throws, session)).order_by(*ORDER).subquery()
        packed = connection.execute(select(*(func.group_concat(func.char(c), "") for c in rows.c)))
        faces, *groups = (text or "" for text in packed.one())
    codes = np.frombuffer(faces.encode("utf-32-le"), dtype="<u4")
    if len(codes) and not 1 <= codes.min() <= codes.max() <= session.die.shape.outcome_count:
        raise damaged(store.path)
    if not groups:
        return faces.encode(), np.zeros(len(faces), dtype=np.uint16), names
    return faces.encode(), np.frombuffer(groups[0].encode("utf-16-le"), dtype="<u2") - 1, names


def tally_rows(store: Store, session: Session, with_aside: bool = False) -> Sequence[Any]:
    tallies = schema.tallies
    query = select(tallies, group_key(tallies), tallies.c["count"].label("n"))
    with store.reading() as connection:
        query = query.where((kept if with_aside else counted)(store, tallies, session))
        return connection.execute(query.order_by(tallies.c.created, tallies.c.id)).all()


def tally_counts(store: Store, session: Session) -> GroupCounts:
    counts: dict[str, list[int]] = {}
    outcomes = session.die.shape.outcome_count
    with store.reading():
        for row in tally_rows(store, session):
            if not row.n:
                continue
            if row.face > outcomes:
                raise damaged(store.path)
            with decoding(store.path):
                group = store.catalog.groups(session)[row.group_key]
            counts.setdefault(group, [0] * outcomes)[row.face - 1] += row.n
    return {group: tuple(row) for group, row in counts.items()}


def set_aside_counts(store: Store, session: Session) -> GroupCounts:
    """For each group that has throws set aside, their number for each face."""
    return counts_by_group(store, session, aside=True)


def counts_by_group(store: Store, session: Session, aside: bool = False) -> GroupCounts:
    """Single throws and tallies together, in the session's order of groups; no empty ones."""
    with store.reading() as connection, decoding(store.path):
        names = store.catalog.groups(session)
        counts = {name: [0] * session.die.shape.outcome_count for name in names.values()}
        for table in schema.ENTRY_TABLES:
            query = select(group_key(table), table.c.face, func.sum(size(table)))
            chosen = table.c.aside if aside else ~table.c.aside
            query = query.where(chosen, kept(store, table, session), size(table) > 0)
            for key, face, n in connection.execute(query.group_by("group_key", table.c.face)):
                counts[names[key]][face - 1] += n
    return {group: tuple(row) for group, row in counts.items() if any(row)}


def summed(rows: Sequence[Sequence[int]]) -> tuple[int, ...]:
    return tuple(map(sum, zip(*rows, strict=True)))


def session_sample(store: Store, session: Session) -> Sample:
    """The session's die and its counts, single throws and tallies pooled."""
    with store.reading():
        session = store.catalog.session(session.id)
        shape = session.die.shape
        faces = ordered_throws(store, session)[0]
        single = [faces.count(face + 1) for face in range(shape.outcome_count)]
        counts = summed([single, *tally_counts(store, session).values()])
    return Sample(shape, counts, session.die.id)


def throw_total(store: Store, session: Session) -> int:
    """Single throws and tallies together."""
    with store.reading() as connection:
        query = select(func.count()).where(counted(store, schema.throws, session))
        return (connection.scalar(query) or 0) + sum(row.n for row in tally_rows(store, session))


def session_totals(store: Store) -> dict[str, int]:
    """`throw_total` by id, for the sessions that are not removed."""
    with store.reading() as connection:
        catalog = store.catalog
        totals = {session.id: 0 for session in catalog.sessions}
        for table in schema.ENTRY_TABLES:
            query = select(table.c.session_id, func.sum(size(table))).group_by(table.c.session_id)
            query = query.where(~table.c.removed, ~table.c.aside, outside_undone_batches(table))
            for member, n in connection.execute(query):
                if catalog.pool_of.get(member) in totals:
                    totals[catalog.pool_of[member]] += n
    return totals


def last_entry_before(store: Store, session: Session, stamp: int) -> int | None:
    """The stamp of the session's latest throw or tally before this one."""
    found: list[int] = []
    with store.reading() as connection:
        for table in schema.ENTRY_TABLES:
            query = select(table.c.created).where(
                kept(store, table, session), table.c.created < stamp
            )
            found += connection.scalars(query.order_by(table.c.created.desc()).limit(1)).all()
    return max(found, default=None)


def throw_query() -> Select[Any, Any, Any, Any, Any]:
    column = schema.throws.c
    return select(column.id, column.face, group_key(schema.throws), column.time, column.origin)


def list_throws(
    store: Store,
    session: Session,
    *,
    newest_first: bool = False,
    skip: int = 0,
    limit: int | None = None,
) -> list[Throw]:
    """The session's single throws, in order."""
    order = [column.desc() for column in ORDER] if newest_first else ORDER
    with store.reading() as connection:
        session = store.catalog.session(session.id)
        names = store.catalog.groups(session)
        query = throw_query().where(counted(store, schema.throws, session))
        rows = connection.execute(query.order_by(*order).offset(skip).limit(limit)).all()
    with decoding(store.path):
        return [
            Throw(
                throw_id, face, names[key], datetime.fromisoformat(time) if time else None, origin
            )
            for throw_id, face, key, time, origin in rows
        ]


def recorded_faces(store: Store, session: Session) -> set[int]:
    """Needs no valid die, unlike the readers above, and so can check one."""
    throws = schema.throws
    with store.reading() as connection:
        query = select(throws.c.face).distinct().where(kept(store, throws, session))
        tallied = {row.face for row in tally_rows(store, session, with_aside=True) if row.n}
        return tallied.union(connection.scalars(query))
