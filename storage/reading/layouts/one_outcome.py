"""For a coin or the like: how many throws there were, and how many of them gave one outcome."""

from collections.abc import Iterator
from dataclasses import replace

from storage.reading.cells import clean, read_count
from storage.reading.choices import THROWS, Choices
from storage.reading.headings import Role
from storage.reading.proposals.across import propose_across
from storage.reading.proposals.proposal import Proposal
from storage.reading.tables.table import Table


def propose(table: Table, choices: Choices) -> Iterator[Proposal]:
    faces = table.faces
    if faces.last != 2 or choices.layout == THROWS:
        return
    outcomes = {c: face for c in table.columns if (face := faces.counted_under(c.heading))}
    if len(outcomes) != 1 or any(
        c.holds_faces for c in table.with_role(Role.FACE) if c not in outcomes
    ):
        return
    ((counted, face),) = outcomes.items()
    if (
        face > 2
        or not counted.holds_numbers
        or counted.heading.isdecimal()
        or (counted.has_every_face and len(table.lines) == 2)
    ):
        return
    is_running = counted.amounts == sorted(counted.amounts) and len(set(counted.amounts)) > 2
    sizes = [
        column
        for column in table.with_role(Role.THROW, Role.TOTAL, Role.COUNT, Role.INDEX)
        if column is not counted
        and all(map(int.__ge__, column.amounts, counted.amounts))
        and (is_running or column.amounts[:3] not in ([1, 2, 3], [0, 1, 2], [1, 2], [1]))
    ]
    for size in sizes[:1]:
        pairs = zip(size.cells, counted.cells, strict=True)
        rest = replace(size, cells=[_difference(whole, part) for whole, part in pairs])
        names = {counted: faces.name(face), rest: faces.name(3 - face)}
        # Sizes that rise name the rows, so that the last of cumulative counts can be chosen.
        label = replace(size, role=Role.GROUP if is_running else Role.UNRELATED)
        columns = [label if column is size else column for column in table.columns]
        for proposal in propose_across(replace(table, columns=columns), names, choices):
            proposal.is_named = True
            yield proposal


def _difference(whole: str, part: str) -> str:
    n, some = read_count(clean(whole)), read_count(clean(part))
    return whole if n is None or some is None else str(n - some)
