"""A die lying with a given face on top. All poses of one die share a scale."""

from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from gui.widgets.theme import Colours

# Where a millimetre goes that runs to the right, and one that runs backwards.
_RIGHT, _BACK = QPointF(0.92, 0.2), QPointF(0.55, -0.36)

Point = tuple[float, float, float]  # to the right, backwards, up


class Pose(NamedTuple):
    """In millimetres. Of a die that is known by its heights, only the centre is drawn."""

    size: Point
    centre: Point


def _extent(pose: Pose) -> QSizeF:
    x, y, z = pose.size
    return QSizeF(_RIGHT.x() * x + _BACK.x() * y, z + _RIGHT.y() * x - _BACK.y() * y)


def common_scale(poses: list[Pose], room: QSizeF) -> float:
    """Pixels per millimetre."""
    extents = list(map(_extent, poses))
    width, height = max(e.width() for e in extents), max(e.height() for e in extents)
    return float(min(room.height() / height, room.width() / width if width else float("inf")))


class Perspective:
    """A pose that stands on the middle of an area's lower edge."""

    def __init__(self, pose: Pose, area: QRectF, scale: float) -> None:
        self.pose, self._scale = pose, scale
        x, y, z = pose.size
        left = area.center().x() - scale * _extent(pose).width() / 2
        self._origin = QPointF(left, area.bottom() - scale * _RIGHT.y() * x)
        self.bottom = [self.at((a, b, 0)) for a, b in ((0, 0), (x, 0), (x, y), (0, y))]
        self.top = [corner - QPointF(0, scale * z) for corner in self.bottom]
        self.centre, self.foot = self.at(pose.centre), self.at((*pose.centre[:2], 0))

    def at(self, point: Point) -> QPointF:
        return (
            self._origin
            + (_RIGHT * point[0] + _BACK * point[1] - QPointF(0, point[2])) * self._scale
        )

    def draw_block(self, painter: QPainter, c: Colours, line: float, strength: float = 1) -> None:
        low, high = self.bottom, self.top
        painter.setPen(QPen(QColor(c.wood_edge), line, j=Qt.PenJoinStyle.RoundJoin))
        sides = high, [*low[:2], high[1], high[0]], [*low[1:3], high[2], high[1]]
        for corners, shade in zip(sides, c.wood, strict=True):
            painter.setBrush(c.tint(shade, strength))
            painter.drawPolygon(QPolygonF(corners))

    def draw_height(self, painter: QPainter, colour: str, line: float) -> None:
        painter.setPen(QPen(QColor(colour), line, c=Qt.PenCapStyle.RoundCap))
        painter.setBrush(QColor(colour))
        painter.drawLine(self.foot, self.centre)
        painter.drawLine(self.foot - QPointF(2 * line, 0), self.foot + QPointF(2 * line, 0))
        painter.drawEllipse(self.centre, 1.3 * line, 1.3 * line)
