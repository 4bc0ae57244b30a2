"""E-values: evidence against a model that stays valid however often it is read.

If the model is true, the chance that e ever reaches 20 is at most 1/20 (Ville's inequality).
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache

import numpy as np

from model.fit import BetaFit
from model.gibbs import gibbs_log_probabilities
from model.intervals import Floats
from model.sample import Sample
from model.shapes import Shape

RULED_OUT_AT = 20
# Fixed before any throw, as validity demands. It covers the paper's dice and egg-shaped d20s.
BETA_GRID = (0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20)


class Model(StrEnum):
    GIBBS = "gibbs"
    SIMPSON = "simpson"
    FAIR = "fair"


@dataclass(frozen=True)
class Evidence:
    log_e: float

    @property
    def ruled_out(self) -> bool:
        return self.log_e >= math.log(RULED_OUT_AT)

    @property
    def strength(self) -> float:
        """0 while nothing speaks against the model, 1 once it is ruled out."""
        return min(1.0, max(0.0, self.log_e / math.log(RULED_OUT_AT)))


@lru_cache(maxsize=64)
def _grid_log_probabilities(shape: Shape) -> Floats:
    return np.array([gibbs_log_probabilities(shape, beta) for beta in BETA_GRID])


def _log_dirichlet(counts: Sequence[int]) -> float:
    """The sequence's probability under a flat prior on all possible probabilities."""
    k = len(counts)
    return math.lgamma(k) - math.lgamma(sum(counts) + k) + sum(math.lgamma(c + 1) for c in counts)


def _log_sequence(counts: Sequence[int], log_probabilities: Sequence[float]) -> float:
    return sum(c * log_p for c, log_p in zip(counts, log_probabilities, strict=True) if c)


def evidence_against(sample: Sample, fit: BetaFit) -> dict[Model, Evidence]:
    """The evidence against each model that applies to the die. `fit` is the sample's own."""
    shape, counts = sample.shape, sample.counts
    if shape.energies is None or not sample.n:
        return {}
    dirichlet = _log_dirichlet(counts)
    on_grid = np.logaddexp.reduce(_grid_log_probabilities(shape) @ np.array(counts, dtype=float))
    mixture = float(np.logaddexp(dirichlet, on_grid - math.log(len(BETA_GRID)))) - math.log(2)
    evidence = {}
    for model, fixed in ((Model.SIMPSON, shape.simpson), (Model.FAIR, shape.fair)):
        if fixed is not None:
            evidence[model] = Evidence(mixture - _log_sequence(counts, [*map(math.log, fixed)]))
    if fit.best_beta is None:  # equal heights: Gibbs is the fair die, and gets its verdict
        evidence[Model.GIBBS] = evidence[Model.FAIR]
    else:
        best = _log_sequence(counts, gibbs_log_probabilities(shape, fit.best_beta))
        evidence[Model.GIBBS] = Evidence(dirichlet - best)
    return evidence
