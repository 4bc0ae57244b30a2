"""β and its band against the number of throws."""

import numpy as np
import pyqtgraph as pg

from gui.plots.axis import as_count
from gui.plots.legend import Entry
from gui.plots.marks import BAND, SeriesMark, model_mark
from gui.plots.plot import Plot
from gui.plots.ranges import EARLY_SHARE, SteadyRange, throws_limit
from gui.widgets.theme import Colours
from model.models import Model
from model.text import _
from storage.live.snapshot import Snapshot
from storage.records.labels import kind_label


def has_beta(snapshot: Snapshot) -> bool:
    return Model.GIBBS in snapshot.analysis.models


class BetaPlot(Plot[Snapshot]):
    def __init__(self, fixed_colours: Colours | None = None) -> None:
        super().__init__(_("β as the throws come in"), fixed_colours)
        self._betas = SteadyRange()

    def build(self) -> None:
        gibbs = model_mark(Model.GIBBS, self.colours)
        self._band_mark, self._line_mark = SeriesMark(gibbs.colour, BAND), gibbs.as_line()
        self.x_axis.set_title(_("Throws"))
        self.x_axis.written = as_count
        self.y_axis.set_title(_("Fitted β"))
        self.band = self.add_area(self._band_mark)
        self.line = self.add_curve(self._line_mark)
        self.latest = self.add_points(gibbs, 0.8)

    def draw(self, content: Snapshot) -> None:
        self._betas.follow(content.session.id)
        history = content.history
        n = history.n
        settled = history.rows[n >= EARLY_SHARE * content.n, 1:4]
        known = settled[np.isfinite(settled)]
        low, high = (known.min(), known.max()) if len(known) else (0, 9)
        if content.n < 20:
            low, high = min(low, 0), max(high, 9)
        bottom, top = self._betas.covering(low, high)
        # An open side of the interval runs to the edge of the plot.
        lows, highs = np.fmax(history.low, bottom), np.fmin(history.high, top)
        # The band starts with a stub, so that a single step shows too.
        x = np.concatenate([np.maximum(n[:1] - max(1, 0.02 * content.n), 0), n])
        lows, highs = (np.concatenate([edge[:1], edge]).clip(bottom, top) for edge in (lows, highs))
        self.band.setPath(pg.arrayToQPath(np.hstack([x, x[::-1]]), np.hstack([lows, highs[::-1]])))
        self.line.setData(n, history.beta)
        estimated = np.isfinite(history.beta[-1:])
        self.latest.setData(n[-1:][estimated], history.beta[-1:][estimated])
        self.set_ranges((0, 1.02 * throws_limit(content.n)), (bottom, top))
        entries: list[Entry] = [
            (self._line_mark, _("Estimate")),
            (self._band_mark, _("95% interval at each N")),
        ]
        self.label(self.name, entries, kind_label(content.session.kind))
