"""The paper's Figure 1: the square faces' frequency against the ratio of the sides."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import cycle
from typing import Any

import numpy as np
from PySide6.QtCore import Qt

from gui.plots.axis import as_percent
from gui.plots.legend import Entry
from gui.plots.marks import SeriesMark, model_mark
from gui.plots.plot import Plot, strokes
from model.models import FIXED_THEORIES, Model, model_name
from model.side_ratio import LENGTH_ERROR, fixed_curve, gibbs_curve
from model.text import _, percent
from model.wording import beta_headline
from storage.live.session_comparison import Family

_SYMBOLS = ("o", "t", "p", "star")
_LINES = (
    Qt.PenStyle.SolidLine,
    Qt.PenStyle.DashLine,
    Qt.PenStyle.DashDotLine,
    Qt.PenStyle.DashDotDotLine,
)


@dataclass(frozen=True)
class Families:
    families: Sequence[Family]
    models: Sequence[Model]
    tag: str = ""


class RatioPlot(Plot[Families]):
    def __init__(self) -> None:
        super().__init__(_("Square faces against the ratio of the sides"))

    def build(self) -> None:
        self.x_axis.set_title(_("Side ratio s<sub>y</sub> / s<sub>x</sub>"))
        self.y_axis.set_title(_("Square face on top"))
        self.y_axis.written = as_percent
        self._marks = {m: model_mark(m, self.colours) for m in FIXED_THEORIES}
        self.fixed = {model: self.add_curve(mark) for model, mark in self._marks.items()}
        self.family_items: list[list[Any]] = []

    def draw(self, content: Families) -> None:
        c = self.colours
        reach = [p.ratio + p.ratio_error for family in content.families for p in family.points]
        end = np.ceil(2 * max([1.9, *reach])) / 2
        ratios = np.linspace(end / 200, end, 100).clip(1e-4, 1e6).tolist()
        entries: list[Entry] = []
        for model, line in self.fixed.items():
            line.setVisible(model in content.models)
            if model in content.models:
                line.setData(ratios, fixed_curve(model, ratios))
                entries.append((self._marks[model], model_name(model)))
        styles = zip(content.families, cycle(_SYMBOLS), cycle(_LINES))
        for place, (family, symbol, line) in enumerate(styles):
            observed, gibbs = SeriesMark(c.observed, symbol), SeriesMark(c.gibbs, None, line)
            if place == len(self.family_items):
                whiskers = self.add_whiskers(c.observed)
                whiskers.setPen(self.pen(c.observed))
                self.family_items.append(
                    [self.add_curve(gibbs), whiskers, self.add_points(observed)]
                )
            curve, whiskers, points = self.family_items[place]
            x, y, low, high, error = np.array(
                [(p.ratio, p.frequency, p.low, p.high, p.ratio_error) for p in family.points]
            ).T
            points.setData(x, y)
            whiskers.setData(*strokes((x, low, x, high), (x - error, y, x + error, y)))
            entries.append((observed, family.name))
            beta = family.fit.beta
            curve.setData(*(([], []) if beta is None else (ratios, gibbs_curve(ratios, beta))))
            if beta is not None:
                entries.append((gibbs, f"{_('Gibbs')}, {beta_headline(family.fit)}"))
        for place, items in enumerate(self.family_items):
            for item in items:
                item.setVisible(place < len(content.families))
        note = _("Bars: 95% interval, and {error} error in each side")
        entries.append((None, note.format(error=percent(LENGTH_ERROR, 0))))
        self.set_ranges((0, end), (-0.02, 1.02))
        self.label(self.name, entries, content.tag)
