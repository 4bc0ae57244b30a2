"""Tells the series of counts from totals, percentages and the like."""

from collections.abc import Sequence
from itertools import pairwise

from model.text import _, read_decimal
from storage.reading.cells import clean, is_failed_value, is_number
from storage.reading.headings import OPEN_ROLES, Role, is_plain_count_heading, is_setting
from storage.reading.proposals.checks import sums_up
from storage.reading.proposals.counts import read_counts
from storage.reading.proposals.proposal import Proposal
from storage.reading.tables.column import SAMPLE_CELLS, Column
from storage.reading.tables.table import Table, reason_for

MOST_RIVALS = 12
_TELLING_SUM = 20


def propose_counts(table: Table, key: Column | None, chosen: Sequence[Column]) -> list[Proposal]:
    """Of the chosen series, or else of all that can be meant."""
    labels = {key, table.group_column, *table.conditions.values()}
    chosen = [c for c in chosen if c not in labels and (c.line or c.role is not Role.FACE)]
    series, totals = (chosen, []) if chosen else _find_series(table, key, labels)
    if all(column.holds_shares for column in series):
        return []
    repeats = [c for before, c in pairwise(series) if _is_percent(c, before)]
    series = [column for column in series if column in chosen or column not in repeats]
    totals += [] if chosen else _unnamed_totals(series, bool(totals))
    series = [column for column in series if column not in totals]
    plain = [c for c in series if c.role is Role.COUNT and is_plain_count_heading(c.heading)]
    is_mixed = not chosen and plain and len({column.heading.casefold() for column in series}) > 1
    proposals = [read_counts(table, key, series, totals)]
    if chosen:
        proposals[0].doubt = ""
    elif is_mixed or proposals[0].doubt:
        alone = series[:MOST_RIVALS] if is_mixed else series[-1:]
        proposals += (read_counts(table, key, [column]) for column in alone)
    for proposal in proposals:
        proposal.leave_out([*series, *totals], _("not chosen"))
        proposal.leave_out(totals, reason_for(Role.TOTAL))
        proposal.leave_out(repeats, reason_for(Role.SHARE))
    return proposals


def _find_series(
    table: Table, key: Column | None, labels: set[Column | None]
) -> tuple[list[Column], list[Column]]:
    """Those to count, and those that state totals."""
    filled = [column for column in table.columns if column not in labels and column.sample]
    numeric = [c for c in filled if any(map(is_number, c.sample)) and (c.line or c.holds_numbers)]
    totals = [column for column in numeric if column.role is Role.TOTAL]
    numeric = table.among(
        [*numeric, *(c for c in filled if c.mostly(is_failed_value) and c.heading)]
    )
    possible = [c for c in numeric if _may_count(c, key)]
    whole = [column for column in possible if not column.holds_shares]
    named = [column for column in whole if column.role is Role.COUNT]
    named = [column for column in named if column.heading.casefold() == "count"] or named
    if named and not table.is_turned:
        return [c for c in whole if c in named or c.role is Role.ONE_GROUP], totals
    if whole:
        # A group that gave percentages is read, and so refused, rather than passed over.
        roles = (
            (Role.ONE_GROUP, Role.UNKNOWN) if table.is_turned or whole[1:] else (Role.ONE_GROUP,)
        )
        odd = [
            c for c in possible if c.holds_shares and c.heading and c.role in roles and not named
        ]
        return table.among([*whole, *(c for c in odd if not _repeats_counts(c, whole))]), totals
    if len(totals) == 1:  # With nothing to add up, "Total" is the count itself.
        return totals, []
    if strokes := [column for column in filled if column.holds_strokes]:
        return strokes, totals
    unreadable = [c for c in table.with_role(Role.COUNT, Role.ONE_GROUP) if c not in labels]
    return [] if numeric else unreadable, []


def _may_count(column: Column, key: Column | None) -> bool:
    if column.role is Role.UNRELATED:
        return not is_setting(column.heading)
    if column.line:
        return column.role not in (Role.SHARE, Role.STATISTIC, Role.TOTAL)
    numbers_rows = key is not None and column.place < key.place and column.is_numbering
    is_open = column.role in OPEN_ROLES or (
        column.role is Role.INDEX and len(column.heading.split()) > 1 and not column.is_numbering
    )
    return column.role is Role.COUNT or (is_open and not numbers_rows)


def _unnamed_totals(series: Sequence[Column], has_total: bool) -> list[Column]:
    """Those that add up all the others, or the ones since the last total, by no accident."""
    if (
        len(series) > 2
        and not (has_total or series[-1].heading)
        and all(c.heading for c in series[:-1])
    ):
        return [series[-1]]
    totals: list[Column] = []
    since: list[Column] = []
    for column in series if len(series) <= SAMPLE_CELLS else ():
        others = [c for c in series if c is not column and c not in totals]
        is_last = column is series[-1] and not has_total
        is_telling = sum(column.amounts) >= _TELLING_SUM and len(column.cells) > 3
        is_telling |= is_last and (
            len(column.cells) > 2 or column.role is Role.COUNT or len(others) > 2
        )
        covered = [since] * (is_last or column.role is not Role.ONE_GROUP) + [others] * (
            is_last or column is series[0]
        )
        if (
            is_telling
            and not column.heading.isdecimal()
            and any(len(p) > 1 and all(sums_up(column, p)) for p in covered)
        ):
            totals, since = [*totals, column], []
        else:
            since.append(column)
    return totals


def _is_percent(column: Column, before: Column) -> bool:
    """Whether it has no heading, and repeats the counts before it as rounded percentages."""
    n, pairs = sum(before.amounts), zip(before.amounts, column.amounts, strict=True)
    is_close = n not in (0, 100) and all(abs(100 * a / n - share) <= 0.5 for a, share in pairs)
    return is_close and not column.heading and not column.line


def _repeats_counts(shares: Column, columns: Sequence[Column]) -> bool:
    values = [read_decimal(clean(cell).rstrip(" %")) or 0 for cell in shares.cells[:SAMPLE_CELLS]]
    series = [column.amounts for column in columns[:SAMPLE_CELLS]]
    series.append([sum(row) for row in zip(*series, strict=True)])
    return any(
        all(
            abs(value * sum(counts) - count * sum(values)) <= 0.011 * sum(counts) * sum(values)
            for value, count in zip(values, counts, strict=True)
        )
        for counts in series
    )
