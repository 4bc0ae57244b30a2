"""One page, laid out in its own units and scaled to whatever paper there is."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import QBuffer, QMarginsF, QRect, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QPagedPaintDevice,
    QPageLayout,
    QPageSize,
    QPainter,
    QPdfWriter,
    QPen,
)
from PySide6.QtWidgets import QApplication

from gui.theme import LIGHT, scaled
from gui.widgets.text import CENTRE, LEFT, draw_line
from model.errors import InputError
from model.text import _
from storage.file.whole_file import replacing

WIDTH, HEIGHT = 720, 1040


class Page:
    """`y` is where the next thing goes."""

    def __init__(self, painter: QPainter) -> None:
        self.painter, self.y = painter, 0
        self.font = QFont(QApplication.font())
        self.font.setPixelSize(12)
        self.font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
        painter.setFont(self.font)

    def line(
        self,
        text: str,
        size: float = 1,
        bold: bool = False,
        colour: str = LIGHT.text,
        width: int = WIDTH,
    ) -> None:
        height = round(18 * size)
        self.painter.setPen(QColor(colour))
        font = scaled(self.font, size, bold)
        draw_line(self.painter, QRect(0, self.y, width, height), font, text, shrink=True)
        self.y += height

    def paragraph(self, text: str, most_lines: int, width: int = WIDTH) -> None:
        self.painter.setPen(QColor(LIGHT.muted))
        self.painter.setFont(self.font)
        metrics, wrap = self.painter.fontMetrics(), Qt.TextFlag.TextWordWrap
        area = QRect(0, self.y + 2, width, most_lines * metrics.lineSpacing())
        text = " ".join(text.split())
        while metrics.boundingRect(area, wrap, text).height() > area.height():
            text = text[: len(text) * 9 // 10] + "…"
        if text:
            self.painter.drawText(area, wrap, text)
            self.y += metrics.boundingRect(area, wrap, text).height() + 4

    def table(
        self,
        area: QRect,
        rows: Sequence[Sequence[str]],
        shares: Sequence[float],
        boxed: bool = False,
    ) -> None:
        """The first row is the heading. `shares` are the columns' relative widths."""
        heading = min(22, area.height() // len(rows))
        height = (area.height() - heading) / (len(rows) - 1)
        edges = [
            area.x() + round(area.width() * sum(shares[:i]) / sum(shares))
            for i in range(len(shares) + 1)
        ]
        for place, cells in enumerate(rows):
            top = area.y() + (round(heading + (place - 1) * height) if place else 0)
            bottom = area.y() + round(heading + place * height)
            largest = 1.5 if boxed and place else 1 if area.width() > WIDTH / 2 else 0.85
            size = min(largest, height / 16)
            for text, left, right in zip(cells, edges, edges[1:], strict=False):
                self.painter.setPen(QColor(LIGHT.text))
                cell, font = (
                    QRect(left + 3, top, right - left - 6, bottom - top),
                    scaled(self.font, size, not place),
                )
                draw_line(
                    self.painter,
                    cell,
                    font,
                    text,
                    CENTRE if boxed or left > area.x() else LEFT,
                    shrink=True,
                )
            self.painter.setPen(
                QPen(QColor(LIGHT.muted if boxed or not place else LIGHT.line), 0.6)
            )
            self.painter.drawLine(edges[0], bottom, edges[-1], bottom)
        for edge in edges if boxed else ():
            self.painter.drawLine(edge, area.y() + heading, edge, area.y() + area.height())


Drawing = Callable[[Page], None]


def print_page(device: QPagedPaintDevice, draw: Drawing) -> None:
    painter = QPainter()
    if not painter.begin(device):
        raise InputError(_("The printer did not answer. Save a PDF instead, and print that."))
    try:
        scale = min(device.width() / WIDTH, device.height() / HEIGHT)
        painter.translate((device.width() - scale * WIDTH) / 2, 0)
        painter.scale(scale, scale)
        draw(Page(painter))
    finally:
        painter.end()


def prepare_paper(device: QPagedPaintDevice) -> None:
    device.setPageMargins(QMarginsF(14, 14, 14, 14), QPageLayout.Unit.Millimeter)


def save_pdf(target: Path, title: str, draw: Drawing) -> None:
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setResolution(96)  # the plots' pens are in pixels
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    writer.setTitle(title)
    writer.setCreator("Gibbs Dice")
    prepare_paper(writer)
    print_page(writer, draw)
    with replacing(target) as draft:
        draft.write_bytes(buffer.data().data())
