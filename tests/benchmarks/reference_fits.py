"""Fitting β with SciPy, as one would write it from the paper."""

import numpy as np
from scipy.optimize import minimize_scalar


def gibbs_shares(energies, beta):
    weights = np.exp(-beta * energies)
    return weights / weights.sum(axis=-1, keepdims=True)


def minimised_beta(energies, counts):
    """Both have a column per face, and may have a row per die."""
    # Plain NumPy on sums made once: SciPy's logsumexp would be several times slower.
    total, n = np.vdot(energies, counts), counts.sum(axis=-1)

    def misfit(beta):
        return beta * total + np.dot(n, np.log(np.exp(-beta * energies).sum(axis=-1)))

    return minimize_scalar(misfit).x


def looped_bootstrap(sides_mm, counts, tolerance, rounds, random):
    """The p-value for xxy-cuboids with rows of (sx, sy), and of (squares, rectangles)."""
    n = counts.sum(axis=1)

    def energies_of(sides):
        sx, sy = sides.T
        return np.column_stack([sy, sx, sx]) / np.cbrt(sx * sx * sy)[:, None]

    def refitted(squares):
        rectangles = n - squares
        beta = minimised_beta(nominal, np.column_stack([squares, rectangles / 2, rectangles / 2]))
        p = gibbs_shares(nominal, beta)[:, 0]
        return beta, np.sum((squares - n * p) ** 2 / (n * p * (1 - p)))

    nominal = energies_of(sides_mm)
    beta, observed = refitted(counts[:, 0])
    extreme = 0
    for _round in range(rounds):
        made = energies_of(sides_mm * random.normal(1, tolerance, sides_mm.shape))
        extreme += refitted(random.binomial(n, gibbs_shares(made, beta)[:, 0]))[1] >= observed
    return (1 + extreme) / (1 + rounds)
