"""Cross-checks: the totals that a table states, and numbers that a comma has torn apart."""

from collections.abc import Collection, Sequence
from itertools import accumulate

from model.text import _, shortened
from storage.reading.cells import clean, is_number, is_one_or_thousand, read_count
from storage.reading.headings import Role
from storage.reading.layouts.table import Column, Table
from storage.reading.refusals import BadRows
from storage.reading.sheets.grid import rows_holding


def check_total(stated: str, found: int, allowed: Collection[int], line: int, bad: BadRows) -> None:
    if not is_number(stated) or stated.endswith("%"):
        return
    readings = {read_count(stated)}
    if is_one_or_thousand(stated):
        readings = {int(stated[:-4]), 1000 * int(stated[:-4])}
    if readings.isdisjoint({found, *allowed}):
        cause = _("the total says {stated}, but what it covers adds up to {found}.")
        bad.report(line, cause.format(stated=shortened(stated), found=found), whole_line=True)


def check_column_totals(
    table: Table, column: Column, amounts: Sequence[Sequence[int]], bad: BadRows, also: int = -1
) -> None:
    """A total may cover all rows, those above it, or those since the last total.

    `amounts` are the things per row that it may add up, the usual one first.
    """
    running = [list(accumulate(amount, initial=0)) for amount in amounts]
    last = 0
    for total in table.totals:
        allowed = {also}
        for sums in running:
            allowed |= {sums[-1], sums[total.before], sums[total.before] - sums[last]}
        found = running[0][total.before] - running[0][last] or running[0][-1]
        check_total(total.cells[column.place], found, allowed, column.line or total.line, bad)
        last = total.before


def report_split_numbers(table: Table, used: Sequence[Column], bad: BadRows) -> None:
    """Between commas, an unquoted 0,435 becomes two cells, and its row is one too long."""
    *rest, extra = [c for c in table.columns if c.heading or c.role is not Role.GROUP] or used
    if not table.split_at_commas or not rest or extra.heading:
        return
    if table.heading_line:
        is_stray = bool(rest[-1].heading) and rest[-1] in used and extra not in used
    else:
        is_stray = len(rest) < 3 and 3 * sum(map(bool, extra.cells)) <= len(extra.cells)
    if not is_stray or extra.place != rest[-1].place + 1:
        return
    for row in rows_holding(extra.cells, {cell for cell in set(extra.cells) if cell.isdecimal()}):
        text = shortened(f"{clean(rest[-1].cells[row])},{extra.cells[row]}")
        cause = _("“{text}” is a number with a comma in it, or one cell too many.")
        bad.report(table.lines[row], cause.format(text=text), whole_line=True)
