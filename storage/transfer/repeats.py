"""Noticing that a session already holds a plain file's throws, or a part of them.

What earlier imports have read decides. Throws that came another way, keyed in or merged, can
only be known by what the session holds now.
"""

import hashlib
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from itertools import compress
from typing import Any

import numpy as np

from model.errors import InputError
from model.text import _, some_listed, throws
from storage.batch import Batch, Origin
from storage.file import schema
from storage.records.entries import counts_by_group, ordered_throws, tally_rows
from storage.records.imports import (
    FEWEST_TELLING,
    GroupRead,
    ReadKind,
    Recognised,
    Remembered,
    Source,
    common_start,
    imported_into,
    is_taken_out,
    recognise,
    remember,
    trimmed,
)
from storage.records.labels import group_title
from storage.records.store import Store
from storage.records.tallies import adjust_tallies
from storage.records.values import NO_GROUP, Place, Session, name_key


class RepeatedImportError(InputError):
    """The session already holds these very throws, or some of them."""


class PartlyRepeatedError(RepeatedImportError):
    """Some of them are new."""


class ChangedCountsError(RepeatedImportError):
    """The session holds other counts of a group."""


class Changed(StrEnum):
    """What becomes of such counts. Either way, what the session already holds is passed over."""

    REPLACE = "replace"
    ADD = "add"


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


def _by_group(batch: Batch) -> dict[str, GroupRead]:
    faces: dict[str, bytearray] = defaultdict(bytearray)
    if batch.groups is None and batch.faces:
        faces[NO_GROUP].extend(batch.faces)
    for face, group in zip(batch.faces, batch.groups or (), strict=False):
        faces[group].append(face)
    counts = Batch(batch.shape, count_rows=batch.count_rows).counts_by_group()
    return {
        group: GroupRead(bytes(faces.get(group, b"")), trimmed(counts.get(group, ())))
        for group in faces | counts
    }


class _Held:
    """What a session holds now, by the `name_key` of its groups."""

    def __init__(self, store: Store, session: Session) -> None:
        self._store, self._session = store, session
        self.tallies: dict[str, list[int]] = defaultdict(
            lambda: [0] * session.die.shape.outcome_count
        )
        self.imported: set[str] = set()
        self.set_aside: set[str] = set()
        for row in tally_rows(store, session, with_aside=True):
            key = name_key(store.catalog.groups(session)[row.group_key])
            if row.n:
                self.tallies[key][row.face - 1] += row.n
                self.imported |= {key} if row.origin == Origin.IMPORTED else set()
                self.set_aside |= {key} if row.aside else set()

    @cached_property
    def totals(self) -> dict[str, tuple[int, ...]]:
        """Single throws and tallies together, as the export by group has them."""
        counts = counts_by_group(self._store, self._session)
        return {name_key(group): row for group, row in counts.items()}

    def may_be_summed_up(self, key: str, total: int) -> bool:
        """Whether an export by group may be of this very group, at another time."""
        n = sum(self.totals.get(key, ())) + sum(self._aside.get(key, ()))
        return n >= min(FEWEST_TELLING, total / 2)

    @cached_property
    def _aside(self) -> dict[str, tuple[int, ...]]:
        counts = counts_by_group(self._store, self._session, aside=True)
        return {name_key(group): row for group, row in counts.items()}

    @cached_property
    def faces(self) -> dict[str, bytes]:
        faces, numbers, names = ordered_throws(self._store, self._session)
        every = np.frombuffer(faces, np.uint8)
        return {name_key(n): every[numbers == i].tobytes() for i, n in enumerate(names)}


@dataclass
class _Group:
    """A group of the file. `earlier` are the imports of its counts that still stand."""

    read: GroupRead
    known: Recognised
    earlier: list[Remembered]
    place: Place | None = None
    is_changed: bool = False

    @property
    def known_throws(self) -> int:
        return int(self.known.faces.sum()) + self.known.counts * sum(self.read.counts)


class Overlap:
    """A batch beside a session. With `again` nothing of it is taken for known."""

    def __init__(
        self,
        store: Store,
        session: Session,
        batch: Batch,
        source: Source,
        again: bool = False,
        changed: Changed | None = None,
    ) -> None:
        self._store, self.session, self._batch, self._source = store, session, batch, source
        self._replaces = changed is Changed.REPLACE
        self._held, reads = _Held(store, session), _by_group(batch)
        remembered = [] if again else imported_into(store, store.catalog.members(session))
        # Older formats did not record that counts were replaced, so those may be out of date.
        trusted = [
            each
            for each in remembered
            if not (self._replaces and each.kind == ReadKind.REBUILT and each.read.counts)
        ]
        tallied: dict[str, list[Remembered]] = defaultdict(list)
        for each in remembered:
            # Another class in the pool has tables of the same names.
            is_own = each.place.session_id == session.id or each.source.name == source.name
            tallied[each.group_key] += [each] * bool(each.read.counts and is_own)
        self._groups = {
            name: _Group(reads[name], known, tallied[name_key(name)])
            for name, known in recognise(reads, source, trusted).items()
        }
        if not again:
            self._find_places()
            self._compare_with_held()

    def _find_places(self) -> None:
        """More of a known group goes where its first part went, whatever that is called now."""
        for group in self._groups.values():
            last = group.known.earlier or (group.earlier[-1] if group.earlier else None)
            rows = self._store.catalog.group_rows[last.place.session_id] if last else []
            if last and not any(row.removed and row.id == last.place.group_id for row in rows):
                group.place = last.place

    def _shown(self, name: str) -> str:
        place = self._groups[name].place
        return self._store.catalog.groups(self.session)[place.key] if place else name

    def _compare_with_held(self) -> None:
        held, is_summary, same = self._held, self._batch.is_summary, []
        named = {name_key(self._shown(name)) for name in self._groups}
        for name, group in self._groups.items():
            key, (faces, counts) = name_key(self._shown(name)), group.read
            if len(faces) >= FEWEST_TELLING and not group.known.earlier:
                start = common_start(faces, held.faces.get(key, b""))
                group.known.faces[: start if start >= FEWEST_TELLING else 0] = True
            if not counts or group.known.counts:
                continue
            rivals = [held.tallies.get(key, ()), held.totals.get(key, ())]
            rivals += (each.read.counts for each in group.earlier if each.kind != ReadKind.REBUILT)
            if is_summary and key not in held.totals:  # it may have been renamed since
                rivals += (row for other, row in held.totals.items() if other not in named)
            if counts in map(trimmed, rivals):
                same.append(group)
            elif is_summary and held.may_be_summed_up(key, sum(counts)):
                group.is_changed = True
            else:
                group.is_changed = bool(name and (group.earlier or key in held.imported))
        is_telling = sum(sum(group.read.counts) for group in same) >= FEWEST_TELLING
        for group in same:
            group.known.counts = bool(is_summary or is_telling or self.changed or self.known)

    @property
    def known(self) -> int:
        return sum(group.known_throws for group in self._groups.values())

    @property
    def changed(self) -> list[str]:
        return [name for name, group in self._groups.items() if group.is_changed]

    @property
    def is_of_an_earlier_file(self) -> bool:
        """Whether counts came from a file of this name before. An export of counts is no update."""
        names = {each.source.name for group in self._groups.values() for each in group.earlier}
        return self._source.name in names and not self._batch.exported

    @property
    def replaced(self) -> list[str]:
        return self.changed if self._replaces else []

    @property
    def places(self) -> dict[str, Place]:
        return {name: group.place for name, group in self._groups.items() if group.place}

    def rest(self) -> Batch:
        """What is left to add, without the known and the replaced."""
        batch, groups, replaced = self._batch, self._groups, self.replaced
        rows = [r for r in batch.count_rows if not groups[r.group].known.counts]
        batch = replace(batch, count_rows=[row for row in rows if row.group not in replaced])
        if not any(group.known.faces.any() for group in groups.values()):
            return batch
        marks = {name: iter((~group.known.faces).tolist()) for name, group in groups.items()}
        is_new = [next(marks[name]) for name in batch.groups or [NO_GROUP] * len(batch.faces)]
        columns = {n: getattr(batch, n) for n in ("faces", "groups", "times", "origins", "aside")}
        rest: dict[str, Any] = {n: c and list(compress(c, is_new)) for n, c in columns.items()}
        return replace(batch, **rest)

    def replace_counts(self, batch_id: str) -> int:
        """Returns by how many throws they rose."""
        held, differences = self._held, {}
        for name in self.replaced:
            shown, group = self._shown(name), self._groups[name]
            tallies = held.tallies[key := name_key(shown)]
            before = held.totals.get(key, tallies) if self._batch.is_summary else tallies
            wanted = (*group.read.counts, *[0] * len(before))
            differences[shown] = [now - then for now, then in zip(wanted, before, strict=False)]
            if key in held.set_aside:
                text = _(
                    "The counts of “{group}” are set aside. Take them back before you replace them."
                )
            elif not any(before):
                text = _("The counts of “{group}” were moved or removed. Put them back first.")
            elif min(map(sum, zip(tallies, differences[shown], strict=True))) < 0:
                text = _("“{group}” has more single throws than these counts. Correct those first.")
            else:
                self._store.revise(schema.imports, [e.id for e in group.earlier], removed=True)
                continue
            raise InputError(text.format(group=group_title(shown)))
        if not differences:
            return 0
        return adjust_tallies(self._store, self.session, differences, batch_id=batch_id)

    def remember(self, batch_id: str, session_name: str, places: dict[str, Place]) -> None:
        for name, group in self._groups.items():
            read = group.read._replace(counts=()) if group.known.counts else group.read
            if name in places and (read.counts or not group.known.faces.all()):
                kind = ReadKind.REPLACING if name in self.replaced else ReadKind.ADDED
                names = session_name, name
                remember(self._store, batch_id, places[name], names, read, ~group.known.faces, kind)

    def refusal(self, has_new: bool) -> RepeatedImportError:
        session = self.session.name
        if self.changed:
            text = _("“{session}” holds other counts for {groups}. Nothing was imported.")
            names = some_listed(list(map(group_title, self.changed)), 5)
            return ChangedCountsError(text.format(session=session, groups=names))
        known = {name: group for name, group in self._groups.items() if group.known_throws}
        if has_new:
            text = _(
                "“{session}” already holds {throws} of these ({groups}). Nothing was imported."
            )
            names = some_listed([group_title(self._shown(name)) for name in sorted(known)], 5)
            return PartlyRepeatedError(
                text.format(session=session, throws=throws(self.known), groups=names)
            )
        earlier = [group.known.earlier for group in known.values()]
        if all(earlier) and is_taken_out(self._store, self.session, filter(None, earlier)):
            text = _(
                "These throws were imported into “{session}” before, and taken out since. "
                "Nothing was imported. The History can put them back."
            )
            return RepeatedImportError(text.format(session=session))
        return repeated(self.session)
