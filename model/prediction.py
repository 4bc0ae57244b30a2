"""What probabilities promise, and how near they came."""

import math
from collections.abc import Sequence

from model.errors import InputError
from model.sample import Sample
from model.shapes import Probabilities, shares
from model.text import _, plain_number

GUESS_SLACK_PERCENT = 2.5
_MOST_SLACK_PERCENT = 5


def throws_for_even_odds(probability: float) -> int | None:
    """The fewest throws in which a face appears with a chance of at least ½.

    This is Arbuthnot's question of 1692. None if the face practically never comes.
    """
    if probability < 1e-15:
        return None
    if probability >= 0.5:
        return 1
    return math.ceil(math.log(0.5) / math.log1p(-probability))


def distance(first: Sequence[float], second: Sequence[float]) -> float:
    """Total variation: the share of probability that must move to turn one into the other."""
    return sum(abs(a - b) for a, b in zip(first, second, strict=True)) / 2


def match(probabilities: Probabilities, counts: Sequence[int]) -> float | None:
    """The share of probability that lies on the right faces. None without throws."""
    return 1 - distance(probabilities, shares(counts)) if any(counts) else None


def throws_between(before: Sample, now: Sample) -> Sample:
    return Sample(now.shape, [a - b for a, b in zip(now.counts, before.counts, strict=True)])


def adds_up(percentages: Sequence[float]) -> bool:
    # Whole percents can be off by half a point each: twelve times 8% must pass as "all equal".
    slack = min(max(GUESS_SLACK_PERCENT, len(percentages) / 2), _MOST_SLACK_PERCENT)
    return abs(sum(percentages) - 100) <= slack


def guess_from_percentages(percentages: Sequence[float]) -> Probabilities:
    total = sum(percentages)
    if min(percentages) < 0:
        raise InputError(_("A percentage cannot be negative."))
    if not adds_up(percentages):
        raise InputError(
            _("These add up to {total}%. They should add up to 100%.").format(
                total=plain_number(total, 6)
            )
        )
    return shares(percentages)
