"""The guesses in the order of their merit, each with its own small picture."""

from typing import NamedTuple

from PySide6.QtCore import QRect, QRectF
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter

from gui.plots.board import Board
from gui.widgets.cards import draw_card
from gui.widgets.text import RIGHT, draw_line
from gui.widgets.theme import colours, scaled
from model.shapes import Probabilities
from model.text import MISSING, _, percent
from storage.live.leaderboard import Placing

_TALLEST_ROW = 5  # lines


class Ranking(NamedTuple):
    rank: int | None
    name: str
    guess: Probabilities
    match: float | None
    top: float


class Leaderboard(Board[Ranking]):
    largest_font = 1.6

    def __init__(self) -> None:
        super().__init__(_("Leaderboard"))

    def show_placings(self, placings: list[Placing]) -> None:
        top = max((max(placing.guess.probabilities) for placing in placings), default=1)
        self.show_cells(
            [
                Ranking(
                    each.rank,
                    each.guess.group or _("Whole class"),
                    each.guess.probabilities,
                    each.match and round(each.match, 3),
                    top,
                )
                for each in placings
            ]
        )

    def cell_size(self) -> tuple[float, float]:
        return 19, 1.7

    def place_of(self, index: int, columns: int, rows: int) -> QRect:
        """Down the columns, as a ranking is read."""
        em, width = self.fontMetrics().height(), self.width() // columns
        top = em // 2
        height = min((self.height() - top) // rows, _TALLEST_ROW * em)
        return QRect(index // rows * width, top + index % rows * height, width, height)

    def draw_cell(self, painter: QPainter, area: QRect, font: QFont, cell: Ranking) -> None:
        c, em, leads = colours(), QFontMetrics(font).height(), cell.rank == 1
        area = area.adjusted(em // 4, 2, -em // 4, -2)
        draw_card(painter, area, c.tint(c.guess, 0.16) if leads else c.window)
        area.adjust(em // 4, 0, -em // 2, 0)

        def part(start: float, end: float) -> QRect:
            """In shares of what the rank and the figure leave."""
            room = area.width() - 5.4 * em
            left = round(area.x() + 2 * em + start * room)
            return QRect(left, area.y(), round((end - start) * room), area.height())

        bold = scaled(font, 1, bold=True)
        painter.setPen(QColor(c.text))
        rank = QRect(area.x(), area.y(), round(1.7 * em), area.height())
        draw_line(painter, rank, bold, f"{cell.rank}." if cell.rank else "", RIGHT, shrink=True)
        draw_line(painter, part(0, 0.45), bold if leads else font, cell.name, shrink=True)
        draw_line(painter, area, bold, percent(cell.match) if cell.rank else MISSING, RIGHT)
        picture = QRectF(part(0.47, 0.69)).adjusted(0, em / 5, 0, -em / 5)
        slot = picture.width() / len(cell.guess)
        for place, share in enumerate(cell.guess):
            height = max(1, picture.height() * share / cell.top)
            bar = QRectF(picture.x() + place * slot, picture.bottom() - height, 0.8 * slot, height)
            painter.fillRect(bar, QColor(c.guess))
        meter = part(0.73, 0.98)
        meter = QRect(meter.x(), meter.center().y() - em // 4, meter.width(), em // 2)
        painter.fillRect(meter, QColor(c.line))
        meter.setWidth(round(meter.width() * (cell.match or 0)))
        painter.fillRect(meter, QColor(c.observed))
