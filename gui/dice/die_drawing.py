"""A picture of a die. Cuboids and heights are to scale."""

import math

from PySide6.QtCore import QLineF, QPointF, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QWidget

from gui.dice.cuboid_drawing import draw_cuboid
from gui.widgets.text import CENTRE, draw_line
from gui.widgets.theme import Colours, colours, scaled
from model.shapes import Cuboid, FairDie, MeasuredDie, Shape, SquareCuboid
from model.text import _, plain_number

# Corners of the outline and of the face in front, for the usual solids.
_SOLIDS = {4: (3, 0), 6: (4, 0), 8: (6, 3), 10: (6, 4), 12: (10, 5), 20: (6, 3)}


class DieDrawing(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.shape: Shape | None = None
        self._marked_side: int | None = None

    def show_shape(self, shape: Shape | None, marked_side: int | None = None) -> None:
        if (shape, marked_side) != (self.shape, self._marked_side):
            self.shape, self._marked_side = shape, marked_side
            self.setAccessibleName(shape.describe() if shape else "")
            self.update()

    def sizeHint(self) -> QSize:
        return QSize(220, 9 * self.fontMetrics().height())

    def paintEvent(self, _event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            if self.shape:
                draw_die(painter, QRectF(self.rect()), self.shape, colours(), self._marked_side)
            else:
                painter.setPen(QColor(colours().muted))
                text = _("The die appears here as you type.")
                painter.drawText(self.rect(), CENTRE | Qt.TextFlag.TextWordWrap, text)


def draw_die(
    painter: QPainter, area: QRectF, shape: Shape, c: Colours, marked_side: int | None = None
) -> None:
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    area = area.adjusted(4, 4, -4, -4)
    if isinstance(shape, Cuboid | SquareCuboid):
        draw_cuboid(painter, area, shape, c, marked_side)
    elif isinstance(shape, FairDie):
        draw_solid(
            painter, area, shape.faces, c, _("Coin") if shape.faces == 2 else str(shape.faces)
        )
    elif isinstance(shape, MeasuredDie):
        spare = max(0, area.height() - area.width()) / 2
        _draw_heights(painter, area.adjusted(0, spare, 0, -spare), shape.heights_mm, c)
    else:
        _draw_names(painter, area, shape.labels, c)
    painter.restore()


def _ring(centre: QPointF, radius: float, corners: int) -> list[QPointF]:
    start = math.pi / 4 if corners == 4 and radius > 0 else 0
    angles = (start + math.tau * i / corners for i in range(corners))
    return [centre + QPointF(math.sin(a), -math.cos(a)) * abs(radius) for a in angles]


def draw_solid(
    painter: QPainter, area: QRectF, faces: int, c: Colours, text: str, text_size: float = 0.32
) -> None:
    """`text_size` is in radii."""
    centre, radius = area.center(), min(area.width(), area.height(), 220) / 2 - 2
    painter.setPen(QPen(QColor(c.observed), 1.5))
    painter.setBrush(c.tint(c.observed, 0.3 if _SOLIDS.get(faces, (0, 0))[1] else 0.12))
    if faces not in _SOLIDS:
        painter.drawEllipse(centre, radius, radius)
        painter.drawEllipse(centre, 0.86 * radius, 0.86 * radius)
    else:
        corners, front_corners = _SOLIDS[faces]
        outline = _ring(centre, radius, corners)
        painter.drawPolygon(QPolygonF(outline))
        if front_corners and text_size < 0.5:  # edges would cross a large number
            reach = {8: 1, 10: -0.62}.get(faces, 0.62)  # a negative one stands a square on its tip
            front = _ring(centre, reach * radius, front_corners)
            longest_edge = (0.9 if faces == 20 else 0.55) * radius
            edges = (QLineF(inner, outer) for inner in front for outer in outline)
            painter.drawLines([edge for edge in edges if edge.length() < longest_edge])
            painter.setBrush(c.tint(c.observed, 0.12))
            painter.drawPolygon(QPolygonF(front))
    font = painter.font()
    font.setPixelSize(max(8, round(text_size * radius)))
    font.setBold(True)
    painter.setFont(font)
    painter.setPen(QColor(c.text))
    painter.drawText(area, CENTRE, text)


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


def _draw_names(painter: QPainter, area: QRectF, names: tuple[str, ...], c: Colours) -> None:
    line = round(1.4 * painter.fontMetrics().height())
    lines = [f"{key}:  {name}" for key, name in enumerate(names, 1)]
    room = max(1, int(area.height() // line))
    lines = lines if len(lines) <= room else [*lines[: room - 1], "…"]
    painter.setPen(QColor(c.text))
    top = area.center().y() - line * len(lines) / 2
    for i, text in enumerate(lines):
        place = QRect(int(area.x()) + 8, int(top + i * line), int(area.width()) - 8, line)
        draw_line(painter, place, painter.font(), text)
