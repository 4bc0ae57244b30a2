"""Small pictures of a die, drawn once and then only copied."""

from functools import lru_cache

from PySide6.QtCore import QRect, QRectF
from PySide6.QtGui import QImage, QPainter

from gui.dice.kinds import picture_of
from gui.widgets.theme import Colours, colours
from model.shapes import Shape


@lru_cache(maxsize=256)
def _thumbnail(
    shape: Shape, _labels: object, face: int | None, width: int, height: int, c: Colours
) -> QImage:
    """The labels are part of the key, since a coin's follow the language."""
    image = QImage(width, height, QImage.Format.Format_ARGB32_Premultiplied)
    image.fill(0)
    area, picture = QRectF(image.rect()).adjusted(1, 1, -1, -1), picture_of(shape)
    if area.isEmpty():
        return image
    with QPainter(image) as painter:
        if face:
            picture.draw_face(painter, area, face, c)
        else:
            picture.draw_emblem(painter, area, c)
    return image


def draw_thumbnail(painter: QPainter, area: QRect, shape: Shape, face: int | None = None) -> None:
    """With this face on top, or else as the die's emblem."""
    size = area.size() * painter.device().devicePixelRatioF()
    painter.drawImage(
        area, _thumbnail(shape, shape.labels, face, size.width(), size.height(), colours())
    )
