"""Ordinary dice and the coin: their form and their pictures."""

import math

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from gui.dice.form import ShapeForm
from gui.dice.picture import Picture
from gui.widgets.fields import Form, picker
from gui.widgets.layouts import column
from gui.widgets.text import CENTRE, MUTED, Paragraph
from gui.widgets.theme import Colours
from model.shapes import (
    FairDie,
    Shape,
)
from model.text import _

# Corners of the outline and of the face in front, for the usual solids.
_SOLIDS = {4: (3, 0), 8: (6, 3), 10: (6, 4), 12: (10, 5), 20: (6, 3)}

# The pips of each face, as places in a grid of three by three.
_PIPS = ((4,), (2, 6), (2, 4, 6), (0, 2, 6, 8), (0, 2, 4, 6, 8), (0, 2, 3, 5, 6, 8))


class FairDieForm(ShapeForm):
    def title(self) -> str:
        return _("Ordinary die or coin")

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


class FairDiePicture(Picture[FairDie]):
    @property
    def has_faces(self) -> bool:
        return True

    @property
    def bears_its_number(self) -> bool:
        return self.shape.faces not in (2, 6)

    def paint(self, painter: QPainter, area: QRectF, c: Colours, marked_side: int | None) -> None:
        faces = self.shape.faces
        _draw_solid(painter, area, faces, c, _("Coin") if self.shape.is_coin else str(faces))

    def draw_emblem(self, painter: QPainter, area: QRectF, c: Colours) -> None:
        self.draw_face(painter, area, 1 if self.shape.is_coin else self.shape.faces, c)

    def paint_face(self, painter: QPainter, area: QRectF, face: int, c: Colours) -> None:
        label = self.shape.labels[face - 1]
        _draw_solid(
            painter, area, self.shape.faces, c, label[0] if self.shape.is_coin else label, 0.75
        )


def _ring(centre: QPointF, radius: float, corners: int) -> list[QPointF]:
    angles = (math.tau * i / corners for i in range(corners))
    return [centre + QPointF(math.sin(a), -math.cos(a)) * radius for a in angles]


def _draw_solid(
    painter: QPainter, area: QRectF, faces: int, c: Colours, text: str, text_size: float = 0.32
) -> None:
    """`text_size` is in radii."""
    centre, radius = area.center(), min(area.width(), area.height()) / 2 - 2
    painter.setPen(QPen(QColor(c.wood_edge), max(1, radius / 45), j=Qt.PenJoinStyle.RoundJoin))
    if faces == len(_PIPS):
        _draw_pips(painter, centre, 0.9 * radius, int(text), c)
        return
    painter.setBrush(QColor(c.wood[bool(_SOLIDS.get(faces, (0, 0))[1])]))
    if faces not in _SOLIDS:
        painter.drawEllipse(centre, radius, radius)
        painter.drawEllipse(centre, 0.86 * radius, 0.86 * radius)
    else:
        corners, front_corners = _SOLIDS[faces]
        outline = _ring(centre, radius, corners)
        painter.drawPolygon(QPolygonF(outline))
        if front_corners and text_size < 0.5:  # edges would cross a large number
            reach = 1 if faces == 8 else 0.62
            front = _ring(centre, reach * radius, front_corners)
            longest_edge = (0.9 if faces == 20 else 0.55) * radius
            edges = (QLineF(inner, outer) for inner in front for outer in outline)
            painter.drawLines([edge for edge in edges if edge.length() < longest_edge])
            painter.setBrush(QColor(c.wood[0]))
            painter.drawPolygon(QPolygonF(front))
    font = painter.font()
    font.setPixelSize(max(8, round(text_size * radius)))
    font.setBold(True)
    painter.setFont(font)
    painter.setPen(QColor(c.on_wood))
    painter.drawText(area, CENTRE, text)


def _draw_pips(painter: QPainter, centre: QPointF, half: float, face: int, c: Colours) -> None:
    painter.setBrush(QColor(c.wood[0]))
    square = QRectF(centre.x() - half, centre.y() - half, 2 * half, 2 * half)
    painter.drawRoundedRect(square, 0.3 * half, 0.3 * half)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(c.on_wood))
    for place in _PIPS[face - 1]:
        offset = QPointF(place % 3 - 1, place // 3 - 1) * (0.52 * half)
        painter.drawEllipse(centre + offset, 0.17 * half, 0.17 * half)
