import numpy as np
import pytest
from scipy.stats import kstest

from model import (
    Cuboid,
    FairDie,
    InputError,
    MeasuredDie,
    Sample,
    SquareCuboid,
    bootstrap_test,
    fit_beta,
    gibbs_probabilities,
    gibbs_test,
)
from tests.model.paper import BLOCK, STEEL, WOOD


def test_a_seed_repeats_a_run():
    first, again, other = (bootstrap_test([WOOD], 0.05, seed=seed) for seed in (4, 4, 5))
    assert (first.rounds, first.seed) == (999, 4)
    assert first.simulated_chi2.tolist() == again.simulated_chi2.tolist()
    assert first.simulated_chi2.tolist() != other.simulated_chi2.tolist()


def test_perfect_dice_give_the_chi_squared_distribution():
    samples = [WOOD, Sample(SquareCuboid(15, 9), (700, 300)), Sample(FairDie(4), (50,) * 4)]
    result = bootstrap_test(samples, 0, rounds=2500)
    assert kstest(result.simulated_chi2, "chi2", args=(5 + 1 + 3 - 1,)).pvalue > 0.01


@pytest.mark.parametrize(
    ("kind", "lengths"), [(Cuboid, BLOCK.sides_mm), (MeasuredDie, BLOCK.heights_mm)]
)
def test_the_vectorised_rounds_are_distributed_like_a_plain_loops(kind, lengths):
    random, nominal, plain = np.random.default_rng(1), kind(lengths), []
    observed = [Sample(nominal, WOOD.counts)]
    for _ in range(600):
        made = kind(random.normal(lengths, 0.05 * np.array(lengths)))
        p = gibbs_probabilities(made, fit_beta(observed).beta)
        thrown = [Sample(nominal, random.multinomial(WOOD.n, p))]
        plain.append(gibbs_test(thrown, fit_beta(thrown)).chi2)
    assert kstest(bootstrap_test(observed, 0.05).simulated_chi2, plain).pvalue > 0.01


def test_sessions_of_one_die_share_its_error():
    def typical_chi2(*die_ids):
        samples = [Sample(SquareCuboid(15, 9), (7000, 3000), die_id) for die_id in die_ids]
        return np.mean(bootstrap_test(samples, 0.05).simulated_chi2)

    assert typical_chi2("a", "a") == pytest.approx(1, abs=0.15)
    assert min(typical_chi2("a", "b"), typical_chi2(None, None)) > 20


def test_the_p_value_is_never_zero():
    assert bootstrap_test([WOOD, STEEL], 0, rounds=99).p_value == 1 / 100


@pytest.mark.parametrize(
    "sample",
    [
        Sample(BLOCK, (0,) * 6),
        Sample(BLOCK, (0, 0, 1, 0, 0, 0)),
        Sample(SquareCuboid(2, 1), (7, 3)),
    ],
)
def test_without_beta_or_a_test_there_is_no_bootstrap(sample):
    assert bootstrap_test([sample], 0.05) is None


def test_progress_is_reported_and_can_stop_the_run():
    shares = []
    bootstrap_test([WOOD], 0.05, rounds=2500, progress=shares.append)
    assert shares == [0.4, 0.8, 1]
    with pytest.raises(ZeroDivisionError):
        bootstrap_test([WOOD], 0.05, progress=lambda share: share / 0)


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        *(({"tolerance": x}, "tolerance") for x in (-0.01, 5, float("nan"))),
        *(({"tolerance": 0, "rounds": x}, "rounds") for x in (0, 10**7)),
        ({"tolerance": 0, "seed": -1}, "seed"),
    ],
)
def test_bad_settings_are_refused(settings, cause):
    with pytest.raises(InputError, match=cause):
        bootstrap_test([WOOD], **settings)
