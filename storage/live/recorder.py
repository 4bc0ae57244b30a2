"""The one way from a key to the screen: commit, count, refit. Every action is one undo step."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

from model.errors import InputError
from model.text import _, whole
from storage.batch import Batch, Origin
from storage.file import schema
from storage.live.live_session import LiveSession
from storage.live.undo import BatchStep, MergeStep, Step, TallyStep, ThrowStep, UndoHistory
from storage.records.equipment import check_faces_exist
from storage.records.sessions import changeable
from storage.records.store import Store
from storage.records.tallies import adjust_tallies, shift_tally_counts
from storage.records.throws import (
    Mark,
    ThrowChange,
    append_batch,
    append_throw,
    change_throw,
    last_single_throw,
    log_throw,
)
from storage.records.values import NO_GROUP, Session

MOST_SIMULATED = 2_000_000
# Equal marks are shared, so that the undo history costs little more than an id per throw.
_shared_mark = lru_cache(maxsize=4096)(Mark)


class Recorder:
    """If an action raises, nothing was saved and nothing is counted.

    After an action, `catch_up` brings in whatever could not be applied directly.
    """

    def __init__(self, store: Store, session: Session, history: UndoHistory | None = None) -> None:
        self.store = store
        self.history = history or UndoHistory()
        self.live = LiveSession(store, session)
        self._version = store.version

    @property
    def session(self) -> Session:
        return self.live.session

    def catch_up(self) -> bool:
        """Reread the session if the store has changed behind it, and say whether it had."""
        if self._version == self.store.version:
            return False
        self.live = LiveSession(self.store, self.session, self.live.beta)
        self._version = self.store.version
        return True

    def _apply(self, change: ThrowChange) -> None:
        only_ours = self.store.version == self._version + 1
        same_groups = self.store.catalog.session(self.session.id) == self.session
        known_group = not change.after or change.after.group in self.live.group_names
        if only_ours and same_groups and known_group:
            self.live.apply(change)
            self._version += 1

    def _note_new_throw(self, throw_id: str, mark: Mark) -> None:
        self.history.add(ThrowStep(throw_id, None, mark))
        self._apply(ThrowChange(None, mark, later=0))

    def log(self, face: int, group: str = NO_GROUP) -> None:
        throw_id = log_throw(self.store, self.session, face, group=group)
        self._note_new_throw(throw_id, _shared_mark(face, group))

    def simulate(self, count: int) -> int:
        """Draw throws from the session's model, and return the last face."""
        if not 1 <= count <= MOST_SIMULATED:
            raise InputError(_("Simulate 1 to {n} throws at once.").format(n=whole(MOST_SIMULATED)))
        store = self.store
        with store.writing():
            self.catch_up()
            session = changeable(store, self.session)
            if session.simulation is None:
                raise InputError(_("This session has no model to draw throws from."))
            shape = session.die.shape
            faces: list[int] = session.simulation.draw(
                shape, len(self.live.timeline), count
            ).tolist()
            mark = _shared_mark(faces[-1], NO_GROUP)
            if count == 1:
                record_id = append_throw(store, session, mark, Origin.SIMULATED)
            else:
                record_id = store.add(schema.batches, source=Origin.SIMULATED)
                append_batch(store, session, Batch(shape, faces), record_id, Origin.SIMULATED)
        if count == 1:
            self._note_new_throw(record_id, mark)
        else:
            self.history.add(BatchStep(record_id))
        return mark.face

    def correct(self, throw_id: str, mark: Mark | None) -> None:
        """Give a throw another face or group, or remove it (None)."""
        change = self._change(throw_id, mark)
        if change.before != change.after:
            self.history.add(ThrowStep(throw_id, change.before, change.after))

    def _change(self, throw_id: str, mark: Mark | None, regroup: bool = True) -> ThrowChange:
        change = change_throw(self.store, self.session, throw_id, mark, regroup)
        self._apply(change)
        return change

    def adjust_tallies(self, differences: Mapping[str, Sequence[int]]) -> None:
        if changes := adjust_tallies(self.store, self.session, differences):
            self.history.add(TallyStep(changes))

    def undo(self) -> Step | None:
        """Beyond this sitting's steps, undo goes on through the throws of earlier ones."""
        if self.history.done:
            self._perform(self.history.done[-1], forward=False)
            step = self.history.done.pop()
        elif throw_id := last_single_throw(self.store, self.session):
            step = ThrowStep(throw_id, None, self._change(throw_id, None).before)
        else:
            return None
        if not isinstance(step, MergeStep):
            self.history.undone.append(step)
        return step

    def redo(self) -> Step | None:
        if not self.history.undone:
            return None
        self._perform(self.history.undone[-1], forward=True)
        self.history.done.append(self.history.undone.pop())
        return self.history.done[-1]

    def _perform(self, step: Step, forward: bool) -> None:
        store = self.store
        if isinstance(step, MergeStep):
            return
        if isinstance(step, ThrowStep):
            mark = step.after if forward else step.before
            regrouped = step.before and step.after and step.before.group != step.after.group
            # Otherwise the throw stays in its group, which may have been renamed since.
            self._change(step.throw_id, mark, regroup=bool(regrouped))
            return
        with store.writing():
            if isinstance(step, TallyStep):
                sign = 1 if forward else -1
                shifts = {key: sign * (new - old) for key, (old, new) in step.changes.items()}
                shift_tally_counts(store, shifts)
                affected = [changeable(store, self.session)]
            else:
                store.revise(schema.batches, [step.batch_id], removed=not forward)
                affected = list(store.catalog.session_by_id.values()) if forward else []
            for session in affected:
                check_faces_exist(store, session)
