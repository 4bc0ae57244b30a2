"""One frozen moment of a session: all that the views draw."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from model.analysis import Analysis
from model.groups import unusual_groups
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
    set_aside: Mapping[str, tuple[int, ...]] = field(default_factory=dict)

    @property
    def shape(self) -> Shape:
        return self.session.die.shape

    @property
    def n(self) -> int:
        return self.analysis.sample.n

    @property
    def tallied_n(self) -> int:
        return self.n - self.ordered_n

    @cached_property
    def unusual_groups(self) -> tuple[str, ...]:
        """The groups that differ from the others by more than chance, in the session's order."""
        unusual = unusual_groups(self.group_counts, self.shape)
        return tuple(group for group in self.group_counts if group in unusual)
