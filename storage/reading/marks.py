"""How each cell of a sheet was read."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from enum import Enum, auto


class Use(Enum):
    FACE = auto()
    COUNT = auto()
    GROUP = auto()
    LEFT_OUT = auto()
    BAD = auto()


@dataclass(frozen=True)
class Patch:
    """Cells that were read alike. Without `places`, whole lines. `name` is a column's."""

    use: Use
    lines: Collection[int]
    places: Collection[int] | None = None
    reason: str = ""
    name: str = ""


def patch_at(patches: Sequence[Patch], line: int, place: int) -> Patch | None:
    """Later patches cover earlier ones."""
    covering = (p for p in reversed(patches) if p.places is None or place in p.places)
    return next((patch for patch in covering if line in patch.lines), None)


def lines_left_out(lines: Iterable[int], reason: str) -> list[Patch]:
    lines = frozenset(lines)
    return [Patch(Use.LEFT_OUT, lines, reason=reason)] if lines else []


def column_letters(place: int) -> str:
    """As spreadsheets name their columns.

    >>> [column_letters(place) for place in (0, 25, 26)]
    ['A', 'Z', 'AA']
    """
    return (column_letters(place // 26 - 1) if place > 25 else "") + chr(ord("A") + place % 26)
