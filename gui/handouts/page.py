"""Pages, laid out in their own units and scaled to whatever paper there is."""

from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise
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

from gui.widgets.dates import today
from gui.widgets.text import CENTRE, LEFT, RIGHT, draw_line
from gui.widgets.theme import LIGHT, scaled
from model.errors import InputError
from model.text import _, dotted
from storage.file.whole_file import replacing

WIDTH, HEIGHT = 720, 1040
_FOOTER = 24
ROW = 21


class Page:
    """`y` is where the next thing goes. What does not fit there starts a new page."""

    def __init__(self, painter: QPainter, device: QPagedPaintDevice) -> None:
        self.painter, self.y = painter, 0
        self.footnote = ""  # stands at the foot of every page, and so never begins one
        self._device, self._number = device, 1
        self.font = QFont(QApplication.font())
        self.font.setPixelSize(12)
        self.font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
        painter.setFont(self.font)

    @property
    def room(self) -> int:
        return HEIGHT - _FOOTER - self.y

    def make_room(self, height: int) -> None:
        if self.y and height > self.room:
            self.sign(is_last=False)
            self._device.newPage()
            self.y, self._number = 0, self._number + 1

    def sign(self, is_last: bool) -> None:
        area, font = QRect(0, HEIGHT - 14, WIDTH, 14), scaled(self.font, 0.75)
        self.painter.setPen(QColor(LIGHT.muted))
        draw_line(
            self.painter,
            area.adjusted(0, 0, -20, 0),
            font,
            dotted("Gibbs Dice", today(), self.footnote),
            shrink=True,
        )
        if self._number > 1 or not is_last:
            draw_line(self.painter, area, font, str(self._number), RIGHT)

    def line(self, text: str, size: float = 1, bold: bool = False, width: int = WIDTH) -> None:
        height = round(18 * size)
        self.make_room(height)
        self.painter.setPen(QColor(LIGHT.text))
        font = scaled(self.font, size, bold)
        draw_line(self.painter, QRect(0, self.y, width, height), font, text, shrink=True)
        self.y += height

    def section(self, title: str, first_part: int) -> None:
        """The title stays on one page with the `first_part` below it, which is a height."""
        self.make_room(40 + first_part)
        self.y += 14 if self.y else 0
        self.line(title, 1.25, bold=True)

    def paragraph(
        self,
        text: str,
        size: float = 1,
        colour: str = LIGHT.muted,
        width: int = WIDTH,
        most_lines: int = 12,
        left: int = 0,
    ) -> None:
        if not (text := " ".join(text.split())):
            return
        font, wrap = scaled(self.font, size), Qt.TextFlag.TextWordWrap
        self.painter.setFont(font)
        metrics = self.painter.fontMetrics()
        area = QRect(0, 0, width, most_lines * metrics.lineSpacing())
        while (height := metrics.boundingRect(area, wrap, text).height()) > area.height():
            text = text[: len(text) * 9 // 10] + "…"
        self.make_room(height + 4)
        self.painter.setFont(font)
        self.painter.setPen(QColor(colour))
        self.painter.drawText(area.translated(left, self.y + 2), wrap, text)
        self.y += height + 4

    def table(
        self,
        headings: Sequence[str],
        rows: Sequence[Sequence[str]],
        shares: Sequence[float],
        height: int = ROW,
        to_fill_in: bool = False,
        adorn: Callable[[int, QRect], object] | None = None,
    ) -> None:
        """`shares` are the columns' relative widths. Each page repeats the headings.

        `adorn` may draw into each row's first cell.
        """
        edges = [round(WIDTH * part / sum(shares)) for part in accumulate(shares, initial=0)]
        font = scaled(self.font, min(1.5, height / 18) if to_fill_in else 1)
        for place, cells in enumerate(rows):
            if not place or height > self.room:
                self.make_room(ROW + height)
                self._row(headings, edges, ROW, scaled(self.font, 1, True), LIGHT.muted, to_fill_in)
            self._row(
                cells, edges, height, font, LIGHT.muted if to_fill_in else LIGHT.line, to_fill_in
            )
            if adorn:
                adorn(place, QRect(0, self.y - height, edges[1], height))
            for edge in edges if to_fill_in else ():
                self.painter.drawLine(edge, self.y - height, edge, self.y)
        self.y += 4

    def _row(
        self,
        cells: Sequence[str],
        edges: Sequence[int],
        height: int,
        font: QFont,
        rule: str,
        centred: bool,
    ) -> None:
        self.painter.setPen(QColor(LIGHT.text))
        for text, (left, right) in zip(cells, pairwise(edges), strict=False):
            cell = QRect(left + 2, self.y, right - left - 4, height)
            draw_line(self.painter, cell, font, text, CENTRE if centred or left else LEFT, True)
        self.y += height
        self.painter.setPen(QPen(QColor(rule), 0.6))
        self.painter.drawLine(0, self.y, WIDTH, self.y)


Drawing = Callable[[Page], None]


def print_page(device: QPagedPaintDevice, draw: Drawing) -> None:
    painter = QPainter()
    if not painter.begin(device):
        raise InputError(_("The printer did not answer. Save a PDF instead, and print that."))
    try:
        scale = min(device.width() / WIDTH, device.height() / HEIGHT)
        painter.translate((device.width() - scale * WIDTH) / 2, 0)
        painter.scale(scale, scale)
        draw(page := Page(painter, device))
        page.sign(is_last=True)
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
