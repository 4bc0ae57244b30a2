"""Several samples together: do they share one β, and how well does it fit them?"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from model.fit import BetaFit, fit_beta, peak_log_likelihood
from model.pearson import PearsonTest, chi2_tail, gibbs_test, simpson_test
from model.sample import Sample

SIGNIFICANCE = 0.05


@dataclass(frozen=True)
class CommonBetaTest:
    """The likelihood-ratio test of one β for all samples against one β for each."""

    statistic: float
    df: int
    p_value: float

    @property
    def differ(self) -> bool:
        return self.p_value < SIGNIFICANCE


def common_beta_test(samples: Sequence[Sample]) -> CommonBetaTest | None:
    """None unless at least two samples say something about β."""
    telling = [s for s in samples if s.n and s.shape.energies and not s.shape.is_even]
    if len(telling) < 2:
        return None
    apart = sum(peak_log_likelihood([sample]) for sample in telling)
    statistic, df = max(0.0, 2 * (apart - peak_log_likelihood(telling))), len(telling) - 1
    return CommonBetaTest(statistic, df, chi2_tail(statistic, df))


@dataclass(frozen=True)
class Comparison:
    samples: Sequence[Sample]

    @property
    def n(self) -> int:
        return sum(sample.n for sample in self.samples)

    @cached_property
    def common(self) -> BetaFit:
        return fit_beta(self.samples)

    @cached_property
    def separate(self) -> list[BetaFit]:
        return [fit_beta([sample]) for sample in self.samples]

    @cached_property
    def gibbs_test(self) -> PearsonTest | None:
        return gibbs_test(self.samples, self.common)

    @cached_property
    def simpson_test(self) -> PearsonTest | None:
        return simpson_test(self.samples)

    @cached_property
    def common_beta_test(self) -> CommonBetaTest | None:
        return common_beta_test(self.samples)
