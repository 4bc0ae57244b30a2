"""What goes with the bars: their figures above them, and the die's poses below."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QPointF, QRect, QRectF
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter
from PySide6.QtWidgets import QGraphicsItem, QGraphicsWidget

from gui.dice.kinds import picture_of
from gui.plots.marks import fill_of, observed_mark
from gui.plots.series import Box
from gui.widgets.text import CENTRE, draw_line, fitted
from gui.widgets.theme import Colours, scaled
from model.shapes import Shape
from model.text import percent, whole

FACE_MARGIN = 0.55  # from the middle of an outer bar to the plot's edge
_SMALLEST_PX = 9
_LOWEST_BOX = 2.5  # in heights of the figures
_GAP_PX = 5  # more than Qt repaints around the box

_Lettering = tuple[tuple[QFont, QFont], tuple[QFontMetrics, QFontMetrics], int]  # and the width


class _Covering(QGraphicsItem):
    """Lies over a part of the plot, and paints in pixels."""

    def __init__(self, part: QGraphicsWidget, font: QFont, c: Colours) -> None:
        super().__init__(part)
        self._font, self._colours, self._area = font, c, QRectF()
        part.geometryChanged.connect(self._follow)

    def _follow(self) -> None:
        self.prepareGeometryChange()
        self._area = QRectF(QPointF(0, 0), self.parentWidget().size())

    def _slot(self, faces: int) -> float:
        return self._area.width() / (faces - 1 + 2 * FACE_MARGIN)


class BarFigures(_Covering):
    """A percentage and a count on each bar, clear of the marks. Very narrow bars go without."""

    def __init__(self, box: Box, font: QFont, c: Colours) -> None:
        super().__init__(box, font, c)
        self._shown = box.shown
        self._grounds = QColor(c.card), fill_of(observed_mark(c), c)
        self._lettering_is_for: object = None
        self.show_figures((), (), ())

    def show_figures(
        self,
        counts: Sequence[int],
        tops: Sequence[float],
        marks: Sequence[tuple[float, Sequence[float]]],
    ) -> None:
        """Each of the `marks` is its distance from the middle of a bar, and its heights."""
        n = sum(counts)
        self.texts = [(percent(count / n, 0), f"{whole(count)}×") for count in counts if n]
        self._tops, self._marks = tops, marks
        self.update()

    def boundingRect(self) -> QRectF:
        return self._area

    def paint(self, painter: QPainter, *_unused: Any, **_unnamed: Any) -> None:
        if not self.texts:
            return
        c, slot = self._colours, self._slot(len(self.texts))
        longest = (max(map(len, each)) for each in zip(*self.texts, strict=True))
        if (needs := (slot, *longest)) != self._lettering_is_for:
            self._lettering_is_for, self._lettering = needs, self._letter(slot)
        (large, small), (upper, lower), width = self._lettering
        height = upper.ascent() + lower.height()
        if small.pixelSize() < _SMALLEST_PX or self._area.height() < _LOWEST_BOX * height:
            return
        places = [self._place(face, slot, width, height) for face in range(len(self.texts))]
        for place, top in zip(places, self._tops, strict=True):  # so that no line runs through
            painter.fillRect(place, self._grounds[place.y() > self._pixel(top)])
        painter.setFont(large)
        painter.setPen(QColor(c.text))
        for place, (share, _count) in zip(places, self.texts, strict=True):
            left = place.center().x() - upper.horizontalAdvance(share) / 2
            painter.drawText(QPointF(left, place.y() + upper.ascent()), share)
        painter.setFont(small)
        painter.setPen(QColor(c.muted))
        for place, (_share, count) in zip(places, self.texts, strict=True):
            left = place.center().x() - lower.horizontalAdvance(count) / 2
            painter.drawText(QPointF(left, place.bottom() - lower.descent()), count)

    def _letter(self, slot: float) -> _Lettering:
        share, count = (max(each, key=len) for each in zip(*self.texts, strict=True))
        large = fitted(scaled(self._font, 1.2, bold=True), share, int(0.86 * slot), least=0)
        small = fitted(scaled(self._font, 0.9), count, int(0.86 * slot), least=0)
        small.setPixelSize(min(small.pixelSize(), large.pixelSize()))
        upper, lower = QFontMetrics(large), QFontMetrics(small)
        width = max(upper.horizontalAdvance(share), lower.horizontalAdvance(count))
        return (large, small), (upper, lower), width

    def _pixel(self, share: float) -> float:
        return self._area.height() * (1 - share / self._shown.bottom())

    def _place(self, face: int, slot: float, width: int, height: int) -> QRectF:
        """Above the bar, or else inside it."""
        reach, bar = 0.6 * self._font.pixelSize(), self._pixel(self._tops[face])
        bottom, clear = bar - 2, (width / 2 + reach) / slot
        near = (values[face] for aside, values in self._marks if abs(aside) < clear)
        for mark in sorted(map(self._pixel, near), reverse=True):
            if bottom - height - reach < mark < bottom + reach:
                bottom = mark - reach
        top = bottom - height if bottom >= height else bar + 4
        return QRectF((face + FACE_MARGIN) * slot - width / 2, top, width, height)


class PoseRow(_Covering):
    """Takes the place of the axis's own labels."""

    def __init__(self, axis: QGraphicsWidget, font: QFont, c: Colours) -> None:
        super().__init__(axis, font, c)
        self.shape_shown: Shape | None = None
        self._height = 0.0
        self.setCacheMode(self.CacheMode.DeviceCoordinateCache)

    def show_poses(self, shape: Shape | None, height: float) -> None:
        if (shape, height) != (self.shape_shown, self._height):
            self.prepareGeometryChange()
            self.shape_shown, self._height = shape, height
            self.update()

    def boundingRect(self) -> QRectF:
        return QRectF(0, _GAP_PX, self._area.width(), self._height)

    def paint(self, painter: QPainter, *_unused: Any, **_unnamed: Any) -> None:
        if (shape := self.shape_shown) is None:
            return
        c, slot, picture = self._colours, self._slot(shape.outcome_count), picture_of(shape)
        font, height = scaled(self._font, 1.2, bold=True), self._height - 2 * _GAP_PX
        widest = max(map(QFontMetrics(font).horizontalAdvance, shape.labels))
        text = 0 if picture.bears_its_number else min(widest + 0.4 * font.pixelSize(), 0.55 * slot)
        width = min(1.3 * height, 0.94 * slot - text)
        for face, label in enumerate(shape.labels, 1):
            left = (face - 1 + FACE_MARGIN) * slot - (text + width) / 2
            picture.draw_face(painter, QRectF(left + text, 2 * _GAP_PX, width, height - 1), face, c)
            if text:
                painter.setPen(QColor(c.text))
                area = QRect(round(left), 2 * _GAP_PX, round(text), round(height))
                draw_line(painter, area, font, label, CENTRE, shrink=True)
