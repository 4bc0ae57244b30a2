"""Several β intervals side by side, before the band of their common β."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pyqtgraph as pg

from gui.plots.marks import BAND, SeriesMark, model_mark
from gui.plots.plot import Plot, strokes
from gui.plots.ranges import SteadyRange
from model.fit import BetaFit
from model.models import Model
from model.text import _


@dataclass(frozen=True)
class Intervals:
    names: Sequence[str]
    fits: Sequence[BetaFit]
    common: BetaFit
    common_title: str
    tag: str = ""


class IntervalPlot(Plot[Intervals]):
    def __init__(self) -> None:
        super().__init__(_("β side by side"))
        self._betas = SteadyRange()

    def build(self) -> None:
        gibbs = model_mark(Model.GIBBS, self.colours)
        self._marks = gibbs, SeriesMark(self.colours.muted, BAND)
        self.box.invertY(True)
        self.x_axis.set_title("β")
        self.y_axis.setGrid(False)
        self.x_axis.setGrid(110)
        self.band = self.add_area(self._marks[1])
        self.whiskers = self.add_whiskers(gibbs.colour)
        self.estimates = self.add_points(gibbs.as_dots(), 1.1)

    def _make_room_for(self, names: Sequence[str]) -> None:
        widest = max(map(self.fontMetrics().horizontalAdvance, names), default=0)
        width = min(widest + 1.5 * self.em, 0.4 * self.width())
        if width != self.y_axis.fixedWidth:
            self.y_axis.setWidth(width)

    def draw(self, content: Intervals) -> None:
        rows = np.arange(1.0, len(content.fits) + 1)
        table = np.array([(f.beta, *f.interval) for f in (*content.fits, content.common)], float)
        known = table[np.isfinite(table)]
        spread = len(known) and known.max() > known.min()
        centre = known[0] if len(known) else 5
        limits = (known.min(), known.max()) if spread else (centre - 4, centre + 4)
        start, end = self._betas.covering(*limits)
        # An open side of an interval runs to the edge of the plot.
        bounded = np.isfinite(table[:, 1:]).any(axis=1)
        lows, highs = np.fmax(table[:, 1], start), np.fmin(table[:, 2], end)
        shown, estimated = bounded[:-1], np.isfinite(table[:-1, 0])
        ends = lows[:-1][shown], rows[shown], highs[:-1][shown], rows[shown]
        self.whiskers.setData(*strokes(ends))
        self.estimates.setData(table[:-1, 0][estimated], rows[estimated])
        bottom = len(rows) + 0.6
        x = np.array([lows[-1], lows[-1], highs[-1], highs[-1]])
        self.band.setPath(pg.arrayToQPath(x, np.array([0, bottom, bottom, 0])))
        self.band.setVisible(bool(bounded[-1]))
        names = [
            name if has_interval else _("no β: {name}").format(name=name)
            for name, has_interval in zip(content.names, shown, strict=True)
        ]
        self.y_axis.set_categories(names or [""])
        self._make_room_for(names)
        self.set_ranges((start, end), (0.4, bottom))
        entries = [
            (self._marks[0], _("β with 95% interval")),
            (self._marks[1], content.common_title),
        ]
        self.label(self.name, entries, content.tag)
