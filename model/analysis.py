"""Everything that can be said about one sample."""

from collections.abc import Set
from dataclasses import dataclass
from functools import cached_property

from model.evidence import Evidence, Model, evidence_against
from model.fit import BetaFit, fit_beta
from model.intervals import Floats, wilson_interval
from model.pearson import PearsonTest, gibbs_test, pearson_test
from model.sample import Sample
from model.shapes import Probabilities, shares


@dataclass(frozen=True)
class Analysis:
    """A sample and its fit. The rest is worked out when first asked for.

    A hidden model is simply absent here, so that no view can give it away.
    """

    sample: Sample
    own_fit: BetaFit
    hidden: Set[Model] = frozenset()

    @property
    def fit(self) -> BetaFit | None:
        return None if Model.GIBBS in self.hidden else self.own_fit

    @cached_property
    def frequencies(self) -> Probabilities | None:
        return shares(self.sample.counts) if self.sample.n else None

    @cached_property
    def frequency_intervals(self) -> tuple[Floats, Floats] | None:
        return wilson_interval(self.sample.counts, self.sample.n) if self.sample.n else None

    @cached_property
    def gibbs(self) -> Probabilities | None:
        return self.fit.probabilities(self.sample.shape) if self.fit else None

    @property
    def simpson(self) -> Probabilities | None:
        return None if Model.SIMPSON in self.hidden else self.sample.shape.simpson

    @cached_property
    def evidence(self) -> dict[Model, Evidence]:
        found = evidence_against(self.sample, self.own_fit)
        return {model: evidence for model, evidence in found.items() if model not in self.hidden}

    @cached_property
    def pearson(self) -> dict[Model, PearsonTest]:
        samples = [self.sample]
        tests = {
            Model.GIBBS: gibbs_test(samples, self.fit) if self.fit else None,
            Model.SIMPSON: pearson_test(samples, [self.simpson]),
            Model.FAIR: pearson_test(samples, [self.sample.shape.fair]),
        }
        return {model: test for model, test in tests.items() if test}


def analyse(sample: Sample, hidden: Set[Model] = frozenset()) -> Analysis:
    return Analysis(sample, fit_beta([sample]), hidden)
