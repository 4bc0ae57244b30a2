"""Bringing in other stores' records.

storage/records/versions.py decides between two versions of a record. It favours neither file,
so a merge is idempotent and its order does not matter.
"""

import json
from collections import Counter
from collections.abc import Sequence, Set
from contextlib import ExitStack, closing
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from sqlalchemy import Table

from model.text import _, whole
from storage.file import schema
from storage.file.database import explaining
from storage.file.errors import damaged, decoding
from storage.file.link import require_present
from storage.file.opening import is_sound, open_copy
from storage.progress import Progress, part_of, unwatched
from storage.records.entries import session_sample
from storage.records.equipment import check_faces_exist
from storage.records.store import Store
from storage.records.versions import Version, combined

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
    """Open the file anew. If another has taken its place, bring along what that one lacks.

    A sync client may have put an older version there.
    """
    if store.link.mirror or not store.has_lost_its_file:
        store.link.distrust_handle()
        store.link.check()
    if store.has_lost_its_file:
        require_present(store.path)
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


def _merge_table(source: Store, store: Store, table: Table, progress: Progress) -> tuple[int, int]:
    """Returns how many records were added and how many were corrected or removed."""
    theirs, ours, names = source.database.driver, store.database.driver, table.columns.keys()
    reading = f"SELECT {', '.join(names)} FROM {table.name}"
    inserting = (
        f"INSERT INTO {table.name} ({', '.join(names)}) VALUES (?{', ?' * (len(names) - 1)})"
    )
    updating = (
        f"UPDATE {table.name} SET {', '.join(f'{n} = :{n}' for n in names[1:])} WHERE id = :id"
    )
    total, done = theirs.execute(f"SELECT count(*) FROM {table.name}").fetchone()[0], 0
    undone = dict(ours.execute("SELECT id, revision < 0 FROM batches WHERE removed"))
    withdrawn = {batch_id for batch_id, is_withdrawn in undone.items() if is_withdrawn}
    removed, batch = (
        names.index("removed"),
        names.index("batch_id" if "batch_id" in names else "id"),
    )
    news: Counter[str] = Counter()
    with closing(theirs.execute(reading)) as cursor:
        while rows := cursor.fetchmany(_ROWS_AT_ONCE):
            with explaining(store.path), decoding(source.path):
                ids = json.dumps([row[0] for row in rows])
                known = ours.execute(
                    f"{reading} WHERE id IN (SELECT value FROM json_each(?))", [ids]
                )
                held = {row[0]: row for row in known}
                new = [row for row in rows if row[0] not in held]
                ours.executemany(inserting, new)
                news["added"] += sum(not (row[removed] or row[batch] in undone) for row in new)
                for row in (row for row in rows if held.get(row[0], row) != row):
                    own, other = (dict(zip(names, r, strict=True)) for r in (held[row[0]], row))
                    kind, columns = _combine(own, other, withdrawn)
                    news[kind] += 1
                    if columns:
                        ours.execute(updating, columns)
            done += len(rows)
            if table is schema.throws:
                progress(done / total)
    return news["added"], news["updated"]


def _combine(
    own: dict[str, Any], other: dict[str, Any], withdrawn_batches: Set[str]
) -> tuple[str, dict[str, Any] | None]:
    """Whether the user would call the record "added" or "updated", and what to write."""
    ours = Version.of(own)
    result = combined(ours, Version.of(other), withdrawn_batches)
    revision = max(abs(own["revision"]), abs(other["revision"]))
    if result == ours and revision == abs(own["revision"]):
        return "", None

    def is_here(version: Version) -> bool:
        return not version.withdrawn and version.values.get("batch_id") not in withdrawn_batches

    if is_here(ours):
        # No news is an unchanged record that replaces its copy: two laptops loaded the examples.
        changed = ours.stamps.keys() | result.stamps.keys()
        kind = "updated" if any(ours.said(f) != result.said(f) for f in changed) else ""
    else:
        kind = "added" if is_here(result) and not result.values["removed"] else ""
    return kind, result.columns(revision) | {"id": own["id"]}
