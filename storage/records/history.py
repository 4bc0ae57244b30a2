"""All that was taken out of a session or changed in it, and putting it back.

It is read from the records themselves, so it outlives a restart and travels with a merge.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import cache, partial
from typing import Any

from sqlalchemy import ColumnElement, Table, and_, case, func, or_, select

from model.text import _, some_listed
from storage.file import schema
from storage.records.entries import (
    group_key,
    kept,
    outside_undone_batches,
    size,
    throw_total,
)
from storage.records.equipment import check_faces_exist, keep_used_equipment
from storage.records.labels import group_title
from storage.records.repairs import Repair, repair
from storage.records.sessions import is_missed, restore_session
from storage.records.store import Store, among
from storage.records.undone_imports import UndoneImport
from storage.records.values import Session, time_of
from storage.records.versions import Version, stamp_of

Rows = Callable[[Table], ColumnElement[bool]]
_REPAIRS, _BATCHES = schema.repairs, schema.batches


@dataclass(frozen=True)
class Loss:
    """One line of the History: `n` throws, which `mend` returns within a transaction."""

    session: Session
    stamp: int
    what: str
    n: int
    groups: tuple[str, ...]
    mend: Callable[[], object]

    @property
    def time(self) -> datetime | None:
        return time_of(self.stamp)

    @property
    def whose(self) -> str:
        titles = [group_title(group) for group in self.groups]
        return (
            ""
            if not any(self.groups)
            else titles[0]
            if len(titles) == 1
            else some_listed(titles, 3)
        )


@dataclass
class _Lot:
    n: int = 0
    stamp: int = 0
    face: int = 0
    is_tally: bool = False
    groups: tuple[str, ...] = ()


def list_losses(store: Store, session: Session | None) -> list[Loss]:
    """Newest first, of this session and of the removed ones, which cannot be opened."""
    with store.reading():
        catalog = store.catalog
        sessions = {*catalog.removed_sessions, *([catalog.session(session.id)] if session else [])}
        undone = cache(partial(UndoneImport, store))  # one import may span many sessions
        losses = [loss for each in sessions for loss in _Reader(store, each, undone).losses()]
    return sorted(losses, key=lambda loss: loss.stamp, reverse=True)


def put_back(store: Store, loss: Loss) -> Session:
    """With whatever these throws need in order to be seen: their session and their groups."""
    with store.writing():
        loss.mend()
        session = store.catalog.session(loss.session.id)
        if is_missed(store, session):
            session = restore_session(store, session)
        for table in schema.ENTRY_TABLES:
            used = select(table.c.group_id).where(kept(store, table, session), size(table) > 0)
            store.revise(schema.groups, schema.groups.c.id.in_(used), removed=False)
        for each in store.catalog.session_by_id.values():
            check_faces_exist(store, each)
        return store.catalog.session(session.id)


class _Reader:
    def __init__(
        self, store: Store, session: Session, undone_import: Callable[[str], UndoneImport]
    ) -> None:
        self._store, self._session, self._undone_import = store, session, undone_import
        self._members = store.catalog.members(session)

    def losses(self) -> Iterator[Loss]:
        yield from self._removed_session()
        yield from self._removed_entries()
        yield from self._undone_merges()
        yield from self._undone_batches()
        yield from self._set_aside()
        for kind in Repair:
            yield from self._repaired(kind)

    def _loss(self, what: str, lot: _Lot, mend: Callable[[], object]) -> Loss:
        return Loss(self._session, lot.stamp, what, lot.n, lot.groups, mend)

    def _lots(
        self,
        rows: Rows,
        by: Callable[[Table], ColumnElement[Any]],
        stamp: Callable[[Table], ColumnElement[int]],
        n: Callable[[Table], ColumnElement[int]] = size,
        described_by: Table | None = None,
    ) -> dict[Any, _Lot]:
        lots: dict[Any, _Lot] = defaultdict(_Lot)
        names = self._store.catalog.groups(self._session)
        for table in schema.ENTRY_TABLES:
            source = table if described_by is None else described_by
            figures = func.sum(n(table)), func.max(stamp(table)), func.max(source.c.face)
            query = select(by(table), group_key(source), *figures).where(rows(table), n(table) > 0)
            query = query.group_by(by(table), group_key(source))
            for key, group, total, latest, face in self._store.database.connection.execute(query):
                lot = lots[key]
                lot.n, lot.stamp, lot.face = lot.n + total, max(lot.stamp, latest), face
                lot.is_tally = table is schema.tallies
                lot.groups = tuple(dict.fromkeys((*lot.groups, names.get(group, ""))))
        return lots

    def _label(self, face: int) -> str:
        labels = self._session.die.shape.labels
        return labels[face - 1] if 1 <= face <= len(labels) else str(face)

    def _revise(self, rows: Rows, by: Callable[[Table], Any], key: Any, **values: Any) -> None:
        for table in schema.ENTRY_TABLES:
            self._store.revise(table, rows(table) & (by(table) == key), **values)

    def _removed_session(self) -> Iterator[Loss]:
        store, session, table = self._store, self._session, schema.sessions
        if session.removed and is_missed(store, session):
            query = select(_gone_at(table)).where(table.c.id == session.id)
            lot = _Lot(throw_total(store, session), store.database.connection.scalar(query) or 0)
            yield self._loss(_("Session removed"), lot, partial(restore_session, store, session))

    def _removed_entries(self) -> Iterator[Loss]:
        def rows(table: Table) -> ColumnElement[bool]:
            own = table.c.session_id.in_(self._members)
            return and_(own, table.c.removed, table.c.revision >= 0, outside_undone_batches(table))

        for stamp, lot in self._lots(rows, _gone_at, _gone_at).items():
            if lot.is_tally:
                what = _("Tally removed")
            elif lot.n == 1:
                what = _("Throw “{face}” removed").format(face=self._label(lot.face))
            else:
                what = _("Throws removed")
            yield self._loss(what, lot, partial(self._revise, rows, _gone_at, stamp, removed=False))

    def _undone_merges(self) -> Iterator[Loss]:
        def rows(table: Table) -> ColumnElement[bool]:
            went_along = select(_BATCHES.c.id).where(
                *(_BATCHES.c.id == table.c.batch_id, _gone_at(_BATCHES) == _gone_at(table)),
                stamp_of(_BATCHES, "was_removed") == 0,
            )
            return and_(
                *(table.c.session_id.in_(self._members), table.c.revision < 0),
                stamp_of(table, "was_removed") == 0,
                outside_undone_batches(table) | went_along.exists(),
            )

        for stamp, lot in self._lots(rows, _gone_at, _gone_at).items():
            yield self._loss(_("Merge undone"), lot, partial(self._reinstate, stamp))

    def _reinstate(self, stamp: int) -> None:
        """All that the undone merge had brought to this session, as it had come."""

        def reinstate(table: Table, rows: ColumnElement[bool]) -> None:
            chosen = rows & (stamp_of(table, "withdrawn") == stamp)
            self._store.rewrite(table, chosen, Version.reinstate)

        reinstate(schema.sessions, schema.sessions.c.id.in_(self._members))
        for table in (each for each in schema.RECORD_TABLES if "session_id" in each.c):
            own = table.c.session_id.in_(self._members)
            reinstate(table, own)
            if "batch_id" in table.c:
                reinstate(_BATCHES, _BATCHES.c.id.in_(select(table.c.batch_id).where(own)))
        keep_used_equipment(self._store)

    def _undone_batches(self) -> Iterator[Loss]:
        def rows(table: Table) -> ColumnElement[bool]:
            undone = and_(_BATCHES.c.id == table.c.batch_id, _BATCHES.c.removed)
            return and_(table.c.session_id.in_(self._members), ~table.c.removed, undone)

        def lots(chosen: Rows) -> dict[str, _Lot]:
            return self._lots(chosen, lambda _t: _BATCHES.c.id, lambda _t: _gone_at(_BATCHES))

        def missing(undone: UndoneImport, table: Table) -> ColumnElement[bool]:
            return rows(table) & undone.missing(table)

        store = self._store
        for batch_id in lots(rows):
            query = select(_BATCHES.c.source).where(_BATCHES.c.id == batch_id)
            what = _("Import of “{file}” undone").format(
                file=store.database.connection.scalar(query)
            )
            what = _("Simulated throws undone") if self._session.simulation else what
            for lot in lots(partial(missing, self._undone_import(batch_id))).values():
                yield self._loss(what, lot, partial(_put_import_back, store, batch_id))

    def _set_aside(self) -> Iterator[Loss]:
        def rows(table: Table) -> ColumnElement[bool]:
            return kept(self._store, table, self._session) & table.c.aside

        for key, lot in self._lots(rows, group_key, partial(stamp_of, field="aside")).items():
            mend = partial(self._revise, rows, group_key, key, aside=False)
            yield self._loss(_("Set aside"), lot, mend)

    def _repaired(self, kind: Repair) -> Iterator[Loss]:
        def rows(table: Table) -> ColumnElement[bool]:
            return and_(
                *(_REPAIRS.c.session_id.in_(self._members), _REPAIRS.c.kind == kind),
                *(~_REPAIRS.c.removed, _REPAIRS.c.entry_id == table.c.id),
                *(~table.c.removed, outside_undone_batches(table), _differs(table, kind)),
            )

        def n(table: Table) -> ColumnElement[int]:
            return _REPAIRS.c["count"] - size(table) if kind is Repair.LOWERED else size(table)

        def created(_table: Table) -> ColumnElement[int]:
            return _REPAIRS.c.created

        for stamp, lot in self._lots(rows, created, created, n, _REPAIRS).items():
            what = {
                Repair.CORRECTED: _("Corrected from “{face}”").format(face=self._label(lot.face)),
                Repair.RENUMBERED: _("Faces renumbered"),
                Repair.REGROUPED: _("Given to another group"),
                Repair.MOVED: _("Moved to another session"),
                Repair.LOWERED: _("Tally lowered"),
            }[kind]
            yield self._loss(what, lot, partial(self._reverse, kind, stamp))

    def _reverse(self, kind: Repair, stamp: int) -> None:
        own = and_(
            *(_REPAIRS.c.session_id.in_(self._members), ~_REPAIRS.c.removed),
            *(_REPAIRS.c.created == stamp, _REPAIRS.c.kind == kind),
        )
        columns = [_REPAIRS.c[name] for name in _CHANGED[kind]]
        alike: dict[tuple[Any, ...], list[str]] = defaultdict(list)
        for entry_id, *earlier in self._store.database.connection.execute(
            select(_REPAIRS.c.entry_id, *columns).where(own)
        ):
            alike[tuple(earlier)].append(entry_id)
        for state, ids in alike.items():
            values = dict(zip(_CHANGED[kind], state, strict=True))
            if kind is Repair.LOWERED:
                count = func.max(schema.tallies.c["count"], values["count"])
                self._store.revise(schema.tallies, ids, count=count)
                continue
            for table in schema.ENTRY_TABLES:  # a repair of its own, so that it too can go back
                repair(self._store, table, among(table.c.id, ids), kind, **values)
        self._store.revise(_REPAIRS, own, removed=True)


_CHANGED = {
    Repair.CORRECTED: ("face",),
    Repair.RENUMBERED: ("face",),
    Repair.REGROUPED: ("session_id", "group_id"),
    Repair.MOVED: ("session_id", "group_id"),
    Repair.LOWERED: ("count",),
}


def _gone_at(table: Table) -> ColumnElement[int]:
    withdrawn = stamp_of(table, "withdrawn")
    return case((table.c.revision < 0, withdrawn), else_=stamp_of(table, "removed"))


def _put_import_back(store: Store, batch_id: str) -> None:
    """Judged anew, since another line that was put back may have brought the same throws."""
    undone = select(_BATCHES.c.removed).where(_BATCHES.c.id == batch_id)
    if store.database.connection.scalar(undone):
        UndoneImport(store, batch_id).put_back()


def _differs(table: Table, kind: Repair) -> ColumnElement[bool]:
    if kind is Repair.LOWERED:
        return size(table) < _REPAIRS.c["count"]
    names = ("session_id",) if kind is Repair.MOVED else _CHANGED[kind]
    return or_(*(table.c[name].is_distinct_from(_REPAIRS.c[name]) for name in names))
