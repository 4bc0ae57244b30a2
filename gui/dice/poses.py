"""A die lying with a given face on top. All poses of one die share a scale."""

from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from gui.dice.die_drawing import draw_solid
from gui.dice.presets import is_drawing_pin
from gui.widgets.theme import Colours
from model.shapes import Cuboid, FairDie, MeasuredDie, Shape, SquareCuboid

_DEPTH = QPointF(0.38, -0.3)  # where a millimetre backwards goes

Point = tuple[float, float, float]  # to the right, backwards, up


class Pose(NamedTuple):
    """In millimetres. Of a die that is known by its heights, only the centre is drawn."""

    size: Point
    centre: Point


def poses_of(shape: Shape) -> list[Pose]:
    """One for each outcome; none for a die without measurements."""
    if isinstance(shape, SquareCuboid):
        return poses_of(shape.cuboid)[:2]
    if isinstance(shape, MeasuredDie):
        return [Pose((0, 0, height), (0, 0, height)) for height in shape.heights_mm]
    if not isinstance(shape, Cuboid):
        return []
    sides, heights, poses = shape.sides_mm, shape.heights_mm, []
    for top in range(6):
        up = min(top, 5 - top)
        back, right = sorted({0, 1, 2} - {up}, key=sides.__getitem__)
        size = sides[right], sides[back], sides[up]
        poses.append(Pose(size, (heights[right], heights[back], heights[top])))
    return poses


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


def has_poses(shape: Shape) -> bool:
    return shape.energies is not None or is_drawing_pin(shape)


def bears_its_number(shape: Shape) -> bool:
    """Whether the picture of a pose needs no label beside it."""
    return isinstance(shape, FairDie) and shape.faces > 2


def draw_pose(painter: QPainter, area: QRectF, shape: Shape, face: int, c: Colours) -> None:
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    line = max(1, area.height() / 45)
    if isinstance(shape, FairDie):
        label = shape.labels[face - 1]
        draw_solid(painter, area, shape.faces, c, label if shape.faces > 2 else label[0], 0.75)
    elif poses := poses_of(shape):
        view = Perspective(poses[face - 1], area, common_scale(poses, area.size()))
        if isinstance(shape, MeasuredDie):
            view.draw_height(painter, c.observed, 1.6 * line)
        else:
            view.draw_block(painter, c, line)
    else:
        _draw_pin(painter, area, c, is_up=face == 1)
    painter.restore()


def _draw_pin(painter: QPainter, area: QRectF, c: Colours, is_up: bool) -> None:
    """In units of the head's radius. Point down, it rests on its rim and its point."""
    unit, length = min(area.width(), area.height()) / 2.1, 1.5
    painter.translate(area.center().x(), area.bottom())
    painter.scale(unit, unit)
    painter.translate(*((0, -0.25) if is_up else (-0.4, -0.9)))
    painter.rotate(0 if is_up else 124)
    painter.setPen(QPen(QColor(c.observed), 0.06))
    painter.setBrush(c.tint(c.observed, 0.4))
    painter.drawEllipse(QPointF(0, 0), 1, 0.22)
    painter.setBrush(QColor(c.observed))
    painter.drawPolygon(QPolygonF([QPointF(-0.06, 0), QPointF(0.06, 0), QPointF(0, -length)]))
