"""Cross-checks: the totals that a table states, and numbers that a comma has torn apart."""

from collections.abc import Sequence
from itertools import accumulate
from operator import add

from model.text import _, shortened
from storage.reading.cells import (
    clean,
    is_marked_count,
    is_number,
    is_one_or_thousand,
    read_count,
    read_marked_count,
)
from storage.reading.headings import Role, summary_role
from storage.reading.proposals.proposal import Fault, Proposal
from storage.reading.sheets.grid import rows_holding, rows_where
from storage.reading.tables.column import Column


def check_total(proposal: Proposal, cell: tuple[int, int], stated: str, *sums: int) -> None:
    """It may state any of the `sums`. The usual one comes first."""
    marked = read_marked_count(stated) if is_marked_count(stated) else None
    if marked is None and (not is_number(stated) or stated.endswith("%")):
        return
    readings = {read_count(stated), marked}
    if is_one_or_thousand(stated):
        readings = {int(stated[:-4]), 1000 * int(stated[:-4])}
    if readings.isdisjoint(sums):
        cause = _("the total says {stated}, but what it covers adds up to {found}.")
        proposal.faults.append(Fault(*cell, cause.format(stated=shortened(stated), found=sums[0])))


def check_column_totals(
    proposal: Proposal, column: Column, amounts: Sequence[Sequence[int]], also: int = -1
) -> None:
    """A total may cover all rows, those above it, or those since the last total.

    `amounts` are the things per row that it may add up, the usual one first.
    """
    running = [list(accumulate(amount, initial=0)) for amount in amounts]
    last = 0
    for total in proposal.table.totals:
        allowed = {also}
        for sums in running:
            allowed |= {sums[-1], sums[total.before], sums[total.before] - sums[last]}
        found = running[0][total.before] - running[0][last] or running[0][-1]
        cell = (column.line, total.line) if column.line else (total.line, column.place)
        check_total(proposal, cell, total.cells[column.place], found, *allowed)
        last = total.before


def check_count_totals(proposal: Proposal, counts: dict[Column, list[int]]) -> None:
    """A column of totals may cover all groups, those before it, or those since the last one."""
    spoilt = {fault.line for fault in proposal.faults}
    every = list(map(sum, zip(*counts.values(), strict=True)))
    before = since = nothing = [0] * len(every)
    grand = [sum(every)] * (len(counts) == 1)
    for column in proposal.table.columns:
        if column in counts:
            before, since = (list(map(add, sums, counts[column])) for sums in (before, since))
            if column.line not in spoilt:
                check_column_totals(proposal, column, [counts[column]])
        elif column in proposal.totals:
            for row, cell in enumerate(column.cells):
                sums = (since[row] or every[row], every[row], before[row], *grand)
                check_total(proposal, column.at(row), clean(cell), *sums)
            check_column_totals(proposal, column, [since, before, every])
            since = nothing


def drop_total_groups(proposal: Proposal, label: Column) -> None:
    """In a list of group, face and count, the group "Total" repeats the others."""
    tallies = proposal.tallies
    totals = {group for _part, group, _face in tallies if summary_role(group) is Role.TOTAL}
    if any(group not in totals for _part, group, _face in tallies) and totals:
        stated = {cell: tallies.pop(cell) for cell in list(tallies) if cell[1] in totals}
        first = label.at(next(rows_holding(label.names(), totals), 0))
        for (part, _group, face), count in stated.items():
            found = sum(n for (p, _g, f), n in tallies.items() if (p, f) == (part, face))
            check_total(proposal, first, str(count), found)


def check_split_numbers(proposal: Proposal) -> None:
    """Between commas, an unquoted 0,435 becomes two cells, and its row is one too long."""
    table = proposal.table
    if not table.split_at_commas or len(table.columns) < 2:
        return
    *rest, before, extra = table.columns
    is_rare = len(rest) < 2 and 3 * len(extra.sample) <= len(extra.cells)
    is_stray = bool(before.heading) if table.is_headed else is_rare
    is_stray &= not extra.heading and extra.place == before.place + 1
    if is_stray and before in proposal.sources:
        proposal.leave_out([extra], _("stray cells"))
        for row in rows_where(extra.cells, str.isdecimal):
            text = shortened(f"{clean(before.cells[row])},{extra.cells[row]}")
            cause = _("“{text}” is a number with a comma in it, or one cell too many.")
            proposal.fault(extra, row, cause.format(text=text))
