"""A table, and the columns that name its rows."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import repeat

from model.text import _, whole
from storage.batch import Part
from storage.reading.cells import clean
from storage.reading.faces import FaceReader
from storage.reading.headings import (
    Role,
    condition_named,
    die_size,
    folded,
    is_setting,
    role_of,
    summary_role,
)
from storage.reading.marks import Patch, Use
from storage.reading.refusals import LimitError
from storage.reading.sheets.grid import Grid, rows_where
from storage.reading.sheets.limits import MAX_COLUMNS
from storage.reading.tables.column import Column, named_columns

_LABEL_COLUMNS = 3
_SUMMARY_ROLES = (Role.TOTAL, Role.SHARE, Role.STATISTIC)


@dataclass(frozen=True)
class Total:
    """A row of totals that stood before row `before`. `cells` go by the columns' places."""

    before: int
    line: int
    cells: dict[int, str]


@dataclass(frozen=True)
class Table:
    """`patches` account for the cells around it."""

    columns: Sequence[Column]
    lines: Sequence[int]
    faces: FaceReader
    heading_line: int | None = None
    patches: Sequence[Patch] = ()
    totals: Sequence[Total] = ()
    split_at_commas: bool = False
    is_turned: bool = False

    @property
    def first_line(self) -> int:
        return self.heading_line or self.lines[0]

    def among(self, columns: Iterable[Column | None]) -> list[Column]:
        """In the table's order, and each once."""
        return list(filter(set(columns).__contains__, self.columns))

    def with_role(self, *roles: Role) -> list[Column]:
        return [column for column in self.columns if column.role in roles]

    def matching(self, wanted: Sequence[str]) -> list[Column] | None:
        """By name, or else by number. None unless all are found."""
        found = [
            [column for column in self.columns if column.name == name]
            or [column for column in self.columns if folded(column.name) == folded(name)]
            or [column for column in self.columns if str(column.place + 1) == name]
            for name in map(str.strip, wanted)
        ]
        return self.among(matches[0] for matches in found) if all(found) else None

    @cached_property
    def group_column(self) -> Column | None:
        """Of several, such as class and table, the one called group, or else the finest."""
        return max(
            (column for column in self.with_role(Role.GROUP) if column.sample),
            key=lambda c: (c.heading.casefold() in ("group", "gruppe"), len(set(c.sample))),
            default=None,
        )

    @cached_property
    def numbers_throws(self) -> bool:
        """Whether a column like "Throw: 1, 2, 3" shows that each row is one throw."""
        return any(column.is_numbering for column in self.with_role(Role.THROW))

    def label_before(self, first: Column) -> Column | None:
        """What names the rows: a column of groups, or names to the left of `first`."""
        names = (c for c in self.columns if c.place < first.place and c.holds_names)
        return self.group_column or next(names, None)

    @cached_property
    def conditions(self) -> dict[str, Column]:
        """The columns that name each row's "session", "die" or "surface"."""
        found: dict[str, Column] = {}
        for column in () if self.is_turned else self.columns:
            kind = "die" if column.mostly(die_size) else condition_named(column.heading)
            if kind and column.sample and (kind != "die" or self._names_dice(column)):
                found.setdefault(kind, column)
        return found

    def _names_dice(self, column: Column) -> bool:
        """Numbers under "Die" are its throws or faces, unless other columns hold those."""
        others = [c for c in self.columns if c is not column]
        has_faces = any(c.role is Role.FACE or self.faces.number(c.heading) for c in others)
        is_orderly = column.is_patterned or column.is_numbering or column.role is not Role.THROW
        return not column.holds_values or (has_faces and (is_orderly or not column.holds_faces))

    @cached_property
    def parts(self) -> list[Part] | None:
        """For each row, if the rows name several sessions, dice or surfaces."""
        names = {kind: column.names() for kind, column in self.conditions.items()}
        if all(len(set(found) - {""}) < 2 for found in names.values()):
            return None
        rows = zip(*(names.get(kind, repeat("")) for kind in Part._fields), strict=False)
        known: dict[tuple[str, ...], Part] = {}
        return [known.get(row) or known.setdefault(row, Part(*row)) for row in rows]

    def turned(
        self, label: Column | None, columns: Sequence[Column], top: Sequence[str]
    ) -> "Table":
        """Each row becomes a column. The first holds `top`, which stands for the headings."""
        if len(self.lines) > MAX_COLUMNS:
            message = _("There are more than {most} groups. Split them into smaller files.")
            raise LimitError(message.format(most=whole(MAX_COLUMNS)))
        labels = [clean(cell).rstrip(":") for cell in label.cells] if label else None
        places, rows = [c.place for c in columns], [*zip(*(c.cells for c in columns), strict=True)]
        turned = [Column("", "", Role.INDEX, 0, top, places, self.faces, self.first_line)]
        for new in named_columns(labels or [""] * len(rows), rows, places, self.faces):
            row, role = new.place, new.role
            if label and label.role is Role.GROUP and role not in (*_SUMMARY_ROLES, Role.COUNT):
                role = Role.ONE_GROUP
            part = self.parts[row] if self.parts else None
            turned.append(replace(new, role=role, place=row + 1, line=self.lines[row], part=part))
        return Table(turned, places, self.faces, self.first_line, self.patches, is_turned=True)

    @cached_property
    def without_summaries(self) -> "Table":
        """Totals are set aside to be checked. Means, percentages and the like are left out."""
        summaries = self._summary_rows()
        if not summaries:
            return self
        totals, patches = [], list(self.patches)
        places: dict[tuple[Role, str], set[int]] = {}
        for gone, (row, (role, label)) in enumerate(sorted(summaries.items())):
            places.setdefault((role, label if self.is_turned else ""), set()).add(self.lines[row])
            if role is Role.TOTAL:
                cells = {column.place: clean(column.cells[row]) for column in self.columns}
                totals.append(Total(row - gone, self.lines[row], cells))
        lines = {column.line or 0 for column in self.columns}
        for (role, name), rows in places.items():
            down, across = (lines, rows) if self.is_turned else (rows, None)
            patches.append(Patch(Use.LEFT_OUT, down, across, reason_for(role), name))
        rest = Grid([column.cells for column in self.columns], self.lines).without(summaries)
        pairs = zip(self.columns, rest.columns, strict=True)
        columns = [replace(column, cells=kept, rows=rest.lines) for column, kept in pairs]
        return replace(self, columns=columns, lines=rest.lines, totals=totals, patches=patches)

    def _summary_rows(self) -> dict[int, tuple[Role, str]]:
        found = {}
        for before, column in enumerate(self.columns):
            is_label = column.role in (Role.FACE, Role.GROUP)
            if before >= _LABEL_COLUMNS and not is_label:
                continue
            rows = list(rows_where(column.cells, partial(_summary, column=column)))
            labels = Counter(column.cells[row] for row in rows)
            for row in rows:
                role = _summary(label := column.cells[row], column)
                is_first = not any(left.cells[row].strip() for left in self.columns[:before])
                is_group = column.role is Role.GROUP and labels[label] > 1
                if role and not is_group and (is_first or (is_label and role is Role.TOTAL)):
                    found[row] = role, clean(label)
        return found


def _summary(cell: str, column: Column) -> Role | None:
    if cell.isdecimal() or column.faces.is_value(text := clean(cell)):
        return None
    if is_setting(text) and column.role not in (Role.GROUP, Role.UNRELATED):
        return role_of(text)
    return summary_role(text, among_numbers=column.holds_values)


def reason_for(role: Role) -> str:
    """Why numbers under such a heading are neither throws nor counts; "" if they may be."""
    reasons = {
        Role.INDEX: _("row numbers"),
        Role.TOTAL: _("totals"),
        Role.SHARE: _("shares"),
        Role.STATISTIC: _("calculated values"),
        Role.GROUP: _("names"),
        Role.UNRELATED: _("other measurements"),
    }
    return reasons.get(role, "")
