"""A dialog around a grid of groups. It asks before it drops what was typed."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtWidgets import QApplication, QWidget

from gui.entry.group_grid import GroupGrid
from gui.widgets.form_dialog import FormDialog
from gui.widgets.layouts import button, column
from gui.widgets.messages import ask
from gui.widgets.text import MUTED, Paragraph
from model.errors import InputError
from model.text import _


def cells_of(text: str) -> list[list[str]]:
    """Of a block that a spreadsheet has copied."""
    return [line.split("\t") for line in text.strip("\r\n").splitlines()]


class GridDialog(FormDialog):
    def set_grid(self, grid: GroupGrid[Any], advice: str, *buttons: QWidget) -> None:
        grid.paste_wanted.connect(self.paste)
        grid.finished.connect(self.accept)
        body = column((grid, 1), Paragraph(advice, MUTED))
        self.set_body(body, *buttons, button(_("Paste"), self.paste))
        self.resize_in_lines(max(48, 12 + 2.9 * grid.columnCount()), 27)
        grid.setFocus()

    def changes(self) -> Mapping[str, object]:
        """By group, what differs from the store."""
        raise NotImplementedError

    def take_text(self, text: str) -> None:
        raise NotImplementedError

    def paste(self) -> None:
        try:
            self.take_text(QApplication.clipboard().text())
        except InputError as error:
            self.complain(error)

    def reject(self) -> None:
        try:
            is_changed = bool(self.changes())
        except InputError:
            is_changed = True
        if not is_changed:
            super().reject()
            return
        choices = {_("Save"): self.accept, _("Discard"): super().reject}
        ask(self, _("What you entered is not saved yet."), choices)
