"""Copying and saving a plot as a picture."""

from pathlib import Path
from typing import Any

from PySide6.QtCore import QBuffer, QPoint, QRect, QSize, Qt
from PySide6.QtGui import QColor, QImage, QPainter
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication, QMenu

from gui.widgets.messages import choose_target
from gui.widgets.text import draw_line
from gui.widgets.theme import colours, scaled
from model.text import _
from storage.file.whole_file import replacing

_PIXELS_PER_POINT = 2


def tagged(title: str, tag: str) -> str:
    """`tag` says that the throws are simulated, or the paper's."""
    return f"{title} [{tag}]" if tag else title


def _caption_height(plot: Any) -> int:
    """A plot that leaves its title to the window around it has a `caption` for pictures."""
    return 2 * plot.fontMetrics().height() if getattr(plot, "caption", "") else 0


def _size(plot: Any) -> QSize:
    return QSize(plot.width(), plot.height() + _caption_height(plot))


def _draw(painter: QPainter, plot: Any) -> None:
    if height := _caption_height(plot):
        area = QRect(0, 0, plot.width(), height)
        painter.fillRect(area, QColor(colours().card))
        painter.setPen(QColor(colours().text))
        draw_line(
            painter,
            area.adjusted(6, 0, 0, 0),
            scaled(plot.font(), 1, bold=True),
            plot.caption,
            shrink=True,
        )
        painter.translate(0, height)
    plot.draw_onto(painter)


def as_image(plot: Any) -> QImage:
    image = QImage(_size(plot) * _PIXELS_PER_POINT, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(_PIXELS_PER_POINT)
    with QPainter(image) as painter:
        _draw(painter, plot)
    image.setDevicePixelRatio(1)
    return image


def save_picture(plot: Any, target: Path, kind: str) -> None:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    if kind == "svg":  # pyqtgraph's own SVG exporter fails on plain curves
        drawing = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)
        drawing.setOutputDevice(buffer)
        drawing.setResolution(96)
        drawing.setSize(_size(plot))
        drawing.setViewBox(QRect(QPoint(), _size(plot)))
        drawing.setTitle(plot.name)
        drawing.setDescription("Gibbs Dice")
        with QPainter(drawing) as painter:
            _draw(painter, plot)
    else:
        as_image(plot).save(buffer, "PNG")  # type: ignore[call-overload]
    with replacing(target) as draft:
        draft.write_bytes(buffer.data().data())


def add_picture_actions(menu: QMenu, plot: Any) -> None:
    def save(kind: str) -> None:
        choose_target(
            plot.window(), _("Save Plot"), plot.name, kind, lambda to: save_picture(plot, to, kind)
        )

    menu.addAction(_("Copy as Picture"), lambda: QApplication.clipboard().setImage(as_image(plot)))
    menu.addAction(_("Save as PNG…"), lambda: save("png"))
    menu.addAction(_("Save as SVG…"), lambda: save("svg"))


def offer_picture(plot: Any, place: QPoint) -> None:
    menu = QMenu(plot)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    add_picture_actions(menu, plot)
    menu.popup(place)
