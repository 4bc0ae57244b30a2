"""A cuboid to scale, with its faces' numbers and its lengths."""

from dataclasses import dataclass, replace

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from gui.widgets.text import CENTRE
from gui.widgets.theme import Colours, scaled
from model.shapes import Cuboid, SquareCuboid
from model.text import _, plain_number

# Where one millimetre along each side goes: 1–6 runs to the right, 2–5 to the left, 3–4 up.
_AXES = (QPointF(0.866, 0.5), QPointF(-0.866, 0.5), QPointF(0, -1))
_SHADES = (0.42, 0.27, 0.12)


@dataclass(frozen=True)
class Sketch(Cuboid):
    """A cuboid still being typed in. Its `unknown` sides are drawn, but given no length."""

    unknown: frozenset[int] = frozenset()


def draw_cuboid(
    painter: QPainter,
    area: QRectF,
    shape: Cuboid | SquareCuboid,
    c: Colours,
    marked_side: int | None,
) -> None:
    """Where there is room, a second view shows the other three faces."""
    if isinstance(shape, SquareCuboid):
        _draw_view(painter, area, shape.cuboid, ("1", "2", "2"), c, marked_side)
        return
    centre = shape.centre_mm
    if area.height() > 300:
        area = area.adjusted(0, 0, 0, -area.height() / 2)
        turned = centre and tuple(s - h for s, h in zip(shape.sides_mm, centre, strict=True))
        below = area.translated(0, area.height())
        _draw_view(
            painter, below, replace(shape, centre_mm=turned), ("6", "5", "4"), c, marked_side
        )
    _draw_view(painter, area, shape, ("1", "2", "3"), c, marked_side)


def _draw_view(
    painter: QPainter,
    area: QRectF,
    cuboid: Cuboid,
    labels: tuple[str, str, str],
    c: Colours,
    marked_side: int | None,
) -> None:
    base_font = painter.font()
    small = scaled(base_font, 0.85)
    painter.setFont(small)
    line = painter.fontMetrics().height()
    a, b, height = sides = cuboid.sides_mm
    lengths = [_("{length} mm").format(length=plain_number(side, 5)) for side in sides]
    for side in cuboid.unknown if isinstance(cuboid, Sketch) else ():
        lengths[side] = "?"
    widths = [painter.fontMetrics().horizontalAdvance(text) for text in lengths]
    room = area.adjusted(widths[0] / 2, 2, -widths[2] - 6, -line)
    scale = min(room.width() / (0.866 * (a + b)), room.height() / (0.5 * (a + b) + height))
    edges = [axis * (side * scale) for axis, side in zip(_AXES, sides, strict=True)]
    far_corner = room.center() - (edges[0] + edges[1] + edges[2]) * 0.5

    def at(*shares: float) -> QPointF:
        return sum((e * s for e, s in zip(edges, shares, strict=True)), far_corner)

    for side in range(3):
        corners = [[1.0, 1.0, 1.0] for _corner in range(4)]
        u, v = (side + 1) % 3, (side + 2) % 3
        corners[1][u] = corners[2][u] = corners[2][v] = corners[3][v] = 0
        painter.setPen(QPen(QColor(c.observed), 1.3, j=Qt.PenJoinStyle.RoundJoin))
        marked = side == marked_side
        painter.setBrush(c.tint(c.gibbs, 0.4) if marked else c.tint(c.observed, _SHADES[side]))
        painter.drawPolygon(QPolygonF([at(*corner) for corner in corners]))
    painter.setPen(QColor(c.text))
    for side, label in enumerate(labels):
        font = scaled(base_font, 1, bold=True)
        narrowest = min(sides[side - 1], sides[side - 2]) * scale
        font.setPixelSize(round(min(max(0.5 * narrowest, 0.75 * line), 1.7 * line)))
        painter.setFont(font)
        middle = at(*(1 if axis == side else 0.5 for axis in range(3)))
        painter.drawText(QRectF(middle.x() - 30, middle.y() - 30, 60, 60), CENTRE, label)
    measured = (
        (at(0, 1, 0), at(1, 1, 0), QPointF(-widths[0] / 2 - 2, 0.75 * line)),
        (at(1, 0, 0), at(1, 1, 0), QPointF(widths[1] / 2 + 2, 0.75 * line)),
        (at(1, 0, 0), at(1, 0, 1), QPointF(widths[2] / 2 + 6, -0.15 * line)),
    )
    painter.setFont(small)
    for side, (start, end, offset) in enumerate(measured):
        painter.setPen(QPen(QColor(c.gibbs if side == marked_side else c.muted), 3))
        if side == marked_side:
            painter.drawLine(start, end)
        middle = (start + end) * 0.5 + offset
        painter.drawText(QRectF(middle.x() - 80, middle.y() - 20, 160, 40), CENTRE, lengths[side])
    if cuboid.centre_mm:
        painter.setPen(QPen(QColor(c.card), 1.5))
        painter.setBrush(QColor(c.gibbs))
        painter.drawEllipse(
            at(*(h / s for h, s in zip(cuboid.centre_mm, sides, strict=True))), 4, 4
        )
    painter.setFont(base_font)
