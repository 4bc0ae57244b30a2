"""Do the throws belong to the die as entered, or to one with its faces numbered otherwise?"""

from dataclasses import dataclass
from functools import lru_cache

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
from model.shapes import Shape


@dataclass(frozen=True)
class Misnumbering:
    """`corrected` is the die with its lengths in the order that fits, if there is one."""

    corrected: Shape | None


@lru_cache(maxsize=64)
def rival_log_probabilities(shape: Shape) -> Floats:
    """A cuboid's rivals have its sides in another order. Any other die's prefers to stand tall."""
    if others := shape.other_orders:
        return np.vstack([grid_log_probabilities(other) for other in others])
    return log_probabilities(shape, -BETA_GRID)


def _best_as_entered(shape: Shape, counts: Counts) -> float:
    return float(log_likelihoods(shape, counts, np.maximum(best_betas(shape, counts), 0)))


def likeliest_misnumbering(sample: Sample) -> Misnumbering | None:
    """None if the die as entered suits the throws best."""
    shape, counts = sample.shape, np.array(sample.counts)
    if others := shape.other_orders:
        best = max([shape, *others], key=lambda order: round(_best_as_entered(order, counts), 6))
        return Misnumbering(best) if best != shape else None
    return Misnumbering(None) if best_betas(shape, counts) < 0 else None
