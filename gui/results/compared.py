"""Which sessions stand side by side, in the Compare tab and on the projector alike."""

from collections.abc import Iterable
from contextlib import suppress
from datetime import date

from gui.state.workspace import Workspace
from model.comparison import Comparison
from model.sample import Sample
from storage.batch import SessionKind
from storage.file.errors import StoreError
from storage.live.session_comparison import SessionComparison
from storage.live.snapshot import Snapshot
from storage.records.entries import session_sample
from storage.records.overview import session_days
from storage.records.values import Session


class ComparedSessions:
    """Until the user chooses, they follow the open session."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._chosen_ids: set[str] | None = None
        self._samples: dict[str, Sample] = {}
        self._days: dict[str, date] = {}
        self._generation = -1

    def follow_again(self) -> None:
        self._chosen_ids = None

    def _catch_up(self) -> None:
        workspace = self._workspace
        if self._generation != workspace.generation:
            self._generation, self._samples = workspace.generation, {}
            with suppress(StoreError), workspace.store.database.without_waiting():
                self._days = session_days(workspace.store)

    def _of_one_lesson(self, current: Session) -> list[Session]:
        """Those of the same die and day. One that is alone on its day gets the last one before."""
        alike = [s for s in self._workspace.store.catalog.sessions if _belongs_with(s, current)]
        if current.kind is SessionKind.EXAMPLE:
            return alike
        places = [
            i for i, s in enumerate(alike) if self._days.get(s.id) == self._days.get(current.id)
        ]
        if len(places) == 1:
            return alike[max(0, places[0] - 1) : places[0] + 1]
        return [alike[place] for place in places]

    def choose(self, sessions: Iterable[Session]) -> None:
        self._chosen_ids = {session.id for session in sessions}

    def sessions(self, snapshot: Snapshot) -> list[Session]:
        self._catch_up()
        everything = self._workspace.store.catalog.sessions
        if self._chosen_ids is None:
            return self._of_one_lesson(snapshot.session)
        return [session for session in everything if session.id in self._chosen_ids]

    def comparison(self, snapshot: Snapshot) -> SessionComparison:
        """May raise a StoreError."""
        sessions = self.sessions(snapshot)
        for session in sessions:
            if snapshot.session.id == session.id and not snapshot.is_replay:
                counts = snapshot.analysis.sample.counts
                self._samples[session.id] = Sample(snapshot.shape, counts, session.die.id)
            elif session.id not in self._samples:
                self._samples[session.id] = session_sample(self._workspace.store, session)
        comparison = Comparison(
            [self._samples[session.id] for session in sessions], snapshot.analysis.hidden
        )
        return SessionComparison(sessions, comparison)


def _belongs_with(session: Session, current: Session) -> bool:
    """Those of the same die, or of the same family in the paper."""
    if session.kind is not current.kind:
        return False
    same_family = current.kind is SessionKind.EXAMPLE and session.surface == current.surface
    return session.die == current.die or same_family
