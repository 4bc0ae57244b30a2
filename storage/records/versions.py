"""One record as one file has it, and which of two such versions a merge keeps.

Each field carries the stamp of the change that set it, so that changes to different fields
never compete. Undo puts the earlier value back with its earlier stamp, and marks the later
stamp as undone, so that a copy which has seen the change gives it up too.
"""

import json
from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass
from typing import Any, Self

from sqlalchemy import ColumnElement, Table, func

BOOKKEEPING = ("id", "revision", "stamps")
_BIRTH = "birth"
_SHARED_FIELDS = {
    **dict.fromkeys(("created", "batch_id", "origin", "time", "device"), _BIRTH),
    **dict.fromkeys(("session_id", "group_id"), "place"),
}


def field_of(column: str) -> str:
    """Columns that make sense only together are one field."""
    return _SHARED_FIELDS.get(column, column)


def stamp_of(table: Table, field: str) -> ColumnElement[int]:
    """Also of "withdrawn" and "was_removed". 0 where there is none."""
    return func.coalesce(func.json_extract(table.c.stamps, f"$.{field}"), 0)


@dataclass
class Version:
    """`values` may hold only the columns of interest.

    `walks` counts how often "change/undo", a pair of stamps, was undone and redone; an odd
    number means undone. `beaten` holds the values that lost a merge, by "stamp/field", in case
    the winner is undone. A `withdrawn` record came from elsewhere and was sent away by undo at
    that stamp. It is stored as removed, but for merges and imports it is simply not there.
    """

    values: dict[str, Any]
    stamps: dict[str, int]
    walks: dict[str, int]
    beaten: dict[str, dict[str, Any]]
    withdrawn: int

    @classmethod
    def of(cls, row: Mapping[str, Any]) -> Self:
        values = {name: value for name, value in row.items() if name not in BOOKKEEPING}
        stamps = json.loads(row["stamps"]) if row["stamps"] else {}
        walks, withdrawn = stamps.pop("walks", {}), stamps.pop("withdrawn", 0)
        if withdrawn:
            values["removed"] = stamps.pop("was_removed", 0)
        beaten = stamps.pop("beaten", {})
        return cls(values, stamps, walks, beaten, withdrawn)

    def columns(self, revision: int) -> dict[str, Any]:
        notes: dict[str, Any] = self.stamps | {"walks": self.walks, "beaten": self.beaten}
        notes["withdrawn"] = self.withdrawn
        notes["was_removed"] = int(self.withdrawn and self.values["removed"])
        notes = {name: value for name, value in notes.items() if value}
        return self.values | {
            "removed": bool(self.withdrawn or self.values["removed"]),
            "revision": -revision if self.withdrawn else revision,
            "stamps": json.dumps(notes, separators=(",", ":")) if notes else None,
        }

    def stamp(self, field: str) -> int:
        return self.stamps.get(field, 0)

    def fields(self) -> set[str]:
        return set(map(field_of, self.values))

    def said(self, field: str) -> dict[str, Any]:
        return {name: value for name, value in self.values.items() if field_of(name) == field}

    def agrees(self, other: "Version", field: str) -> bool:
        """In the stamp, and in those of the field's columns that `other` holds."""
        is_same = other.said(field).items() <= self.values.items()
        return is_same and self.stamp(field) == other.stamp(field)

    def adopt(self, other: "Version", field: str) -> None:
        self.values |= other.said(field)
        self.stamps.pop(field, None)
        if other.stamp(field):
            self.stamps[field] = other.stamp(field)

    def mark_undone(self, change: int, stamp: int) -> None:
        self.walks[f"{change}/{stamp}"] = 1

    def undone(self) -> set[int]:
        return changes_in(walk for walk, times in self.walks.items() if times % 2)

    def _beaten(self) -> list[tuple[int, str]]:
        """Stamps and fields, latest first."""
        pairs = (key.split("/") for key in self.beaten)
        return sorted(((int(stamp), field) for stamp, field in pairs), reverse=True)

    def settle(self) -> None:
        """Give each field the latest value that is not undone."""
        undone = self.undone()
        for stamp, field in self._beaten():
            if stamp not in undone and (stamp > self.stamp(field) or self.stamp(field) in undone):
                self.values |= self.beaten[f"{stamp}/{field}"]
                self.stamps[field] = stamp
        for field, stamp in self.stamps.items():
            self.beaten.pop(f"{stamp}/{field}", None)

    def put_back(self, stamp: int) -> None:
        """This undoes the removals that it knows of, and no other that a copy has made."""
        self.withdrawn = 0
        if self.values["removed"]:
            self.values["removed"] = False
            if removal := self.stamps.pop("removed", 0):
                earlier = {each for each, field in self._beaten() if field == "removed"}
                for each in {removal} | earlier - self.undone():
                    self.mark_undone(each, stamp)
            else:
                self.stamps["removed"] = stamp

    def reinstate(self, _stamp: int) -> None:
        self.withdrawn = 0

    def withdraw(self, stamp: int) -> None:
        self.withdrawn = self.withdrawn or stamp


def changes_in(walks: Iterable[str]) -> set[int]:
    return {int(walk.partition("/")[0]) for walk in walks}


def _text(values: Mapping[str, Any]) -> list[str]:
    return ["" if value is None else str(value) for value in values.values()]


def combined(ours: Version, theirs: Version, withdrawn_batches: Set[str]) -> Version:
    """The same whichever of the two is ours."""
    both = ours, theirs
    if ours.withdrawn or theirs.withdrawn:
        return max(both, key=lambda v: (not v.withdrawn, v.withdrawn, _text(v.values)))
    walks = {walk: max(v.walks.get(walk, 0) for v in both) for walk in ours.walks | theirs.walks}
    result = Version(dict(ours.values), dict(ours.stamps), walks, ours.beaten | theirs.beaten, 0)
    undone = result.undone()

    def standing(version: Version, field: str) -> tuple[bool, bool, int]:
        is_here = version.values.get("batch_id") not in withdrawn_batches
        return version.stamp(field) in undone, not is_here, -version.stamp(field)

    # An imported copy of a record is younger than the original, which knows its place better.
    births = [(standing(v, _BIRTH), v.values["created"], _text(v.said(_BIRTH))) for v in both]
    for field in ours.fields():
        if not ours.agrees(theirs, field):
            ranks = [
                (standing(v, field), () if v.stamp(field) else birth, _text(v.said(field)))
                for v, birth in zip(both, births, strict=True)
            ]
            if ranks[1] < ranks[0]:
                result.adopt(theirs, field)
            for version in both:
                if version.stamp(field) and version.values.get("batch_id") not in withdrawn_batches:
                    result.beaten[f"{version.stamp(field)}/{field}"] = version.said(field)
    result.settle()
    return result
