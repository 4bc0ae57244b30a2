"""Each face is one column, in which its bar, its figures and its button line up."""

from typing import NamedTuple

from PySide6.QtCore import QRect

MOST_IN_A_ROW = 24
_GUTTER_LINES = 6.4


def usual_gutter(em: int) -> int:
    return round(_GUTTER_LINES * em)


class Columns(NamedTuple):
    """In pixels. Left of them is the gutter, for the axis and the names of the rows."""

    gutter: int
    slot: float

    @classmethod
    def across(cls, width: int, em: int, faces: int, gutter: int = 0) -> "Columns":
        gutter = gutter or usual_gutter(em)
        return cls(gutter, max(1, width - gutter) / faces)

    def of(self, place: int, top: int, height: int) -> QRect:
        left, right = (self.gutter + round(edge * self.slot) for edge in (place, place + 1))
        return QRect(left, top, right - left, height)
