import pytest
from scipy.stats import chisquare

from model import FairDie, MeasuredDie, Sample, SquareCuboid, fit_beta, gibbs_test, simpson_test
from tests.model.paper import BLOCK, STEEL, WOOD


def test_pearsons_test_is_scipys():
    fit = fit_beta([WOOD])
    for test, probabilities, fitted in (
        (gibbs_test([WOOD], fit), fit.probabilities(BLOCK), 1),
        (simpson_test([WOOD]), BLOCK.simpson, 0),
    ):
        expected = chisquare(WOOD.counts, [WOOD.n * p for p in probabilities], ddof=fitted)
        assert (test.chi2, test.p_value) == pytest.approx(tuple(expected), rel=1e-9, abs=0)


def test_without_degrees_of_freedom_there_is_no_p_value():
    samples = [Sample(SquareCuboid(15, 9), (70, 30))]
    test = gibbs_test(samples, fit_beta(samples))
    assert (test.df, test.p_value, test.shares) == (0, None, (None,))


@pytest.mark.parametrize(("counts", "approximate"), [((4, 5), True), ((4, 6), False)])
def test_an_expected_count_under_five_makes_the_p_value_approximate(counts, approximate):
    assert simpson_test([Sample(FairDie(2), counts)]).approximate is approximate


def test_a_joint_test_counts_only_samples_that_it_can_test():
    prism = Sample(MeasuredDie((1, 2, 2)), (9, 3, 4))
    samples = [WOOD, Sample(BLOCK, (0,) * 6), STEEL, prism]
    gibbs, simpson = gibbs_test(samples, fit_beta(samples)), simpson_test(samples)
    assert (gibbs.m, gibbs.df, simpson.m, simpson.df) == (3, 11, 2, 10)
    assert (sum(gibbs.shares), gibbs.shares[1]) == pytest.approx((1, 0))
    assert simpson_test([prism]) is None
