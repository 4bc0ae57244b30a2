"""The Gibbs likelihood for many rows of counts at once, as the e-values need it."""

import math
from functools import lru_cache

import numpy as np

from model.gibbs import levels_of
from model.intervals import Floats
from model.mixtures import Counts
from model.shapes import Shape

# Fixed before any throw, as validity demands. It covers the paper's dice and egg-shaped d20s.
BETA_GRID = np.array([0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20])
_TABLE_ROWS = 4001


@lru_cache(maxsize=64)
def _gaps(shape: Shape) -> Floats:
    """Each outcome's energy above the lowest, and below the highest."""
    levels = levels_of(shape)
    ends = levels.above_lowest, levels.below_highest
    return np.array([[end[level][0] for level in levels.of_outcome] for end in ends])


def log_probabilities(shape: Shape, betas: Floats) -> Floats:
    """A row for each β."""
    above, below = _gaps(shape)
    column = betas[..., None]
    weights = np.log(shape.multiplicities) - np.where(column >= 0, column * above, -column * below)
    logs: Floats = weights - np.log(np.exp(weights).sum(axis=-1, keepdims=True))
    return logs


@lru_cache(maxsize=64)
def grid_log_probabilities(shape: Shape) -> Floats:
    return log_probabilities(shape, BETA_GRID)


@lru_cache(maxsize=64)
def _beta_by_mean_energy(shape: Shape) -> tuple[Floats, Floats]:
    """From where only the lowest position is left to where only the highest is."""
    gaps = _gaps(shape)
    reach = math.asinh(50 * gaps.max() / gaps[gaps > 0].min())
    betas = np.sinh(np.linspace(reach, -reach, _TABLE_ROWS)) / gaps.max()
    return np.exp(log_probabilities(shape, betas)) @ gaps[0], betas


def best_betas(shape: Shape, counts: Counts) -> Floats:
    """The fitted β, read from a table: it depends on the throws' mean energy alone.

    At its peak ln L is flat, so the table's error of about 1e-5 hardly shows there.
    """
    mean = counts @ _gaps(shape)[0] / np.maximum(counts.sum(axis=-1), 1)
    return np.asarray(np.interp(mean, *_beta_by_mean_energy(shape)))


def log_likelihoods(shape: Shape, counts: Counts, betas: Floats) -> Floats:
    """Of each row of counts at its own β."""
    logs: Floats = (counts * log_probabilities(shape, betas)).sum(axis=-1)
    return logs
