"""The banner that stays for as long as the window has throws that its file lacks."""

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
from storage.file.errors import ReplacedError


class UnsavedBanner(QWidget):
    """Without `rescue` it only announces, as on the projector."""

    def __init__(self, workspace: Workspace, rescue: Callable[[], object] | None = None) -> None:
        super().__init__()
        self._workspace, self._can_act = workspace, bool(rescue)
        on_alarm = QPalette.ColorRole.Base
        self.title, self.cause = Line(size=1.2, bold=True, role=on_alarm), Paragraph(role=on_alarm)
        self.retry_button = SteadyButton(_("Try Again"), workspace.retry_unsaved)
        layout = row((column(self.title, self.cause, spacing=2), 1), margin=10)
        self.discard_button = SteadyButton(_("Discard"), self._ask_to_discard)
        if rescue:
            layout.addWidget(self.retry_button)
            layout.addWidget(SteadyButton(_("Go On in a Copy…"), rescue))
            layout.addWidget(self.discard_button)
        else:
            self.cause.hide()
        self.setLayout(layout)
        self.hide()
        workspace.unsaved_changed.connect(self.show_unsaved)

    @property
    def _is_replaced(self) -> bool:
        return isinstance(self._workspace.file_trouble, ReplacedError)

    def _ask_to_discard(self) -> None:
        workspace = self._workspace
        text = _("These throws are not saved anywhere. If you discard them, they are lost.")
        discard = workspace.start_over if self._is_replaced else workspace.discard_unsaved
        ask(self.window(), text, {_("Discard"): discard})

    def show_unsaved(self) -> None:
        workspace, unsaved = self._workspace, self._workspace.unsaved
        faces = " ".join(each.session.die.shape.labels[each.face - 1] for each in unsaved)
        text = _("NOT SAVED and not counted: {throws} ({faces})")
        text = text.format(throws=throws(len(unsaved)), faces=faces)
        self.title.setText(text if unsaved else _("NOT SAVED: the file has changed or gone"))
        self.cause.setText(workspace.save_failure or str(workspace.file_trouble or ""))
        self.retry_button.setText(
            _("Save What Is Missing") if self._is_replaced else _("Try Again")
        )
        if self._can_act:
            self.discard_button.setVisible(bool(unsaved) or self._is_replaced)
        self.setVisible(not workspace.is_all_saved)
        if self._can_act and not workspace.is_all_saved:
            QApplication.beep()

    def paintEvent(self, _event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            draw_card(painter, self.rect(), colours().alarm)
