"""Series that were worked out or made up rather than thrown, known by their numbers alone."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from math import exp, lgamma, log, sqrt
from typing import NamedTuple

from model.text import _, read_decimal
from storage.reading.cells import clean
from storage.reading.headings import Role, reason_for
from storage.reading.tables.column import SAMPLE_CELLS, Column

_TELLING_SUM = 20


class Likeness(NamedTuple):
    """Real throws would look like this with that `chance`. Without a `reason`, it proves little."""

    chance: float
    reason: str = ""


def row_sums(series: Sequence[Column]) -> list[int]:
    return list(map(sum, zip(*(column.amounts for column in series), strict=True)))


def likenesses(series: Sequence[Column], key: Column) -> dict[Column, Likeness]:
    """Those that follow from their neighbours, from all before them, or from the die."""
    found: dict[Column, Likeness] = {}
    sizes, thrown = {sum(column.amounts) for column in series}, [0] * len(key.amounts)
    for at, column in enumerate(series if len(series) > 1 else ()):
        before = [c.amounts for c in series[max(0, at - 2) : at]]
        bases = [*before, thrown, *(c.amounts for c in series[at + 1 : at + 2])]
        others = {sum(base) for base in bases} | (sizes - {sum(column.amounts)})
        own = [*_formulas(column, before, bases, key), *_expectations(column, others, key)]
        if at > 1 and _rounds_to([count / at for count in thrown], column.amounts):
            own.append(Likeness(_chance(column.amounts)))  # the mean
        if own and any(column.amounts):
            found[column] = min(own, key=lambda likeness: (not likeness.reason, likeness.chance))
        if column not in found or not found[column].reason:
            thrown = list(map(int.__add__, thrown, column.amounts))
    return found


def _formulas(
    column: Column, before: Sequence[list[int]], bases: Sequence[list[int]], key: Column
) -> Iterator[Likeness]:
    values, chance = _values(column), _chance(column.amounts)
    for base in (base for base in bases if any(base)):
        n, running = sum(base), list(accumulate(base))
        if column.amounts == base:  # a copy, or the percentages of 100 throws
            yield from [Likeness(chance)] * (base in before and column.role is not Role.ONE_GROUP)
            continue
        if values in (running, [*accumulate(base[::-1])][::-1]):
            yield Likeness(chance, _("running sums"))
        for counts in (base, running):
            if n != 100 and _rounds_to([100 * count / n for count in counts], values):
                yield Likeness(chance, reason_for(Role.SHARE))
        if values == list(map(int.__mul__, key.amounts, base)):
            yield Likeness(chance, reason_for(Role.STATISTIC))
    gaps = list(map(int.__sub__, *before)) if len(before) == 2 else [0]
    # With one sign throughout, it would be the second of two groups after their total.
    if min(gaps) < 0 < max(gaps) and [*map(abs, values)] == [*map(abs, gaps)]:
        yield Likeness(chance, reason_for(Role.STATISTIC))


def _expectations(column: Column, sizes: set[int], key: Column) -> Iterator[Likeness]:
    """What a model expects of as many throws as another series has, and what people guess."""
    counts, faces = column.amounts, key.faces
    chance, simpson = _chance(counts), faces.shape.simpson if faces.shape else None
    models = [[1 / faces.last] * len(counts)] * (len(set(counts)) == 1)
    is_in_order = key.numbers == [*range(1, faces.last + 1)] and len(counts) == faces.last
    if simpson and is_in_order and max(simpson) > 1.01 * min(simpson):
        models.append(list(simpson))
    fits = (_rounds_to([n * p for p in model], counts) for model in models for n in sizes)
    if any(fits):
        yield Likeness(chance, _("expected counts") if column.role is Role.UNKNOWN else "")
    if column.role is Role.ONE_GROUP:
        return  # Round numbers alone do not outweigh a heading that calls it a group.
    if len(set(counts)) == 1:
        yield Likeness(chance)
    if counts == counts[::-1]:  # Opposite faces are alike, which settles half of the counts.
        yield Likeness(sqrt(chance))
    if not any(count % 5 for count in counts):
        yield Likeness(5 * 0.2 ** sum(map(bool, counts)))


def _values(column: Column) -> list[float]:
    texts = (clean(text).rstrip(" %") for text in column.cells[:SAMPLE_CELLS])
    return [n or read_decimal(text) or 0 for n, text in zip(column.amounts, texts, strict=True)]


def _rounds_to(exact: Sequence[float], stated: Sequence[float]) -> bool:
    return all(abs(a - b) <= 0.5 for a, b in zip(exact, stated, strict=True))


def _chance(counts: Sequence[int]) -> float:
    """Of throwing these very counts, with the die that makes them most likely."""
    n = sum(counts)
    logarithm = lgamma(n + 1) + sum(c * log(c / n) - lgamma(c + 1) for c in counts if c)
    return exp(min(0, logarithm))  # Rounding spoils it for enormous counts.


def includes(whole: Column, series: Sequence[Column]) -> bool:
    """Whether it may count these throws among others, as a class does those of one group."""
    parts = row_sums(series)
    is_larger = 2 * sum(whole.amounts) >= 3 * max(sum(column.amounts) for column in series) > 0
    return is_larger and all(map(int.__ge__, whole.amounts, parts))


def unnamed_totals(series: Sequence[Column], has_total: bool) -> list[Column]:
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
        sums = (row_sums(part) for part in covered if len(part) > 1)
        if is_telling and not column.heading.isdecimal() and column.amounts in sums:
            totals, since = [*totals, column], []
        else:
            since.append(column)
    return totals


def explains_decimals(series: Sequence[Column], decimals: Column) -> bool:
    """Whether they are shares or means of these counts, or what a model expects."""
    values = _values(decimals)
    for counts in (row_sums(series), *(column.amounts for column in series[:SAMPLE_CELLS])):
        n, total, pairs = sum(counts), sum(values), zip(values, counts, strict=True)
        if all(abs(value * n - count * total) <= 0.011 * n * total for value, count in pairs):
            return True
    rises = values == sorted(values) and values[-1] in (1, 100)
    return values == values[::-1] or rises
