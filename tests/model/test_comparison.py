import numpy as np
import pytest
from scipy.special import log_expit, logsumexp
from scipy.stats import cauchy, chi2, chi2_contingency, multinomial

from model import FairDie, MeasuredDie, Sample, SquareCuboid, common_beta_test, fit_beta
from model.comparison import Comparison, log_e_of_differing
from model.wording import common_beta_statement
from tests.model.paper import BLOCK, FAMILIES, STEEL, WOOD, samples_of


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


def test_many_small_sessions_get_a_simulated_p_value_whatever_their_order():
    rows = [(0, 0, 5, 5, 0, 0)] * 9 + [(1, 0, 4, 4, 0, 1)] * 17 + [(2, 1, 3, 3, 0, 1)] * 4
    samples = [Sample(BLOCK, row) for row in rows]
    test = common_beta_test(samples)
    assert chi2.sf(test.statistic, test.df) < 0.05 < test.p_value
    assert test.p_value == common_beta_test(samples[::-1]).p_value


def test_an_unbounded_sample_takes_part():
    assert common_beta_test([WOOD, Sample(BLOCK, (0, 0, 20, 20, 0, 0))]).differ


def test_it_takes_two_samples_that_say_something_about_beta():
    assert common_beta_test([WOOD, Sample(FairDie(2), (4, 5)), Sample(BLOCK, (0,) * 6)]) is None


@pytest.mark.parametrize(("lying_flat", "differ"), [(73, False), (74, True)])
def test_differ_means_a_p_value_under_five_percent(lying_flat, differ):
    # With two outcomes, this is the G-test of a 2 × 2 table.
    table = [(60, 40), (lying_flat, 100 - lying_flat)]
    expected = chi2_contingency(table, correction=False, lambda_="log-likelihood").pvalue
    test = common_beta_test([Sample(SquareCuboid(15, 7), row) for row in table])
    assert 0.03 < expected < 0.06
    assert (test.p_value, test.differ) == (pytest.approx(expected), differ)


@pytest.mark.parametrize(
    "table", [[(60, 40), (80, 20)], [(6, 4), (9, 0), (200, 300)], [(5000, 5000), (5200, 4800)]]
)
def test_the_evidence_that_beta_differs_follows_the_documented_formula(table):
    shape, rows = MeasuredDie((1, 2), volume_mm3=8), np.array(table)  # the energies are 1 and 2
    betas = cauchy(4, 4).ppf((np.arange(2048) + 0.5) / 2048)

    def mean_likelihood(row, start=0, spread=2048):
        some = betas.take(range(start, start + spread), mode="wrap")
        return logsumexp(row[0] * log_expit(some) + row[1] * log_expit(-some), b=1 / spread)

    pooled = rows.sum(axis=0)
    rivals = [[mean_likelihood(row) + mean_likelihood(pooled - row) for row in rows]]
    for spread in (2048, 512, 128, 32):
        starts = range(0, 2048, spread // 2)
        rivals.append([sum(mean_likelihood(row, i, spread) for row in rows) for i in starts])
    mixture = logsumexp([logsumexp(logs, b=1 / len(logs)) for logs in rivals], b=1 / 5)
    expected = mixture - pooled @ np.log(pooled / pooled.sum())
    comparison = Comparison([Sample(shape, row) for row in table])
    assert log_e_of_differing(comparison.samples, comparison.common) == pytest.approx(expected)
    assert comparison.beta_differs == (np.exp(expected) >= 20)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([WOOD.counts, STEEL.counts], "These sessions differ"),
        ([WOOD.counts] * 2, "No difference in β is shown so far"),
        ([(207, 135, 466, 828, 133, 181)] * 2, "but Gibbs itself does not fit"),
    ],
)
def test_the_comparison_never_calls_a_misfit_a_fit(rows, words):
    assert words in common_beta_statement(Comparison([Sample(BLOCK, row) for row in rows]))


@pytest.mark.parametrize("family", FAMILIES)
def test_no_one_beta_fits_a_family_of_the_paper(family):
    assert Comparison(samples_of(family)).beta_differs
