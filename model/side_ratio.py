"""The paper's Figure 1: how often an xxy-cuboid shows a square face, against s_y/s_x."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from model.gibbs import gibbs_probabilities
from model.intervals import wilson_interval
from model.sample import Sample
from model.shapes import Cuboid, SquareCuboid

LENGTH_ERROR = 0.05  # the paper's manufacturing error for each side


@dataclass(frozen=True)
class RatioPoint:
    ratio: float
    frequency: float
    low: float
    high: float

    @property
    def ratio_error(self) -> float:
        """One standard deviation, from independent errors in s_x and s_y."""
        return self.ratio * LENGTH_ERROR * math.sqrt(2)


def ratio_point(sample: Sample) -> RatioPoint | None:
    """None unless the sample has throws of a solid cuboid with two equal sides."""
    shape, counts, n = sample.shape, sample.counts, sample.n
    if not n:
        return None
    if isinstance(shape, SquareCuboid):
        ratio, squares = shape.sy_mm / shape.sx_mm, counts[0]
    elif isinstance(shape, Cuboid) and not shape.centre_mm and len(set(shape.sides_mm)) == 2:
        sides = shape.sides_mm
        y = min(range(3), key=lambda axis: sides.count(sides[axis]))
        ratio, squares = sides[y] / sides[y - 1], counts[y] + counts[5 - y]
    else:
        return None
    low, high = wilson_interval(squares, n)
    return RatioPoint(ratio, squares / n, float(low), float(high))


def gibbs_curve(ratios: Sequence[float], beta: float) -> list[float]:
    return [gibbs_probabilities(SquareCuboid(1, ratio), beta)[0] for ratio in ratios]


def simpson_curve(ratios: Sequence[float]) -> list[float]:
    return [SquareCuboid(1, ratio).simpson[0] for ratio in ratios]
