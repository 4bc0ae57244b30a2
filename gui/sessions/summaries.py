"""Each session's throws and β in a line, read only for the sessions that come into sight."""

from contextlib import suppress

from PySide6.QtCore import QObject, QTimer, Signal

from gui.state.workspace import Workspace
from model.analysis import analyse
from model.errors import GibbsDiceError
from model.evidence import FEWEST_THROWS
from model.fit import BetaFit
from model.models import Model, shown_models
from model.text import decimal, dotted, throws
from storage.records.entries import session_sample
from storage.records.labels import kind_label
from storage.records.values import Session

_AFTER_KEY_MS = 250  # the open session's row can wait; the plots cannot


class Summaries(QObject):
    """An outdated line stays until its successor is read, one session between two keys."""

    changed = Signal(str)  # a session's id, or none for all

    def __init__(self, workspace: Workspace, parent: QObject) -> None:
        super().__init__(parent)
        self._workspace = workspace
        self._known: dict[str, tuple[int, BetaFit]] = {}
        self._fresh: set[str] = set()
        self._wanted: dict[str, Session] = {}
        self._seen = workspace.generation, workspace.store.version, workspace.hidden
        self._soon = QTimer(self, singleShot=True, interval=0)
        self._soon.timeout.connect(self._read_one)
        self._after_key = QTimer(self, singleShot=True, interval=_AFTER_KEY_MS)
        self._after_key.timeout.connect(self._announce_open_session)
        workspace.changed.connect(self._follow)
        self._follow()

    def line(self, session: Session) -> str:
        if session.id not in self._fresh:
            self._wanted[session.id] = session
            self._soon.start()
        if session.id not in self._known:
            return kind_label(session.kind)
        n, fit = self._known[session.id]
        is_secret = (
            session.simulation and session.simulation.mystery and session != self._workspace.session
        )
        shows_beta = (
            fit.beta is not None
            and n >= FEWEST_THROWS
            and Model.GIBBS in shown_models(self._workspace.hidden)
            and not is_secret
        )
        return dotted(
            throws(n), f"β {decimal(fit.beta)}" if shows_beta else "", kind_label(session.kind)
        )

    def _follow(self) -> None:
        workspace, snapshot = self._workspace, self._workspace.snapshot
        generation, version, hidden = self._seen
        self._seen = workspace.generation, workspace.store.version, workspace.hidden
        if generation != workspace.generation and version != workspace.store.version:
            self._fresh.clear()
        if snapshot and not snapshot.is_replay:
            self._known[snapshot.session.id] = snapshot.n, snapshot.analysis.own_fit
            self._fresh.add(snapshot.session.id)
        if (generation, hidden) != (workspace.generation, workspace.hidden):
            self.changed.emit("")
        elif not self._after_key.isActive():
            self._after_key.start()

    def _announce_open_session(self) -> None:
        if session := self._workspace.session:
            self.changed.emit(session.id)

    def _read_one(self) -> None:
        store, session = self._workspace.store, self._wanted.pop(next(iter(self._wanted)))
        # After a failure it is asked for again when its row is next painted.
        with suppress(GibbsDiceError), store.database.without_waiting():
            if session.id not in self._fresh:
                sample = session_sample(store, session)
                self._known[session.id] = sample.n, analyse(sample).own_fit
                self._fresh.add(session.id)
                self.changed.emit(session.id)
        if self._wanted:
            self._soon.start()

    def stop(self) -> None:
        self._soon.stop()
