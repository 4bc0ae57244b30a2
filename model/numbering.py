"""Do the throws belong to the die as entered, or to one with its faces numbered otherwise?"""

from dataclasses import dataclass
from functools import lru_cache
from itertools import permutations

import numpy as np

from model.gibbs_tables import (
    BETA_GRID,
    best_betas,
    grid_log_probabilities,
    log_likelihoods,
    log_probabilities,
)
from model.intervals import Floats
from model.mixtures import Counts
from model.sample import Sample
from model.shapes import Cuboid, Shape


@dataclass(frozen=True)
class Misnumbering:
    """`corrected` is the cuboid with its sides in the order that fits, if there is one."""

    corrected: Cuboid | None


@lru_cache(maxsize=64)
def _other_orders(shape: Shape) -> list[Cuboid]:
    if not isinstance(shape, Cuboid):
        return []
    sides, centre = shape.sides_mm, shape.centre_mm
    orders = (
        Cuboid(tuple(sides[i] for i in order), centre and tuple(centre[i] for i in order))
        for order in permutations(range(3))
    )
    return [cuboid for cuboid in dict.fromkeys(orders) if cuboid != shape]


@lru_cache(maxsize=64)
def rival_log_probabilities(shape: Shape) -> Floats:
    """A cuboid's rivals have its sides in another order. Any other die's prefers to stand tall."""
    if others := _other_orders(shape):
        return np.vstack([grid_log_probabilities(other) for other in others])
    return log_probabilities(shape, -BETA_GRID)


def _best_as_entered(shape: Shape, counts: Counts) -> float:
    return float(log_likelihoods(shape, counts, np.maximum(best_betas(shape, counts), 0)))


def likeliest_misnumbering(sample: Sample) -> Misnumbering | None:
    """None if the die as entered suits the throws best."""
    shape, counts = sample.shape, np.array(sample.counts)
    if others := _other_orders(shape):
        best = max([shape, *others], key=lambda order: round(_best_as_entered(order, counts), 6))
        return Misnumbering(best) if isinstance(best, Cuboid) and best != shape else None
    return Misnumbering(None) if best_betas(shape, counts) < 0 else None
