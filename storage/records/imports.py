"""What each import has read, so that a repeat is known whatever became of its throws."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import ColumnElement, func, select

from storage.file import schema
from storage.file.errors import decoding
from storage.records.entries import kept
from storage.records.store import Store, among
from storage.records.values import Place, Session, name_key, new_id, new_stamp
from storage.records.versions import Version

# Fewer throws than this agree by chance too often; from a file of the same name, fewer will do.
FEWEST_TELLING = 20
_FEWEST_UNDER_ONE_NAME = 8
# A list with a few corrected throws is still the same list.
_LEAST_AGREEMENT = 0.9
_IMPORTS, _BATCHES = schema.imports, schema.batches
_INSERT = (
    "INSERT INTO imports (id, created, batch_id, session_id, group_id, session_key, group_key, "
    "faces, added, counts, kind) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)"
)

Mask = NDArray[np.bool_]


class ReadKind(StrEnum):
    ADDED = "added"
    REPLACING = "replacing"  # its counts took the place of earlier ones
    REBUILT = "rebuilt"  # from the records of an older format


class Source(NamedTuple):
    """A file's name, and the digest of all that it holds."""

    name: str
    digest: str | None


class GroupRead(NamedTuple):
    """What a file says of one group: its single throws in order, and its `trimmed` counts."""

    faces: bytes = b""
    counts: tuple[int, ...] = ()


@dataclass(frozen=True, eq=False)
class Remembered:
    """`added` marks the faces that this import stored; the session had the others already."""

    id: str
    batch_id: str
    source: Source
    place: Place
    session_key: str
    group_key: str
    read: GroupRead
    added: Mask
    kind: str


@dataclass
class Recognised:
    """Which of a group's single throws are known, whether its counts are, and from where."""

    faces: Mask
    counts: bool = False
    earlier: Remembered | None = None


def trimmed(counts: Sequence[int]) -> tuple[int, ...]:
    """Without the zeros at the end, which a die with more faces would add."""
    last = max((face for face, n in enumerate(counts, 1) if n), default=0)
    return tuple(counts[:last])


def remember(
    store: Store,
    batch_id: str,
    place: Place,
    names: tuple[str, str],
    read: GroupRead,
    added: Mask,
    kind: str = ReadKind.ADDED,
) -> None:
    """`names` are those of the session and the group at the import."""
    contents = read.faces.hex(), np.packbits(added).tobytes().hex(), json.dumps(read.counts)
    row = (new_id(), new_stamp(), batch_id, *place, *map(name_key, names), *contents, str(kind))
    store.database.driver.execute(_INSERT, row)


def _listed(store: Store, *conditions: ColumnElement[bool]) -> list[Remembered]:
    query = select(_IMPORTS, _BATCHES.c.source, _BATCHES.c.digest).join(_BATCHES)
    query = query.where(~_IMPORTS.c.removed, *conditions).order_by(_IMPORTS.c.created)
    found = []
    with store.reading() as connection, decoding(store.path):
        for row in connection.execute(query):
            read = GroupRead(bytes.fromhex(row.faces), tuple(json.loads(row.counts)))
            bits = np.unpackbits(np.frombuffer(bytes.fromhex(row.added), np.uint8))
            about = (row.id, row.batch_id, Source(row.source, row.digest))
            where = (Place(row.session_id, row.group_id), row.session_key, row.group_key)
            found.append(Remembered(*about, *where, read, bits[: len(read.faces)] > 0, row.kind))
    return found


def imported_into(store: Store, session_ids: Sequence[str]) -> list[Remembered]:
    """Oldest first, without what was undone or replaced."""
    return _listed(store, ~_BATCHES.c.removed, _IMPORTS.c.session_id.in_(session_ids))


def sessions_imported_as(store: Store, name: str) -> list[str]:
    """The ids of the sessions that had this name when something was imported into them."""
    query = select(_IMPORTS.c.session_id).where(_IMPORTS.c.session_key == name_key(name))
    with store.reading() as connection:
        return list(dict.fromkeys(connection.scalars(query.order_by(_IMPORTS.c.created))))


def is_taken_out(store: Store, session: Session, imports: Iterable[Remembered]) -> bool:
    """Whether the session has nothing left of them."""
    batch_ids = {each.batch_id for each in imports}
    with store.reading() as connection:
        return not any(
            connection.scalar(
                select(table.c.id)
                .where(table.c.batch_id.in_(batch_ids), kept(store, table, session))
                .limit(1)
            )
            for table in schema.ENTRY_TABLES
        )


def common_start(one: bytes, other: bytes) -> int:
    """The length of the shorter list, if the longer one begins with it; or else 0."""
    n = min(len(one), len(other))
    same = int((np.frombuffer(one, np.uint8, n) == np.frombuffer(other, np.uint8, n)).sum())
    return n if same == n or same >= max(FEWEST_TELLING, _LEAST_AGREEMENT * n) else 0


def recognise(
    groups: Mapping[str, GroupRead], source: Source, earlier: Iterable[Remembered]
) -> dict[str, Recognised]:
    """For each group of a file, what of it these earlier imports have brought."""
    keys, by_key, renamed = set(map(name_key, groups)), defaultdict(list), []
    for each in earlier:
        if each.kind == ReadKind.REBUILT and source.digest and each.source.digest == source.digest:
            # Its groups and faces may have changed unrecorded, but the digest has not.
            return {
                group: Recognised(np.ones(len(read.faces), bool), bool(read.counts), each)
                for group, read in groups.items()
            }
        by_key[each.group_key].append(each)
        if each.group_key not in keys and each.source.name == source.name and each.read.faces:
            renamed.append(each)
    matches, evidence = [], Counter[str]()
    for group, read in groups.items():
        for each in by_key[name_key(group)] or (renamed if read.faces else ()):
            start = common_start(read.faces, each.read.faces)
            tallied = sum(read.counts) * (read.counts == each.read.counts)
            if (start or tallied) and (each.group_key in keys or start >= FEWEST_TELLING):
                matches.append((group, each, start, tallied))
                evidence[each.batch_id] += start + tallied

    def tells(each: Remembered) -> bool:
        fewest = _FEWEST_UNDER_ONE_NAME if each.source.name == source.name else FEWEST_TELLING
        is_same_file = source.digest is not None and each.source.digest == source.digest
        return is_same_file or evidence[each.batch_id] >= fewest

    found = {group: Recognised(np.zeros(len(read.faces), bool)) for group, read in groups.items()}
    for group, each, start, tallied in matches:
        if tells(each):
            found[group].faces[:start] |= each.added[:start]
            found[group].counts |= bool(tallied)
            found[group].earlier = each
    return found


def _made_in_its_place(store: Store, batch_id: str) -> Iterator[str]:
    """The imports that stand now, and never stood beside this undone one.

    Two that did were both wanted, even if they read the same.
    """
    batches = _BATCHES.c
    with store.reading() as connection:
        query = select(batches.created, func.abs(batches.revision)).where(batches.id == batch_id)
        made, undone = connection.execute(query).one()
        standing = connection.execute(select(_BATCHES).where(~batches.removed)).mappings().all()
    for row in standing:
        absences = (walk.split("/") for walk in Version.of(dict(row)).walks)
        if row["created"] > undone or any(int(gone) < made < int(back) for gone, back in absences):
            yield row["id"]


def undone_import(store: Store, batch_id: str) -> list[tuple[Remembered, Recognised]]:
    """What an undone import had read, and what of that has come in again, into any session."""
    parts: dict[str, list[Remembered]] = defaultdict(list)
    for each in _listed(store, _IMPORTS.c.batch_id == batch_id):
        parts[each.session_key].append(each)
    if not parts:
        return []
    catalog = store.catalog
    live = _listed(store, among(_BATCHES.c.id, _made_in_its_place(store, batch_id)))
    live = [each for each in live if not catalog.session(each.place.session_id).removed]
    found = []
    for key, own in parts.items():
        # The other sessions of a file with several are no sign of this one.
        others = [each for each in live if each.session_key == key or len(parts) == 1]
        longest = {each.group_key: each for each in sorted(own, key=lambda e: len(e.added))}
        source = own[0].source
        known = recognise({group: each.read for group, each in longest.items()}, source, others)
        for each in others:
            is_next_version = each.source.name == source.name
            if is_next_version and each.session_key == key and each.group_key in known:
                known[each.group_key].counts |= bool(each.group_key and each.read.counts)
        found += [(each, known[group]) for group, each in longest.items()]
    return found


def was_imported_again(store: Store, batch_id: str) -> bool:
    return any(
        known.counts or (known.faces & each.added).any()
        for each, known in undone_import(store, batch_id)
    )
