"""A form for each kind of die. Each reads and fills in a Shape, and complains beside its fields."""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QPlainTextEdit, QWidget

from gui.dice.cuboid_drawing import Sketch
from gui.widgets.fields import Form, NumberField, picker, typed_number
from gui.widgets.layouts import column, holding
from gui.widgets.text import ALARM, MUTED, Paragraph
from model.errors import InputError
from model.shapes import (
    Cuboid,
    FairDie,
    MeasuredDie,
    NamedOutcomes,
    Shape,
    SquareCuboid,
    checked_length,
    checked_volume,
)
from model.text import _, plain_number
from storage.records.values import checked_line


class ShapeForm(QWidget):
    edited = Signal()
    marked = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.numbers: list[NumberField] = []
        self.marked_side: int | None = None

    def read(self) -> Shape:
        raise NotImplementedError

    def fill(self, shape: Shape) -> None:
        raise NotImplementedError

    def clear(self) -> None:
        for field in self.numbers:
            field.set_value(None)

    def sketch(self) -> Sketch | None:
        """What to draw while the form is incomplete."""
        return None

    def complain(self) -> None:
        """Also about fields that are still empty."""
        for field in self.numbers:
            field.complain()

    def add_number(self, field: NumberField, side: int | None = None) -> NumberField:
        self.numbers.append(field)
        field.edited.connect(self.edited)
        field.entered.connect(lambda: self._mark(side))
        return field

    def _mark(self, side: int | None) -> None:
        self.marked_side = side
        self.marked.emit()

    def add_length(self, side: int) -> NumberField:
        return self.add_number(NumberField("mm", checked_length), side)


class CuboidForm(ShapeForm):
    def __init__(self) -> None:
        super().__init__()
        self.sides = [self.add_length(side) for side in range(3)]
        self.off_centre = QCheckBox(_("The centre of mass is off centre"))
        self.centre = [
            self.add_number(NumberField("mm", partial(self._inside, side=side)), side)
            for side in range(3)
        ]
        pair, height = _("From face {a} to face {b}"), _("Its height with {face} on top")
        sides = Form(*((pair.format(a=i + 1, b=6 - i), self.sides[i]) for i in range(3)))
        self._centre_box = holding(
            Form(*((height.format(face=i + 1), self.centre[i]) for i in range(3)))
        )
        self.setLayout(column(sides, self.off_centre, self._centre_box, None))
        self._centre_box.hide()
        self.off_centre.clicked.connect(self._toggle_centre)
        self.edited.connect(self._remark)

    def _inside(self, height_mm: float, side: int) -> float:
        too_high = False
        with suppress(InputError):
            too_high = height_mm >= self.sides[side].value()
        if too_high:
            raise InputError(_("The centre of mass must lie inside the die."))
        return checked_length(height_mm)

    def _toggle_centre(self, off_centre: bool) -> None:
        self._centre_box.setVisible(off_centre)
        for side, height in zip(self.sides, self.centre, strict=True):
            with suppress(InputError):
                height.set_value(side.value() / 2)
        self.edited.emit()

    def _remark(self) -> None:
        for place, field in enumerate(self.sides):
            field.remark.setText("")
            self.centre[place].complain(about_empty=False)
            with suppress(InputError):
                a, b = (plain_number(s.value(), 5) for s in self.sides if s is not field)
                field.remark.setText(_("(faces of {a} × {b})").format(a=a, b=b))

    def clear(self) -> None:
        super().clear()
        self.off_centre.setChecked(False)
        self._centre_box.hide()

    def sketch(self) -> Sketch:
        known: dict[int, float] = {}
        for side, field in enumerate(self.sides):
            with suppress(InputError):
                known[side] = field.value()
        stand_in = max(known.values(), default=1)
        sides = tuple(known.get(side, stand_in) for side in range(3))
        return Sketch(sides, unknown=frozenset({0, 1, 2} - set(known)))

    def read(self) -> Shape:
        sides = tuple(field.value() for field in self.sides)
        if not self.off_centre.isChecked():
            return Cuboid(sides)
        return Cuboid(sides, tuple(field.value() for field in self.centre))

    def fill(self, shape: Shape) -> None:
        assert isinstance(shape, Cuboid)
        for field, length in zip(self.numbers, shape.sides_mm + shape.heights_mm[:3], strict=True):
            field.set_value(length)
        self.off_centre.setChecked(bool(shape.centre_mm))
        self._centre_box.setVisible(bool(shape.centre_mm))
        self._remark()


class SquareCuboidForm(ShapeForm):
    def __init__(self) -> None:
        super().__init__()
        self.sx, self.sy = self.add_length(1), self.add_length(0)
        form = Form((_("Side of the squares"), self.sx), (_("From square to square"), self.sy))
        note = Paragraph(_("Key 1 logs a square face on top, and key 2 a rectangular one."), MUTED)
        self.setLayout(column(form, note, None))

    def read(self) -> Shape:
        return SquareCuboid(self.sx.value(), self.sy.value())

    def fill(self, shape: Shape) -> None:
        assert isinstance(shape, SquareCuboid)
        self.sx.set_value(shape.sx_mm)
        self.sy.set_value(shape.sy_mm)


class FairDieForm(ShapeForm):
    def __init__(self) -> None:
        super().__init__()
        self.faces = picker((_fair_title(faces), faces) for faces in (2, 4, 6, 8, 10, 12, 20))
        self.clear()
        self.faces.activated.connect(lambda: self.edited.emit())
        note = Paragraph(_("All its faces should be equally likely. The app tests that."), MUTED)
        self.setLayout(column(Form((_("Faces"), self.faces)), note, None))

    def clear(self) -> None:
        self.fill(FairDie(6))

    def read(self) -> Shape:
        return FairDie(self.faces.currentData())

    def fill(self, shape: Shape) -> None:
        faces = shape.outcome_count
        if self.faces.findData(faces) < 0:
            self.faces.addItem(_fair_title(faces), faces)
        self.faces.setCurrentIndex(self.faces.findData(faces))


def _fair_title(faces: int) -> str:
    return _("2 (a coin)") if faces == 2 else str(faces)


class _LinesForm(ShapeForm):
    """One line for each face, so that a column can be pasted from a spreadsheet."""

    def __init__(self, instruction: str, example: str) -> None:
        super().__init__()
        self.lines = QPlainTextEdit(tabChangesFocus=True, placeholderText=example)
        self.lines.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self.lines.setAccessibleName(instruction)
        self.lines.setMinimumHeight(4 * self.fontMetrics().height())
        self.lines.textChanged.connect(self._on_edit)
        self.complaint = Paragraph(role=ALARM)
        self.complaint.hide()
        self.body = column(Paragraph(instruction), (self.lines, 1), self.complaint, spacing=4)
        self.setLayout(self.body)

    def clear(self) -> None:
        super().clear()
        self.set_lines([])

    def typed(self) -> list[str]:
        return self.lines.toPlainText().strip().replace("\t", "\n").splitlines()

    def read_lines(self) -> Shape:
        return self.read()

    def set_lines(self, lines: Sequence[str]) -> None:
        self.lines.blockSignals(True)
        self.lines.setPlainText("\n".join(lines))
        self.lines.blockSignals(False)
        self.complaint.show_text("")

    def _on_edit(self) -> None:
        self._check_lines(len(self.typed()) > 1)
        self.edited.emit()

    def _check_lines(self, strictly: bool) -> None:
        try:
            self.read_lines()
            self.complaint.show_text("")
        except InputError as error:
            self.complaint.show_text(str(error) if strictly else "")

    def complain(self) -> None:
        super().complain()
        self._check_lines(strictly=True)


class HeightsForm(_LinesForm):
    def __init__(self) -> None:
        text = _("The height in mm of its centre of mass with face 1, 2, 3 … on top, one per line:")
        super().__init__(text, "\n".join(map(plain_number, (9.8, 9.8, 6.5))))
        self.volume = self.add_number(NumberField("mm³", checked_volume, optional=True))
        self.volume.remark.setText(_("(optional)"))
        self.body.addLayout(Form((_("Volume"), self.volume)))

    def read_lines(self) -> MeasuredDie:
        heights = []
        for face, typed in enumerate(self.typed(), 1):
            try:
                heights.append(checked_length(typed_number(typed)))
            except InputError as error:
                raise InputError(
                    _("Face {face}: {cause}").format(face=face, cause=error)
                ) from error
        return MeasuredDie(tuple(heights))

    def read(self) -> Shape:
        return MeasuredDie(self.read_lines().heights_mm, self.volume.optional_value())

    def fill(self, shape: Shape) -> None:
        assert isinstance(shape, MeasuredDie)
        self.set_lines([plain_number(height) for height in shape.heights_mm])
        self.volume.set_value(shape.volume_mm3)


class NamesForm(_LinesForm):
    def __init__(self) -> None:
        super().__init__(_("The ways it can land, one per line:"), _("Point up\nPoint down"))

    def read(self) -> Shape:
        return NamedOutcomes(tuple(checked_line(name) for name in self.typed() if name.strip()))

    def fill(self, shape: Shape) -> None:
        self.set_lines(shape.labels)
