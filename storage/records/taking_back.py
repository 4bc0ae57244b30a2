"""Taking recorded changes back, so that later merges and imports find no trace of them."""

import json
from collections.abc import Sequence
from functools import partial
from typing import Any

from model.errors import InputError
from model.text import _
from storage.file import schema
from storage.records.changes import Altered, Changes, Edit, recording
from storage.records.equipment import check_faces_exist, keep_used_equipment
from storage.records.imports import was_imported_again
from storage.records.store import Store, among_json
from storage.records.versions import Version, changes_in


class ObsoleteStepError(InputError):
    """What has happened since leaves nothing for this step to do, now or later."""


def take_back(store: Store, changes: Changes) -> Changes:
    """Returns what takes this back in turn. What others changed in the meantime stays."""
    with recording(store, changes.is_merge) as reverse:
        if not changes.is_merge:
            _refuse_repeats(store, changes.edits)
        take_edits_back(store, changes.edits, changes.is_merge)
        keep_used_equipment(store)
        for session in store.catalog.session_by_id.values():
            check_faces_exist(store, session)
    return reverse


def _refuse_repeats(store: Store, edits: Sequence[Edit]) -> None:
    for edit in edits:
        returns = isinstance(edit, Altered) and edit.after.values["removed"]
        is_import = returns and edit.table is schema.batches
        if is_import and any(was_imported_again(store, each) for each in json.loads(edit.ids)):
            raise ObsoleteStepError(_("These throws have been imported again since."))


def take_edits_back(store: Store, edits: Sequence[Edit], is_merge: bool = False) -> None:
    for edit in edits:
        table, rows = edit.table, among_json(edit.table.c.id, edit.ids)
        if isinstance(edit, Altered):
            is_own = not (is_merge or edit.before.withdrawn or edit.after.withdrawn)
            walk = partial(_undo_own if is_own else _forget, edit.before, edit.after)
            store.rewrite(table, rows, walk, edit.before.values)
        elif edit.are_shared:
            store.rewrite(table, rows, Version.withdraw)
        else:
            store.revise(table, rows, removed=True)


def _differing(before: Version, after: Version) -> list[str]:
    fields = before.fields() | before.stamps.keys() | after.stamps.keys()
    return [field for field in fields if not before.agrees(after, field)]


def _keys_between(before: dict[str, Any], after: dict[str, Any]) -> list[str]:
    return [key for key in before | after if before.get(key) != after.get(key)]


def _restore(before: dict[str, Any], after: dict[str, Any], now: dict[str, Any]) -> None:
    for key in _keys_between(before, after):
        if now.get(key) == after.get(key):
            now.pop(key, None)
            now |= {key: before[key]} if key in before else {}


def _undo_own(before: Version, after: Version, now: Version, stamp: int) -> None:
    """A change made here. Other copies may have it by now, so its undoing travels."""
    walked = _keys_between(before.walks, after.walks)
    for walk in walked:
        times = now.walks.get(walk, 0)
        now.walks[walk] = times + (times % 2 == after.walks[walk] % 2)
    for field in _differing(before, after):
        change = after.stamp(field)
        if change > before.stamp(field) and change not in changes_in(walked):
            now.mark_undone(change, stamp)
        if now.agrees(after, field):
            now.adopt(before, field)
        elif field == "count" and field in before.values:  # it was changed elsewhere too
            count, earlier = now.values[field], before.values[field]
            shifted = max(0, count + earlier - after.values[field])
            now.values[field], now.stamps[field] = min(shifted, max(count, earlier)), stamp
    now.settle()


def _forget(before: Version, after: Version, now: Version, _stamp: int) -> None:
    """What came from another file. It stays true there, and may come again."""
    if before.withdrawn != after.withdrawn and bool(now.withdrawn) != bool(after.withdrawn):
        return
    _restore(before.walks, after.walks, now.walks)
    _restore(before.beaten, after.beaten, now.beaten)
    for field in _differing(before, after):
        if now.agrees(after, field):
            now.adopt(before, field)
    if before.withdrawn != after.withdrawn:
        now.withdrawn = before.withdrawn
