"""Recording what a transaction changes, whatever it is, so that it can be taken back.

Temporary triggers note each row before its first change. Nothing of this is in the file.
"""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from sqlalchemy import Table, func

from storage.file import schema
from storage.records.entries import session_totals
from storage.records.equipment import check_faces_exist
from storage.records.store import Store

Values = tuple[tuple[str, Any], ...]
_WITHDRAW = "withdraw"


class Edit(NamedTuple):
    """What to write into these rows. A `count` is the pair of the earlier and the later one."""

    table: Table
    values: Values
    ids: list[str]


@dataclass
class Changes:
    """`edits` take the changes back. `gains` has each session's net change in throws.

    A session that appeared or went is in `gains` even with none.
    """

    is_merge: bool = False
    edits: list[Edit] = field(default_factory=list)
    gains: dict[str, int] = field(default_factory=dict)


@contextmanager
def recording(store: Store, is_merge: bool = False) -> Iterator[Changes]:
    """One transaction. The result is filled in when the block ends."""
    changes, run = Changes(is_merge), store.database.driver.execute
    with store.writing():
        before = session_totals(store)
        for table in schema.RECORD_TABLES:
            _watch(store, table)
        yield changes
        edits = [edit for table in schema.RECORD_TABLES for edit in _edits(store, table, is_merge)]
        for table in schema.RECORD_TABLES:
            for part in ("TRIGGER temp.adding", "TRIGGER temp.changing"):
                run(f"DROP {part}_{table.name}")
        for table in schema.RECORD_TABLES:
            for part in ("TABLE temp.added", "TABLE temp.earlier"):
                run(f"DROP {part}_{table.name}")
        # A die or surface that was made along the way stays on offer.
        changes.edits = [edit for edit in edits if not _archives_new(edit)] or edits
        after, pool_of = session_totals(store), store.catalog.pool_of
    for session_id in before.keys() | after.keys():
        was_pooled = pool_of.get(session_id, session_id) != session_id
        if before.get(session_id) != after.get(session_id) and not was_pooled:
            changes.gains[session_id] = after.get(session_id, 0) - before.get(session_id, 0)


def _archives_new(edit: Edit) -> bool:
    return edit.table in (schema.dice, schema.surfaces) and (_WITHDRAW, True) in edit.values


def _watch(store: Store, table: Table) -> None:
    name, run = table.name, store.database.driver.execute
    run(f"CREATE TEMP TABLE added_{name} (id TEXT PRIMARY KEY, alone) WITHOUT ROWID")
    run(f"CREATE TEMP TABLE earlier_{name} ({', '.join(table.c.keys())}, PRIMARY KEY (id))")
    # The rows of a new batch or session come and go with it, and may be millions.
    own = ["1"]
    if "batch_id" in table.c:
        own.append("NOT EXISTS (SELECT 1 FROM added_batches WHERE id = NEW.batch_id)")
    if "session_id" in table.c:
        own.append("NOT EXISTS (SELECT 1 FROM added_sessions WHERE id = NEW.session_id AND alone)")
    alone = "NEW.pool_id IS NULL" if table is schema.sessions else "1"
    run(
        f"CREATE TEMP TRIGGER adding_{name} AFTER INSERT ON main.{name} WHEN {' AND '.join(own)} "
        f"BEGIN INSERT INTO added_{name} VALUES (NEW.id, {alone}); END"
    )
    run(
        f"CREATE TEMP TRIGGER changing_{name} AFTER UPDATE ON main.{name} "
        f"WHEN NOT EXISTS (SELECT 1 FROM earlier_{name} WHERE id = OLD.id) "
        f"AND NOT EXISTS (SELECT 1 FROM added_{name} WHERE id = OLD.id) "
        f"BEGIN INSERT INTO earlier_{name} "
        f"VALUES ({', '.join(f'OLD.{column}' for column in table.c.keys())}); END"  # noqa: SIM118
    )


def _edits(store: Store, table: Table, is_merge: bool) -> list[Edit]:
    name, run = table.name, store.database.driver.execute
    alike: dict[Values, list[str]] = defaultdict(list)
    # What came from another file, or may have gone to one, must not be removed there by a merge.
    withdraws = is_merge or table in schema.CATALOG_TABLES
    for (record_id,) in run(
        f"SELECT id FROM added_{name} JOIN {name} USING (id) WHERE NOT removed"
    ):
        alike[((_WITHDRAW if withdraws else "removed", True),)].append(record_id)
    columns = list(table.c.keys())
    both = ", ".join(f"{side}.{column}" for side in ("old", "new") for column in columns)
    for row in run(f"SELECT {both} FROM earlier_{name} old JOIN {name} new USING (id)"):
        old, new = (dict(zip(columns, half, strict=False)) for half in (row, row[len(columns) :]))
        values = {column: old[column] for column in columns if old[column] != new[column]}
        if not is_merge and min(old["revision"], new["revision"]) >= 0:
            values.pop("revision", None)  # taking it back is a change of its own, and travels
        if "count" in values:
            values["count"] = old["count"], new["count"]
        if values:
            alike[tuple(values.items())].append(old["id"])
    return [Edit(table, values, ids) for values, ids in alike.items()]


def take_back(store: Store, changes: Changes) -> Changes:
    """Returns what takes this back in turn. What others changed in the meantime stays."""
    with recording(store, changes.is_merge) as reverse:
        for table, pairs, ids in changes.edits:
            values = dict(pairs)
            if values.pop(_WITHDRAW, False):
                values = {"removed": True, "revision": -store.stamp}
            if "count" in values:
                earlier, later = values["count"]
                shifted = func.max(0, table.c["count"] + earlier - later)
                values["count"] = func.min(shifted, func.max(table.c["count"], earlier))
            store.revise(table, ids, **values)
        for session in store.catalog.session_by_id.values():
            check_faces_exist(store, session)
    return reverse
