"""Copying and saving a plot as a picture."""

from pathlib import Path
from typing import Any

from PySide6.QtCore import QBuffer, QPoint, Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication, QMenu

from gui.widgets.messages import choose_target
from model.text import _
from storage.file.whole_file import replacing

_PIXELS_PER_POINT = 2


def as_image(plot: Any) -> QImage:
    image = QImage(plot.size() * _PIXELS_PER_POINT, QImage.Format.Format_RGB32)
    image.setDevicePixelRatio(_PIXELS_PER_POINT)
    with QPainter(image) as painter:
        plot.draw_onto(painter)
    image.setDevicePixelRatio(1)
    return image


def save_picture(plot: Any, target: Path, kind: str) -> None:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    if kind == "svg":  # pyqtgraph's own SVG exporter fails on plain curves
        drawing = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)
        drawing.setOutputDevice(buffer)
        drawing.setResolution(96)
        drawing.setSize(plot.size())
        drawing.setViewBox(plot.rect())
        drawing.setTitle(plot.name)
        drawing.setDescription("Gibbs Dice")
        with QPainter(drawing) as painter:
            plot.draw_onto(painter)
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
