"""The controls of a simulated session."""

from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from gui.sessions.actions import reveal_mystery
from gui.state.workspace import Workspace
from gui.widgets.clicks import SteadyButton
from gui.widgets.fields import picker
from gui.widgets.layouts import row
from gui.widgets.messages import attempt
from model.text import _, throws

MANY_THROWS = 10_000
_THROWS_PER_SECOND = (1, 2, 5, 10, 25, 50)


class SimulationBar(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self.workspace = workspace
        self._session_id = ""
        self._clock = QTimer(self)
        self.run_button = SteadyButton(
            _("Run"), lambda: self.set_running(not self._clock.isActive())
        )
        self.speed = picker((_("{n} per second").format(n=n), n) for n in _THROWS_PER_SECOND)
        self.speed.setAccessibleName(_("Speed"))
        self.speed.setCurrentIndex(_THROWS_PER_SECOND.index(10))
        self.speed.activated.connect(lambda: self.set_running(self._clock.isActive()))
        self.one_button = SteadyButton(f"+ {throws(1)}", lambda: workspace.simulate(1))
        self.many_button = SteadyButton(
            f"+ {throws(MANY_THROWS)}", lambda: workspace.simulate(MANY_THROWS)
        )
        self.reveal_button = SteadyButton(
            _("Reveal β"), lambda: attempt(self, partial(reveal_mystery, workspace))
        )
        throwing = self.run_button, self.speed, self.one_button, self.many_button
        self.setLayout(row(None, *throwing, self.reveal_button, None))
        self._clock.timeout.connect(self._tick)
        workspace.catalog_changed.connect(self._offer_reveal)
        self._offer_reveal()

    def _offer_reveal(self) -> None:
        simulation = self.workspace.session.simulation if self.workspace.session else None
        self.reveal_button.setVisible(bool(simulation and simulation.mystery))

    def set_running(self, running: bool) -> None:
        session = self.workspace.session
        self._session_id = session.id if session else ""
        self._clock.setInterval(1000 // self.speed.currentData())
        if running:
            self._clock.start()
        else:
            self._clock.stop()
        self.run_button.setText(_("Pause") if running else _("Run"))

    def _tick(self) -> None:
        workspace, session = self.workspace, self.workspace.session
        goes_on = session and session.id == self._session_id and workspace.replay_n is None
        if not (goes_on and workspace.simulate(1)):
            self.set_running(False)
