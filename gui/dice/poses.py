"""A die lying with a given face on top. All poses of one die share a scale."""

from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from gui.widgets.theme import Colours

_DEPTH = QPointF(0.38, -0.3)  # where a millimetre backwards goes

Point = tuple[float, float, float]  # to the right, backwards, up


class Pose(NamedTuple):
    """In millimetres. Of a die that is known by its heights, only the centre is drawn."""

    size: Point
    centre: Point


def common_scale(poses: list[Pose], room: QSizeF) -> float:
    """Pixels per millimetre."""
    width = max(x + _DEPTH.x() * y for (x, y, _z), _centre in poses)
    height = max(z - _DEPTH.y() * y for (_x, y, z), _centre in poses)
    return min(room.height() / height, room.width() / width if width else float("inf"))


class Perspective:
    """A pose that stands on the middle of an area's lower edge."""

    def __init__(self, pose: Pose, area: QRectF, scale: float) -> None:
        self.pose, self._scale = pose, scale
        width = scale * (pose.size[0] + _DEPTH.x() * pose.size[1])
        self._origin = QPointF(area.center().x() - width / 2, area.bottom())
        x, y, z = pose.size
        self.bottom = [self.at((a, b, 0)) for a, b in ((0, 0), (x, 0), (x, y), (0, y))]
        self.top = [corner - QPointF(0, scale * z) for corner in self.bottom]
        self.centre, self.foot = self.at(pose.centre), self.at((*pose.centre[:2], 0))

    def at(self, point: Point) -> QPointF:
        return self._origin + (QPointF(point[0], -point[2]) + _DEPTH * point[1]) * self._scale

    def draw_block(self, painter: QPainter, c: Colours, line: float, strength: float = 1) -> None:
        low, high = self.bottom, self.top
        painter.setPen(QPen(QColor(c.observed), line, j=Qt.PenJoinStyle.RoundJoin))
        for corners, shade in (
            ([*low[:2], high[1], high[0]], 0.16),
            ([*low[1:3], high[2], high[1]], 0.28),
            (high, 0.5),
        ):
            painter.setBrush(
                c.tint(c.observed, strength * shade) if strength else Qt.BrushStyle.NoBrush
            )
            painter.drawPolygon(QPolygonF(corners))

    def draw_height(self, painter: QPainter, colour: str, line: float) -> None:
        painter.setPen(QPen(QColor(colour), line, c=Qt.PenCapStyle.RoundCap))
        painter.setBrush(QColor(colour))
        painter.drawLine(self.foot, self.centre)
        painter.drawLine(self.foot - QPointF(2 * line, 0), self.foot + QPointF(2 * line, 0))
        painter.drawEllipse(self.centre, 1.3 * line, 1.3 * line)
