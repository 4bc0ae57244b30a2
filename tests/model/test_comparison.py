import pytest
from scipy.stats import chi2, multinomial

from model import FairDie, Sample, common_beta_test, fit_beta
from tests.model.paper import BLOCK, STEEL, WOOD


def test_wood_and_steel_differ_by_the_likelihood_ratio():
    def log_likelihood(samples):
        p = fit_beta(samples).probabilities(BLOCK)
        return sum(multinomial.logpmf(sample.counts, sample.n, p) for sample in samples)

    test = common_beta_test([WOOD, STEEL])
    ratio = 2 * (log_likelihood([WOOD]) + log_likelihood([STEEL]) - log_likelihood([WOOD, STEEL]))
    assert (test.differ, test.df) == (True, 1)
    expected = ratio, chi2.sf(ratio, 1)
    assert (test.statistic, test.p_value) == pytest.approx(expected, rel=1e-9, abs=0)


def test_equal_samples_do_not_differ():
    test = common_beta_test([WOOD, WOOD, WOOD])
    assert (test.differ, test.df, test.p_value) == (False, 2, pytest.approx(1))


def test_an_unbounded_sample_takes_part():
    assert common_beta_test([WOOD, Sample(BLOCK, (0, 0, 20, 20, 0, 0))]).differ


def test_it_takes_two_samples_that_say_something_about_beta():
    assert common_beta_test([WOOD, Sample(FairDie(2), (4, 5)), Sample(BLOCK, (0,) * 6)]) is None
