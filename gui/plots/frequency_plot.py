"""The running frequencies against the models' lines: a strip for each face, or one face large."""

import numpy as np

from gui.plots.axis import as_count, as_percent
from gui.plots.legend import Entry
from gui.plots.marks import BAND, SeriesMark, model_mark, observed_mark
from gui.plots.plot import Plot, bars_path, strokes
from gui.plots.ranges import EARLY_SHARE, SteadyRange, throws_limit
from gui.plots.series import SteadyCurve
from gui.widgets.theme import Colours
from model.models import THEORIES, Model, model_name
from model.text import _, whole
from storage.live.snapshot import Snapshot
from storage.records.labels import kind_label

_MOST_SEGMENTS = 300  # all faces together; antialiased lines cost time
_STRIP = 0.86
_MARKED_END = {model: int(model is Model.GIBBS) for model in THEORIES}


class FrequencyPlot(Plot[Snapshot]):
    """`is_bare`, it leaves its title and its legend to whatever is around it."""

    def __init__(self, fixed_colours: Colours | None = None, is_bare: bool = False) -> None:
        super().__init__(_("Frequencies as the throws come in"), fixed_colours)
        self.face: int | None = None
        self._is_bare = is_bare
        self._heights = SteadyRange(-0.01, 1.02)

    def build(self) -> None:
        c = self.colours
        self.y_axis.set_title("" if self._is_bare else _("Share of throws"))
        self.y_axis.written, self.x_axis.written = as_percent, as_count
        self.strips = self.add_area(SeriesMark(c.line, BAND))
        self.strips.setBrush(c.tint(c.muted, 0.3))
        self.strips.setOpacity(0.2)  # the grid shows through
        self._marks = {m: model_mark(m, c).as_line() for m in Model}
        self.lines = {model: self.add_level_lines(mark) for model, mark in self._marks.items()}
        self.points = {model: self.add_points(self._marks[model], 0.7) for model in _MARKED_END}
        self.observed = self.add_curve(observed_mark(c).as_line(), kind=SteadyCurve)

    def draw(self, content: Snapshot) -> None:
        labels, history = content.shape.labels, content.history
        face = self.face if self.face and self.face <= len(labels) else None
        self._heights.follow((content.session.id, face, content.analysis.hidden))
        limit = throws_limit(content.n)
        columns = np.array([face - 1]) if face else np.arange(len(labels))
        starts, width = (np.zeros(1), limit) if face else (columns + 1 - _STRIP / 2, _STRIP)
        every = 1 + len(history.n) * len(columns) // _MOST_SEGMENTS
        steps = np.arange(len(history.n))
        kept = np.union1d(steps[::every], steps[-1:])
        n, shares = history.n[kept], history.frequencies[kept][:, columns]
        # Each curve starts as a flat stub, so that a single step shows too, and ends in a gap.
        stub = np.maximum(n[:1] - max(0.5, 0.015 * limit), 0)
        along = np.concatenate([stub, n, [np.nan]]) * width / limit
        heights = np.vstack([shares[:1], shares, np.full(len(columns), np.nan)])
        self.observed.move_to(np.add.outer(starts, along).ravel(), heights.T.ravel())
        self.strips.setPath(bars_path(starts, starts + width, 2))
        self.strips.setVisible(not face)
        self.observed.setVisible(bool(len(n)))
        entries: list[Entry] = [(observed_mark(self.colours).as_line(), _("Observed"))]
        tops = [shares[n >= EARLY_SHARE * content.n].max(initial=0)]
        models = content.analysis.predictions
        for model, line in self.lines.items():
            line.setVisible(model in models)
            if model in self.points:
                self.points[model].setVisible(model in models and len(columns) <= 12)
        for model, values in models.items():
            levels = np.array(values)[columns]
            self.lines[model].move_to(*strokes((starts, levels, starts + width, levels)))
            if model in self.points:
                self.points[model].setData(starts + _MARKED_END[model] * width, levels)
            entries.append((self._marks[model], model_name(model, content.shape)))
            tops.append(levels.max())
        strips = _("Face on top, each from 0 to {n} throws").format(n=whole(round(limit)))
        self.x_axis.set_categories(() if face else labels)
        self.x_axis.set_title(_("Throws") if face else strips)
        x_range = (-0.01 * limit, 1.01 * limit) if face else (0.45, len(labels) + 0.55)
        self.set_ranges(x_range, self._heights.covering(0, 1.15 * max(tops) or 1))
        title = f"{self.name}: {labels[face - 1]}" if face else self.name
        if not self._is_bare:
            self.label(title, entries, kind_label(content.session.kind))
