"""The banner that stays for as long as a throw could not be saved."""

from collections.abc import Callable

from PySide6.QtGui import QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QApplication, QWidget

from gui.state.workspace import Workspace
from gui.widgets.cards import draw_card
from gui.widgets.clicks import SteadyButton
from gui.widgets.layouts import column, row
from gui.widgets.messages import ask
from gui.widgets.text import Line, Paragraph
from gui.widgets.theme import colours
from model.text import _, throws


class UnsavedBanner(QWidget):
    """Without `rescue` it only announces, as on the projector."""

    def __init__(self, workspace: Workspace, rescue: Callable[[], object] | None = None) -> None:
        super().__init__()
        self._workspace, self._may_beep = workspace, bool(rescue)
        on_alarm = QPalette.ColorRole.Base
        self.title, self.cause = Line(size=1.2, bold=True, role=on_alarm), Paragraph(role=on_alarm)
        self.retry_button = SteadyButton(_("Try Again"), workspace.retry_unsaved)
        layout = row((column(self.title, self.cause, spacing=2), 1), margin=10)
        if rescue:
            layout.addWidget(self.retry_button)
            layout.addWidget(SteadyButton(_("Go On in a Copy…"), rescue))
            layout.addWidget(SteadyButton(_("Discard"), self._ask_to_discard))
        else:
            self.cause.hide()
        self.setLayout(layout)
        self.hide()
        workspace.unsaved_changed.connect(self.show_unsaved)

    def _ask_to_discard(self) -> None:
        text = _("These throws are not saved anywhere. If you discard them, they are lost.")
        ask(self.window(), text, {_("Discard"): self._workspace.discard_unsaved})

    def show_unsaved(self) -> None:
        unsaved = self._workspace.unsaved
        faces = " ".join(each.session.die.shape.labels[each.face - 1] for each in unsaved)
        text = _("NOT SAVED and not counted: {throws} ({faces})")
        self.title.setText(text.format(throws=throws(len(unsaved)), faces=faces))
        self.cause.setText(self._workspace.save_failure)
        self.setVisible(bool(unsaved))
        if unsaved and self._may_beep:
            QApplication.beep()

    def paintEvent(self, _event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            draw_card(painter, self.rect(), colours().alarm)
