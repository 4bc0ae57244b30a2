"""The one way from a key to the screen: commit, count, refit. Every action is one undo step."""

from collections.abc import Container, Mapping, Sequence

from model.errors import InputError
from model.text import _, throws, whole
from storage.batch import Batch, Origin
from storage.file import schema
from storage.live.live_session import LiveSession
from storage.live.undo import THROW_TABLES, ChangeStep, ThrowStep, UndoHistory, Walked
from storage.records.changes import Edit, noting
from storage.records.sessions import changeable, taking_real_throws
from storage.records.store import Store
from storage.records.tallies import adjust_tallies
from storage.records.throws import (
    Mark,
    ThrowChange,
    append_batch,
    append_throw,
    change_throw,
    last_throw_of,
)
from storage.records.values import NO_GROUP, Session, new_id

MOST_SIMULATED = 2_000_000


class Recorder:
    """If an action raises, nothing was saved and nothing is counted.

    After an action, `catch_up` brings in whatever could not be applied directly. `computer` is
    the tag that its throws carry.
    """

    def __init__(
        self,
        store: Store,
        session: Session,
        history: UndoHistory | None = None,
        computer: str | None = None,
    ) -> None:
        self.store = store
        self.history = history or UndoHistory(store)
        self.live = LiveSession(store, session)
        self._computer = computer or new_id()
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

    def take_in(self, changes: Sequence[ThrowChange]) -> None:
        """Count all that the last transaction did to this session, in order.

        If anything else has happened too, this leaves it to `catch_up`.
        """
        only_these = self.store.version == self._version + 1
        same_groups = self.store.catalog.session(self.session.id) == self.session
        known = all(not c.after or c.after.group in self.live.group_names for c in changes)
        if only_these and same_groups and known:
            for change in changes:
                self.live.apply(change)
            self._version += 1

    def _note(self, throw_id: str, change: ThrowChange, edits: list[Edit] | None = None) -> None:
        if change.before != change.after:
            self.history.add(
                ThrowStep(self.session.id, throw_id, change.before, change.after, edits)
            )
        self.take_in([change])

    def log(self, face: int, group: str = NO_GROUP, throw_id: str | None = None) -> None:
        """A second try needs the first one's id: a disk may save a throw and yet report a fault."""
        store, mark, throw_id = self.store, Mark(face, group), throw_id or new_id()
        with store.writing():
            session = taking_real_throws(store, self.session)
            is_new = append_throw(store, session, mark, Origin.LOGGED, throw_id, self._computer)
        if is_new:
            self._note(throw_id, ThrowChange(None, mark, later=0))

    def simulate(self, count: int) -> int:
        """Draw throws from the session's model, and return the last face."""
        if not 1 <= count <= MOST_SIMULATED:
            raise InputError(_("Simulate 1 to {n} throws at once.").format(n=whole(MOST_SIMULATED)))
        store = self.store
        if count == 1:
            with store.writing():
                mark = Mark(self._draw(1)[0], NO_GROUP)
                append_throw(store, self.session, mark, Origin.SIMULATED, throw_id := new_id())
            self._note(throw_id, ThrowChange(None, mark, later=0))
            return mark.face
        with self.history.step(
            _("simulation of {throws}").format(throws=throws(count)), self.session.id
        ):
            faces = self._draw(count)
            batch, batch_id = (
                Batch(self.session.die.shape, faces),
                store.add(schema.batches, source=Origin.SIMULATED),
            )
            append_batch(store, self.session, batch, batch_id, Origin.SIMULATED)
        return faces[-1]

    def _draw(self, count: int) -> list[int]:
        self.catch_up()
        session = changeable(self.store, self.session)
        if session.simulation is None:
            raise InputError(_("This session has no model to draw throws from."))
        drawn = session.simulation.draw(session.die.shape, len(self.live.timeline), count)
        return list(drawn.tolist())

    def correct(self, throw_id: str, mark: Mark | None) -> None:
        """Give a throw another face or group, or remove it (None)."""
        with self.store.writing(), noting(self.store, tables=THROW_TABLES) as edits:
            change = change_throw(self.store, self.session, throw_id, mark)
        self._note(throw_id, change, edits)

    def take_back(self) -> Mark | None:
        """Remove the last throw that was logged at this computer, and say what it was."""
        with self.store.writing(), noting(self.store, tables=[schema.throws]) as edits:
            throw_id = last_throw_of(self.store, self.session, self._computer)
            change = throw_id and change_throw(self.store, self.session, throw_id, None)
        if not throw_id or not change:
            self.take_in([])
            return None
        self._note(throw_id, change, edits)
        return change.before

    def adjust_tallies(
        self, differences: Mapping[str, Sequence[int]], further: Container[str] = ()
    ) -> ChangeStep:
        with self.history.step(_("tally sheet"), self.session.id) as step:
            adjust_tallies(self.store, self.session, differences, further)
        return step

    def undo(self) -> Walked | None:
        return self._follow(self.history.undo())

    def redo(self) -> Walked | None:
        return self._follow(self.history.redo())

    def _follow(self, walked: Walked | None) -> Walked | None:
        if walked and walked.change and walked.step.session_id == self.session.id:
            self.take_in([walked.change])
        return walked
