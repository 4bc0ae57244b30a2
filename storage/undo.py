"""The steps that undo and redo walk through.

Not a QUndoStack: that keeps a command whose save failed. Here a step moves between the two
lists only after the store has committed it.
"""

from dataclasses import dataclass, field

from storage.tallies import TallyChanges
from storage.throws import Mark


@dataclass(frozen=True, slots=True)
class ThrowStep:
    throw_id: str
    before: Mark | None
    after: Mark | None


@dataclass(frozen=True, slots=True)
class TallyStep:
    changes: TallyChanges


@dataclass(frozen=True, slots=True)
class BatchStep:
    """An import, or many simulated throws."""

    batch_id: str


Step = ThrowStep | TallyStep | BatchStep


@dataclass
class UndoHistory:
    done: list[Step] = field(default_factory=list)
    undone: list[Step] = field(default_factory=list)

    def add(self, step: Step) -> None:
        self.done.append(step)
        self.undone.clear()
