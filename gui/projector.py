"""The full-screen view for the back of the room."""

import sys
from collections.abc import Callable

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QCloseEvent, QFont, QKeyEvent, QKeySequence, QResizeEvent, QScreen
from PySide6.QtWidgets import QApplication, QWidget

from gui.keys import FaceKeys
from gui.panels.heading import standing
from gui.panels.loss_banner import LossBanner
from gui.panels.notice import Notice
from gui.panels.unsaved_banner import UnsavedBanner
from gui.panels.verdicts import Verdicts
from gui.plots.face_plot import FacePlot, face_figures
from gui.theme import scaled
from gui.undoing import Undoing
from gui.views.view import View
from gui.widgets.layouts import column, row
from gui.widgets.text import ALARM, CENTRE, MUTED, RIGHT, Line
from gui.workspace import Workspace
from model.text import MISSING, _, whole
from storage.live.snapshot import Snapshot

# F11 belongs to the system on macOS. This is Control-Command-F there.
PROJECTOR_KEY = "Ctrl+Meta+F" if sys.platform == "darwin" else "F11"
_LINES_PER_SCREEN = 30


def projector_screen(name: str, laptop: QScreen) -> QScreen:
    """The screen of this name, or else one that leaves the laptop its controls."""
    return max(QApplication.screens(), key=lambda screen: (screen.name() == name, screen != laptop))


class Projector(View):
    closed = Signal()

    def __init__(
        self, workspace: Workspace, keys: FaceKeys, undoing: Undoing, window: QWidget
    ) -> None:
        super().__init__(workspace)
        self.setParent(window, Qt.WindowType.Window)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(_("Projector View"))
        self.setCursor(Qt.CursorShape.BlankCursor)
        self.setBackgroundRole(self.palette().ColorRole.Base)
        self.setAutoFillBackground(True)
        self.installEventFilter(keys)
        self.count = Line(size=2, bold=True, align=CENTRE)
        self.count_caption = Line(role=MUTED, align=CENTRE)
        self.last = Line(size=2, bold=True, role=self.palette().ColorRole.Accent, align=RIGHT)
        self.last_caption = Line(_("Last throw"), role=MUTED, align=RIGHT)
        self.verdicts, self.plot = Verdicts(workspace, for_audience=True), FacePlot()
        self.plot.name = ""  # the legend says enough, and the room is precious
        self.plot.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.notice, self.banner = Notice(workspace, keys), UnsavedBanner(workspace)
        self.loss_banner = LossBanner(undoing)
        self.card: QWidget | None = None
        top = row(
            (self.verdicts.estimate, 9),
            (column(self.count, self.count_caption, spacing=0), 4),
            (column(self.last, self.last_caption, spacing=0), 3),
        )
        self._column = column(
            self.banner, self.loss_banner, top, (self.plot, 1), self.verdicts, self.notice
        )
        self._column.setSizeConstraint(self._column.SizeConstraint.SetNoConstraint)
        self.setLayout(self._column)
        self.banner.show_unsaved()
        key = QKeySequence(PROJECTOR_KEY).toString(QKeySequence.SequenceFormat.NativeText)
        self.notice.say(_("Esc or {key} ends the projector view.").format(key=key), False)

    def show_on(self, screen: QScreen) -> None:
        self.setScreen(screen)
        self.setGeometry(screen.geometry())
        self.showFullScreen()

    def toggle_card(self, make: Callable[[], QWidget]) -> None:
        """Shows a card in place of the plot, or the plot again."""
        if self.card:
            self.hide_card()
            return
        self.card = make()
        self._column.insertWidget(self._column.indexOf(self.plot), self.card, 1)
        self.plot.hide()
        self.verdicts.hide()

    def hide_card(self) -> None:
        if self.card:
            self.card.hide()
            self.card.deleteLater()
            self.card = None
            self.plot.show()
            self.verdicts.show()

    def resizeEvent(self, _event: QResizeEvent) -> None:
        font = QFont(QApplication.font())
        font.setPixelSize(max(10, min(self.height(), self.width() * 3 // 4) // _LINES_PER_SCREEN))
        self.setFont(font)
        self.plot.setFont(scaled(font, 0.85))
        margin = font.pixelSize() // 2
        self._column.setContentsMargins(2 * margin, margin, 2 * margin, margin // 2)

    def draw(self, snapshot: Snapshot) -> None:
        faces, group = snapshot.last_faces, self.workspace.group
        self.count.setText(f"N = {whole(snapshot.n)}")
        self.count_caption.setText(standing(snapshot) or _("Throws"))
        self.count_caption.setForegroundRole(ALARM if standing(snapshot) else MUTED)
        self.last.setText(snapshot.shape.labels[faces[-1] - 1] if faces else MISSING)
        self.notice.set_hint(_("Now throwing: {group}").format(group=group) if group else "")
        self.plot.show_content(face_figures(snapshot))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.close()

    def closeEvent(self, _event: QCloseEvent) -> None:
        self.closed.emit()
