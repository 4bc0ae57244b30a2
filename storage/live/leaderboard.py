"""The guesses in the order of their merit."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from model.models import Model
from model.prediction import Score
from storage.live.snapshot import Snapshot
from storage.records.values import Guess


class Placing(NamedTuple):
    """A guess has no rank and no score until a throw has followed it. Equal scores share a rank."""

    guess: Guess
    rank: int | None
    score: Score | None

    @property
    def match(self) -> float | None:
        """The share of probability that the guess put on the right faces."""
        return 1 - self.score.distance if self.score else None

    def match_of(self, model: Model) -> float | None:
        """The model's, on the same throws."""
        distance = self.score.of_models.get(model) if self.score else None
        return None if distance is None else 1 - distance


def _ranked(scored: Iterable[tuple[Guess, Score | None]]) -> list[Placing]:
    rows = [(round(s.distance, 9) if s else math.inf, guess, s) for guess, s in scored]
    rows.sort(key=lambda row: row[0])
    gaps = [row[0] for row in rows]
    return [Placing(guess, 1 + gaps.index(gap) if s else None, s) for gap, guess, s in rows]


def all_placings(snapshot: Snapshot) -> list[Placing]:
    return _ranked((guess, snapshot.score(guess)) for guess in snapshot.guesses_so_far)


def leaderboard(snapshot: Snapshot) -> list[Placing]:
    """Each group once: with its latest guess that has a score, or else with its latest."""
    chosen: dict[str, tuple[Guess, Score | None]] = {}
    for guess in snapshot.guesses_so_far:
        score = snapshot.score(guess)
        if score or not chosen.get(guess.group, (guess, None))[1]:
            chosen[guess.group] = guess, score
    return _ranked(chosen.values())
