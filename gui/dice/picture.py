"""What the pictures of all kinds of dice share."""

from typing import Generic, TypeVar

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from gui.dice.poses import Perspective, Pose, common_scale
from gui.widgets.theme import Colours
from model.shapes import Shape

Kind = TypeVar("Kind", bound=Shape)


class Picture(Generic[Kind]):
    """A kind of die says how it looks as a whole, and as it lies with each face on top."""

    def __init__(self, shape: Kind) -> None:
        self.shape = shape

    @property
    def poses(self) -> list[Pose]:
        """One for each outcome; none for a die without measurements."""
        return []

    @property
    def has_faces(self) -> bool:
        """Whether `draw_face` draws anything."""
        return bool(self.poses)

    @property
    def bears_its_number(self) -> bool:
        """Whether the picture of a face needs no label beside it."""
        return False

    def draw(
        self, painter: QPainter, area: QRectF, c: Colours, marked_side: int | None = None
    ) -> None:
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.paint(painter, area.adjusted(4, 4, -4, -4), c, marked_side)
        painter.restore()

    def draw_face(self, painter: QPainter, area: QRectF, face: int, c: Colours) -> None:
        if self.has_faces:
            painter.save()
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self.paint_face(painter, area, face, c)
            painter.restore()

    def draw_emblem(self, painter: QPainter, area: QRectF, c: Colours) -> None:
        """Small and without words, as it likes best to lie."""
        energies = self.shape.energies or (0,)
        self.draw_face(painter, area, 1 + energies.index(min(energies)), c)

    def paint(self, painter: QPainter, area: QRectF, c: Colours, marked_side: int | None) -> None:
        raise NotImplementedError

    def paint_face(self, painter: QPainter, area: QRectF, face: int, c: Colours) -> None:
        self.view_of(face, area).draw_block(painter, c, max(1, area.height() / 70))

    def view_of(self, face: int, area: QRectF) -> Perspective:
        return Perspective(self.poses[face - 1], area, common_scale(self.poses, area.size()))
