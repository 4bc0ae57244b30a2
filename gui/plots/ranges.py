"""Axis ranges and ticks that hold still while throws come in."""

import math

# The first estimates are wild, and would squeeze the rest flat.
EARLY_SHARE = 0.15
_LADDER = (1, 1.5, 2, 3, 4, 6, 8, 10)


def round_step(least: float) -> float:
    """The smallest of 1, 2 or 5 times a power of ten that is at least this."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least * (1 - 1e-9))


def throws_limit(n: float) -> float:
    n = max(n, 20)
    power = 10.0 ** math.floor(math.log10(n))
    return next(factor * power for factor in _LADDER if factor * power >= n)


class SteadyRange:
    """Grows as soon as it must, and shrinks only when much of it has come to be empty."""

    def __init__(self, least: float = -math.inf, most: float = math.inf) -> None:
        self._least, self._most = least, most
        self._shown: tuple[float, float] | None = None
        self._subject: object = None

    def follow(self, subject: object) -> None:
        """Another subject starts afresh."""
        if subject != self._subject:
            self._subject, self._shown = subject, None

    def covering(self, low: float, high: float) -> tuple[float, float]:
        low, high = max(low, self._least), min(high, self._most)
        span = max(high - low, 1e-9 * max(abs(high), 1))
        if self._shown:
            start, end = self._shown
            if start <= low and high <= end and span > 0.6 * (end - start):
                return self._shown
        step = round_step(span / 12)
        self._shown = (
            max(self._least, step * math.floor((low - 0.08 * span) / step)),
            min(self._most, step * math.ceil((high + 0.08 * span) / step)),
        )
        return self._shown
