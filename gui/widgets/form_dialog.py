"""A dialog that stays open, with all that was typed, when saving is refused."""

from collections.abc import Iterator

from PySide6.QtCore import SignalInstance
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QLayout,
    QLineEdit,
    QPlainTextEdit,
    QWidget,
)

from gui.widgets.fields import align_forms
from gui.widgets.layouts import column, order_tabs_as_laid_out, row
from gui.widgets.text import ALARM, Paragraph
from model.errors import GibbsDiceError
from model.text import _


def _edits_in(dialog: QDialog) -> Iterator[SignalInstance]:
    for widget in dialog.findChildren(QWidget):
        if isinstance(widget, QLineEdit | QPlainTextEdit):
            yield widget.textChanged
        elif isinstance(widget, QComboBox):
            yield widget.currentIndexChanged
        elif isinstance(widget, QAbstractButton):
            yield widget.toggled
        elif isinstance(widget, QAbstractItemView) and widget.model():
            yield widget.model().dataChanged


class FormDialog(QDialog):
    """Without `verb` it has only a Close button."""

    def __init__(self, parent: QWidget | None, title: str, verb: str = "") -> None:
        super().__init__(parent.window() if parent else None)
        self.setWindowTitle(title)
        self.complaint = Paragraph(role=ALARM)
        self.complaint.hide()
        self._withdraws_complaint = False
        self.buttons = QDialogButtonBox()
        roles = QDialogButtonBox.ButtonRole
        self.main_button = self.buttons.addButton(
            verb or _("Close"), roles.AcceptRole if verb else roles.RejectRole
        )
        if verb:
            self.buttons.addButton(_("Cancel"), roles.RejectRole).setAutoDefault(False)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)

    def set_body(self, body: QLayout, *extra_buttons: QWidget) -> None:
        bottom = row(*extra_buttons, (self.buttons, 1))
        layout = column((body, 1), self.complaint, bottom, spacing=12, margin=16)
        self.setLayout(layout)
        order_tabs_as_laid_out(layout)
        self.main_button.setDefault(True)
        align_forms(self)

    def resize_in_lines(self, width: float, height: float) -> None:
        """In lines of text, so that it suits any font; never beyond the screen."""
        em, room = self.fontMetrics().height(), self.screen().availableGeometry()
        self.resize(
            min(round(width * em), room.width()), min(round(height * em), room.height() - 40)
        )

    def save(self) -> None:
        raise NotImplementedError

    def complain(self, error: GibbsDiceError) -> None:
        """Until the next edit, which may have mended the cause."""
        if not self._withdraws_complaint:
            self._withdraws_complaint = True
            for edited in _edits_in(self):
                edited.connect(self._withdraw_complaint)
        self.complaint.show_text(str(error))

    def _withdraw_complaint(self, *_unused: object) -> None:
        self.complaint.show_text("")

    def accept(self) -> None:
        try:
            self.save()
        except GibbsDiceError as error:
            self.complain(error)
        else:
            super().accept()
