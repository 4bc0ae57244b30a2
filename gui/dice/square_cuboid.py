"""The square cuboid: its form and its picture."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from gui.dice.cuboid import CuboidPicture, draw_cuboid
from gui.dice.form import ShapeForm
from gui.dice.picture import Picture
from gui.dice.poses import Pose
from gui.widgets.fields import Form
from gui.widgets.layouts import column
from gui.widgets.text import MUTED, Paragraph
from gui.widgets.theme import Colours
from model.shapes import Shape, SquareCuboid
from model.text import _


class SquareCuboidForm(ShapeForm):
    def title(self) -> str:
        return _("Square cuboid: square or rectangle up")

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


class SquareCuboidPicture(Picture[SquareCuboid]):
    @property
    def poses(self) -> list[Pose]:
        return CuboidPicture(self.shape.cuboid).poses[:2]

    def paint(self, painter: QPainter, area: QRectF, c: Colours, marked_side: int | None) -> None:
        draw_cuboid(painter, area, self.shape.cuboid, ("1", "2", "2"), c, marked_side)
