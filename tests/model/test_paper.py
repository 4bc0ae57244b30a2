import math

import pytest

from model import bootstrap_test, fit_beta, gibbs_test
from tests.model.paper import BLOCK, FAMILIES, SINGLE_DICE, samples_of

DATA_SETS = SINGLE_DICE | FAMILIES


@pytest.mark.parametrize("name", DATA_SETS)
def test_every_computed_value_is_reproduced(name):
    samples = samples_of(name)
    fit = fit_beta(samples)
    test = gibbs_test(samples, fit)
    ours = {
        "n": sum(sample.n for sample in samples),
        "beta": fit.beta,
        "beta_se": fit.standard_error,
        "beta_interval": list(fit.interval),
        "chi2": test.chi2,
        "df": test.df,
        "p_value": test.p_value,
        "gibbs": list(fit.probabilities(samples[0].shape)),
        "simpson": list(samples[0].shape.simpson),
        "p_xx": [fit.probabilities(sample.shape)[0] for sample in samples],
    }
    expected = DATA_SETS[name]["computed"]
    for key in expected.keys() - {"bootstrap_p"}:
        assert ours[key] == pytest.approx(expected[key], abs=1e-6), key
    assert test.p_value == pytest.approx(expected["p_value"], rel=1e-5, abs=0)


@pytest.mark.parametrize("name", FAMILIES)
def test_the_joint_fits_round_to_the_printed_figures(name):
    samples, printed = samples_of(name), FAMILIES[name]["printed"]
    fit = fit_beta(samples)
    assert round(fit.beta, 2) == printed["beta"]
    assert round(gibbs_test(samples, fit).chi2_per_die, 1) == printed["chi2_per_die"]


@pytest.mark.parametrize(("beta", "printed"), [(2.69, 4.90), (5.58, 10.2)])
def test_the_half_diagonal_convention_gives_the_2013_figures(beta, printed):
    assert BLOCK.half_diagonal_beta(beta) == pytest.approx(printed, rel=3e-3)


@pytest.mark.parametrize("name", FAMILIES)
@pytest.mark.parametrize("tolerance", ["0.03", "0.04", "0.05", "0.06"])
def test_the_bootstrap_agrees_within_monte_carlo_error(name, tolerance):
    expected, rounds = FAMILIES[name]["computed"]["bootstrap_p"][tolerance], 9999
    ours = bootstrap_test(samples_of(name), float(tolerance), rounds=rounds, seed=1).p_value
    print(name, tolerance, ours)
    # Three standard errors of a difference, taking the reference to have as many rounds.
    assert ours == pytest.approx(
        expected, abs=3 * math.sqrt(2 * expected * (1 - expected) / rounds)
    )
