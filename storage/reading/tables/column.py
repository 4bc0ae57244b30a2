"""A column under its heading, and what its cells look like."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, pairwise

from model.text import _, read_decimal
from storage.batch import Part
from storage.reading.cells import (
    PADDING,
    clean,
    is_date_or_time,
    is_fraction,
    is_number,
    is_tally,
    read_count,
    read_small_number,
)
from storage.reading.faces import FaceReader
from storage.reading.headings import Role, role_of
from storage.reading.marks import Patch, Use
from storage.records.values import LONGEST_NAME, checked_line, name_key

# What a column is for is judged on its first cells. The columns in use are then read in full.
SAMPLE_CELLS = 200
# Fewer cells than this can fall into a pattern by chance.
TELLING_CELLS = 12
_NO_ACCIDENT = 200  # one chance in so many
_ROW_MARK = re.compile(r"[\[(]?\d{1,9}[\])]|1 ?[-–] ?\d\d+|\d{2,9} ?[-–] ?\d{2,9}")


@dataclass(frozen=True, eq=False)
class Column:
    """`place` counts from 0, and `rows` are the cells' lines.

    In a table turned on its side, the column is a `line` of the file, and `rows` are places.
    """

    name: str
    heading: str
    role: Role
    place: int
    cells: Sequence[str]
    rows: Sequence[int]
    faces: FaceReader
    line: int | None = None
    part: Part | None = None

    def at(self, row: int) -> tuple[int, int]:
        """The line and place of a cell in the file."""
        return (self.line, self.rows[row]) if self.line else (self.rows[row], self.place)

    def patch(self, use: Use, reason: str = "") -> Patch:
        if self.line:
            return Patch(use, (self.line,), set(self.rows), reason, self.heading)
        return Patch(use, range(self.rows[0], self.rows[-1] + 1), (self.place,), reason, self.name)

    @cached_property
    def sample(self) -> list[str]:
        """Without the dashes and NAs that stand for nothing."""
        cells = list(islice(filter(None, map(clean, filter(None, self.cells))), SAMPLE_CELLS))
        return [c for c in cells if c.casefold() not in PADDING or self.faces.face(c)]

    @cached_property
    def numbers(self) -> list[int]:
        return [n for n in map(self.faces.number, self.sample) if n is not None]

    @cached_property
    def amounts(self) -> list[int]:
        """One for each of the first rows, with 0 for whatever is no count."""
        return [read_count(clean(cell)) or 0 for cell in self.cells[:SAMPLE_CELLS]]

    def mostly(self, holds: Callable[[str], object]) -> bool:
        return 2 * sum(map(bool, map(holds, self.sample))) >= max(1, len(self.sample))

    @cached_property
    def holds_faces(self) -> bool:
        return self.mostly(self.faces.face)

    @cached_property
    def holds_throws(self) -> bool:
        return self.holds_faces or self.faces.holds_several(self.sample)

    @cached_property
    def holds_values(self) -> bool:
        return self.mostly(self.faces.is_value)

    @cached_property
    def holds_numbers(self) -> bool:
        return self.mostly(is_number)

    @cached_property
    def holds_strokes(self) -> bool:
        return self.mostly(is_tally)

    @cached_property
    def holds_names(self) -> bool:
        is_other = self.holds_values or self.mostly(is_date_or_time) or self.is_numbering
        return bool(self.sample) and not is_other

    @cached_property
    def holds_shares(self) -> bool:
        """Percentages or decimals, and not merely counts with a slip among them."""
        if self.role is Role.SHARE or self.mostly(is_fraction):
            return True
        values = [read_decimal(cell) or 0 for cell in self.sample]
        adds_up = abs(sum(values) - 1) < 0.03 or abs(sum(values) - 100) < 1
        return adds_up and sum(value != int(value) for value in values) > 1

    @cached_property
    def is_numbering(self) -> bool:
        """Whether it counts the rows, perhaps with gaps or anew for each group."""
        marked = [match for match in map(_ROW_MARK.fullmatch, self.sample) if match]
        if marked and len(marked) == len(self.sample):
            starts = [int(re.findall(r"\d+", match[0])[0]) for match in marked]
            return starts[0] <= 1 and all(a < b for a, b in pairwise(starts))
        numbers = [n for n in map(read_small_number, self.sample) if n is not None]
        if not numbers or len(numbers) < 0.8 * len(self.sample):
            return False
        steps = [after - before for before, after in pairwise(numbers)]
        in_tens = len(steps) > 1 and len(set(steps)) == 1 and steps[0] > self.faces.last
        if numbers[0] <= 1 and (in_tens or set(steps) <= {1}):
            return True
        is_long, passes_faces = len(numbers) >= TELLING_CELLS, max(numbers) > self.faces.last
        if len(numbers) < 5 or not (is_long or passes_faces):
            return False
        is_steady = set(steps) == {-1} or (is_long and min(steps) > 0)
        return (passes_faces and is_steady) or steps.count(1) >= 0.75 * len(steps)

    @cached_property
    def is_patterned(self) -> bool:
        """Whether it is too orderly for throws, as the numbers of groups or settings are."""
        cells = self.sample
        if len(cells) < 8:
            return len(set(cells)) == 1 and self.faces.last ** (len(cells) - 1) > _NO_ACCIDENT
        changes = sum(before != after for before, after in pairwise(cells))
        periods = range(2, min(30, len(cells) // 3) + 1)
        in_blocks = changes < len(set(cells)) <= len(cells) / 3
        return in_blocks or any(cells[period:] == cells[:-period] for period in periods)

    @cached_property
    def has_every_face(self) -> bool:
        return set(self.numbers) >= set(range(1, self.faces.last + 1))

    @cached_property
    def rises(self) -> bool:
        return len(self.numbers) > 2 and all(a < b for a, b in pairwise(self.numbers))

    @cached_property
    def is_distinct(self) -> bool:
        return len(set(self.numbers)) == len(self.numbers)

    @cached_property
    def goes_round(self) -> bool:
        """Whether it lists every face, perhaps again and again."""
        numbers, last = self.numbers, self.faces.last
        return self.has_every_face and numbers[last:] == numbers[:-last]

    def names(self) -> list[str]:
        """The cells as names. Those that differ only in case or spacing get the first spelling."""
        spellings: dict[str, str] = {}
        names = {cell: as_name(cell) for cell in dict.fromkeys(self.cells)}
        names = {cell: spellings.setdefault(name_key(name), name) for cell, name in names.items()}
        found = list(map(names.__getitem__, self.cells))
        # A name may stand only in the first row of its block, as merged cells are saved.
        if found[0] and len(found) - found.count("") == len(spellings) - 1 <= found.count(""):
            for row, name in enumerate(found):
                found[row] = name or found[row - 1]
        return found


def as_name(cell: str) -> str:
    text = clean(cell)
    if text.endswith((".0", ",0")) and read_small_number(text) is not None:
        text = text[:-2]
    return checked_line(text[:LONGEST_NAME])


def named_columns(
    headings: Sequence[str],
    cells: Sequence[Sequence[str]],
    rows: Sequence[int],
    faces: FaceReader,
    above: Sequence[str] = (),
) -> list[Column]:
    """Equal headings are told apart by the heading `above` them, or else by their number."""
    repeats, roles = Counter(map(str.casefold, headings)), set(map(role_of, headings))
    columns, taken = [], set()
    for place, (heading, column) in enumerate(zip(headings, cells, strict=True)):
        name = heading or _("Column {number}").format(number=place + 1)
        if heading and repeats[heading.casefold()] > 1 and above and above[place]:
            is_label = role_of(heading) in (Role.INDEX, Role.SHARE, Role.THROW)
            is_label |= role_of(heading) is Role.FACE and Role.COUNT in roles
            name = f"{above[place]} {heading}" if is_label else above[place]
        if name.casefold() in taken:
            name = f"{name} ({place + 1})"
        taken.add(name.casefold())
        if heading or any(map(str.strip, column)):
            columns.append(Column(name, heading, role_of(heading), place, column, rows, faces))
    # At the left, "n" is more often the number of the throw than a count.
    if len(columns) > 1 and columns[0].heading in ("n", "N", "i", "k") and columns[0].is_numbering:
        columns[0] = replace(columns[0], role=Role.INDEX)
    return columns
