"""The cuboid: its form, and its picture to scale with its faces' numbers and its lengths."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF
from PySide6.QtWidgets import QCheckBox

from gui.dice.form import ShapeForm
from gui.dice.picture import Picture
from gui.dice.poses import Pose
from gui.widgets.fields import Form, NumberField
from gui.widgets.layouts import column, holding
from gui.widgets.text import CENTRE
from gui.widgets.theme import Colours, scaled
from model.errors import InputError
from model.shapes import Cuboid, Shape, checked_length
from model.text import _, plain_number

# Where one millimetre along each side goes: 1–6 runs to the right, 2–5 to the left, 3–4 up.
_AXES = (QPointF(0.866, 0.5), QPointF(-0.866, 0.5), QPointF(0, -1))

_MARKED = "#f2a66f"


@dataclass(frozen=True)
class Sketch(Cuboid):
    """A cuboid still being typed in. Its `unknown` sides are drawn, but given no length."""

    unknown: frozenset[int] = frozenset()


class CuboidForm(ShapeForm):
    def title(self) -> str:
        return _("Cuboid with numbered faces")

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


class CuboidPicture(Picture[Cuboid]):
    @property
    def poses(self) -> list[Pose]:
        sides, heights, poses = self.shape.sides_mm, self.shape.heights_mm, []
        for top in range(6):
            up = min(top, 5 - top)
            back, right = sorted({0, 1, 2} - {up}, key=sides.__getitem__)
            size = sides[right], sides[back], sides[up]
            poses.append(Pose(size, (heights[right], heights[back], heights[top])))
        return poses

    def paint(self, painter: QPainter, area: QRectF, c: Colours, marked_side: int | None) -> None:
        """Where there is room, a second view shows the other three faces."""
        shape, centre = self.shape, self.shape.centre_mm
        shorter, longer = sorted((area.width(), area.height()))
        em = painter.fontMetrics().height()
        if shorter > 9 * em and longer > 20 * em:
            is_wide = area.width() > area.height()
            step = QPointF(area.width() / 2, 0) if is_wide else QPointF(0, area.height() / 2)
            area = QRectF(area.topLeft(), area.bottomRight() - step)
            turned = centre and tuple(s - h for s, h in zip(shape.sides_mm, centre, strict=True))
            beside, other = area.translated(step), replace(shape, centre_mm=turned)
            draw_cuboid(painter, beside, other, ("6", "5", "4"), c, marked_side)
        draw_cuboid(painter, area, shape, ("1", "2", "3"), c, marked_side)


def draw_cuboid(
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
        painter.setPen(QPen(QColor(c.wood_edge), max(1.2, line / 16), j=Qt.PenJoinStyle.RoundJoin))
        marked = side == marked_side
        painter.setBrush(QColor(_MARKED if marked else c.wood[2 - side]))
        painter.drawPolygon(QPolygonF([at(*corner) for corner in corners]))
    painter.setPen(QColor(c.on_wood))
    for side, label in enumerate(labels):
        font = scaled(base_font, 1, bold=True)
        narrowest = min(sides[side - 1], sides[side - 2]) * scale
        font.setPixelSize(round(min(max(0.42 * narrowest, 0.75 * line), 2.6 * line)))
        painter.setFont(font)
        middle = at(*(1 if axis == side else 0.5 for axis in range(3)))
        painter.drawText(QRectF(middle.x() - 99, middle.y() - 99, 198, 198), CENTRE, label)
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
        painter.drawText(QRectF(middle.x() - 200, middle.y() - 50, 400, 100), CENTRE, lengths[side])
    if cuboid.centre_mm:
        painter.setPen(QPen(QColor(c.card), 1.5))
        painter.setBrush(QColor(c.gibbs))
        painter.drawEllipse(
            at(*(h / s for h, s in zip(cuboid.centre_mm, sides, strict=True))), 4, 4
        )
    painter.setFont(base_font)
