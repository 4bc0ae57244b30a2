import math

import numpy as np
import pytest
from scipy.stats import chisquare

from model import InputError, gibbs_probabilities
from model.models import Model
from model.simulation import Simulation
from tests.model.paper import BLOCK


def test_a_seed_gives_the_same_throws_in_every_version():
    # Stored sessions are continued from their seed, so these faces must never change.
    assert Simulation(Model.GIBBS, 7, 5.58).draw(BLOCK, 0, 8).tolist() == [4, 4, 4, 3, 3, 4, 1, 4]


def test_a_sequence_can_be_continued_at_any_throw_and_differs_by_seed():
    first, other = (Simulation(Model.FAIR, seed) for seed in (1, 2))
    whole = first.draw(BLOCK, 0, 50).tolist()
    assert [first.draw(BLOCK, thrown, 1)[0] for thrown in range(50)] == whole
    assert other.draw(BLOCK, 0, 50).tolist() != whole


@pytest.mark.parametrize(
    ("simulation", "probabilities"),
    [
        (Simulation(Model.GIBBS, 1, 2.69), gibbs_probabilities(BLOCK, 2.69)),
        (Simulation(Model.SIMPSON, 1), BLOCK.simpson),
        (Simulation(Model.FAIR, 2**70), [1 / 6] * 6),
    ],
)
def test_throws_follow_the_model_and_the_settings_can_be_stored(simulation, probabilities):
    counts = np.bincount(simulation.draw(BLOCK, 0, 100_000))[1:]
    assert chisquare(counts, 100_000 * np.array(probabilities)).pvalue > 0.01
    assert Simulation.from_json(simulation.to_json()) == simulation


@pytest.mark.parametrize(("seed", "beta"), [(-1, 1), (1.5, 1), (1, None), (1, math.inf)])
def test_a_bad_seed_or_beta_is_refused(seed, beta):
    with pytest.raises(InputError, match=r"seed|β"):
        Simulation(Model.GIBBS, seed, beta)


@pytest.mark.parametrize("text", ["", "[]", "{}", '{"model":"gibbs","seed":1,"beta":"x"}'])
def test_unreadable_settings_are_refused(text):
    with pytest.raises(InputError, match="cannot be read"):
        Simulation.from_json(text)
