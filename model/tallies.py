"""Whole tallies, put together again from rows that are stored one face at a time."""

from collections.abc import Iterable
from typing import NamedTuple


class TallyRow(NamedTuple):
    stamp: int
    group: str
    sheet: str
    face: int
    n: int


class Tally(NamedTuple):
    stamp: int
    group: str
    counts: tuple[int, ...]


def whole_tallies(rows: Iterable[TallyRow], outcomes: int) -> list[Tally]:
    """Oldest first, from rows in the order of their stamps.

    A typing error must not rule a model out for good, so a sheet stands with all its
    corrections at the moment of its first row.
    """
    sheets: dict[tuple[str, str], tuple[int, list[int]]] = {}
    for row in rows:
        _stamp, counts = sheets.setdefault((row.group, row.sheet), (row.stamp, [0] * outcomes))
        counts[row.face - 1] += row.n
    return sorted(
        Tally(stamp, group, tuple(counts))
        for (group, _sheet), (stamp, counts) in sheets.items()
        if any(counts)
    )
