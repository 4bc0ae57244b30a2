"""A table under its headings, and what each column looks like."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, pairwise

from model.text import _
from storage.reading.cells import clean, is_date_or_time, is_number, read_small_number
from storage.reading.faces import FaceReader
from storage.reading.headings import Role, role_of, summary_role
from storage.reading.sheets.grid import Grid, rows_holding

# What a column is for is judged on its first cells. The columns in use are then read in full.
_SAMPLE_CELLS = 200
_MOST_LABELS = 5_000
_FOOTER_ROWS = 12
_ROW_MARK = re.compile(r"[\[(]?\d{1,9}[\])]|1 ?[-–] ?\d\d+|\d{2,9} ?[-–] ?\d{2,9}")


@dataclass(frozen=True, eq=False)
class Column:
    """`place` counts from 0. In a table turned on its side, a column is a `line` of the file."""

    name: str
    heading: str
    role: Role
    place: int
    cells: Sequence[str]
    faces: FaceReader
    line: int | None = None

    @cached_property
    def sample(self) -> list[str]:
        return list(islice(filter(None, map(clean, filter(None, self.cells))), _SAMPLE_CELLS))

    @cached_property
    def numbers(self) -> list[int]:
        return [n for n in map(self.faces.number, self.sample) if n is not None]

    def share(self, holds: Iterable[object]) -> float:
        return sum(map(bool, holds)) / max(1, len(self.sample))

    @cached_property
    def face_share(self) -> float:
        return self.share(map(self.faces.face, self.sample))

    @cached_property
    def holds_values(self) -> bool:
        return self.share(map(self.faces.is_value, self.sample)) >= 0.5

    @cached_property
    def holds_numbers(self) -> bool:
        return self.share(map(is_number, self.sample)) >= 0.5

    @cached_property
    def holds_names(self) -> bool:
        dated = self.share(map(is_date_or_time, self.sample)) >= 0.5
        return bool(self.sample) and not (self.holds_values or dated or self.is_numbering)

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
        if len(numbers) < 5:
            in_tens = len(steps) > 1 and len(set(steps)) == 1 and steps[0] > self.faces.last
            return numbers[0] <= 1 and (in_tens or all(step == 1 for step in steps))
        is_steady = set(steps) in ({1}, {-1}) or (min(steps) > 0 and len(numbers) > 11)
        if max(numbers) > self.faces.last and is_steady:
            return True
        if set(steps) == {1}:
            return numbers[0] <= 1
        is_no_accident = len(numbers) > 11 or max(numbers) > self.faces.last
        return is_no_accident and steps.count(1) >= 0.75 * len(steps)

    @cached_property
    def is_patterned(self) -> bool:
        """Whether it is too orderly for throws, as the numbers of groups or settings are."""
        cells = self.sample
        if len(cells) < 8:
            return len(cells) > 3 and len(set(cells)) == 1
        changes = sum(before != after for before, after in pairwise(cells))
        periods = range(2, min(30, len(cells) // 3) + 1)
        in_blocks = changes < len(set(cells)) <= len(cells) / 3
        return in_blocks or any(cells[period:] == cells[:-period] for period in periods)


@dataclass(frozen=True)
class Total:
    """A row of totals that stood before row `before`. `cells` go by the columns' places."""

    before: int
    line: int
    cells: dict[int, str]


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]
    lines: Sequence[int]
    heading_line: int | None = None
    totals: Sequence[Total] = ()
    split_at_commas: bool = False

    @property
    def first_line(self) -> int:
        return self.heading_line or self.lines[0]

    def line(self, row: int, column: Column) -> int:
        return column.line or self.lines[row]

    def row(self, index: int) -> list[str]:
        return [clean(column.cells[index]) for column in self.columns]

    def among(self, columns: Iterable[Column | None]) -> list[Column]:
        """In the table's order, and each once."""
        return list(filter(set(columns).__contains__, self.columns))

    def names(self, columns: Iterable[Column | None]) -> tuple[str, ...]:
        return tuple(column.name for column in self.among(columns))

    def with_role(self, *roles: Role) -> list[Column]:
        return [column for column in self.columns if column.role in roles]

    def group_column(self) -> Column | None:
        """Of several, such as class and table, the one called group, or else the finest."""
        return max(
            (column for column in self.with_role(Role.GROUP) if column.sample),
            key=lambda c: (c.heading.casefold() in ("group", "gruppe"), len(set(c.sample))),
            default=None,
        )

    def label_column(self) -> Column | None:
        """What names the rows: a column of groups, or names to the left of all numbers."""
        if group := self.group_column():
            return group
        for column in self.columns:
            if column.holds_names:
                return column
            if column.holds_values and not column.is_numbering:
                break
        return None

    def without_summaries(self) -> "Table":
        """Totals are set aside to be checked. Means, percentages and the like are dropped."""
        roles = self._summary_rows()
        if not roles:
            return self
        totals = [
            Total(row - gone, self.lines[row], {c.place: clean(c.cells[row]) for c in self.columns})
            for gone, row in enumerate(sorted(roles))
            if roles[row] is Role.TOTAL
        ]
        rest = Grid([column.cells for column in self.columns], self.lines).without(roles)
        columns = [replace(c, cells=s) for c, s in zip(self.columns, rest.columns, strict=True)]
        return replace(self, columns=columns, lines=rest.lines, totals=totals)

    def _summary_rows(self) -> dict[int, Role]:
        found = {}
        for before, column in enumerate(self.columns):
            is_label = column.role in (Role.FACE, Role.GROUP)
            if before > 2 and not is_label:
                continue
            if "".join(column.cells).isdecimal():
                continue
            labels = set(column.cells)
            if len(labels) > _MOST_LABELS or column.role is Role.GROUP:
                labels = set(column.cells[-_FOOTER_ROWS:])
            roles = {
                label: role
                for label in labels
                if not column.faces.is_value(clean(label))
                and (role := summary_role(clean(label), among_numbers=column.holds_values))
                and not (column.role is Role.GROUP and column.cells.count(label) > 1)
            }
            for row in rows_holding(column.cells, roles):
                is_first = not any(left.cells[row].strip() for left in self.columns[:before])
                if is_first or (is_label and roles[column.cells[row]] is Role.TOTAL):
                    found[row] = roles[column.cells[row]]
        return found


def named_columns(
    headings: Sequence[str],
    cells: Sequence[Sequence[str]],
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
            columns.append(Column(name, heading, role_of(heading), place, column, faces))
    # At the left, "n" is more often the number of the throw than a count.
    if len(columns) > 1 and columns[0].heading in ("n", "N", "i", "k") and columns[0].is_numbering:
        columns[0] = replace(columns[0], role=Role.INDEX)
    return columns
