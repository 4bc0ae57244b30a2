"""Choosing a backup or a removed session to bring back."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QWidget

from gui.widgets.fields import name_list
from gui.widgets.form_dialog import FormDialog
from gui.widgets.layouts import column
from gui.widgets.text import Paragraph
from model.text import _


class RestoreDialog(FormDialog):
    """`restore` gets the place of the chosen item."""

    def __init__(
        self,
        parent: QWidget | None,
        title: str,
        explanation: str,
        items: Sequence[str],
        restore: Callable[[int], object],
    ) -> None:
        super().__init__(parent, title, _("Restore"))
        self._restore = restore
        self.list = name_list(title)
        self.list.addItems(items)
        self.list.setCurrentRow(0)
        self.set_body(column(Paragraph(explanation), (self.list, 1)))
        self.resize_in_lines(32, 22)
        self.list.setFocus()

    def save(self) -> None:
        self._restore(self.list.currentRow())
