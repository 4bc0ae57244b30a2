"""Intervals for an observed frequency."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Z_95 = 1.959963984540054

Floats = NDArray[np.float64]


def wilson_interval(counts: ArrayLike, n: int) -> tuple[Floats, Floats]:
    """Wilson's (1927) 95% score interval for each count out of n > 0, as lows and highs."""
    k = np.asarray(counts, dtype=float)
    centre = (k + Z_95**2 / 2) / (n + Z_95**2)
    reach = Z_95 / (n + Z_95**2) * np.sqrt(k * (n - k) / n + Z_95**2 / 4)
    return np.where(k == 0, 0.0, centre - reach), np.where(k == n, 1.0, centre + reach)
