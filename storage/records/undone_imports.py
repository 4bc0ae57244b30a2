"""Putting an undone import back, without what has been imported again since."""

from collections.abc import Sequence
from itertools import compress

from sqlalchemy import ColumnElement, Table, select, true

from storage.file import schema
from storage.records.entries import group_key
from storage.records.imports import ReadKind, Recognised, Remembered, remember, undone_import
from storage.records.store import Store, among


class UndoneImport:
    """Or an undone simulation, of which nothing can have come again."""

    def __init__(self, store: Store, batch_id: str) -> None:
        self._store, self._batch_id = store, batch_id
        self._groups = undone_import(store, batch_id)
        self._spent = [each for pair in self._groups for each in self._spent_ids(*pair)]

    def _spent_ids(self, read: Remembered, known: Recognised) -> Sequence[str]:
        def ids(table: Table) -> Sequence[str]:
            own = group_key(table) == read.place.key, table.c.session_id == read.place.session_id
            query = select(table.c.id).where(table.c.batch_id == self._batch_id, *own)
            return self._store.database.connection.scalars(query.order_by(table.c.created)).all()

        again = known.faces[read.added]
        throws = list(compress(ids(schema.throws), again)) if again.any() else []
        return [*throws, *(ids(schema.tallies) if _is_spent(read, known) else ())]

    def missing(self, table: Table) -> ColumnElement[bool]:
        """Its rows that would not count twice."""
        unspent = ~among(table.c.id, self._spent) if self._spent else true()
        return (table.c.batch_id == self._batch_id) & unspent

    def put_back(self) -> None:
        store = self._store
        if not self._spent:
            store.revise(schema.batches, [self._batch_id], removed=False)
            return
        # The rest becomes an import of its own.
        source = self._groups[0][0].source
        batch_id = store.add(schema.batches, source=source.name, digest=source.digest)
        for table in schema.ENTRY_TABLES:
            store.revise(table, self.missing(table), batch_id=batch_id)
        for each, known in self._groups:
            read = each.read._replace(counts=()) if _is_spent(each, known) else each.read
            names = each.session_key, each.group_key
            remember(store, batch_id, each.place, names, read, each.added & ~known.faces)


def _is_spent(read: Remembered, known: Recognised) -> bool:
    """Of counts that replaced others, only the rises are in the batch. Alone they mean nothing."""
    return known.counts or read.kind == ReadKind.REPLACING
