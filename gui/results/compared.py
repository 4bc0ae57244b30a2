"""Which sessions stand side by side, in the Compare tab and on the projector alike."""

from collections.abc import Iterable

from gui.plots.tiles import Tile
from gui.state.workspace import Workspace
from model.comparison import Comparison
from model.sample import Sample
from storage.batch import SessionKind
from storage.live.session_comparison import SessionComparison
from storage.live.snapshot import Snapshot
from storage.records.entries import session_sample
from storage.records.values import Session


class ComparedSessions:
    """Until the user chooses, they follow the open session."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._chosen_ids: set[str] | None = None
        self._samples: dict[str, Sample] = {}
        self._generation = -1

    def choose(self, sessions: Iterable[Session]) -> None:
        self._chosen_ids = {session.id for session in sessions}

    def sessions(self, snapshot: Snapshot) -> list[Session]:
        everything = self._workspace.store.catalog.sessions
        if self._chosen_ids is None:
            return [session for session in everything if _belongs_with(session, snapshot.session)]
        return [session for session in everything if session.id in self._chosen_ids]

    def comparison(self, snapshot: Snapshot) -> SessionComparison:
        """May raise a StoreError."""
        if self._generation != self._workspace.generation:
            self._generation, self._samples = self._workspace.generation, {}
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


def session_tiles(shown: SessionComparison, current: Session) -> list[Tile]:
    """Real sessions of one die go by their surfaces, if those tell them apart."""
    sessions, titles = shown.sessions, shown.names
    surfaces = [session.surface.title for session in sessions]
    are_alike = {(s.die.id, s.kind) for s in sessions} == {(current.die.id, SessionKind.REAL)}
    if are_alike and len(set(surfaces)) == len(surfaces) > 1:
        titles = surfaces
    return [
        Tile(title, sample.shape.labels, tuple(sample.counts), is_current=session.id == current.id)
        for title, session, sample in zip(titles, sessions, shown.comparison.samples, strict=True)
    ]


def _belongs_with(session: Session, current: Session) -> bool:
    """Those of the same die, or of the same family in the paper."""
    if session.kind is not current.kind:
        return False
    same_family = current.kind is SessionKind.EXAMPLE and session.surface == current.surface
    return session.die == current.die or same_family
