"""Side ratios from 1:1000 to 1.001:1 and counts up to 1e9. A warning fails any test."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from model import Cuboid, FairDie, MeasuredDie, Sample, SquareCuboid, bootstrap_test, fit_beta
from model.analysis import analyse
from model.comparison import Comparison
from model.fit import INTERVAL_DROP, log_likelihood_curve
from model.groups import unusual_groups
from model.models import Model

lengths = st.sampled_from([0.001, 0.03, 0.999, 1, 1.001, 2, 1000])
shapes = st.one_of(
    st.builds(Cuboid, st.tuples(st.just(1), lengths, lengths)),
    st.builds(Cuboid, st.just((1, 1, 1)), st.tuples(*[st.sampled_from([0.001, 0.4995, 0.5])] * 3)),
    st.builds(SquareCuboid, st.just(1), lengths),
    st.builds(MeasuredDie, st.lists(lengths, min_size=2, max_size=5)),
    st.sampled_from([Cuboid((1, 1, 1)), FairDie(2)]),
)
tallies = st.sampled_from([0, 0, 0, 1, 2, 1000, 10**9])


@st.composite
def samples(draw):
    shape = draw(shapes)
    return Sample(shape, [draw(tallies) for _ in range(shape.outcome_count)])


def assert_finite(*numbers):
    assert all(math.isfinite(number) for number in numbers if number is not None)


def check_pearson(test):
    if test:
        assert_finite(test.chi2, test.chi2_per_die, *test.shares)
        assert test.df >= 0
        assert test.p_value is None or 0 <= test.p_value <= 1


def check_fit(fitted, fit):
    assert_finite(fit.beta, fit.standard_error, *fit.interval)
    bounds = [bound for bound in fit.interval if bound is not None]
    # ln L reaches 1e10 here, so floats resolve it to about 1e-5.
    at_bounds = log_likelihood_curve(fitted, bounds)
    assert at_bounds == pytest.approx([-INTERVAL_DROP] * len(bounds), abs=1e-3)
    if fit.beta is not None:
        assert fit.interval.low < fit.beta < fit.interval.high
    curve = log_likelihood_curve(fitted, [-1e6, -1, 0, 1, 1e6])
    assert_finite(*curve)
    assert max(curve) <= 1e-3


@settings(max_examples=300)
@given(samples(), st.sampled_from([-1e7, -3, 20, 1e7]))
def test_one_sample_gives_finite_and_consistent_results(sample, start):
    analysis = analyse(sample)
    check_fit([sample], analysis.fit)
    warm = fit_beta([sample], start=start)
    bounds = np.array([warm.interval, analysis.fit.interval], dtype=float)
    np.testing.assert_allclose(*bounds, rtol=1e-6, atol=1e-7)
    for probabilities in filter(None, (*analysis.expected.values(), analysis.frequencies)):
        assert sum(probabilities) == pytest.approx(1)
        assert min(probabilities) >= 0
    assert_finite(*(evidence.log_e for evidence in analysis.evidence.values()))
    for test in analysis.pearson.values():
        check_pearson(test)
    if sample.n:
        low, high = analysis.frequency_intervals
        assert np.all(np.diff([0 * low, low, analysis.frequencies, high, 0 * low + 1], axis=0) >= 0)


@settings(max_examples=120)
@given(st.lists(samples(), min_size=1, max_size=3), st.sampled_from([0, 0.05, 0.25]))
def test_a_joint_fit_with_a_cube_and_an_empty_sample_gives_finite_results(drawn, tolerance):
    cube, empty = Sample(Cuboid((1, 1, 1)), (5,) * 6), Sample(SquareCuboid(1, 1000), (0, 0))
    comparison = Comparison([empty, *drawn, cube])
    check_fit(comparison.samples, comparison.common)
    check_pearson(comparison.gibbs_test)
    check_pearson(comparison.pearson.get(Model.SIMPSON))
    if common := comparison.common_beta_test:
        assert_finite(common.statistic, common.p_value)
    result = bootstrap_test(comparison.samples, tolerance, rounds=10)
    assert (result is None) == (comparison.common.beta is None)
    if result:
        assert_finite(result.p_value, *result.simulated_chi2)


@given(st.lists(st.lists(tallies, min_size=3, max_size=3), max_size=4))
def test_groups_of_any_size_can_be_compared(rows):
    groups = {str(place): row for place, row in enumerate(rows)}
    assert all(any(groups[name]) for name in unusual_groups(groups, FairDie(3)))
