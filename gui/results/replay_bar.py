"""Going back through a session's throws and tallies without changing them."""

from PySide6.QtCore import QTimer
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QLabel

from gui.state.view import View
from gui.state.workspace import Workspace
from gui.widgets.fields import slider
from gui.widgets.layouts import button, row
from model.text import _
from storage.live.snapshot import Snapshot

_STEP_MS, _MOST_STEPS = 100, 200


class ReplayBar(View):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.slider = slider(_("Replay"))
        self.slider.valueChanged.connect(workspace.replay)
        self.play_button = button(_("Play"), lambda: self.set_playing(not self._clock.isActive()))
        self.end_button = button(_("Back to Live"), lambda: workspace.replay(None))
        controls = self.play_button, (self.slider, 1), self.end_button
        self.setLayout(row(QLabel(_("Replay")), *controls))
        self._clock = QTimer(self, interval=_STEP_MS)
        self._clock.timeout.connect(self._step)

    def draw(self, snapshot: Snapshot) -> None:
        total, shown = (
            len(self.workspace.required_recorder().live.timeline.steps),
            self.workspace.replay_n,
        )
        self.slider.blockSignals(True)
        self.slider.setRange(0, total)
        self.slider.setPageStep(max(1, total // 20))
        self.slider.setValue(total if shown is None else shown)
        self.slider.blockSignals(False)

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():
            self.set_playing(False)

    def set_playing(self, playing: bool) -> None:
        self.play_button.setText(_("Pause") if playing else _("Play"))
        if not playing:
            self._clock.stop()
            return
        if self.slider.value() == self.slider.maximum():
            self.slider.setValue(0)
        self._clock.start()

    def _step(self) -> None:
        if self.workspace.replay_n is None or self.slider.value() == self.slider.maximum():
            self.set_playing(False)
        else:
            self.slider.setValue(self.slider.value() + max(1, self.slider.maximum() // _MOST_STEPS))
