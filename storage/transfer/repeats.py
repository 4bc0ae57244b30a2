"""Noticing that a session already holds a plain file's throws, or a part of them."""

import hashlib
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from itertools import compress

from sqlalchemy import select

from model.errors import InputError
from model.text import _, some_listed, throws
from storage.batch import Batch, CountRow, Origin
from storage.file import schema
from storage.records.entries import GroupCounts, kept, ordered_throws, set_aside_counts, tally_rows
from storage.records.labels import group_title
from storage.records.store import Store
from storage.records.tallies import adjust_tallies
from storage.records.values import NO_GROUP, Session, name_key

# Fewer throws than this agree by chance too often.
_FEWEST_TELLING = 20


class RepeatedImportError(InputError):
    """The session already holds these very throws, or some of them."""


class PartlyRepeatedError(RepeatedImportError):
    """Some of them are new."""


class ChangedCountsError(RepeatedImportError):
    """The session holds other counts of a group, from an earlier import."""


class Changed(StrEnum):
    """What becomes of such counts. Either way, what the session already holds is passed over."""

    REPLACE = "replace"
    ADD = "add"


@dataclass(frozen=True)
class Overlap:
    """`rest` is what the session does not hold yet, and `earlier` its counts of changed groups."""

    session: Session
    rest: Batch
    known_groups: list[str]
    known: int
    earlier: GroupCounts


def repeated(session: Session) -> RepeatedImportError:
    text = _("These throws are already in “{session}”. Nothing was imported.")
    return RepeatedImportError(text.format(session=session.name))


def digest_of(batches: Sequence[Batch]) -> str:
    """Of the throws, not of the bytes, so that a renamed or re-saved file is noticed too."""
    digest = hashlib.sha256()
    for batch in batches:
        digest.update(bytes(list(batch.faces)))
        digest.update("\0".join(batch.groups or ()).encode(errors="replace"))
        digest.update(repr([(r.group, r.face, r.count) for r in batch.count_rows]).encode())
    return digest.hexdigest()


def find_overlap(store: Store, session: Session, batch: Batch, digest: str) -> Overlap:
    """Also of a file that has grown since: by further groups, or by further throws at the end."""
    offered = Batch(batch.shape, count_rows=batch.count_rows).counts_by_group()
    held, imported = _held_tallies(store, session)
    earlier = {group: held[name_key(group)] for group in offered if name_key(group) in held}
    # Counts that were replaced since are no longer those of their import.
    is_intact = all(all(map(int.__le__, offered[group], row)) for group, row in earlier.items())
    if is_intact and _holds_import(store, session, digest):
        return Overlap(session, Batch(batch.shape), [*offered], batch.size(), {})
    same = {group for group, row in earlier.items() if list(row) == offered[group]}
    changed = {
        group: row
        for group, row in earlier.items()
        if group and group not in same and name_key(group) in imported and any(offered[group])
    }
    tallied = {group for group in same if changed or sum(offered[group]) >= _FEWEST_TELLING}
    begun = _known_starts(store, session, batch)
    rest = _without(batch, tallied, begun) if tallied or begun else batch
    return Overlap(session, rest, sorted({*tallied, *begun}), batch.size() - rest.size(), changed)


def refuse_overlaps(overlaps: Sequence[Overlap]) -> None:
    if changed := [overlap for overlap in overlaps if overlap.earlier]:
        text = _("“{session}” holds other counts for {groups}. Nothing was imported.")
        names = some_listed(list(changed[0].earlier), 5)
        raise ChangedCountsError(text.format(session=changed[0].session.name, groups=names))
    for overlap in (overlap for overlap in overlaps if overlap.known):
        if not any(other.rest.size() for other in overlaps):
            raise repeated(overlap.session)
        text = _("“{session}” already holds {throws} of these ({groups}). Nothing was imported.")
        names = some_listed([group_title(g) for g in overlap.known_groups or [NO_GROUP]], 5)
        known = throws(overlap.known)
        raise PartlyRepeatedError(
            text.format(session=overlap.session.name, throws=known, groups=names)
        )


def replace_counts(store: Store, overlap: Overlap) -> Batch:
    """Lowers the counts that have fallen, and returns what is then still to be added."""
    offered, rows = overlap.rest.counts_by_group(), list(overlap.rest.count_rows)
    set_aside = set(map(name_key, set_aside_counts(store, overlap.session)))
    for group, earlier in overlap.earlier.items():
        differences = [now - before for now, before in zip(offered[group], earlier, strict=True)]
        if name_key(group) in set_aside:
            text = _(
                "The counts of “{group}” are set aside. Take them back before you replace them."
            )
            raise InputError(text.format(group=group))
        adjust_tallies(store, overlap.session, {group: [min(0, n) for n in differences]})
        rows = [row for row in rows if row.group != group]
        rows += (CountRow(group, face, n) for face, n in enumerate(differences, 1) if n > 0)
    return replace(overlap.rest, count_rows=rows)


def _holds_import(store: Store, session: Session, digest: str) -> bool:
    with store.reading() as connection:
        same = select(schema.batches.c.id).where(schema.batches.c.digest == digest)
        ids = connection.scalars(same).all()
        return bool(ids) and any(
            connection.scalar(
                select(table.c.id)
                .where(table.c.batch_id.in_(ids), kept(store, table, session))
                .limit(1)
            )
            for table in (schema.tallies, schema.throws)
        )


def _held_tallies(store: Store, session: Session) -> tuple[GroupCounts, set[str]]:
    """By `name_key`, also those set aside; and the groups of which some came with an import."""
    held: dict[str, list[int]] = defaultdict(lambda: [0] * session.die.shape.outcome_count)
    names, imported = store.catalog.groups(session), set()
    for row in tally_rows(store, session, with_aside=True):
        held[name_key(names[row.group_key])][row.face - 1] += row.n
        if row.origin == Origin.IMPORTED:
            imported.add(name_key(names[row.group_key]))
    return {group: tuple(row) for group, row in held.items() if any(row)}, imported


def _known_starts(store: Store, session: Session, batch: Batch) -> dict[str, int]:
    """The groups whose throws begin with all that the session has of them, and how many."""
    if len(batch.faces) < _FEWEST_TELLING:
        return {}
    faces, numbers, names = ordered_throws(store, session)
    if len(faces) < _FEWEST_TELLING:
        return {}
    held = _by_group(faces, [names[number] for number in numbers.tolist()])
    by_key = {name_key(group): own for group, own in held.items() if len(own) >= _FEWEST_TELLING}
    return {
        group: len(start)
        for group, own in _by_group(batch.faces, _groups_of(batch)).items()
        if (start := by_key.get(name_key(group))) and own.startswith(start)
    }


def _groups_of(batch: Batch) -> Sequence[str]:
    return batch.groups or [NO_GROUP] * len(batch.faces)


def _by_group(faces: Sequence[int], groups: Sequence[str]) -> dict[str, bytearray]:
    found: dict[str, bytearray] = defaultdict(bytearray)
    for face, group in zip(faces, groups, strict=True):
        found[group].append(face)
    return found


def _without(batch: Batch, tallied: set[str], begun: dict[str, int]) -> Batch:
    seen: dict[str, int] = defaultdict(int)
    is_new = []
    for group in _groups_of(batch):
        seen[group] += 1
        is_new.append(seen[group] > begun.get(group, 0))
    return replace(
        batch,
        faces=list(compress(batch.faces, is_new)),
        groups=list(compress(batch.groups, is_new)) if batch.groups else None,
        count_rows=[row for row in batch.count_rows if row.group not in tallied],
    )
