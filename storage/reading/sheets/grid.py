"""The cells of one sheet, held column by column so that work on them runs at C speed."""

from array import array
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import compress, count, zip_longest

from storage.reading.sheets.limits import check_extent

# Small enough to stay in the processor's cache, and to keep the garbage collector idle.
ROWS_PER_STEP = 500
_MOST_SHARED_TEXTS = 5_000


@dataclass(frozen=True)
class Grid:
    """All columns are as long as `lines`, which holds each row's line in the file."""

    columns: Sequence[Sequence[str]]
    lines: Sequence[int]
    split_at_commas: bool = False

    def row(self, index: int) -> list[str]:
        return [column[index] for column in self.columns]

    def first_rows(self, limit: int) -> list[list[str]]:
        return [self.row(index) for index in range(min(limit, len(self.lines)))]

    def between(self, start: int, stop: int | None = None) -> "Grid":
        if not start and stop is None:
            return self
        columns = [column[start:stop] for column in self.columns]
        return replace(self, columns=columns, lines=self.lines[start:stop])

    def without(self, rows: Collection[int]) -> "Grid":
        if not rows:
            return self
        if max(rows) == len(rows) - 1:
            return self.between(len(rows))
        kept = bytearray(b"\1") * len(self.lines)
        for row in rows:
            kept[row] = 0
        columns = [list(compress(column, kept)) for column in self.columns]
        return replace(self, columns=columns, lines=array("i", compress(self.lines, kept)))

    def blank_rows(self) -> list[int]:
        rows: Sequence[int] = range(len(self.lines))
        for column in self.columns:
            if len(rows) == len(column) and all(map(str.strip, column)):
                return []
            rows = [row for row in rows if not column[row].strip()]
        return list(rows)


def rows_holding(cells: Iterable[object], wanted: Collection[object]) -> Iterator[int]:
    return compress(count(), map(wanted.__contains__, cells)) if wanted else iter(())


class GridBuilder:
    """Collects rows. Equal texts in a column share one string, which keeps memory modest."""

    def __init__(self) -> None:
        self._columns: list[list[str]] = []
        self._texts: list[dict[str, str]] = []
        self._lines = array("i")

    def add(self, rows: Sequence[Sequence[str]], lines: Iterable[int]) -> None:
        width = max(len(self._columns), *map(len, rows))
        check_extent(len(self._lines) + len(rows), width)
        while len(self._columns) < width:
            self._columns.append([""] * len(self._lines))
            self._texts.append({})
        added = zip_longest(*rows, fillvalue="")
        for column, texts in zip(self._columns, self._texts, strict=True):
            cells = next(added, None) or ("",) * len(rows)
            if len(texts) > _MOST_SHARED_TEXTS:
                column += cells
            elif cells[0] == cells[-1] and cells.count(cells[0]) == len(cells):
                column += [texts.setdefault(cells[0], cells[0])] * len(cells)
            else:
                column += map(texts.setdefault, cells, cells)
        self._lines.extend(lines)

    def finish(self) -> Grid:
        return Grid(self._columns, self._lines)
