import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import chi2

from model import (
    BetaStatus,
    Cuboid,
    FairDie,
    InputError,
    MeasuredDie,
    NamedOutcomes,
    Sample,
    SquareCuboid,
    fit_beta,
    gibbs_probabilities,
)
from model.analysis import analyse
from model.fit import log_likelihood_curve
from model.models import Model
from tests.model.paper import BLOCK, WOOD
from tests.model.reference_fit import cuboid_energies, reference_fit

DROP = chi2.ppf(0.95, 1) / 2
PIN = Sample(NamedOutcomes(("up", "down")), (3, 4))


def test_without_throws_there_is_nothing_to_fit_but_simpson_is_shown():
    analysis = analyse(Sample(BLOCK, (0,) * 6))
    assert (analysis.fit.status, analysis.fit.interval) == ("no_data", (None, None))
    assert (analysis.predictions, analysis.frequencies) == ({"simpson": BLOCK.simpson}, None)
    assert analysis.evidence == analysis.pearson == {}
    assert fit_beta([]).status == "no_data"


@pytest.mark.parametrize(
    "shape", [Cuboid((16, 16, 16)), FairDie(20), SquareCuboid(5, 5), MeasuredDie((0.3, 0.1 + 0.2))]
)
def test_with_equal_heights_beta_has_no_effect_and_the_test_is_of_fairness(shape):
    analysis = analyse(Sample(shape, range(10, 10 + shape.outcome_count)))
    assert (analysis.fit.status, analysis.fit.beta) == ("no_effect", None)
    assert analysis.expected["gibbs"] == shape.fair
    assert analysis.pearson[Model.GIBBS] == analysis.pearson[Model.FAIR]
    assert analysis.pearson[Model.GIBBS].df == shape.outcome_count - 1
    assert analysis.evidence[Model.GIBBS] == analysis.evidence[Model.FAIR]


@pytest.mark.parametrize("n", [1, 5, 10**9])
@pytest.mark.parametrize(
    ("face", "status", "side"), [(3, "unbounded_above", 0), (2, "unbounded_below", 1)]
)
def test_only_extreme_states_bound_beta_on_one_side(n, face, status, side):
    fit = fit_beta([Sample(BLOCK, [n * (i == face) for i in range(1, 7)])])
    assert (fit.status, fit.beta, fit.interval[1 - side]) == (status, None, None)
    assert fit.probabilities(BLOCK) == tuple(0.5 * (i in (face, 7 - face)) for i in range(1, 7))
    at_bound = gibbs_probabilities(BLOCK, fit.interval[side])[face - 1]
    assert n * math.log(0.5 / at_bound) == pytest.approx(DROP, rel=1e-5)


def test_a_single_middle_face_gives_an_estimate():
    fit = fit_beta([Sample(BLOCK, (1, 0, 0, 0, 0, 0))])
    assert fit.status is BetaStatus.ESTIMATED
    assert fit.interval.low < fit.beta < fit.interval.high


def test_named_outcomes_have_frequencies_only():
    analysis = analyse(PIN)
    assert (analysis.fit.status, analysis.frequencies) == ("no_geometry", (3 / 7, 4 / 7))
    assert (analysis.expected, analysis.evidence, analysis.pearson) == ({}, {}, {})


@pytest.mark.parametrize("beta", [-40, 19, 300])
def test_beta_is_never_clamped(beta):
    egg = MeasuredDie([10 + 0.02 * face for face in range(20)])
    counts = [round(1e9 * p) for p in gibbs_probabilities(egg, beta)]
    assert fit_beta([Sample(egg, counts)]).beta == pytest.approx(beta, rel=1e-5)


sides = st.permutations([10, 13, 17, 20, 23, 40]).map(lambda lengths: lengths[:3])
counts = st.lists(st.integers(1, 500), min_size=6, max_size=6)


@given(st.lists(st.tuples(sides, counts), min_size=1, max_size=3), st.none() | st.floats())
def test_the_fit_is_scipys_optimum_from_any_start(dice, start):
    fit = fit_beta([Sample(Cuboid(s), c) for s, c in dice], start=start)
    expected = reference_fit([(cuboid_energies(s), c) for s, c in dice])
    assert (fit.beta, *fit.interval) == pytest.approx(expected, abs=1e-6)


def test_lumping_equal_faces_does_not_change_the_fit():
    lumped = fit_beta([Sample(SquareCuboid(15, 9), (70, 30))])
    numbered = fit_beta([Sample(Cuboid((9, 15, 15)), (40, 5, 10, 7, 8, 30))])
    assert (lumped.beta, *lumped.interval) == pytest.approx((numbered.beta, *numbered.interval))


def test_samples_that_say_nothing_about_beta_change_neither_fit_nor_curve():
    samples = [PIN, Sample(FairDie(2), (3, 9)), WOOD, Sample(BLOCK, (0,) * 6)]
    fit = fit_beta(samples)
    assert fit == fit_beta([WOOD])
    curve = log_likelihood_curve(samples, [fit.interval.low, fit.beta, fit.interval.high])
    assert curve == pytest.approx([-DROP, 0, -DROP], abs=1e-8)


@pytest.mark.parametrize("counts", [(1, 2), (1,) * 5 + (-1,), (1.0,) * 6, "123456", None])
def test_what_are_no_counts_is_refused(counts):
    with pytest.raises(InputError, match="needs 6 counts"):
        Sample(BLOCK, counts)


def test_probabilities_need_a_number_and_a_geometry():
    with pytest.raises(InputError, match="must be a number"):
        gibbs_probabilities(BLOCK, math.nan)
    with pytest.raises(InputError, match="known heights"):
        gibbs_probabilities(PIN.shape, 1)


@pytest.mark.parametrize("hidden", [Model.GIBBS, Model.SIMPSON])
def test_a_hidden_model_is_absent_from_the_analysis(hidden):
    analysis = analyse(WOOD, {hidden})
    assert set(analysis.evidence) == set(analysis.pearson) == set(Model) - {hidden}
    assert set(analysis.expected) == set(analysis.models) == set(Model) - {hidden}
    assert (analysis.fit is None) == (hidden is Model.GIBBS)
