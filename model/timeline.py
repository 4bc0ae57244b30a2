"""How a session's estimate and verdicts developed, kept in step as throws come and go."""

from collections.abc import Sequence, Set
from copy import copy
from dataclasses import dataclass

import numpy as np

from model.analysis import Analysis
from model.fit import BetaFit, fit_beta
from model.intervals import Floats
from model.models import Model
from model.sample import Sample
from model.shapes import Shape
from model.steps import Steps
from model.watch import Watch

# A plot gains nothing from more points, and bounding them bounds the work per throw.
_MOST_EVEN_POINTS = 128
_MOST_TALLY_POINTS = 32


@dataclass(frozen=True)
class History:
    """One row for each of some throw numbers, ending with the latest. NaN is a gap in a curve."""

    rows: Floats

    @property
    def n(self) -> Floats:
        return self.rows[:, 0]

    @property
    def beta(self) -> Floats:
        return self.rows[:, 1]

    @property
    def low(self) -> Floats:
        return self.rows[:, 2]

    @property
    def high(self) -> Floats:
        return self.rows[:, 3]

    @property
    def frequencies(self) -> Floats:
        return self.rows[:, 4:] / self.rows[:, :1]


class Timeline:
    """A change only notes what it outdates. Reading then takes as long as the stretch after it.

    Indices and the length count the single throws.
    """

    def __init__(self, shape: Shape, steps: Steps, start: float | None = None) -> None:
        self.shape, self.steps = shape, steps
        self._watch = Watch(shape)
        self._points: dict[int, Floats] = {}
        self._samples: dict[int, Sample] = {}
        self._unchanged_to = len(steps)
        self.last_beta = start
        self._latest: tuple[Sequence[int], BetaFit] | None = None

    def __len__(self) -> int:
        return len(self.faces)

    @property
    def faces(self) -> bytearray:
        return self.steps.faces

    def insert(self, index: int, face: int, stamp: int) -> None:
        self._outdate(index)
        self.steps.insert(index, face, stamp)

    def remove(self, index: int) -> None:
        self._outdate(index)
        self.steps.remove(index)

    def correct(self, index: int, face: int) -> None:
        self._outdate(index)
        self.steps.correct(index, face)

    def _outdate(self, index: int) -> None:
        self._unchanged_to = min(self._unchanged_to, self.steps.steps_surely_before_throw(index))

    def _forget_outdated(self) -> None:
        last, self._unchanged_to = self._unchanged_to, len(self.steps)
        self._watch.forget_after(last)
        self._points = {step: row for step, row in self._points.items() if step <= last}
        self._samples = {step: sample for step, sample in self._samples.items() if step <= last}

    def first(self, steps: int) -> "Timeline":
        """The same session as it was earlier."""
        self._forget_outdated()
        earlier = copy(self)
        earlier.steps, earlier._watch = self.steps.first(steps), copy(self._watch)
        earlier._watch.forget_after(steps)
        earlier._unchanged_to = len(earlier.steps)
        return earlier

    def analysis(self, hidden: Set[Model] = frozenset()) -> Analysis:
        self._forget_outdated()
        sample = Sample(self.shape, self.steps.counts.tolist())
        return Analysis(sample, self._fit(sample), hidden, self._watch.evidence(self.steps))

    def samples_before(self, stamps: Sequence[int]) -> list[Sample]:
        """What had been entered at each of these moments."""
        self._forget_outdated()
        wanted = [self.steps.steps_before(stamp) for stamp in stamps]
        self._samples |= self._samples_after(set(wanted) - self._samples.keys())
        return [self._samples[step] for step in wanted]

    def history(self) -> History:
        self._forget_outdated()
        end, tallies = len(self.steps), self.steps.tally_steps
        stride = 1 << (end // _MOST_EVEN_POINTS).bit_length()
        tallies = tallies[:: 1 + len(tallies) // _MOST_TALLY_POINTS]
        lasting = {*range(stride, end + 1, stride), *tallies, *(step - 1 for step in tallies)}
        wanted = sorted((lasting | {end}) - {0})
        for step, sample in self._samples_after(set(wanted) - self._points.keys()).items():
            fit = self._fit(sample)
            self._points[step] = np.array(
                (sample.n, fit.beta, *fit.interval, *sample.counts), float
            )
        rows = np.array([self._points[step] for step in wanted])
        if end not in lasting:
            self._points.pop(end, None)
        return History(rows.reshape(-1, 4 + self.shape.outcome_count))

    def _samples_after(self, steps: Set[int]) -> dict[int, Sample]:
        rising = sorted(steps)
        rows = self.steps.counts_after(rising).tolist() if rising else []
        return {step: Sample(self.shape, row) for step, row in zip(rising, rows, strict=True)}

    def _fit(self, sample: Sample) -> BetaFit:
        """The analysis and the end of the history ask for the same one."""
        if self._latest is None or self._latest[0] != sample.counts:
            self._latest = sample.counts, fit_beta([sample], start=self.last_beta)
            self.last_beta = self._latest[1].beta
        return self._latest[1]
