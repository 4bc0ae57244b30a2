"""The line icons, in any colour and size."""

from functools import lru_cache

from PySide6.QtCore import QRect
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from resources import symbol_svg


@lru_cache(maxsize=64)
def symbol_image(name: str, colour: str, pixels: int) -> QImage:
    image = QImage(pixels, pixels, QImage.Format.Format_ARGB32_Premultiplied)
    image.fill(0)
    with QPainter(image) as painter:
        QSvgRenderer(symbol_svg(name).replace("currentColor", colour).encode()).render(painter)
    return image


def draw_symbol(painter: QPainter, square: QRect, name: str, colour: str) -> None:
    pixels = round(square.width() * painter.device().devicePixelRatioF())
    painter.drawImage(square, symbol_image(name, colour, pixels))
