"""The fit worked out with SciPy from the paper's formulas, sharing no code with ours."""

import numpy as np
from scipy.optimize import brentq, minimize_scalar
from scipy.special import log_softmax
from scipy.stats import chi2


def cuboid_energies(sides_mm):
    a, b, c = sides_mm
    return np.array([a, b, c, c, b, a]) / np.cbrt(a * b * c)


def reference_fit(dice):
    """β and its 95% bounds for pairs of energies and counts whose optimum is finite."""

    def misfit(beta):
        return -sum(np.dot(counts, log_softmax(-beta * np.array(e))) for e, counts in dice)

    best = minimize_scalar(misfit, bracket=(0, 1), tol=1e-12)

    def excess(beta):
        return misfit(beta) - best.fun - chi2.ppf(0.95, 1) / 2

    return best.x, brentq(excess, best.x - 1e6, best.x), brentq(excess, best.x, best.x + 1e6)
