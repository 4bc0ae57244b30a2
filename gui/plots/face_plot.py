"""Per face: how often it came, what the models expect, and a guess."""

from dataclasses import dataclass

import numpy as np

from gui.dice.kinds import picture_of
from gui.plots.axis import as_percent
from gui.plots.captions import FACE_MARGIN, BarFigures, PoseRow
from gui.plots.legend import Entry
from gui.plots.marks import guess_mark, model_mark, observed_mark
from gui.plots.plot import Plot, bars_path, strokes
from gui.plots.ranges import SteadyRange
from gui.plots.series import Points
from gui.widgets.theme import Colours, scaled
from model.intervals import Floats
from model.models import REVEALING_ORDER, THEORIES, Model, model_name
from model.shapes import Probabilities, Shape, shares
from model.text import _
from storage.live.snapshot import Snapshot
from storage.records.labels import guess_title, kind_label
from storage.records.values import NO_GROUP, Guess

_HALF_BAR = 0.38
# The marks stand side by side, so that equal values do not hide each other.
_ASIDE = dict(zip(THEORIES, np.linspace(-0.29, 0.29, len(THEORIES)), strict=True)) | {
    Model.FAIR: 0.0
}


@dataclass(frozen=True)
class FaceFigures:
    """The range of the plot starts afresh when `subject` changes."""

    subject: object
    shape: Shape
    models: dict[Model, Probabilities]
    counts: tuple[int, ...] = ()
    intervals: tuple[Floats, Floats] | None = None
    guess: Guess | None = None
    tag: str = ""

    @property
    def frequencies(self) -> Probabilities | None:
        return shares(self.counts) if any(self.counts) else None


def face_figures(snapshot: Snapshot, is_full: bool, guess: Guess | None = None) -> FaceFigures:
    """Unless a `guess` is chosen it is the class's, which in Simple gives way to a second model."""
    analysis = snapshot.analysis
    models = analysis.predictions
    if guess is None and (is_full or len(models) < 2):
        guess = snapshot.latest_guesses.get(NO_GROUP)
    return FaceFigures(
        (snapshot.session.id, analysis.hidden, is_full),
        snapshot.shape,
        models,
        tuple(analysis.sample.counts),
        analysis.frequency_intervals if is_full else None,
        guess,
        kind_label(snapshot.session.kind),
    )


class FacePlot(Plot[FaceFigures]):
    """`is_bare`, it leaves its title and its legend to whatever is around it."""

    def __init__(self, fixed_colours: Colours | None = None, is_bare: bool = False) -> None:
        super().__init__(_("How often each face is on top"), fixed_colours)
        self._heights, self._is_bare = SteadyRange(0, 1.05), is_bare

    def build(self) -> None:
        c, font = self.colours, scaled(self.font(), 1)
        self.y_axis.set_title("" if self._is_bare else _("Share of throws"))
        self.y_axis.written = as_percent
        self.show_marks_at_the_edge()
        self.bars = self.add_area(observed_mark(c), outlined=True)
        self.whiskers = self.add_whiskers(c.observed)
        self.fair = self.add_level_lines(model_mark(Model.FAIR, c))
        self.guess = self.add_points(guess_mark(c))
        self.models = {m: self.add_points(model_mark(m, c)) for m in REVEALING_ORDER}
        self.figures, self.poses = BarFigures(self.box, font, c), PoseRow(self.x_axis, font, c)
        self.captions += [self.figures, self.poses]
        self._placed: dict[object, object] = {}
        self._full_sizes = {points: points.size for points in (self.guess, *self.models.values())}

    def draw(self, content: FaceFigures) -> None:
        c, faces = self.colours, np.arange(1.0, content.shape.outcome_count + 1)
        self._heights.follow((content.subject, self.height()))
        tops = self._draw_bars(content, faces)
        title = _("Observed, with 95% interval") if content.intervals else _("Observed")
        entries: list[Entry] = [(observed_mark(c), title)] if any(tops) else []
        entries += [
            (model_mark(model, c), model_name(model, content.shape)) for model in content.models
        ]
        for model, points in self.models.items():
            self._place(points, faces + _ASIDE[model], content.models.get(model))
        if fair := content.models.get(Model.FAIR):
            self.fair.move_to(*strokes((faces - 0.5, fair, faces + 0.5, fair)))
        self.fair.setVisible(bool(fair))
        marks = [(_ASIDE[model], values) for model, values in content.models.items()]
        aside = next((x for m, x in _ASIDE.items() if m not in content.models), 0.0)
        guessed = content.guess.probabilities if content.guess else None
        self._place(self.guess, faces + aside, guessed)
        if content.guess and guessed:
            entries.append((guess_mark(c), guess_title(content.guess)))
            marks.append((aside, guessed))
        self.figures.show_figures(content.counts, tops, marks)
        self._draw_poses(content.shape)
        highest = max([*tops, *(max(values) for _aside, values in marks), 0])
        headroom = min(0.3, 1.6 * self.em / max(self.height() - 6 * self.em, 1))
        heights = self._heights.covering(0, highest / (1 - headroom) or 1)
        self.set_ranges((1 - FACE_MARGIN, len(faces) + FACE_MARGIN), heights)
        if not self._is_bare:
            self.label(self.name, entries, content.tag)

    def _draw_bars(self, content: FaceFigures, faces: Floats) -> list[float]:
        """Returns how high each reaches."""
        frequencies = content.frequencies
        self.bars.setVisible(bool(frequencies))
        self.whiskers.setVisible(bool(content.intervals))
        if frequencies:
            self.bars.setPath(bars_path(faces - _HALF_BAR, faces + _HALF_BAR, frequencies))
        if not content.intervals:
            return list(frequencies or ())
        low, high = content.intervals
        cap = 0.012 * min(len(faces), 8)
        caps = ((faces - cap, y, faces + cap, y) for y in (low, high))
        self.whiskers.setData(*strokes((faces, low, faces, high), *caps))
        return [*map(float, high)]

    def _draw_poses(self, shape: Shape) -> None:
        """Where they would be tiny, or take the bars' room, the faces' names stand alone."""
        is_roomy = self.height() > 14 * self.em
        self.x_axis.set_title(_("Face on top") if is_roomy and not self._is_bare else "")
        slot = (self.width() - 5 * self.em) / shape.outcome_count
        height = min(2.8 * self.em, 1.2 * slot) + 4
        fit = picture_of(shape).has_faces and slot > 1.4 * self.em and is_roomy
        self.poses.show_poses(shape if fit else None, height if fit else 0)
        self.x_axis.set_categories(shape.labels, round(height) + 6 if fit else None)

    def _place(self, points: Points, x: Floats, values: Probabilities | None) -> None:
        crowding = round(min(1, max(0.4, self.width() / (3.6 * self.em * len(x)))), 1)
        if self._placed.get(points) != (state := (values, crowding, x[0])):
            self._placed[points] = state
            points.setData(x if values else [], values or [], crowding * self._full_sizes[points])
