"""What the chart of faces shows: rows of percentages, each of which is also drawn."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from gui.plots.marks import BAR, SeriesMark, guess_mark, model_mark
from gui.widgets.theme import Colours
from model.evidence import FEWEST_THROWS
from model.intervals import Floats
from model.models import Model, model_name
from model.shapes import Probabilities, Shape, shares
from model.text import _
from storage.live.snapshot import Snapshot
from storage.records.labels import kind_label
from storage.records.values import NO_GROUP, Guess

# A model's line, the triangles of a guess, or the bars of the first, second, … session.
Source = Model | Literal["guess"] | int


class FaceRow(NamedTuple):
    """Without `values` it shows question marks. A tentative line is pale."""

    title: str
    source: Source
    values: Probabilities | None
    is_tentative: bool = False

    def mark(self, c: Colours) -> SeriesMark:
        if isinstance(self.source, int):
            return SeriesMark(c.of_session(self.source), BAR)
        return model_mark(self.source, c) if isinstance(self.source, Model) else guess_mark(c)


@dataclass(frozen=True)
class FaceFigures:
    """The scale starts afresh when `subject` changes. `counts` and `intervals` are the bars'."""

    subject: object
    shape: Shape
    rows: tuple[FaceRow, ...]
    counts: tuple[int, ...] = ()
    intervals: tuple[Floats, Floats] | None = None
    tag: str = ""
    invitation: str = ""

    def values_of(self, source: Source) -> Probabilities | None:
        return next((row.values for row in self.rows if row.source == source), None)


def observed_row(counts: tuple[int, ...]) -> FaceRow:
    return FaceRow(_("Observed"), 0, shares(counts) if any(counts) else None)


def guess_row(guess: Guess) -> FaceRow:
    return FaceRow(guess.group or _("Our guess"), "guess", guess.probabilities)


def face_figures(snapshot: Snapshot, is_full: bool, guess: Guess | None = None) -> FaceFigures:
    """Unless a `guess` is chosen it is the class's, which in Simple gives way to a second model."""
    analysis, shape = snapshot.analysis, snapshot.shape
    counts, is_early = tuple(analysis.sample.counts), snapshot.n < FEWEST_THROWS
    models = [
        FaceRow(model_name(m, shape), m, analysis.predictions.get(m), is_early and m is Model.GIBBS)
        for m in analysis.marked
    ]
    if guess is None and (is_full or len(models) < 2):
        guess = snapshot.latest_guesses.get(NO_GROUP)
    return FaceFigures(
        (snapshot.session.id, analysis.hidden, is_full),
        shape,
        (observed_row(counts), *models, *([guess_row(guess)] if guess else [])),
        counts,
        analysis.frequency_intervals if is_full else None,
        kind_label(snapshot.session.kind),
    )
