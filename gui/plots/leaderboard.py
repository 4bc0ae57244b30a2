"""The guesses in the order of their merit, each with its own small picture."""

from typing import NamedTuple

from PySide6.QtCore import QRect, QRectF
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QRegion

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

    def changed_part(self, place: QRect, old: Ranking, new: Ranking) -> QRect:
        """A throw moves most matches, and few ranks."""
        if old._replace(match=new.match) != new:
            return place
        return _score(place, QFontMetrics(self._layout()[0]).height())

    def draw_cell(self, painter: QPainter, area: QRect, font: QFont, cell: Ranking) -> None:
        c, em, bold = colours(), QFontMetrics(font).height(), scaled(font, 1, bold=True)
        fill = c.tint(c.guess, 0.16) if cell.rank == 1 else QColor(c.window)
        card, inside = area.adjusted(em // 4, 2, -em // 4, -2), _inside(area, em)
        if self.is_exposed(QRegion(area) - QRegion(_score(area, em))):
            draw_card(painter, card, fill)
            self._draw_guess(painter, inside, font, cell)
        else:
            painter.fillRect(card, fill)
        painter.setPen(QColor(c.text))
        draw_line(painter, inside, bold, percent(cell.match) if cell.rank else MISSING, RIGHT)
        meter = _part(inside, em, 0.73, 0.98)
        meter = QRect(meter.x(), meter.center().y() - em // 4, meter.width(), em // 2)
        painter.fillRect(meter, QColor(c.line))
        meter.setWidth(round(meter.width() * (cell.match or 0)))
        painter.fillRect(meter, QColor(c.observed))

    def _draw_guess(self, painter: QPainter, area: QRect, font: QFont, cell: Ranking) -> None:
        c, em, bold = colours(), QFontMetrics(font).height(), scaled(font, 1, bold=True)
        painter.setPen(QColor(c.text))
        rank, name = (
            QRect(area.x(), area.y(), round(1.7 * em), area.height()),
            _part(area, em, 0, 0.45),
        )
        draw_line(painter, rank, bold, f"{cell.rank}." if cell.rank else "", RIGHT, shrink=True)
        draw_line(painter, name, bold if cell.rank == 1 else font, cell.name, shrink=True)
        picture = QRectF(_part(area, em, 0.47, 0.69)).adjusted(0, em / 5, 0, -em / 5)
        slot = picture.width() / len(cell.guess)
        for place, share in enumerate(cell.guess):
            height = max(1, picture.height() * share / cell.top)
            bar = QRectF(picture.x() + place * slot, picture.bottom() - height, 0.8 * slot, height)
            painter.fillRect(bar, QColor(c.guess))


def _inside(place: QRect, em: int) -> QRect:
    return place.adjusted(em // 2, 2, -3 * em // 4, -2)


def _part(inside: QRect, em: int, start: float, end: float) -> QRect:
    """In shares of what the rank and the figure leave."""
    room = inside.width() - 5.4 * em
    left = round(inside.x() + 2 * em + start * room)
    return QRect(left, inside.y(), round((end - start) * room), inside.height())


def _score(place: QRect, em: int) -> QRect:
    """The meter and the figure."""
    inside = _inside(place, em)
    left = _part(inside, em, 0.72, 1).x()
    return QRect(left, inside.center().y() - em // 2, inside.right() + 3 - left, em + 2)
