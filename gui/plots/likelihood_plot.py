"""How well each β explains the throws."""

import numpy as np
from PySide6.QtCore import Qt

from gui.plots.marks import SeriesMark, model_mark
from gui.plots.plot import Plot
from gui.plots.ranges import SteadyRange
from model.fit import INTERVAL_DROP, log_likelihood_curve
from model.models import Model
from model.text import _
from storage.live.snapshot import Snapshot
from storage.records.labels import kind_label

_DEPTH = 8


class LikelihoodPlot(Plot[Snapshot]):
    def __init__(self) -> None:
        super().__init__(_("How well each β fits"))
        self._betas = SteadyRange()

    def build(self) -> None:
        gibbs = model_mark(Model.GIBBS, self.colours)
        self._marks = gibbs, SeriesMark(self.colours.muted, None, Qt.PenStyle.DotLine)
        self.x_axis.set_title("β")
        self.y_axis.set_title(_("Log-likelihood, relative to the best"))
        self.threshold = self.add_curve(self._marks[1])
        self.curve = self.add_curve(self._marks[0])
        self.peak = self.add_points(gibbs.as_dots())

    def draw(self, content: Snapshot) -> None:
        fit = content.analysis.own_fit
        low, high = fit.interval
        if low is None:
            low = (high if high is not None else 8) - 8
        if high is None:
            high = low + 8
        start, end = self._betas.covering(low - 0.4 * (high - low), high + 0.4 * (high - low))
        betas = np.linspace(start, end, 61)
        heights = (
            log_likelihood_curve([content.analysis.sample], betas.tolist()) if content.n else []
        )
        self.curve.setData(betas[: len(heights)], np.maximum(heights, -10 * _DEPTH))
        self.threshold.setData([start, end], [-INTERVAL_DROP] * 2)
        self.peak.setData(*(([], []) if fit.beta is None else ([fit.beta], [0])))
        self.set_ranges((start, end), (-_DEPTH, 0.5))
        entries = [(self._marks[0], _("Gibbs")), (self._marks[1], _("Edge of the 95% interval"))]
        self.label(self.name, entries, kind_label(content.session.kind))
