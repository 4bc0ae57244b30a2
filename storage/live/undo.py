"""The steps that undo and redo walk through.

Not a QUndoStack: that keeps a command whose save failed. Here a step moves between the two
stacks only after the store has committed it.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

from storage.records.tallies import TallyChanges
from storage.records.throws import Mark
from storage.records.values import ID_LENGTH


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


@dataclass(frozen=True, slots=True)
class MergeStep:
    """It cannot be undone. It takes one undo, which would otherwise remove a pupil's throw."""


Step = ThrowStep | TallyStep | BatchStep | MergeStep


class Steps:
    """A stack that grows with every key, so a new throw is kept as its id's bytes and its mark."""

    def __init__(self) -> None:
        self._entries: list[Step | Mark] = []
        self._ids = bytearray()  # a slot for each entry

    def append(self, step: Step) -> None:
        entry: Step | Mark = step
        slot = bytes(ID_LENGTH)
        if isinstance(step, ThrowStep) and step.after and not step.before:
            encoded = step.throw_id.encode()
            if len(encoded) == ID_LENGTH:
                entry, slot = step.after, encoded
        self._entries.append(entry)
        self._ids += slot

    def pop(self) -> Step:
        step = self[-1]
        del self._entries[-1], self._ids[-ID_LENGTH:]
        return step

    def clear(self) -> None:
        self._entries.clear()
        self._ids.clear()

    def __len__(self) -> int:
        return len(self._entries)

    def __getitem__(self, place: int) -> Step:
        entry = self._entries[place]
        if not isinstance(entry, Mark):
            return entry
        start = place % len(self) * ID_LENGTH
        return ThrowStep(self._ids[start : start + ID_LENGTH].decode(), None, entry)

    def __iter__(self) -> Iterator[Step]:
        return map(self.__getitem__, range(len(self)))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Steps | list) and list(self) == list(other)


@dataclass
class UndoHistory:
    done: Steps = field(default_factory=Steps)
    undone: Steps = field(default_factory=Steps)

    def add(self, step: Step) -> None:
        self.done.append(step)
        self.undone.clear()
