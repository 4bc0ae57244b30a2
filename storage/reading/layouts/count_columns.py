"""Tells the columns of counts from totals, percentages and the like."""

from collections.abc import Sequence
from itertools import pairwise

from model.text import _, listed, read_decimal
from storage.reading.cells import clean, is_fraction, is_number, read_count
from storage.reading.headings import Role, is_plain_count_heading, words_of
from storage.reading.layouts.table import Column, Table
from storage.reading.refusals import ReadError, no_throws, only_shares, which_columns

_NEVER_COUNTS = (Role.SHARE, Role.STATISTIC, Role.INDEX, Role.GROUP, Role.TOTAL)


def count_columns(table: Table, key: Column | None) -> tuple[list[Column], list[Column]]:
    """Those to count, and those that state totals."""
    is_turned = bool(key and key.line)
    filled = [c for c in table.columns if c is not key and c.sample]
    numeric = [
        c for c in filled if c.holds_numbers or (is_turned and any(map(is_number, c.sample)))
    ]
    numeric = [c for c in numeric if is_turned or c.role is not Role.FACE]
    totals = [column for column in numeric if column.role is Role.TOTAL]
    never = (Role.SHARE, Role.STATISTIC, Role.TOTAL) if is_turned else _NEVER_COUNTS
    possible = [c for c in numeric if c.role not in never and not holds_shares(c)]
    if key and not is_turned:
        possible = [
            c for c in possible if c.place > key.place or not c.is_numbering or c.role is Role.COUNT
        ]
    exact = [c for c in possible if c.heading.casefold() == "count"]
    named = exact or [column for column in possible if column.role is Role.COUNT]
    if named and not is_turned:
        possible = [c for c in possible if c in named or c.role is Role.ONE_GROUP]
    related = [column for column in possible if not _is_unrelated(column)]
    columns = [c for c in related or possible if not _is_percent_of(c, possible)]
    _refuse_running_counts(table, columns)
    if len(columns) > 2 and sums_up(columns[-1], columns[:-1]):
        totals.append(columns.pop())
    plain = [c for c in columns if c.role is Role.COUNT and is_plain_count_heading(c.heading)]
    is_mixed = plain and len({column.heading.casefold() for column in columns}) > 1
    if is_mixed or (len(columns) > 1 and not related):
        raise which_columns(table.first_line, (column.name for column in columns))
    if columns:
        # A group that gave percentages is read, and so refused, rather than passed over.
        groups = (Role.ONE_GROUP, Role.UNKNOWN) if is_turned or columns[1:] else (Role.ONE_GROUP,)
        odd = [
            c for c in numeric if c.heading and c.role in groups and holds_shares(c) and not named
        ]
        return columns + [c for c in odd if not _repeats_counts(c, columns)], totals
    if unreadable := [c for c in filled if c.role is Role.COUNT and not c.holds_numbers]:
        return unreadable[:1], []
    if len(totals) == 1 and not holds_shares(totals[0]):
        return totals, []
    if any(column.role is Role.SHARE or holds_shares(column) for column in numeric):
        raise only_shares(table.first_line)
    if numeric:
        raise which_columns(table.first_line, (column.name for column in numeric))
    raise no_throws()


def _refuse_running_counts(table: Table, columns: Sequence[Column]) -> None:
    """Counts after 10, 20 and 30 throws may each include the ones before."""
    counts = [_whole_numbers(column) for column in columns]
    says_size = all(
        str(sum(n)) in words_of(c.heading) for c, n in zip(columns, counts, strict=True)
    )
    rises = all(
        a != b and all(x <= y for x, y in zip(a, b, strict=True)) for a, b in pairwise(counts)
    )
    if len(columns) > 1 and says_size and rises:
        names = [column.name for column in columns]
        message = _(
            "From line {line} on, each series of counts may include the one before. "
            "If so, choose “{last}” alone. Otherwise choose all of {names}."
        )
        text = message.format(line=table.first_line, last=names[-1], names=listed(names[:20]))
        raise ReadError(text, "columns", names)


def _repeats_counts(shares: Column, columns: Sequence[Column]) -> bool:
    values = [read_decimal(clean(cell).rstrip(" %")) or 0 for cell in shares.cells[:200]]
    series = [_whole_numbers(column) for column in columns[:200]]
    series.append([sum(row) for row in zip(*series, strict=True)])
    return any(
        all(
            abs(value * sum(counts) - count * sum(values)) <= 0.011 * sum(counts) * sum(values)
            for value, count in zip(values, counts, strict=True)
        )
        for counts in series
    )


def _is_unrelated(column: Column) -> bool:
    is_numbered = any(word.isdecimal() for word in words_of(column.heading))
    return column.role is Role.UNRELATED and not is_numbered


def holds_shares(column: Column) -> bool:
    cells = column.sample
    if any(cell.endswith("%") for cell in cells):
        return column.share(cell.endswith("%") for cell in cells) >= 0.5
    if column.share(cell.isdecimal() for cell in cells) > 0.7:
        return False
    values = [read_decimal(cell) or 0 for cell in cells]
    if all(value == int(value) for value in values):
        return False
    total = sum(values)
    mostly_fractions = column.share(map(is_fraction, cells)) > 0.5 and max(values) < 1
    return mostly_fractions or abs(total - 1) < 0.03 or abs(total - 100) < 1


def _whole_numbers(column: Column) -> list[int]:
    return [read_count(clean(cell)) or 0 for cell in column.cells[:200]]


def _is_percent_of(column: Column, columns: Sequence[Column]) -> bool:
    """Whether it has no heading, and repeats the counts before it as rounded percentages."""
    before = [] if column.heading or len(columns) > 200 else columns[: columns.index(column)]
    if not before:
        return False
    counts, shares = _whole_numbers(before[-1]), _whole_numbers(column)
    n = sum(counts)
    pairs = zip(counts, shares, strict=True)
    return n not in (0, 100) and all(abs(100 * count / n - share) <= 0.5 for count, share in pairs)


def sums_up(last: Column, others: Sequence[Column], by_place: bool = True) -> bool:
    """Whether it is a total that does not say so."""
    if by_place and not last.heading and all(column.heading for column in others):
        return True
    sums = [sum(row) for row in zip(*map(_whole_numbers, others), strict=True)]
    is_no_accident = len(sums) > 2 or last.role in (Role.GROUP, Role.COUNT)
    return is_no_accident and _whole_numbers(last) == sums
