"""Pearson's χ² test, for finished experiments: the paper's equation 7."""

import math
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from model.fit import BetaFit, BetaStatus
from model.models import FIXED_MODELS, Model
from model.sample import Sample
from model.shapes import Probabilities

SIGNIFICANCE = 0.05
SMALL_EXPECTED_COUNT = 5
# A face that the model all but forbids gives a huge χ², and never an infinite one.
TINY_EXPECTED_COUNT = 1e-250


def chi2_tail(chi2: float, df: int) -> float:
    from scipy.special import chdtrc  # here, because importing SciPy slows the start

    return float(chdtrc(df, chi2))


@dataclass(frozen=True)
class PearsonTest:
    """`contributions` holds each sample's part of χ²; `m` counts the samples with throws."""

    contributions: tuple[float, ...]
    df: int
    m: int
    approximate: bool

    @property
    def chi2(self) -> float:
        return min(math.fsum(self.contributions), sys.float_info.max)

    @property
    def chi2_per_die(self) -> float:
        return self.chi2 / self.m

    @property
    def p_value(self) -> float | None:
        return chi2_tail(self.chi2, self.df) if self.df > 0 else None

    @property
    def shares(self) -> tuple[float | None, ...]:
        """Each sample's share of the misfit. A perfect fit has none to share."""
        return tuple(part / self.chi2 if self.chi2 > 1e-9 else None for part in self.contributions)


def pearson_test(
    samples: Sequence[Sample], models: Sequence[Probabilities | None], fitted: int = 0
) -> PearsonTest | None:
    """Test each sample against its probabilities; None if no sample has both throws and those."""
    contributions, df, m, approximate = [], -fitted, 0, False
    for sample, probabilities in zip(samples, models, strict=True):
        part, n = 0.0, sample.n
        if n and probabilities is not None:
            for count, p in zip(sample.counts, probabilities, strict=True):
                part += (count - n * p) ** 2 / max(n * p, TINY_EXPECTED_COUNT)
            df += len(probabilities) - 1
            m += 1
            approximate |= n * min(probabilities) < SMALL_EXPECTED_COUNT
        contributions.append(part)
    return PearsonTest(tuple(contributions), df, m, approximate) if m else None


def gibbs_test(samples: Sequence[Sample], fit: BetaFit) -> PearsonTest | None:
    """Pearson's test of the Gibbs model that `fit_beta` fitted to these samples."""
    models = [fit.probabilities(sample.shape) for sample in samples]
    return pearson_test(samples, models, fitted=int(fit.status is BetaStatus.ESTIMATED))


def simpson_test(samples: Sequence[Sample]) -> PearsonTest | None:
    """Pearson's test of Simpson's model, over the samples to which it applies."""
    return _fixed_test(samples, Model.SIMPSON)


def _fixed_test(samples: Sequence[Sample], model: Model) -> PearsonTest | None:
    return pearson_test(samples, [FIXED_MODELS[model].probabilities(s.shape) for s in samples])


def pearson_tests(
    samples: Sequence[Sample], fit: BetaFit, models: Iterable[Model]
) -> dict[Model, PearsonTest]:
    """Of those models that the samples allow to be tested."""
    tests = {
        model: gibbs_test(samples, fit) if model is Model.GIBBS else _fixed_test(samples, model)
        for model in models
    }
    return {model: test for model, test in tests.items() if test}
