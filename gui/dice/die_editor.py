"""Describing a die, with a drawing that follows each key."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from gui.dice.die_drawing import DieDrawing
from gui.dice.form import ShapeForm
from gui.dice.kinds import DIE_KINDS
from gui.dice.presets import preset_dice
from gui.widgets.fields import Form, name_field, picker
from gui.widgets.layouts import column, stack
from model.errors import InputError
from model.shapes import Shape
from model.text import _, some_listed
from storage.records.catalog import Catalog
from storage.records.values import Die


def refit_warning(catalog: Catalog, die: Die) -> str:
    names = [session.name for session in catalog.sessions if session.die.id == die.id]
    text = _("This corrects the die, and refits every session that uses it: {sessions}")
    return text.format(sessions=some_listed(names, 4)) if names else ""


class DieEditor(QWidget):
    """Its owner places `drawing`, and may put rows of its own at the top of `form`."""

    edited = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.forms = {name: kind.form() for name, kind in DIE_KINDS.items()}
        self.kind = picker((form.title(), name) for name, form in self.forms.items())
        self.name, self.drawing = name_field(), DieDrawing()
        self.drawing.setMinimumWidth(15 * self.fontMetrics().height())
        self.form = Form((_("Name of the die"), self.name), (_("Kind"), self.kind))
        self._stack = stack(*self.forms.values())
        self.setLayout(column(self.form, (self._stack, 1)))
        for form in self.forms.values():
            form.edited.connect(self._on_edit)
            form.marked.connect(self._redraw)
        self.kind.currentIndexChanged.connect(self._stack.setCurrentIndex)
        self.kind.activated.connect(self._on_edit)
        self._filled: tuple[Shape | None, Shape | None] = None, None

    @property
    def current_form(self) -> ShapeForm:
        return self.forms[self.kind.currentData()]

    def fill(self, name: str, shape: Shape) -> None:
        self.name.setText("" if name == shape.describe() else name)  # so it follows corrections
        self.name.setCursorPosition(0)
        self.kind.setCurrentIndex(self.kind.findData(shape.kind))
        self.current_form.fill(shape)
        self._filled = None, None
        self._filled = self.shape_so_far(), shape
        self._redraw()

    def clear(self) -> None:
        self.name.clear()
        self.kind.setCurrentIndex(0)
        for form in self.forms.values():
            form.clear()
        self.current_form.edited.emit()

    def shape_so_far(self) -> Shape | None:
        try:
            return self._read()
        except InputError:
            return None

    def _read(self) -> Shape:
        # The fields round to twelve digits, which must not count as a correction.
        shape, (as_shown, exact) = self.current_form.read(), self._filled
        return exact if exact and shape == as_shown else shape

    def read(self) -> tuple[str, Shape]:
        self.current_form.complain()
        shape = self._read()
        return self.name.text().strip() or shape.describe(), shape

    def _on_edit(self) -> None:
        preset = preset_dice().get(self.name.text())
        if preset and preset == self._filled[1] and self.shape_so_far() not in (None, preset):
            self.name.clear()  # a preset's name tells its shape, and would now lie
        self._redraw()
        self.edited.emit()

    def _redraw(self) -> None:
        shape = self.shape_so_far()
        self.drawing.show_shape(shape or self.current_form.sketch(), self.current_form.marked_side)
        self.name.setPlaceholderText(shape.describe() if shape else "")
