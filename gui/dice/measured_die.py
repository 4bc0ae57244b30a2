"""A die that is known by its heights: its form, and its heights to scale."""

import math

from PySide6.QtCore import QPointF, QRect, QRectF
from PySide6.QtGui import QColor, QPainter, QPen

from gui.dice.form import LinesForm
from gui.dice.picture import Picture
from gui.dice.poses import Pose
from gui.widgets.fields import Form, NumberField, typed_number
from gui.widgets.text import CENTRE, draw_line
from gui.widgets.theme import Colours, scaled
from model.errors import InputError
from model.shapes import (
    MeasuredDie,
    Shape,
    checked_length,
    checked_volume,
)
from model.text import _, plain_number


class HeightsForm(LinesForm):
    def title(self) -> str:
        return _("Any die, by its heights")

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


class HeightsPicture(Picture[MeasuredDie]):
    @property
    def poses(self) -> list[Pose]:
        return [Pose((0, 0, height), (0, 0, height)) for height in self.shape.heights_mm]

    def paint(self, painter: QPainter, area: QRectF, c: Colours, marked_side: int | None) -> None:
        spare = max(0, area.height() - area.width()) / 2
        _draw_heights(painter, area.adjusted(0, spare, 0, -spare), self.shape.heights_mm, c)

    def paint_face(self, painter: QPainter, area: QRectF, face: int, c: Colours) -> None:
        self.view_of(face, area).draw_height(painter, c.observed, 1.6 * max(1, area.height() / 45))


def _draw_heights(painter: QPainter, area: QRectF, heights: tuple[float, ...], c: Colours) -> None:
    font = scaled(painter.font(), 0.85)
    painter.setFont(font)
    line, slot = painter.fontMetrics().height(), area.width() / len(heights)
    ground, tallest = area.bottom() - line, max(heights)
    label_every = math.ceil(painter.fontMetrics().horizontalAdvance("000") / slot)
    painter.setPen(QColor(c.muted))
    caption = _("Heights, up to {length} mm").format(length=plain_number(tallest, 6))
    top = QRect(int(area.x()), int(area.y()), int(area.width()), line)
    draw_line(painter, top, font, caption, CENTRE)
    painter.drawLine(QPointF(area.left(), ground), QPointF(area.right(), ground))
    for i, height in enumerate(heights):
        x = area.left() + (i + 0.5) * slot
        tip = QPointF(x, ground - (area.height() - 2.5 * line) * height / tallest)
        painter.setPen(QPen(QColor(c.observed), min(2, slot / 3)))
        painter.setBrush(QColor(c.observed))
        painter.drawLine(QPointF(x, ground), tip)
        painter.drawEllipse(tip, min(3, slot / 5), min(3, slot / 5))
        if i % label_every == 0:
            painter.setPen(QColor(c.text))
            painter.drawText(QRectF(x - 20, ground, 40, line), CENTRE, str(i + 1))
