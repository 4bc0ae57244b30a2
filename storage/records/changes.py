"""Recording what a transaction changes, whatever it is, so that it can be taken back.

Temporary triggers note each row before its first change. Nothing of this is in the file.
"""

import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple

from sqlalchemy import Table

from storage.file import schema
from storage.records.gains import counting_gains
from storage.records.store import Store
from storage.records.versions import BOOKKEEPING, Version


class Added(NamedTuple):
    """New records, by their ids in JSON.

    Those that `are_shared` came from another file, or may hold another file's throws by now.
    Undo must not remove them there.
    """

    table: Table
    ids: str
    are_shared: bool = False


class Altered(NamedTuple):
    """Records that changed alike. The versions hold only the columns concerned."""

    table: Table
    ids: str
    before: Version
    after: Version


Edit = Added | Altered


@dataclass
class Changes:
    """`gains` has each session's net change in throws.

    A session that appeared or went is in `gains` even with none.
    """

    is_merge: bool = False
    edits: list[Edit] = field(default_factory=list)
    gains: dict[str, int] = field(default_factory=dict)


@contextmanager
def recording(store: Store, is_merge: bool = False) -> Iterator[Changes]:
    """One transaction. The result is filled in when the block ends."""
    with (
        store.writing(),
        counting_gains(store, is_merge) as gains,
        noting(store, is_merge) as edits,
    ):
        yield Changes(is_merge, edits, gains)


@contextmanager
def noting(
    store: Store, is_merge: bool = False, tables: Sequence[Table] = schema.RECORD_TABLES
) -> Iterator[list[Edit]]:
    """Within the open transaction. The list is filled in when the block ends."""
    edits: list[Edit] = []
    run = store.database.driver.execute
    # The rows of a new batch or session come and go with it, and may be millions. Not so in a
    # merge: another one may bring the same batch or session with other rows.
    in_bulk = not is_merge and schema.batches in tables
    for table in tables:
        _watch(store, table, in_bulk)
    yield edits
    for table in tables:
        edits += (*_added(store, table, is_merge), *_altered(store, table))
    for parts in (("TRIGGER temp.adding", "TRIGGER temp.changing"), _TABLES):
        for table in tables:
            for part in parts:
                run(f"DROP {part}_{table.name}")
    # A die or surface that the user described along the way stays on offer.
    if not is_merge and not any(edit.table is schema.batches for edit in edits):
        edits[:] = [edit for edit in edits if not _is_new_equipment(edit)] or edits


_TABLES = ("TABLE temp.added", "TABLE temp.earlier")


def _is_new_equipment(edit: Edit) -> bool:
    return isinstance(edit, Added) and edit.table in (schema.dice, schema.surfaces)


def _watch(store: Store, table: Table, in_bulk: bool) -> None:
    name, run = table.name, store.database.driver.execute
    run(f"CREATE TEMP TABLE added_{name} (id TEXT PRIMARY KEY, alone) WITHOUT ROWID")
    run(f"CREATE TEMP TABLE earlier_{name} ({', '.join(table.c.keys())}, PRIMARY KEY (id))")
    new = ["1"]
    first = [
        f"NOT EXISTS (SELECT 1 FROM {kept}_{name} WHERE id = OLD.id)"
        for kept in ("earlier", "added")
    ]
    if in_bulk and "batch_id" in table.c:
        of_new_batch = "EXISTS (SELECT 1 FROM added_batches WHERE id = NEW.batch_id)"
        of_new_session = "EXISTS (SELECT 1 FROM added_sessions WHERE id = NEW.session_id AND alone)"
        new += (f"NOT {of_new_batch}", f"NOT {of_new_session}")
        first.insert(0, f"NOT ({of_new_batch} AND {schema.is_absent('OLD')})")
    alone = "NEW.pool_id IS NULL" if table is schema.sessions else "1"
    run(
        f"CREATE TEMP TRIGGER adding_{name} AFTER INSERT ON main.{name} WHEN {' AND '.join(new)} "
        f"BEGIN INSERT INTO added_{name} VALUES (NEW.id, {alone}); END"
    )
    run(
        f"CREATE TEMP TRIGGER changing_{name} AFTER UPDATE ON main.{name} "
        f"WHEN {' AND '.join(first)} BEGIN INSERT INTO earlier_{name} "
        f"VALUES ({', '.join(f'OLD.{column}' for column in table.c.keys())}); END"  # noqa: SIM118
    )


def _added(store: Store, table: Table, is_merge: bool) -> list[Added]:
    shared = "brought_ids" if table is schema.batches else "0"
    shared = "1" if is_merge or table in schema.CATALOG_TABLES else shared
    query = (
        f"SELECT json_group_array(id), {shared} FROM added_{table.name} "
        f"CROSS JOIN {table.name} USING (id) GROUP BY 2"
    )
    return [Added(table, ids, bool(flag)) for ids, flag in store.database.driver.execute(query)]


def _altered(store: Store, table: Table) -> Iterator[Altered]:
    names = [c.name for c in table.c if c.name not in (*BOOKKEEPING, "removed")]
    pairs = ["json_array(old.stamps, new.stamps)", "json_array(old.removed, new.removed)"]
    pairs += (
        f"CASE WHEN old.{c} IS NOT new.{c} THEN json_array(old.{c}, new.{c}) END" for c in names
    )
    query = (
        f"SELECT json_group_array(id), {', '.join(pairs)} FROM earlier_{table.name} old "
        f"CROSS JOIN {table.name} new USING (id) GROUP BY {', '.join(pairs)}"
    )
    for ids, *cells in store.database.driver.execute(query).fetchall():
        named = zip(("stamps", "removed", *names), cells, strict=True)
        sides = {name: json.loads(cell) for name, cell in named if cell}
        before, after = (Version.of({n: pair[i] for n, pair in sides.items()}) for i in (0, 1))
        if before != after:
            yield Altered(table, ids, before, after)
