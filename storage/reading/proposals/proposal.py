"""One way to read a table."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import compress
from typing import NamedTuple

from model.shapes import Shape
from storage.batch import Batch, CountRow, Part
from storage.reading.marks import Patch, Use
from storage.reading.tables.column import Column
from storage.reading.tables.table import Table

_MOST_MARKED = 500


class Fault(NamedTuple):
    """A cell that does not fit. `text` is given if it stands where a face should."""

    line: int
    place: int
    cause: str
    text: str | None = None


@dataclass(eq=False)
class Proposal:
    """A layout fills in what it reads. Every other column must then be accounted for."""

    table: Table
    kind: str  # THROWS or COUNTS
    title: str
    # The headings say that this is the layout, and so that other columns hold something else.
    is_named: bool = False
    # It rests on a guess, such as that unlabelled counts are in the order of the faces.
    assumes: bool = False
    sources: Sequence[Column] = ()  # the columns of throws or counts
    named_columns: tuple[str, ...] = ()  # if the table was turned, the file's columns
    labelled_by: Column | None = None  # the column whose names became the groups
    used: dict[Column, Use] = field(default_factory=dict)
    left_out: dict[Column, str] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)
    good_cells: int = 0
    doubt: str = ""  # why the user should confirm it even without a rival

    faces: bytes = b""
    groups: Sequence[str] | None = None
    parts: Sequence[Part] | None = None
    tallies: Counter[tuple[Part | None, str, int]] = field(default_factory=Counter)

    unaccounted: list[Column] = field(default_factory=list)
    patches: list[Patch] = field(default_factory=list)

    def use(self, use: Use, *columns: Column | None) -> None:
        self.used |= dict.fromkeys(filter(None, columns), use)
        self.labelled_by = columns[0] if use is Use.GROUP else self.labelled_by

    def leave_out(self, columns: Iterable[Column], reason: str) -> None:
        self.left_out |= {column: reason for column in columns if column not in self.used}

    def fault(self, column: Column, row: int, cause: str, text: str | None = None) -> None:
        self.faults.append(Fault(*column.at(row), cause, text))

    @property
    def column_names(self) -> tuple[str, ...]:
        return self.named_columns or tuple(column.name for column in self.table.among(self.used))

    @property
    def mixed(self) -> list[Part]:
        parts = dict.fromkeys([*(self.parts or ()), *(key[0] for key in self.tallies)])
        return [part for part in parts if part is not None]

    @cached_property
    def counts(self) -> tuple[int, ...]:
        counts = [self.faces.count(face) for face in range(1, self.table.faces.last + 1)]
        for (_part, _group, face), n in self.tallies.items():
            counts[face - 1] += n
        return tuple(counts)

    def marks(self) -> tuple[Patch, ...]:
        patches = [column.patch(use) for column, use in self.used.items()]
        patches += (column.patch(Use.LEFT_OUT, why) for column, why in self.left_out.items())
        bad = [Patch(Use.BAD, (f.line,), (f.place,), f.cause) for f in self.faults[:_MOST_MARKED]]
        return (*patches, *self.patches, *self.table.patches, *bad)

    def batch(self, shape: Shape, part: Part | None = None) -> Batch:
        """Of one part, or of everything."""
        tallies: Counter[tuple[str, int]] = Counter()
        for (own, group, face), n in self.tallies.items():
            if part in (None, own) and (n or face <= shape.outcome_count):
                tallies[group, face] += n
        rows = [CountRow(group, face, n) for (group, face), n in tallies.items()]
        batch = Batch(shape, list(self.faces) or (), self.groups, count_rows=rows, part=part)
        if part is None or self.parts is None:
            return batch
        own_rows = list(map(part.__eq__, self.parts))
        groups = list(compress(self.groups, own_rows)) if self.groups else None
        return replace(batch, faces=list(compress(self.faces, own_rows)), groups=groups)
