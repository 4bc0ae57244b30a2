"""An object with named outcomes: its form, its list of names, and the drawing pin."""

from PySide6.QtCore import QPointF, QRect, QRectF, QSizeF
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from gui.dice.form import LinesForm
from gui.dice.picture import Picture
from gui.dice.presets import pin_outcomes
from gui.widgets.text import CENTRE, draw_line
from gui.widgets.theme import Colours
from model.shapes import NamedOutcomes, Shape
from model.text import _
from storage.records.values import checked_line


class NamesForm(LinesForm):
    def title(self) -> str:
        return _("Object with named outcomes")

    def __init__(self) -> None:
        super().__init__(_("The ways it can land, one per line:"), _("Point up\nPoint down"))

    def read(self) -> Shape:
        return NamedOutcomes(tuple(checked_line(name) for name in self.typed() if name.strip()))

    def fill(self, shape: Shape) -> None:
        self.set_lines(shape.labels)


class NamesPicture(Picture[NamedOutcomes]):
    @property
    def has_faces(self) -> bool:
        return self.shape.labels == pin_outcomes()

    def paint(self, painter: QPainter, area: QRectF, c: Colours, marked_side: int | None) -> None:
        if not self.has_faces:
            _draw_names(painter, area, self.shape.labels, c)
            return
        side = min(area.width() / 2, area.height())
        for face in (1, 2):
            corner = area.center() + QPointF((face - 2) * side, -side / 2)
            self.draw_face(
                painter, QRectF(corner, QSizeF(side, side)).adjusted(6, 0, -6, 0), face, c
            )

    def draw_emblem(self, painter: QPainter, area: QRectF, c: Colours) -> None:
        if self.has_faces:
            self.draw_face(painter, area, 2, c)
            return
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QColor(c.wood_edge))
        painter.setBrush(QColor(c.wood[0]))
        painter.drawEllipse(area.center(), 0.45 * area.height(), 0.45 * area.height())
        painter.setPen(QColor(c.on_wood))
        painter.drawText(area, CENTRE, "?")

    def paint_face(self, painter: QPainter, area: QRectF, face: int, c: Colours) -> None:
        _draw_pin(painter, area, c, is_up=face == 1)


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


def _draw_pin(painter: QPainter, area: QRectF, c: Colours, is_up: bool) -> None:
    """In units of the head's radius. Point down, it rests on its rim and its point."""
    unit, length = min(area.width(), area.height()) / 2.1, 1.5
    painter.translate(area.center().x(), area.bottom())
    painter.scale(unit, unit)
    painter.translate(*((0, -0.25) if is_up else (-0.4, -0.9)))
    painter.rotate(0 if is_up else 124)
    painter.setPen(QPen(QColor(c.wood_edge), 0.04))
    painter.setBrush(QColor(c.wood[1]))
    painter.drawEllipse(QPointF(0, 0), 1, 0.22)
    painter.setBrush(QColor(c.wood_edge))
    painter.drawPolygon(QPolygonF([QPointF(-0.06, 0), QPointF(0.06, 0), QPointF(0, -length)]))
