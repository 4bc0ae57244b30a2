"""One way to read a table."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress
from typing import NamedTuple

from model.shapes import Shape
from model.text import _
from storage.batch import Batch, CountRow, Part
from storage.reading.cells import is_ones
from storage.reading.headings import is_tally_heading
from storage.reading.marks import Patch, Use
from storage.reading.tables.column import Column
from storage.reading.tables.table import Table

_MOST_RIVALS = 12
_MOST_MARKED = 500


class Fault(NamedTuple):
    """A cell that does not fit. `text` is given if it stands where a face should."""

    line: int
    place: int
    cause: str
    text: str = ""


@dataclass(eq=False)
class Proposal:
    """A layout says which columns hold what. The rule weighs that, and has the best ones read."""

    table: Table
    kind: str  # THROWS or COUNTS
    sources: Sequence[Column]  # the columns of throws or counts
    keys: Sequence[Column] = ()  # for each column of counts, its list of faces
    totals: Sequence[Column] = ()
    surprise: float = 0  # in bits: how much speaks against it
    # The headings say that this is the layout, and so that other columns hold something else.
    is_named: bool = False
    # Each of these selections of the sources could as well be meant without the rest.
    subsets: Sequence[Sequence[Column]] = ()
    may_be_cumulative: bool = False
    ones_are_strokes: bool = False
    always_stands: bool = False  # The weights cannot rule it out, and so the user must.

    def __post_init__(self) -> None:
        self.left_out: dict[Column, str] = {}
        self.unaccounted: list[Column] = []
        self.patches: list[Patch] = []
        # Reading fills in the rest.
        self.title, self.good_cells, self.faces = "", 0, b""
        self.label: Column | None = None
        self.faults: list[Fault] = []
        self.groups: Sequence[str] | None = None
        self.parts: Sequence[Part] | None = None
        self.tallies: Counter[tuple[Part | None, str, int]] = Counter()

    def weigh(self, **signs: tuple[float, float]) -> None:
        """Each sign is its bits, and whether or how often it shows. Negative bits speak for it."""
        self.surprise += sum(bits * times for bits, times in signs.values())

    def variants(self) -> list["Proposal"]:
        variants = []
        for subset in self.subsets[:_MOST_RIVALS]:
            keys = [key for key, own in zip(self.keys, self.sources, strict=False) if own in subset]
            variants.append(variant := replace(self, sources=subset, keys=keys, totals=()))
            variant.left_out = self.left_out | dict.fromkeys(self.sources, _("not chosen"))
        variants.append(self)
        for variant in [v for v in variants if v.keys and v._may_be_strokes()]:
            variants.append(tallied := replace(variant, ones_are_strokes=True))
            tallied.left_out, tallied.unaccounted = variant.left_out, variant.unaccounted
        return variants

    def _may_be_strokes(self) -> bool:
        """Counts of 1 and 11 are common, but hardly those of 1, 111 and 1111."""
        texts = [text for column in self.sources for text in column.sample if text != "0"]
        lengths = [len(text) for text in texts if is_ones(text)]
        is_said = any(is_tally_heading(column.heading) for column in self.sources)
        if is_said and len(lengths) == len(texts):
            return True
        return 3 * len(lengths) >= 2 * len(texts) and max(lengths, default=0) > 2

    def leave_out(self, columns: Iterable[Column], reason: str) -> None:
        self.left_out |= dict.fromkeys(columns, reason)

    def fault(self, column: Column, row: int, cause: str, text: str = "") -> None:
        self.faults.append(Fault(*column.at(row), cause, text))

    @property
    def used(self) -> dict[Column, Use]:
        used = dict.fromkeys(self.sources, Use.COUNT if self.keys else Use.FACE)
        used |= {key: Use.FACE for key in self.keys if key.place >= 0}
        labels = (self.label, *self.table.conditions.values())
        return {label: Use.GROUP for label in labels if label} | used

    @cached_property
    def counts(self) -> tuple[int, ...]:
        """Only once it has been read."""
        counts = [self.faces.count(face) for face in range(1, self.table.faces.last + 1)]
        for (_part, _group, face), n in self.tallies.items():
            counts[face - 1] += n
        return tuple(counts)

    def marks(self) -> tuple[Patch, ...]:
        used = self.used
        patches = [c.patch(Use.LEFT_OUT, why) for c, why in self.left_out.items() if c not in used]
        patches += (column.patch(use) for column, use in used.items())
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
