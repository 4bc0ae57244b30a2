"""Tells the series of counts from totals, percentages and the like."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from model.text import read_decimal
from storage.reading import headings
from storage.reading.cells import clean, is_failed_value, is_number, read_strokes
from storage.reading.choices import COUNTS, Choices
from storage.reading.headings import OPEN_ROLES, Role, is_plain_count_heading, reason_for
from storage.reading.proposals.proposal import Proposal
from storage.reading.tables.chance import coincidence
from storage.reading.tables.column import SAMPLE_CELLS, Column
from storage.reading.tables.table import Table

_TELLING_SUM = 20
_TELLING_RISES = 6


def propose_series(table: Table, key: Column, choices: Choices) -> Iterator[Proposal]:
    """The chosen series, or else all that can be meant. `key` gives each row's face."""
    if (chosen := table.matching(choices.columns)) is None:
        return
    free = [
        c for c in table.unlabelled if c is not key and not (c.role is Role.FACE and c.holds_faces)
    ]
    chosen = [column for column in chosen if column in free]
    series, totals = (chosen, []) if chosen else _find_series(free, key)
    if all(column.holds_shares for column in series):
        return
    derived = [c for before, c in pairwise(series) if not chosen and _is_derived(c, before, key)]
    series = [column for column in series if column not in derived]
    totals += [] if chosen else _unnamed_totals(series, bool(totals))
    series = [column for column in series if column not in totals]
    is_plain = any(c.role is Role.COUNT and is_plain_count_heading(c.heading) for c in series)
    is_mixed = is_plain and len({column.heading.casefold() for column in series}) > 1
    is_running = _may_be_cumulative(series)
    alone = [] if chosen else series if is_mixed else series[-1:] * is_running
    # Tables that stand side by side each have their own list of faces.
    twins = [c for c in reversed(table.with_role(Role.FACE)) if c.heading == key.heading]
    keys = [next((twin for twin in twins if twin.place < c.place), key) for c in series]
    proposal = Proposal(table, COUNTS, series, keys, totals, alone=alone)
    proposal.may_be_cumulative, sums = is_running, [sum(column.amounts) for column in series]
    stated = [total.cells[series[0].place] for total in table.totals]
    unnamed = [column for column in series if column.role is Role.THROW or not column.heading]
    adds_up = str(sums[0]) in stated or any(c.amounts == _row_sums(series) for c in totals)
    runs_up = series[0].is_numbering and not table.is_turned
    runs_up &= table.is_headed or len(table.lines) > 2
    proposal.weigh(
        counts_run_up=(coincidence(series[0]), runs_up),
        unnamed_groups=(min(len(unnamed) - 1, 12), len(unnamed) > 2),
        groups_threw_equally_often=(-3, len(set(sums)) == 1 < len(sums)),
        total_adds_up=(-5, adds_up),
        total_does_not=(2, bool(stated) and not adds_up),
    )
    proposal.leave_out(totals, reason_for(Role.TOTAL))
    proposal.leave_out(derived, reason_for(Role.STATISTIC))
    yield proposal


def _find_series(free: Sequence[Column], key: Column) -> tuple[list[Column], list[Column]]:
    """Those to count, and those that state totals."""
    numeric = [c for c in free if any(map(is_number, c.sample)) or c.mostly(is_failed_value)]
    numeric = [c for c in numeric if c.line or (c.holds_values and (c.heading or c.holds_numbers))]
    sums = {str(sum(column.amounts)) for column in numeric if not column.is_numbering} - {"0"}
    # "n" may repeat the number of throws in every row.
    sizes = [c for c in numeric if len(c.sample) > 1 == len({*c.sample}) and c.sample[0] in sums]
    totals = [c for c in numeric if c.role is Role.TOTAL or (c.role is Role.COUNT and c in sizes)]
    possible = [column for column in numeric if _may_count(column, key) and column not in totals]
    whole = [column for column in possible if not column.holds_shares]
    named = [column for column in whole if column.role is Role.COUNT]
    if named := [column for column in named if column.heading.casefold() == "count"] or named:
        return [c for c in whole if c in named or c.role is Role.ONE_GROUP], totals
    strokes = [column for column in free if column.holds_strokes]
    stated = [column.amounts for column in whole]
    tallied = [c for c in strokes if c.role is Role.COUNT and c.amounts not in stated]
    if whole and all(map(read_strokes, (text for c in tallied for text in c.sample))) and tallied:
        return [*whole, *tallied], totals
    if whole:
        # A group that gave percentages is read, and so refused, rather than passed over.
        is_sheet = key.line or len(whole) > 1
        odd = [c for c in possible if c.holds_shares and c.heading and c.place > key.place]
        odd = [column for column in odd if is_sheet and not _repeats(column, whole)]
        return [c for c in possible if not c.holds_shares or c in odd], totals
    if len(totals) == 1:  # With nothing to add up, "Total" is the count itself.
        return totals, []
    unread = [c for c in free if c.role in (Role.COUNT, Role.ONE_GROUP) or c.holds_amounts]
    return strokes or [column for column in unread if not numeric], []


def _may_count(column: Column, key: Column) -> bool:
    if column.role is Role.UNRELATED:
        return not headings.is_setting(column.heading)
    numbers_rows = column.place < key.place and column.is_numbering
    is_named_by_number = column.role is Role.INDEX and len(column.heading.split()) > 1
    is_open = column.role in (*OPEN_ROLES, Role.FACE) or (
        is_named_by_number and not column.is_numbering
    )
    return column.role is Role.COUNT or (is_open and not numbers_rows)


def _unnamed_totals(series: Sequence[Column], has_total: bool) -> list[Column]:
    """Those that add up all the others, or the ones since the last total, by no accident."""
    *before, last = series
    if len(before) > 1 and not (has_total or last.heading) and all(c.heading for c in before):
        return [last]
    totals: list[Column] = []
    since: list[Column] = []
    for column in series if len(series) <= SAMPLE_CELLS else ():
        others = [c for c in series if c is not column and c not in totals]
        is_last = column is last and not has_total
        is_telling = sum(column.amounts) >= _TELLING_SUM and len(column.cells) > 3
        is_telling |= is_last and (len(column.cells) > 2 or len(others) > 2)
        covered = [since] * (is_last or column.role is not Role.ONE_GROUP)
        covered += [others] * (is_last or column is series[0])
        sums = (_row_sums(part) for part in covered if len(part) > 1)
        if is_telling and not column.heading.isdecimal() and column.amounts in sums:
            totals, since = [*totals, column], []
        else:
            since.append(column)
    return totals


def _row_sums(series: Sequence[Column]) -> list[int]:
    return list(map(sum, zip(*(column.amounts for column in series), strict=True)))


def _is_derived(column: Column, before: Column, key: Column) -> bool:
    """Whether it is the face times the counts before it, or their percentages without a heading."""
    n, pairs = sum(before.amounts), zip(before.amounts, column.amounts, strict=True)
    is_close = n not in (0, 100) and all(abs(100 * a / n - share) <= 0.5 for a, share in pairs)
    products = list(map(int.__mul__, key.amounts, before.amounts))
    is_product = column.amounts == products and sum(map(bool, products)) > 2
    return is_product or (is_close and not column.heading and not column.line)


def _repeats(shares: Column, series: Sequence[Column]) -> bool:
    values = [read_decimal(clean(text).rstrip(" %")) or 0 for text in shares.cells[:SAMPLE_CELLS]]
    for counts in (_row_sums(series), *(column.amounts for column in series[:SAMPLE_CELLS])):
        n, total, pairs = sum(counts), sum(values), zip(values, counts, strict=True)
        if all(abs(value * n - count * total) <= 0.011 * n * total for value, count in pairs):
            return True
    return False


def _may_be_cumulative(series: Sequence[Column]) -> bool:
    """Counts after 10, 20 and 30 throws may each include the ones before."""
    pairs = list(pairwise(column.amounts for column in series))
    rises = bool(pairs) and all(a != b and all(map(int.__le__, a, b)) for a, b in pairs)
    say_size = all(str(sum(c.amounts)) in headings.words_of(c.heading) for c in series)
    risen = sum(sum(map(int.__lt__, a, b)) for a, b in pairs)
    return rises and (say_size or (len(pairs) > 1 and risen >= _TELLING_RISES))
