"""A column under its heading, and what its cells look like."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, pairwise

from model.text import _, read_decimal
from storage.batch import Part
from storage.reading import cells as cell
from storage.reading.faces import FaceReader
from storage.reading.headings import Role, role_of
from storage.reading.marks import Patch, Use
from storage.records.values import LONGEST_NAME, checked_line, name_key

# What a column is for is judged on its first cells. The columns in use are then read in full.
SAMPLE_CELLS = 200
# Fewer cells than this can fall into a pattern by chance.
TELLING_CELLS = 12
_RATIO = re.compile(r"\d+ ?/ ?(\d+)")
_ROW_MARK = re.compile(r"[\[(]?[01][\])]|1 ?[-–] ?\d\d+")


@dataclass(eq=False)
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

    def __post_init__(self) -> None:
        faces, filled = self.faces, filter(None, map(cell.clean, filter(None, self.cells)))
        first = islice(filled, SAMPLE_CELLS)
        self.sample = [c for c in first if c.casefold() not in cell.PADDING or faces.face(c)]
        self._seen = Counter(self.sample)
        self.numbers = [n for n in map(faces.counted_under, self.sample) if n is not None]
        self.is_distinct = len(set(self.numbers)) == len(self.numbers)
        self.has_every_face = set(self.numbers) >= set(range(1, faces.last + 1))
        self.is_numbering = self._is_numbering()
        self.holds_faces, self.holds_values = self.mostly(faces.listed), self.mostly(faces.is_value)
        self.holds_throws = self.mostly(faces.face) or faces.holds_several(self.sample)
        self.holds_numbers = self.mostly(cell.is_number)
        self.holds_marks = self._holds_marks()
        if self.holds_marks and self.role is Role.SHARE:  # "Count (%)" above "6 (12%)"
            self.role = Role.COUNT
        self.holds_dates = self.mostly(cell.is_date_or_time)
        is_other = self.holds_values or self.holds_dates or self.is_numbering
        self.holds_names = bool(self.sample) and not is_other
        is_open = self.holds_names and self.role is Role.UNKNOWN
        # like "11 or 12"
        self.holds_amounts = is_open and self.mostly(lambda text: text[0].isdecimal())
        self.holds_shares = self.role is Role.SHARE or self._holds_fractions()

    @cached_property
    def amounts(self) -> list[int]:
        """One for each of the first rows, with 0 for whatever is no count."""
        texts = map(cell.clean, self.cells[:SAMPLE_CELLS])
        return [cell.read_count(text) or cell.read_marked_count(text) or 0 for text in texts]

    @cached_property
    def as_strokes(self) -> list[int] | None:
        """The amounts, if all are like 1111 and that means four."""
        texts = [cell.clean(text) for text in self.cells[:SAMPLE_CELLS]]
        are_ones = all(text == "0" or cell.is_ones(text) for text in self.sample)
        is_other = are_ones and any(text.startswith("11") for text in texts)
        return [text.count("1") for text in texts] if is_other else None

    def at(self, row: int) -> tuple[int, int]:
        """The line and place of a cell in the file."""
        return (self.line, self.rows[row]) if self.line else (self.rows[row], self.place)

    def patch(self, use: Use, reason: str = "") -> Patch:
        if self.line:
            return Patch(use, (self.line,), set(self.rows), reason, self.heading)
        return Patch(use, range(self.rows[0], self.rows[-1] + 1), (self.place,), reason, self.name)

    def mostly(self, holds: Callable[[str], object]) -> bool:
        return 2 * sum(n for c, n in self._seen.items() if holds(c)) >= max(1, len(self.sample))

    def _holds_marks(self) -> bool:
        """Counts like "IIII" or "4x". Single crosses only tick some rows."""
        marks = [text for text in self._seen if cell.may_be_marked_count(text)]
        are_most = 2 * sum(map(self._seen.__getitem__, marks)) >= len(self.sample) - self._seen["0"]
        return are_most and any(len(text) > 1 or text in "|/Il卌" for text in marks)

    def _holds_fractions(self) -> bool:
        """And not merely counts with a slip among them."""
        if all(map(str.isdecimal, self._seen)):
            return False
        if self.mostly(lambda c: (ratio := _RATIO.fullmatch(c)) and not self.faces.face(ratio[1])):
            return True
        values = [read_decimal(c) or 0 for c in self.sample]
        adds_up = abs(sum(values) - 1) < 0.03 or abs(sum(values) - 100) < 1
        are_fractions = 2 * sum(map(cell.is_fraction, self.sample)) > len(self.sample)
        return are_fractions or (adds_up and sum(value % 1 > 0 for value in values) > 1)

    def _is_numbering(self) -> bool:
        """Whether it counts the rows, perhaps with gaps or anew for each group."""
        numbers = [n for n in map(cell.read_small_number, self.sample) if n is not None]
        if not numbers or len(numbers) < 0.8 * len(self.sample):
            return bool(self.sample and _ROW_MARK.fullmatch(self.sample[0]))
        steps = [after - before for before, after in pairwise(numbers)]
        in_tens = len(steps) > 1 and len(set(steps)) == 1 and steps[0] > self.faces.last
        if numbers[0] <= 1 and (in_tens or set(steps) <= {1}):
            return True
        is_long, passes_faces = len(numbers) >= TELLING_CELLS, max(numbers) > self.faces.last
        if len(numbers) < 5 or not (is_long or passes_faces):
            return False
        is_steady = set(steps) == {-1} or (is_long and min(steps) > 0)
        return (passes_faces and is_steady) or steps.count(1) >= 0.75 * len(steps)

    def names(self) -> list[str]:
        """The cells as names. Those that differ only in case or spacing get the first spelling."""
        spellings: dict[str, str] = {}
        names = {text: as_name(text) for text in dict.fromkeys(self.cells)}
        names = {text: spellings.setdefault(name_key(name), name) for text, name in names.items()}
        found = list(map(names.__getitem__, self.cells))
        # A name may stand only in the first row of its block, as merged cells are saved.
        if found[0] and len(found) - found.count("") == len(spellings) - 1 <= found.count(""):
            for row, name in enumerate(found):
                found[row] = name or found[row - 1]
        return found


def as_name(text: str) -> str:
    return checked_line(re.sub(r"^(\d+)[.,]0$", r"\1", cell.clean(text))[:LONGEST_NAME])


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
            is_data = role_of(heading) is (Role.COUNT if Role.COUNT in roles else Role.FACE)
            name = above[place] if is_data else f"{above[place]} {heading}"
        if name.casefold() in taken:
            name = f"{name} ({place + 1})"
        taken.add(name.casefold())
        if heading or any(map(str.strip, column)):
            # Max without Min is more likely a pupil.
            is_extreme = heading.casefold() in ("min", "max") and repeats["min"] and repeats["max"]
            role = Role.STATISTIC if is_extreme else role_of(heading)
            columns.append(Column(name, heading, role, place, column, rows, faces))
    # At the left, "n" is more often the number of the throw than a count.
    if len(columns) > 1 and columns[0].heading in ("n", "N", "i", "k") and columns[0].is_numbering:
        columns[0] = replace(columns[0], role=Role.INDEX)
    return columns
