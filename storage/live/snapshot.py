"""One frozen moment of a session: all that the views draw."""

from collections.abc import Mapping
from dataclasses import dataclass

from model.analysis import Analysis
from model.shapes import Shape
from model.timeline import History
from storage.records.values import Guess, Session

LAST_FACES = 60


@dataclass(frozen=True)
class Snapshot:
    """`analysis` pools single throws and tallies; `history` covers the single throws alone."""

    session: Session
    analysis: Analysis
    history: History
    ordered_n: int
    last_faces: bytes
    group_counts: Mapping[str, tuple[int, ...]]
    guesses: tuple[Guess, ...]
    is_replay: bool = False

    @property
    def shape(self) -> Shape:
        return self.session.die.shape

    @property
    def n(self) -> int:
        return self.analysis.sample.n

    @property
    def tallied_n(self) -> int:
        return self.n - self.ordered_n
