"""The maximum-likelihood β and its likelihood-ratio interval."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from model.gibbs import gibbs_probabilities
from model.intervals import Z_95
from model.likelihood import Likelihood
from model.sample import Sample
from model.shapes import Probabilities, Shape

INTERVAL_DROP = Z_95**2 / 2
# Newton's error after a step is about the step squared, so this leaves some 1e-12.
_LAST_STEP = 1e-6
_MOST_STEPS = 400


class BetaStatus(StrEnum):
    NO_DATA = "no_data"
    NO_EFFECT = "no_effect"
    NO_GEOMETRY = "no_geometry"
    UNBOUNDED_ABOVE = "unbounded_above"
    UNBOUNDED_BELOW = "unbounded_below"
    ESTIMATED = "estimated"


class BetaInterval(NamedTuple):
    """95% bounds. None stands for a side that the throws leave open."""

    low: float | None = None
    high: float | None = None


@dataclass(frozen=True)
class BetaFit:
    status: BetaStatus
    beta: float | None = None
    standard_error: float | None = None
    interval: BetaInterval = BetaInterval()  # noqa: RUF009 (a tuple)

    @property
    def best_beta(self) -> float | None:
        """The β of the best-fitting distribution, which is infinite where β is unbounded."""
        match self.status:
            case BetaStatus.UNBOUNDED_ABOVE:
                return math.inf
            case BetaStatus.UNBOUNDED_BELOW:
                return -math.inf
        return self.beta

    @property
    def looks_misnumbered(self) -> bool:
        """The die seems to prefer standing tall, which real dice do not."""
        return self.interval.high is not None and self.interval.high < 0

    def probabilities(self, shape: Shape) -> Probabilities | None:
        """The fitted Gibbs probabilities, or None where there are none."""
        if shape.energies is None:
            return None
        if self.best_beta is not None:
            return gibbs_probabilities(shape, self.best_beta)
        return shape.fair if shape.is_even else None


def fit_beta(samples: Sequence[Sample], *, start: float | None = None) -> BetaFit:
    """Fit one β to all samples. `start`, usually the last estimate, only saves steps.

    >>> from model import Cuboid
    >>> fit = fit_beta([Sample(Cuboid((20, 23, 13)), (278, 208, 833, 882, 205, 294))])
    >>> round(fit.beta, 2)
    2.68
    """
    thrown = [sample for sample in samples if sample.n]
    if not thrown:
        return BetaFit(BetaStatus.NO_DATA)
    measured = [sample for sample in thrown if sample.shape.energies is not None]
    if not measured:
        return BetaFit(BetaStatus.NO_GEOMETRY)
    likelihood = Likelihood(measured)
    if not likelihood.depends_on_beta:
        return BetaFit(BetaStatus.NO_EFFECT)
    if likelihood.only_lowest:
        low = _crossing(likelihood, likelihood.limit() - INTERVAL_DROP, -1, 0.0)
        return BetaFit(BetaStatus.UNBOUNDED_ABOVE, interval=BetaInterval(low=low))
    if likelihood.only_highest:
        high = _crossing(likelihood, likelihood.limit() - INTERVAL_DROP, +1, 0.0)
        return BetaFit(BetaStatus.UNBOUNDED_BELOW, interval=BetaInterval(high=high))
    if start is None or not math.isfinite(start):
        start = 0.0
    return _estimate(likelihood, start)


def _estimate(likelihood: Likelihood, start: float) -> BetaFit:
    beta = _falling_root(lambda b: likelihood.at(b)[1:], start, likelihood.span)
    peak, _, information = likelihood.at(beta)
    error = 1 / math.sqrt(max(information, 1e-300))
    reach = min(Z_95 * error, 1e3 / likelihood.span)
    low = _crossing(likelihood, peak - INTERVAL_DROP, -1, beta - reach, peak_at=beta)
    # A skewed likelihood shifts both bounds by about the same amount.
    guess = max(low + 2 * reach, beta + reach / 2)
    high = _crossing(likelihood, peak - INTERVAL_DROP, +1, guess, peak_at=beta)
    return BetaFit(BetaStatus.ESTIMATED, beta, error, BetaInterval(low, high))


def _crossing(
    likelihood: Likelihood, height: float, side: int, start: float, peak_at: float | None = None
) -> float:
    """Where ln L falls to `height`, right (+1) or left (−1) of its maximum."""

    def excess(distance: float) -> tuple[float, float]:
        value, slope, _ = likelihood.at(side * distance)
        return value - height, -side * slope

    low = -math.inf if peak_at is None else side * peak_at
    return side * _falling_root(excess, side * start, likelihood.span, low)


def _falling_root(
    value_and_fall: Callable[[float], tuple[float, float]],
    x: float,
    span: float,
    low: float = -math.inf,
) -> float:
    """Newton's method on a falling function, kept inside the bracket found so far."""
    high = math.inf
    scale = 1 / span
    for _ in range(_MOST_STEPS):
        value, fall = value_and_fall(x)
        if value == 0:
            break
        if value > 0:
            low = x
        else:
            high = x
        # Far out the function is flat and Newton would leap, so a step at most doubles x.
        step = 2 * scale + abs(x)
        if abs(value) < step * fall:
            step = value / fall
            if abs(step) < _LAST_STEP * scale:
                return x + step
        elif value < 0:
            step = -step
        x += step
        if not low < x < high:
            x = (low + high) / 2
            if not low < x < high:  # the bracket is as narrow as floats allow
                return low if math.isfinite(low) else high
    return x


def log_likelihood_curve(samples: Sequence[Sample], betas: Sequence[float]) -> list[float]:
    """ln L at each β, relative to the best fit."""
    likelihood = Likelihood(samples)
    peak = peak_log_likelihood(samples)
    return [likelihood.at(beta)[0] - peak for beta in betas]


def peak_log_likelihood(samples: Sequence[Sample]) -> float:
    likelihood = Likelihood(samples)
    beta = fit_beta(samples).beta
    return likelihood.limit() if beta is None else likelihood.at(beta)[0]
