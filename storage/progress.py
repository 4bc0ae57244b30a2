"""How long work reports how far it is, and how it is stopped."""

from collections.abc import Callable

# Called with the share done, 0 to 1. It raises Cancelled to stop the work and roll it back.
Progress = Callable[[float], None]


class Cancelled(Exception):
    """The user stopped the work. Nothing was changed."""


def unwatched(_share: float) -> None:
    """The progress of work that nobody watches."""


def part_of(progress: Progress, start: float, end: float) -> Progress:
    return lambda share: progress(start + share * (end - start))
