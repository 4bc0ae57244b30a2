"""The grid of a tally sheet, with running totals."""

from collections.abc import Mapping, Sequence
from statistics import median
from typing import TypeVar

from gui.entry.group_grid import GroupGrid
from model.shapes import Shape
from model.text import _, whole
from storage.reading import read_count
from storage.records.labels import group_title
from storage.records.values import name_key

Row = TypeVar("Row", str, int)


def odd_totals(totals: Mapping[Row, int]) -> list[Row]:
    """Those off by over a quarter from the other rows, and by far more than these differ."""
    filled, odd = {row: total for row, total in totals.items() if total}, []
    for row, total in filled.items():
        others = [n for other, n in filled.items() if other != row]
        if len(others) >= 2:
            usual = median(others)
            if abs(total - usual) > max(usual / 4, 5 * median(abs(n - usual) for n in others)):
                odd.append(row)
    return odd


class TallyGrid(GroupGrid[int]):
    def __init__(self, shape: Shape, known: Mapping[str, Sequence[int]]) -> None:
        texts = {group: [str(n or "") for n in counts] for group, counts in known.items()}
        super().__init__(shape, texts, footer=_("Total"))
        self.setAccessibleName(_("Tally Sheet"))
        # Not on saved counts, which the next sheet would overwrite.
        self.setCurrentCell(next(filter(self._is_blank, self._group_rows())), 1)

    def title(self, group: str) -> str:
        return group_title(group)

    def read(self, text: str) -> int | None:
        return read_count(text)

    def complaint(self) -> str:
        return _("“{text}” is not a whole count ({group}, face {face}).")

    def show_totals(self, table: Sequence[Sequence[int]]) -> None:
        totals = dict(enumerate(map(sum, table)))
        odd, most = odd_totals(totals), max(totals.values())
        for row, total in totals.items():
            # The row that is being typed is short as a matter of course.
            is_odd = row in odd and (row != self.currentRow() or total == most)
            self._show_total(row, whole(total), is_odd)
        sums = [sum(column) for column in zip(*table, strict=True)]
        for face, total in enumerate([*sums, sum(sums)], 1):
            self._cell(len(table), face).setText(whole(total))
        self._make_room_for(whole(max(*sums, 100)))

    def put_group(self, group: str, counts: Sequence[int]) -> None:
        keys = [name_key(name) for name in self._names()]
        row = keys.index(name_key(group)) if name_key(group) in keys else len(keys) - 1
        self.clearSelection()
        self.setCurrentCell(row, 0)
        self.put_block([[group or self._cell(row, 0).text(), *map(str, counts)]])
