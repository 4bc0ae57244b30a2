"""What the throws establish: bounds that hold for all faces and at every N at once."""

import math

import numpy as np
from numpy.typing import ArrayLike

from model.evidence import RULED_OUT_AT
from model.intervals import Floats
from model.mixtures import Counts, log_gamma

_NEWTON_STEPS = 5


def lasting_bounds(counts: Counts) -> tuple[Floats, Floats]:
    """For each face, the probabilities against which its e-value is below 20 times the faces."""
    k, n = counts.shape[-1], counts.sum(axis=-1, keepdims=True)
    # One face's share of a flat Dirichlet prior is a Beta(1, k − 1).
    mixture = log_gamma(counts + 1) + log_gamma(n - counts + k - 1) - log_gamma(n + k)
    least = mixture + math.log(k - 1) - math.log(RULED_OUT_AT * (k if k > 2 else 1))
    others_high, high = _highest(np.array([n - counts, counts]), n, least)
    return 1 - others_high, high


def _highest(count: Counts, n: Counts, least: Floats) -> Floats:
    """The highest p at which ln L is still `least`.

    ln L is concave in the log-odds, so Newton's steps come from outside, and stopping is safe.
    """
    hits = np.minimum(count, n - 0.5)  # where every throw hit, the bound is 1 anyway
    odds = np.log((hits + 0.5) / (n - hits)) + 4 * np.sqrt(1 / (hits + 1) + 1 / (n - hits))
    for _ in range(_NEWTON_STEPS):
        log_total = np.logaddexp(odds, 0)
        odds -= (hits * odds - n * log_total - least) / (hits - n * np.exp(odds - log_total))
    return np.where(count == n, 1.0, np.exp(odds - np.logaddexp(odds, 0)))


def largest_error(bounds: tuple[Floats, Floats], probabilities: ArrayLike) -> Floats:
    """The most by which any face's true probability can differ from these."""
    low, high = bounds
    p = np.asarray(probabilities)
    error: Floats = np.maximum(high - p, p - low).max(axis=-1)
    return error
