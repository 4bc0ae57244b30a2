"""Noticing that a session already holds a plain file's throws, or a part of them."""

import hashlib
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import compress

from sqlalchemy import select

from model.errors import InputError
from model.text import _, some_listed, throws
from storage.batch import Batch
from storage.file import schema
from storage.records.entries import counted, ordered_throws, tally_counts
from storage.records.labels import group_title
from storage.records.store import Store
from storage.records.values import NO_GROUP, Session, name_key

# Fewer throws than this agree by chance too often.
_FEWEST_TELLING = 20


class RepeatedImportError(InputError):
    """The session already holds these very throws, or some of them."""


class PartlyRepeatedError(RepeatedImportError):
    """`rest` is what the session does not hold yet."""

    def __init__(self, message: str, rest: Batch) -> None:
        super().__init__(message)
        self.rest = rest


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


def refuse_repeat(store: Store, session: Session, batch: Batch, digest: str) -> None:
    """Also a file that has grown since: by further groups, or by further throws at the end."""
    if _holds_import(store, session, digest):
        raise repeated(session)
    tallied, begun = _known_tallies(store, session, batch), _known_starts(store, session, batch)
    if not tallied and not begun:
        return
    rest = _without(batch, tallied, begun)
    if not any(rest.counts()):
        raise repeated(session)
    text = _("“{session}” already holds {throws} of these ({groups}). Nothing was imported.")
    groups = [group_title(group) for group in sorted({*tallied, *begun})]
    names = some_listed(groups, 5)
    known = throws(sum(batch.counts()) - sum(rest.counts()))
    raise PartlyRepeatedError(text.format(session=session.name, throws=known, groups=names), rest)


def _holds_import(store: Store, session: Session, digest: str) -> bool:
    with store.reading() as connection:
        same = select(schema.batches.c.id).where(schema.batches.c.digest == digest)
        ids = connection.scalars(same).all()
        return bool(ids) and any(
            connection.scalar(
                select(table.c.id)
                .where(table.c.batch_id.in_(ids), counted(store, table, session))
                .limit(1)
            )
            for table in (schema.tallies, schema.throws)
        )


def _known_tallies(store: Store, session: Session, batch: Batch) -> set[str]:
    """The groups whose tallies are those that the session has for them."""
    held = {name_key(group): row for group, row in tally_counts(store, session).items()}
    offered = Batch(batch.shape, count_rows=batch.count_rows).counts_by_group()
    return {
        group
        for group, row in offered.items()
        if sum(row) >= _FEWEST_TELLING and tuple(row) == held.get(name_key(group))
    }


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
