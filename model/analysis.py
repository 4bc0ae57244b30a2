"""Everything that can be said about one sample."""

from collections.abc import Mapping, Set
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from model.evidence import LOG_RULED_OUT_AT, NUMBERING, Claim, Evidence, Model, log_e_values
from model.fit import BetaFit, fit_beta
from model.intervals import Floats, wilson_interval
from model.margins import largest_error, lasting_bounds
from model.numbering import Misnumbering, likeliest_misnumbering
from model.pearson import PearsonTest, gibbs_test, pearson_test
from model.sample import Sample
from model.shapes import Probabilities, shares


@dataclass(frozen=True)
class Analysis:
    """A sample and its fit. The rest is worked out when first asked for.

    A hidden model is simply absent here, so that no view can give it away. `watched` is
    the evidence from the whole course of the session; without it, the sample is looked at once.
    """

    sample: Sample
    own_fit: BetaFit
    hidden: Set[Model] = frozenset()
    watched: Mapping[Claim, Evidence] | None = None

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
    def _against(self) -> Mapping[Claim, Evidence]:
        if self.watched is not None or not self.sample.n:
            return self.watched or {}
        found = log_e_values(self.sample.shape, np.array(self.sample.counts))
        return {
            claim: Evidence(float(log_e), self.sample.n if log_e >= LOG_RULED_OUT_AT else None)
            for claim, log_e in found.items()
        }

    @cached_property
    def evidence(self) -> dict[Model, Evidence]:
        """Against each model that is shown, applies to the die and can be tested with it."""
        return {m: self._against[m] for m in Model if m in self._against and m not in self.hidden}

    @cached_property
    def margins(self) -> dict[Model, float]:
        """For each model still standing, the most by which it can be wrong about any face."""
        standing = [model for model, evidence in self.evidence.items() if not evidence.ruled_out]
        if not standing:
            return {}
        bounds, fair = lasting_bounds(np.array(self.sample.counts)), self.sample.shape.fair
        claimed = {Model.GIBBS: self.gibbs, Model.SIMPSON: self.simpson, Model.FAIR: fair}
        return {m: float(largest_error(bounds, p)) for m in standing if (p := claimed[m])}

    @cached_property
    def misnumbering(self) -> Misnumbering | None:
        """It rests on the Gibbs model, and is hidden with it."""
        evidence = self._against.get(NUMBERING)
        is_shown = self.fit and evidence and evidence.ruled_out
        return likeliest_misnumbering(self.sample) if is_shown else None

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
