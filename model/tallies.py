"""Whole tallies, put together again from rows that were stored one face at a time."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

_ONE_SAVE_MICROSECONDS = 1_000_000


class TallyRow(NamedTuple):
    stamp: int
    group: str
    face: int
    n: int
    is_revised: bool = False
    batch: str | None = None


class Tally(NamedTuple):
    stamp: int
    group: str
    counts: tuple[int, ...]


def whole_tallies(rows: Iterable[TallyRow], outcomes: int) -> list[Tally]:
    """Oldest first, from rows in the order of their stamps.

    A typing error must not rule a model out for good, so a correction is no tally of its own.
    Nothing says which of a group's sheets it corrects, so it joins all the earlier ones into one.
    """
    by_group = defaultdict(list)
    for row in rows:
        by_group[row.group].append(row)
    tallies = []
    for group, its_rows in by_group.items():
        sheets: list[list[TallyRow]] = []
        for save in _saves(its_rows):
            if sheets and not _is_further_sheet(save, sheets[-1]):
                sheets = [[row for sheet in (*sheets, save) for row in sheet]]
            else:
                sheets.append(save)
        for sheet in sheets:
            counts = [0] * outcomes
            for row in sheet:
                counts[row.face - 1] += row.n
            tallies.append(Tally(sheet[0].stamp, group, tuple(counts)))
    return sorted(tallies)


def _saves(rows: list[TallyRow]) -> list[list[TallyRow]]:
    """The rows that were saved together, unless all of them were taken back."""
    saves: list[list[TallyRow]] = []
    for row in rows:
        if saves and _continues(saves[-1], row):
            saves[-1].append(row)
        else:
            saves.append([row])
    return [save for save in saves if any(row.n for row in save)]


def _continues(save: list[TallyRow], row: TallyRow) -> bool:
    last = save[-1]
    if row.batch or last.batch:
        return row.batch == last.batch
    if row.stamp - last.stamp > _ONE_SAVE_MICROSECONDS:
        return False
    if row.is_revised or last.is_revised:  # renumbering leaves the faces out of order
        return all(row.face != earlier.face for earlier in save)
    return row.face > last.face


def _is_further_sheet(save: list[TallyRow], previous: list[TallyRow]) -> bool:
    """A further sheet raises most of the cells, and has had none lowered on its own since."""
    filled = {row.face for row in previous if row.n}
    raised = filled.intersection(row.face for row in save)
    partly_revised = len({row.is_revised for row in save}) > 1
    return len(raised) > max(1, len(filled) / 2) and not partly_revised
