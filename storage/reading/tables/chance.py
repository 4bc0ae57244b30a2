"""How unlikely it is that a die has produced what a column holds. A bit halves the chance."""

from itertools import pairwise
from math import factorial, log2, perm

from storage.reading.tables.column import Column

_NO_ACCIDENT = 7.6  # one chance in 200


def coincidence(column: Column) -> float:
    """The bits of order in it: numbered, in blocks, going round, or with no face twice."""
    cells, numbers, last = column.sample, column.numbers, column.faces.last
    kinds, changes = len(set(cells)), sum(a != b for a, b in pairwise(cells))
    periods = range(2, min(30, len(cells) // 3) + 1) if len(cells) > 7 else ()
    in_blocks = changes < kinds <= (len(cells) / 3 if len(cells) > 7 else 1)
    if column.is_numbering:
        return len(cells) * log2(last)
    if in_blocks or any(cells[period:] == cells[:-period] for period in periods):
        return (len(cells) - kinds) * log2(last)
    if not column.is_distinct or len(numbers) > last:
        return 0
    orders = factorial(len(numbers)) if numbers == sorted(numbers) else 1
    return log2(orders * last ** len(numbers) / perm(last, len(numbers)))


def is_orderly(column: Column) -> bool:
    """Too much so for throws, as the numbers of rows, groups or settings are."""
    return coincidence(column) > _NO_ACCIDENT
