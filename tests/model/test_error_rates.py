"""Seeded simulations of what the intervals and verdicts promise. `pytest -s` prints the figures."""

import math
from functools import cache

import numpy as np
import pytest
from scipy.special import gammaln, logsumexp, xlogy

from model import FairDie, Sample, fit_beta, gibbs_probabilities
from model.analysis import analyse
from model.evidence import BETA_GRID, Model
from model.groups import unusual_groups
from tests.model.paper import BLOCK

WATCHED_RUNS, WATCHED_THROWS = 1000, 1000


def at_most_five_percent(runs):
    return 0.05 + 2 * math.sqrt(0.05 * 0.95 / runs)


@pytest.mark.parametrize("beta", [2.69, 5.58])
def test_the_interval_covers_the_true_beta_in_95_percent_of_runs(beta):
    runs = np.random.default_rng(1).multinomial(200, gibbs_probabilities(BLOCK, beta), 3000)
    intervals = [fit_beta([Sample(BLOCK, counts)]).interval for counts in runs]
    coverage = np.mean([low <= beta <= (high or math.inf) for low, high in intervals])
    print(f"coverage at β = {beta}: {coverage:.1%}")
    assert 0.93 <= coverage <= 0.97


def running_counts(probabilities, runs, throws):
    random = np.random.default_rng(2)
    return (random.multinomial(1, probabilities, throws).cumsum(axis=0) for _ in range(runs))


@cache
def grid(shape):
    return np.log([gibbs_probabilities(shape, beta) for beta in BETA_GRID]).T


def log_e_against(shape, truth, counts, mixed):
    """The documented e-value against fixed probabilities, for every row of counts at once."""
    k, n = counts.shape[1], counts.sum(axis=1)
    alternative = gammaln(k) - gammaln(n + k) + gammaln(counts + 1).sum(axis=1)
    if mixed:
        on_grid = logsumexp(counts @ grid(shape), axis=1) - math.log(len(BETA_GRID))
        alternative = np.logaddexp(alternative, on_grid) - math.log(2)
    return alternative - xlogy(counts, truth).sum(axis=1)


@pytest.mark.parametrize("model", Model)
def test_the_e_values_follow_the_documented_formulas(model):
    [run] = running_counts(gibbs_probabilities(BLOCK, 4), 1, 200)
    for counts in run[[0, 1, 5, 30, 199]]:
        analysis = analyse(Sample(BLOCK, counts))
        tested = {"gibbs": analysis.gibbs, "simpson": BLOCK.simpson, "fair": BLOCK.fair}[model]
        [expected] = log_e_against(BLOCK, tested, counts[None], mixed=model is not Model.GIBBS)
        assert analysis.evidence[model].log_e == pytest.approx(expected, abs=1e-9)
        assert analysis.evidence[model].ruled_out == (math.exp(expected) >= 20)


@pytest.mark.parametrize(
    ("name", "model", "shape", "truth"),
    [
        ("Gibbs at β = 2.69", Model.GIBBS, BLOCK, gibbs_probabilities(BLOCK, 2.69)),
        ("Gibbs at β = 5.58", Model.GIBBS, BLOCK, gibbs_probabilities(BLOCK, 5.58)),
        ("Simpson", Model.SIMPSON, BLOCK, BLOCK.simpson),
        ("a fair block", Model.FAIR, BLOCK, BLOCK.fair),
        ("a fair d6", Model.FAIR, FairDie(6), FairDie(6).fair),
    ],
    ids=lambda value: value if type(value) is str else "",
)
def test_a_true_model_is_rarely_ruled_out_however_often_it_is_read(name, model, shape, truth):
    alarms = 0
    for run in running_counts(truth, WATCHED_RUNS, WATCHED_THROWS):
        # For speed, the app's own verdict is asked only where the formula comes near it. The
        # fitted β can only lower e below its value at the true β.
        near = log_e_against(shape, truth, run, mixed=model is not Model.GIBBS) > math.log(19)
        alarms += any(analyse(Sample(shape, c)).evidence[model].ruled_out for c in run[near])
    print(f"{name} ever ruled out: {alarms / WATCHED_RUNS:.1%}")
    assert alarms / WATCHED_RUNS <= at_most_five_percent(WATCHED_RUNS)


@pytest.mark.parametrize(("beta", "runs", "most"), [(5.58, 500, 20), (2.69, 60, 300)])
def test_simpson_is_soon_ruled_out_for_the_block(beta, runs, most):
    def throws_needed(run):
        verdicts = (analyse(Sample(BLOCK, counts)).evidence[Model.SIMPSON] for counts in run)
        return next((n for n, verdict in enumerate(verdicts, 1) if verdict.ruled_out), math.inf)

    median = np.median(
        [*map(throws_needed, running_counts(gibbs_probabilities(BLOCK, beta), runs, 400))]
    )
    print(f"median throws to rule out Simpson at β = {beta}: {median}")
    assert median <= most


def test_gibbs_is_ruled_out_when_equal_faces_differ():
    evidence = analyse(Sample(BLOCK, (10, 10, 70, 20, 10, 10))).evidence[Model.GIBBS]
    assert (evidence.ruled_out, evidence.strength) == (True, 1)


def flagged(sizes, first, others, runs):
    random = np.random.default_rng(3)
    for _ in range(runs):
        rows = [random.multinomial(n, others if place else first) for place, n in enumerate(sizes)]
        yield unusual_groups({str(place): row for place, row in enumerate(rows)})


@pytest.mark.parametrize(
    ("sizes", "runs"),
    [([100] * 8, 1000), ([5, 10, 20, 50, 100, 1000], 1000), ([10] * 30, 300), ([100] * 30, 600)],
    ids=["8 of 100", "5 to 1000", "30 of 10", "30 of 100"],
)
def test_a_class_of_like_groups_is_rarely_flagged(sizes, runs):
    p = gibbs_probabilities(BLOCK, 5.58)
    rate = np.mean([bool(found) for found in flagged(sizes, p, p, runs)])
    print(f"false alarms for {len(sizes)} groups from {sizes[0]} throws: {rate:.1%}")
    assert rate <= at_most_five_percent(runs)


@pytest.mark.parametrize(
    ("sizes", "least"),
    [([100] * 8, 0.99), ([30] * 8, 0.75), ([30, 20, 100, 1000], 0.75)],
    ids=["8 of 100", "8 of 30", "unequal"],
)
def test_a_misnumbered_die_is_found_and_the_others_are_spared(sizes, least):
    p, runs = gibbs_probabilities(BLOCK, 2.69), 400
    found = list(flagged(sizes, [p[i] for i in (2, 1, 0, 5, 4, 3)], p, runs))
    power, blamed = np.mean(["0" in f for f in found]), np.mean([bool(f - {"0"}) for f in found])
    print(f"{len(sizes)} groups, odd one of {sizes[0]}: found {power:.1%}, others {blamed:.1%}")
    assert power >= least
    assert blamed <= at_most_five_percent(runs)
