"""Per face: the observed frequency with its interval, the models, and the guesses."""

from dataclasses import dataclass

import numpy as np

from gui.plots.axis import as_percent
from gui.plots.legend import Entry
from gui.plots.marks import Mark, guess_mark, model_mark, observed_mark
from gui.plots.plot import Plot, bars_path, strokes
from gui.plots.ranges import SteadyRange
from gui.plots.series import Points
from gui.theme import Colours
from model.evidence import Model
from model.intervals import Floats
from model.shapes import Probabilities
from model.text import _
from model.wording import model_name
from storage.live.snapshot import Snapshot
from storage.records.labels import guess_title, kind_label
from storage.records.values import NO_GROUP, Guess


@dataclass(frozen=True)
class FaceFigures:
    """The range of the plot starts afresh when `subject` changes."""

    subject: object
    labels: tuple[str, ...]
    models: dict[Model, Probabilities | None]
    frequencies: Probabilities | None = None
    intervals: tuple[Floats, Floats] | None = None
    guess: Guess | None = None
    other_guesses: tuple[Guess, ...] = ()
    tag: str = ""


def face_figures(
    snapshot: Snapshot, guess: Guess | None = None, *, is_full: bool = True
) -> FaceFigures:
    """Shows each group's latest guess, and `guess` or else the class's stands out."""
    analysis = snapshot.analysis
    made = snapshot.guesses_so_far
    latest = {each.group: each for each in made}
    guess = guess or latest.get(NO_GROUP) or (made[-1] if len(latest) == 1 else None)
    return FaceFigures(
        (snapshot.session.id, analysis.hidden),
        snapshot.shape.labels,
        {Model.GIBBS: analysis.gibbs, Model.SIMPSON: analysis.simpson},
        analysis.frequencies,
        analysis.frequency_intervals if is_full else None,
        guess,
        tuple(each for each in latest.values() if each != guess),
        kind_label(snapshot.session.kind),
    )


class FacePlot(Plot[FaceFigures]):
    def __init__(self, fixed_colours: Colours | None = None) -> None:
        super().__init__(_("How often each face is on top"), fixed_colours)
        self._heights = SteadyRange(0, 1.05)

    def build(self) -> None:
        c = self.colours
        self.x_axis.set_title(_("Face on top"))
        self.y_axis.set_title(_("Share of throws"))
        self.y_axis.written = as_percent
        self.show_marks_at_the_edge()
        self.bars = self.add_area(observed_mark(c), outlined=True)
        self.whiskers = self.add_whiskers(c.observed)
        self._others_mark = Mark(c.guess, "o")
        self.other_guesses = self.add_points(self._others_mark, 0.7)
        self.guess = self.add_points(guess_mark(c))
        self.models = {m: self.add_points(model_mark(m, c)) for m in (Model.SIMPSON, Model.GIBBS)}
        self._placed: dict[object, object] = {}
        all_points = (self.other_guesses, self.guess, *self.models.values())
        self._full_sizes = {points: points.size for points in all_points}

    def draw(self, content: FaceFigures) -> None:
        c, faces = self.colours, np.arange(1.0, len(content.labels) + 1)
        self._heights.follow(content.subject)
        entries: list[Entry] = []
        tops = [0.0]
        if content.frequencies:
            self.bars.setPath(bars_path(faces - 0.38, faces + 0.38, content.frequencies))
            title = _("Observed, with 95% interval") if content.intervals else _("Observed")
            entries.append((observed_mark(c), title))
            tops.append(max(content.frequencies))
        if content.intervals:
            low, high = content.intervals
            cap = 0.012 * min(len(faces), 8)
            caps = ((faces - cap, y, faces + cap, y) for y in (low, high))
            self.whiskers.setData(*strokes((faces, low, faces, high), *caps))
            tops.append(high.max())
        self.bars.setVisible(bool(content.frequencies))
        self.whiskers.setVisible(bool(content.intervals))
        # The marks stand side by side, so that equal values do not hide each other.
        aside = 0.035 * min(len(faces), 6)
        for (model, values), side in zip(content.models.items(), (-1, 1), strict=True):
            self._place(self.models[model], faces + side * aside, [values] if values else [])
            if values:
                entries.append((model_mark(model, c), model_name(model)))
                tops.append(max(values))
        guess = [content.guess.probabilities] if content.guess else []
        others = [each.probabilities for each in content.other_guesses]
        self._place(self.guess, faces, guess)
        self._place(self.other_guesses, faces + 0.33, others)
        if content.guess:
            entries.append((guess_mark(c), guess_title(content.guess)))
        if others:
            entries.append((self._others_mark, _("Other guesses") if guess else _("Guesses")))
        tops += map(max, guess + others)
        self.x_axis.set_categories(content.labels)
        self.set_ranges((0.45, len(faces) + 0.55), self._heights.covering(0, max(tops) or 1))
        self.label(self.name, entries, content.tag)

    def _place(self, points: Points, x: Floats, rows: list[Probabilities]) -> None:
        crowding = round(min(1, max(0.4, self.width() / (3.6 * self.em * len(x)))), 1)
        if self._placed.get(points) != (rows, crowding):
            self._placed[points] = rows, crowding
            size = crowding * self._full_sizes[points]
            points.setData(x.tolist() * len(rows), [p for row in rows for p in row], size)
