"""The simulated χ² distribution, with the observed value marked."""

import numpy as np

from gui.plots.axis import as_percent
from gui.plots.marks import BAR, SeriesMark, observed_line
from gui.plots.plot import Plot, bars_path
from model.bootstrap import BootstrapResult
from model.text import _, decimal, percent

_BINS = 40


class BootstrapPlot(Plot[tuple[BootstrapResult, str]]):
    """Draws a result, with the tag that marks simulated sessions."""

    def __init__(self) -> None:
        super().__init__(_("Misfit that manufacturing errors would cause"))

    def build(self) -> None:
        self._marks = SeriesMark(self.colours.gibbs, BAR), observed_line(self.colours)
        self.x_axis.set_title("χ²")
        self.y_axis.set_title(_("Share of rounds"))
        self.y_axis.written = as_percent
        self.bars = self.add_area(self._marks[0])
        self.observed = self.add_curve(self._marks[1], 3)

    def draw(self, content: tuple[BootstrapResult, str]) -> None:
        result, tag = content
        observed = min(result.observed_chi2, 1e12)
        end = 1.08 * min(max(np.quantile(result.simulated_chi2, 0.98), observed, 1), 1e12)
        counts, edges = np.histogram(result.simulated_chi2.clip(0, end), _BINS, (0, end))
        shares = counts / result.rounds
        top = 1.15 * shares.max()
        self.bars.setPath(bars_path(edges[:-1], edges[1:], shares))
        self.observed.setData([observed] * 2, [0, top])
        self.set_ranges((0, end), (0, top))
        simulated = _("Gibbs with {tolerance} errors").format(tolerance=percent(result.tolerance))
        entries = [
            (self._marks[0], simulated),
            (self._marks[1], _("Observed χ² = {chi2}").format(chi2=decimal(result.observed_chi2))),
            (None, _("The last bar includes all beyond")),
        ]
        self.label(self.name, entries, tag)
