"""Everything that the user did in this sitting, as steps that undo and redo walk through.

Not a QUndoStack: that keeps a command whose save failed. Here a step moves between the two
stacks only after the store has committed it.
"""

import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import NamedTuple

from model.text import _
from storage.file import schema
from storage.records.changes import Added, Changes, Edit, noting, recording
from storage.records.store import Store
from storage.records.taking_back import ObsoleteStepError, take_back, take_edits_back
from storage.records.throws import Mark, ThrowChange, follow_throw

# All that a change to one throw can touch.
THROW_TABLES = (schema.groups, schema.throws, schema.repairs)


@dataclass(frozen=True, slots=True)
class ThrowStep:
    """One throw, which the open session follows without being read again.

    A throw that was just logged needs no `edits`, so that a key records nothing more.
    """

    session_id: str
    throw_id: str
    before: Mark | None
    after: Mark | None
    edits: Sequence[Edit] | None = None


@dataclass(frozen=True, slots=True, eq=False)
class ChangeStep:
    """Anything else. `session_id` is of the session that was open before it."""

    session_id: str | None
    title: str
    changes: Changes


Step = ThrowStep | ChangeStep


class Walked(NamedTuple):
    """A step as it now stands on the other stack, and what that did to a single throw."""

    step: Step
    change: ThrowChange | None


class UndoHistory:
    """One for the whole store, so that undo takes the last step whichever session is open."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self.done: list[Step] = []
        self.undone: list[Step] = []

    @property
    def last_done(self) -> Step | None:
        return self.done[-1] if self.done else None

    @property
    def last_undone(self) -> Step | None:
        return self.undone[-1] if self.undone else None

    def add(self, step: Step) -> None:
        if isinstance(step, ThrowStep) or step.changes.edits:
            self.done.append(step)
            self.undone.clear()

    def clear(self) -> None:
        self.done.clear()
        self.undone.clear()

    @contextmanager
    def step(self, title: str, session_id: str | None = None) -> Iterator[ChangeStep]:
        """The block is one transaction, and one step if it changes anything."""
        with recording(self._store) as changes:
            step = ChangeStep(session_id, title, changes)
            yield step
        self.add(step)

    def undo(self) -> Walked | None:
        return self._walk(self.done, self.undone)

    def redo(self) -> Walked | None:
        if self._has_just_removed_a_throw():
            return self._walk(self.done, [])
        return self._walk(self.undone, self.done)

    def _has_just_removed_a_throw(self) -> bool:
        """People reach for Redo after Backspace, as well as for Undo."""
        last = self.last_done
        return not self.undone and isinstance(last, ThrowStep) and last.after is None

    @property
    def undo_title(self) -> str:
        return self.title(self.last_done)

    @property
    def redo_title(self) -> str:
        last = self.last_done
        if isinstance(last, ThrowStep) and self._has_just_removed_a_throw():
            return self.title(replace(last, before=None, after=last.before))
        return self.title(self.last_undone)

    def title(self, step: Step | None) -> str:
        if not isinstance(step, ThrowStep):
            return step.title if step else ""
        labels = self._store.catalog.session(step.session_id).die.shape.labels
        face = mark.face if (mark := step.before or step.after) else 0
        if not step.before:
            text = _("throw “{face}”")
        else:
            text = _("correction of “{face}”") if step.after else _("removal of “{face}”")
        return text.format(face=labels[face - 1] if 0 < face <= len(labels) else face)

    def _walk(self, source: list[Step], target: list[Step]) -> Walked | None:
        """An obsolete step is dropped, or it would bar the way to all before it."""
        if not source:
            return None
        step = source[-1]
        try:
            if isinstance(step, ThrowStep):
                walked = self._walk_throw(step)
            else:
                walked = Walked(replace(step, changes=take_back(self._store, step.changes)), None)
        except ObsoleteStepError:
            source.pop()
            while _are_of_one_session(step, source[-1] if source else None):
                source.pop()
            raise
        source.pop()
        target.append(walked.step)
        return walked

    def _walk_throw(self, step: ThrowStep) -> Walked:
        store, logged = self._store, [Added(schema.throws, json.dumps([step.throw_id]))]
        edits = logged if step.edits is None else step.edits
        with store.writing():
            session = store.catalog.session(step.session_id)
            if session.removed:
                text = _("The session “{name}” was removed, so its throws were passed over.")
                raise ObsoleteStepError(text.format(name=session.name))
            with noting(store, tables=THROW_TABLES) as reverse:
                change = follow_throw(
                    store, session, step.throw_id, lambda: take_edits_back(store, edits)
                )
        return Walked(replace(step, edits=reverse), change)


def _are_of_one_session(step: Step, other: Step | None) -> bool:
    are_throws = isinstance(step, ThrowStep) and isinstance(other, ThrowStep)
    return are_throws and other is not None and step.session_id == other.session_id
