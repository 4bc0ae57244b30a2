"""The likelihood-ratio test of one β for all samples, for finished experiments."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from model.fit import fit_beta, peak_log_likelihood
from model.gibbs import gibbs_probabilities, levels_of
from model.gibbs_tables import best_betas, log_likelihoods, log_probabilities
from model.intervals import Floats
from model.pearson import SIGNIFICANCE, chi2_tail
from model.sample import Sample

_ROUNDS = 1999
# In standard deviations of the statistic. This much moves a rate of 5% by less than half a point.
_HARMLESS_BIAS = 0.05
_STANDARD_ERRORS = np.linspace(-8, 8, 321)


@dataclass(frozen=True)
class CommonBetaTest:
    """One β for all samples against one β for each."""

    statistic: float
    df: int
    p_value: float

    @property
    def differ(self) -> bool:
        return self.p_value < SIGNIFICANCE


def telling_samples(samples: Sequence[Sample]) -> list[Sample]:
    return [sample for sample in samples if sample.n and sample.shape.has_beta]


def common_beta_test(samples: Sequence[Sample]) -> CommonBetaTest | None:
    """None unless at least two samples say something about β.

    With few throws the statistic is larger than χ² allows for, so its distribution is simulated.
    """
    telling = telling_samples(samples)
    if len(telling) < 2:
        return None
    apart = sum(peak_log_likelihood([sample]) for sample in telling)
    statistic, df = max(0.0, 2 * (apart - peak_log_likelihood(telling))), len(telling) - 1
    fit = fit_beta(telling)
    if fit.beta is None or _bias(telling, fit.beta) < _HARMLESS_BIAS * math.sqrt(2 * df):
        return CommonBetaTest(statistic, df, chi2_tail(statistic, df))
    betas = fit.beta + (fit.standard_error or 0) * _STANDARD_ERRORS
    # The margin lets a tie count, although the simulation reads its fits from tables.
    extreme = np.count_nonzero(_simulated(telling, fit.beta, betas) >= statistic - 1e-3)
    return CommonBetaTest(statistic, df, (1 + int(extreme)) / (1 + _ROUNDS))


def _bias(samples: Sequence[Sample], beta: float) -> float:
    """Generously, by how much the statistic's mean exceeds that of χ².

    A sample's part falls with the throws that are expected outside its commonest height.
    """
    bias = 0.0
    for sample in samples:
        shape = sample.shape
        by_height = np.bincount(levels_of(shape).of_outcome, gibbs_probabilities(shape, beta))
        bias += 1 / max(sample.n * (1 - by_height.max()), 1e-9)
    return bias


def _simulated(samples: Sequence[Sample], beta: float, betas: Floats) -> Floats:
    """The statistic of classes that do share this β. Each is refitted among `betas`."""
    random = np.random.default_rng(0)
    apart, together = np.zeros(_ROUNDS), np.zeros((_ROUNDS, len(betas)))
    # Sorted, so that the order of the samples cannot change the p-value.
    for sample in sorted(samples, key=lambda each: (each.n, each.shape.energies)):
        shape = sample.shape
        counts = random.multinomial(sample.n, gibbs_probabilities(shape, beta), _ROUNDS)
        apart += log_likelihoods(shape, counts, best_betas(shape, counts))
        together += counts @ log_probabilities(shape, betas).T
    statistics: Floats = 2 * (apart - together.max(axis=1))
    return statistics
