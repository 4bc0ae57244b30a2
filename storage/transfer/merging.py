"""Bringing in other stores' records.

Of two versions of a record the higher revision wins, and of equal revisions the older, then
the smaller row. That is a total order, so a merge is idempotent and its order cannot matter.
"""

import sqlite3
from collections import Counter
from collections.abc import Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from sqlalchemy import Table

from model.text import _, whole
from storage.file import schema
from storage.file.database import explaining
from storage.file.errors import damaged, vanished
from storage.file.opening import is_sound, open_copy
from storage.progress import Progress, part_of, unwatched
from storage.records.entries import session_sample
from storage.records.equipment import check_faces_exist
from storage.records.store import Store

_ROWS_AT_ONCE = 20_000


@dataclass(frozen=True)
class MergeReport:
    """Numbers of records by table, and each changed session's throws before and after."""

    added: Counter[str]
    updated: Counter[str]
    sessions: dict[str, tuple[int, int]]

    def describe(self) -> str:
        titles = {
            "sessions": _("New sessions: {n}"),
            "groups": _("New groups: {n}"),
            "throws": _("New single throws: {n}"),
            "tallies": _("New tally counts: {n}"),
            "guesses": _("New guesses: {n}"),
            "dice": _("New dice: {n}"),
            "surfaces": _("New surfaces: {n}"),
        }
        lines = [titles[t].format(n=whole(self.added[t])) for t in titles if self.added[t]]
        if self.updated.total():
            lines.append(_("Corrections and removals: {n}").format(n=whole(self.updated.total())))
        change = _("“{name}”: from {before} to {after} throws")
        lines += [
            change.format(name=name, before=whole(before), after=whole(after))
            for name, (before, after) in self.sessions.items()
        ]
        return "\n".join(lines) or _("Nothing new came in.")


def merge_stores(
    store: Store, sources: Sequence[str | PathLike[str]], *, progress: Progress = unwatched
) -> MergeReport:
    """Merge all the sources or none. The sources are never changed."""
    paths = [Path(source) for source in ([sources] if isinstance(sources, str) else sources)]
    with ExitStack() as copies:
        opened = []
        for done, path in enumerate(paths):
            part = part_of(progress, 0.3 * done / len(paths), 0.3 * (done + 1) / len(paths))
            opened.append(copies.enter_context(Store.around(open_copy(path, part))))
            with explaining(path):
                if not is_sound(opened[-1].database):
                    raise damaged(path)
        return _merge(store, opened, part_of(progress, 0.3, 1))


def reconnect(store: Store) -> None:
    """Go on in a file that has taken the store's place, bringing along what that file lacks.

    A sync client may have put an older version there.
    """
    if store.has_lost_its_file:
        if not store.path.is_file():
            raise vanished(store.path)
        with store.frozen() as held, Store(store.path, wait_s=store.wait_s) as replacement:
            _merge(replacement, [held], unwatched)
        store.reopen()


def _merge(store: Store, sources: Sequence[Store], progress: Progress) -> MergeReport:
    added: Counter[str] = Counter()
    updated: Counter[str] = Counter()
    with store.writing():
        before, catalog = _totals(store), store.catalog
        for done, source in enumerate(sources):
            part = part_of(progress, done / len(sources), (done + 1) / len(sources))
            with source.reading():
                for table in schema.RECORD_TABLES:
                    new, changed = _merge_table(source, store, table, part)
                    added[table.name] += new
                    updated[table.name] += changed
        store.forget_catalog()
        for session in store.catalog.session_by_id.values():
            check_faces_exist(store, session)
        after = _totals(store)
        added["dice"] = max(0, len(store.catalog.dice) - len(catalog.dice))
        added["surfaces"] = max(0, len(store.catalog.surfaces) - len(catalog.surfaces))
        progress(1)
    changes = {}
    for session_id, n in after.items():
        session = store.catalog.session(session_id)
        if n != before.get(session_id, 0):
            name = _("{name} (removed)").format(name=session.name)
            changes[name if session.removed else session.name] = before.get(session_id, 0), n
    return MergeReport(+added, +updated, changes)


def _totals(store: Store) -> dict[str, int]:
    shown = (s for s in store.catalog.session_by_id.values() if s.id not in store.catalog.withdrawn)
    return {session.id: session_sample(store, session).n for session in shown}


def _upsert(table: Table) -> str:
    names = table.columns.keys()
    content = [name for name in names if name not in ("id", "revision")]

    def rank(newer: str, older: str) -> str:
        return ", ".join([f"{newer}.revision", *(f"coalesce({older}.{c}, '')" for c in content)])

    return (
        f"INSERT INTO {table.name} ({', '.join(names)}) VALUES ({', '.join('?' * len(names))}) "
        f"ON CONFLICT (id) DO UPDATE SET revision = excluded.revision, "
        f"{', '.join(f'{name} = excluded.{name}' for name in content)} "
        f"WHERE ({rank('excluded', table.name)}) > ({rank(table.name, 'excluded')})"
    )


def _merge_table(source: Store, store: Store, table: Table, progress: Progress) -> tuple[int, int]:
    """Returns how many records were added and how many were corrected or removed."""

    def size(driver: sqlite3.Connection) -> int:
        """A withdrawn record that returns is new to the user."""
        query = f"SELECT count(*) FROM {table.name} WHERE revision >= 0"
        return int(driver.execute(query).fetchone()[0])

    theirs, ours = source.database.driver, store.database.driver
    total, done = size(theirs), 0
    columns = ", ".join(table.columns.keys())

    def merge_rows(condition: str) -> tuple[int, int]:
        nonlocal done
        before, written = size(ours), 0
        query = f"SELECT {columns} FROM {table.name} WHERE {condition}"
        with closing(theirs.execute(query)) as cursor:
            while rows := cursor.fetchmany(_ROWS_AT_ONCE):
                with explaining(store.path):
                    written += ours.executemany(_upsert(table), rows).rowcount
                done += len(rows)
                if table is schema.throws:
                    progress(min(1, done / max(total, 1)))
        new = size(ours) - before
        return new, written - new

    # No news to the user: an unrevised record that replaces its copy (two laptops loaded the
    # examples), and a record that arrives already removed.
    new, _copies = merge_rows("NOT removed AND revision = 0")
    new_revised, corrected = merge_rows("NOT removed AND revision != 0")
    _arrived_removed, removed = merge_rows("removed AND revision >= 0")
    merge_rows("revision < 0")  # other records may refer to them
    return new + new_revised, corrected + removed
