"""The paper's Figure 1: how often an xxy-cuboid shows a square face, against s_y/s_x."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from model.gibbs import gibbs_probabilities
from model.intervals import wilson_interval
from model.models import FIXED_MODELS, Model
from model.sample import Sample
from model.shapes import SquareCuboid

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
    faces, n = sample.shape.square_faces, sample.n
    if not (n and faces):
        return None
    squares = sum(sample.counts[outcome] for outcome in faces.outcomes)
    low, high = wilson_interval(squares, n)
    return RatioPoint(faces.side_ratio, squares / n, float(low), float(high))


def gibbs_curve(ratios: Sequence[float], beta: float) -> list[float]:
    return [gibbs_probabilities(SquareCuboid(1, ratio), beta)[0] for ratio in ratios]


def fixed_curve(model: Model, ratios: Sequence[float]) -> list[float]:
    expected = (FIXED_MODELS[model].probabilities(SquareCuboid(1, ratio)) for ratio in ratios)
    return [probabilities[0] if probabilities else math.nan for probabilities in expected]
