"""Several samples together: do they share one β, and how well does it fit them?"""

import math
from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from model.common_beta import CommonBetaTest, common_beta_test, telling_samples
from model.evidence import FEWEST_THROWS, LOG_RULED_OUT_AT, log_e_values
from model.fit import BetaFit, fit_beta
from model.gibbs import gibbs_log_probabilities
from model.gibbs_tables import log_probabilities
from model.groups import unusual_groups
from model.intervals import Floats
from model.mixtures import log_mean
from model.models import THEORIES, Model, shown_models
from model.pearson import SIGNIFICANCE, PearsonTest, pearson_tests
from model.sample import Sample
from model.shapes import Shape

# Quantiles of a Cauchy distribution around 4: fine enough for a million throws, yet without bound.
_FINE_BETAS = 4 + 4 * np.tan(np.pi * ((np.arange(2048) + 0.5) / 2048 - 0.5))
_SPREADS = (2048, 512, 128, 32)  # over how many neighbouring quantiles the samples' β may range


@lru_cache(maxsize=64)
def _fine_log_probabilities(shape: Shape) -> Floats:
    return log_probabilities(shape, _FINE_BETAS)


def log_e_of_differing(samples: Sequence[Sample], common: BetaFit) -> float:
    """The evidence against one β. Its rivals: one sample stands apart, or all are spread out."""
    own = np.array([_fine_log_probabilities(s.shape) @ np.array(s.counts, float) for s in samples])
    alone, rest = log_mean(own, axis=1), log_mean(own.sum(axis=0) - own, axis=1)
    rivals = np.array([log_mean(alone + rest), *_spread_out(own)])
    beta = common.best_beta or 0.0
    as_one = sum(
        count * log_p
        for sample in samples
        for count, log_p in zip(
            sample.counts, gibbs_log_probabilities(sample.shape, beta), strict=True
        )
        if count
    )
    return float(log_mean(rivals)) - as_one


def _spread_out(own: Floats) -> Iterator[Floats]:
    """For each spread, ln of the mean likelihood if each sample draws its β from one stretch."""
    peaks = own.max(axis=1, keepdims=True)
    likelihoods = np.exp(np.maximum(own - peaks, -600))
    for spread in _SPREADS:
        halves = likelihoods.reshape(len(own), -1, spread // 2).sum(axis=2)
        # The stretches overlap by half, so that no cluster of β is cut in two by all of them.
        means = (halves + np.roll(halves, 1, axis=1)) / spread
        yield log_mean((np.log(means) + peaks).sum(axis=0))


@dataclass(frozen=True)
class Comparison:
    """As in an Analysis, a hidden model is absent."""

    samples: Sequence[Sample]
    hidden: Set[Model] = frozenset()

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
    def theories(self) -> list[Model]:
        return [model for model in shown_models(self.hidden) if model in THEORIES]

    @property
    def has_beta(self) -> bool:
        return Model.GIBBS in self.theories and any(s.shape.has_beta for s in self.samples)

    @cached_property
    def pearson(self) -> dict[Model, PearsonTest]:
        return pearson_tests(self.samples, self.common, self.theories)

    @property
    def gibbs_test(self) -> PearsonTest | None:
        return self.pearson.get(Model.GIBBS)

    @cached_property
    def common_beta_test(self) -> CommonBetaTest | None:
        return common_beta_test(self.samples)

    @cached_property
    def beta_differs(self) -> bool | None:
        """Safe to read after every throw. None unless two samples say something about β."""
        telling = telling_samples(self.samples)
        if len(telling) < 2:
            return None
        is_due = sum(sample.n for sample in telling) >= FEWEST_THROWS
        return is_due and log_e_of_differing(telling, self.common) >= LOG_RULED_OUT_AT

    @cached_property
    def frequencies_differ(self) -> bool | None:
        """Safe to read after every throw. None unless two samples have throws, of like faces."""
        thrown = [sample for sample in self.samples if sample.n]
        if len(thrown) < 2 or len({sample.shape.labels for sample in thrown}) > 1:
            return None
        # One die with two β has two sets of probabilities, and that test tells sooner.
        if len({sample.shape for sample in thrown}) == 1 and self.beta_differs:
            return True
        counts = {str(place): sample.counts for place, sample in enumerate(thrown)}
        return bool(unusual_groups(counts, thrown[0].shape))

    @cached_property
    def gibbs_fails(self) -> bool:
        """Whether some sample fits no β at all. It is as safe to read as `beta_differs`."""
        thrown = [sample for sample in self.samples if sample.n >= FEWEST_THROWS]
        enough = LOG_RULED_OUT_AT + math.log(max(len(thrown), 1))
        return any(_log_e_against_gibbs(sample) >= enough for sample in thrown)

    @property
    def pearson_is_ahead(self) -> bool:
        """Whether that test rejects one common β while the live statements do not yet."""
        p = self.gibbs_test.p_value if self.gibbs_test else None
        return p is not None and p < SIGNIFICANCE and not (self.beta_differs or self.gibbs_fails)


@lru_cache(maxsize=256)  # a throw changes one sample only
def _log_e_against_gibbs(sample: Sample) -> float:
    return float(log_e_values(sample.shape, np.array(sample.counts)).get(Model.GIBBS, 0.0))
