"""Bringing in other stores' records.

Of two versions of a record the higher revision wins, and of equal revisions the older, then
the smaller row. That is a total order, so a merge is idempotent and its order cannot matter.
"""

import shutil
import sqlite3
import tempfile
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from sqlalchemy import Table

from model.text import _, whole
from storage.file import schema
from storage.file.backups import copy_database
from storage.file.database import connect, explaining
from storage.file.errors import ReadOnlyStoreError, StoreError, damaged, unwritable
from storage.file.opening import is_sound, refuse_foreign, require_file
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
    added: Counter[str] = Counter()
    updated: Counter[str] = Counter()
    paths = [Path(source) for source in ([sources] if isinstance(sources, str) else sources)]
    with _private_copies(paths, part_of(progress, 0, 0.3)) as copies, store.writing():
        before, catalog = _totals(store), store.catalog
        for done, copy in enumerate(copies):
            share = 0.7 / len(copies)
            part = part_of(progress, 0.3 + done * share, 0.3 + (done + 1) * share)
            with Store(copy, read_only=True) as source, source.reading():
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
    return {s.id: session_sample(store, s).n for s in store.catalog.session_by_id.values()}


@contextmanager
def _private_copies(sources: Sequence[Path], progress: Progress) -> Iterator[list[Path]]:
    """Checked, upgraded copies, so that neither a migration nor a recovery touches a source."""
    with tempfile.TemporaryDirectory() as folder:
        copies = [Path(folder, f"{number}.db") for number in range(len(sources))]
        for done, (source, copy) in enumerate(zip(sources, copies, strict=True)):
            require_file(source)
            refuse_foreign(source)
            _copy(source, copy, part_of(progress, done / len(sources), (done + 1) / len(sources)))
            try:
                with Store(copy) as opened:
                    sound = is_sound(opened.database)
            except StoreError as error:
                raise StoreError(str(error).replace(str(copy), str(source))) from error
            if not sound:
                raise damaged(source)
        yield copies


def _copy(source: Path, copy: Path, progress: Progress) -> None:
    try:
        with explaining(source), closing(connect(source, "mode=ro", wait_s=5)) as original:
            original.execute("PRAGMA schema_version").fetchall()
            copy_database(original, source, copy, progress)
    except ReadOnlyStoreError:  # its writer was killed, and its journal must be rolled back
        try:
            for suffix in ("", "-journal"):
                shutil.copyfile(f"{source}{suffix}", f"{copy}{suffix}")
        except OSError as error:
            raise unwritable(copy, error) from error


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
        return int(driver.execute(f"SELECT count(*) FROM {table.name}").fetchone()[0])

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
                    progress(done / total)
        new = size(ours) - before
        return new, written - new

    # No news to the user: an unrevised record that replaces its copy (two laptops loaded the
    # examples), and a record that arrives already removed.
    new, _copies = merge_rows("NOT removed AND revision = 0")
    new_revised, corrected = merge_rows("NOT removed AND revision != 0")
    _arrived_removed, removed = merge_rows("removed")
    return new + new_revised, corrected + removed
