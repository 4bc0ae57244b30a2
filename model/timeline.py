"""The ordered throws of a session, and how the estimate developed over them."""

from dataclasses import dataclass

import numpy as np

from model.fit import BetaFit, fit_beta
from model.intervals import Floats
from model.sample import Sample
from model.shapes import Shape

# A plot gains nothing from more points, and bounding them bounds the work per throw.
MOST_POINTS = 128
_FEWEST_POINTS = 16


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
    """Adding or removing the last throw takes the same time at any length."""

    counts: list[int]
    _points: Floats
    _stride: int

    def __init__(self, shape: Shape, faces: bytes | bytearray = b"") -> None:
        self.shape = shape
        self.faces = bytearray(faces)
        self._start: float | None = None
        self._rebuild()

    def __len__(self) -> int:
        return len(self.faces)

    def insert(self, index: int, face: int) -> None:
        self.faces.insert(index, face)
        if index < len(self) - 1:
            self._rebuild()
            return
        self.counts[face - 1] += 1
        self._refit()
        if len(self) % self._stride == 0:
            self._points = np.vstack([self._points, self._row()])
            if len(self._points) >= MOST_POINTS:
                self._points, self._stride = self._points[1::2], 2 * self._stride

    def remove(self, index: int) -> None:
        face = self.faces.pop(index)
        if index < len(self) or (self._stride > 1 and len(self._points) < _FEWEST_POINTS):
            self._rebuild()
            return
        self.counts[face - 1] -= 1
        self._points = self._points[: len(self) // self._stride]
        self._refit()

    def correct(self, index: int, face: int) -> None:
        self.faces[index] = face
        self._rebuild()

    def history(self) -> History:
        between = len(self) % self._stride
        return History(np.vstack([self._points, self._row()]) if between else self._points)

    def _refit(self) -> None:
        self.sample = Sample(self.shape, self.counts)
        self.fit: BetaFit = fit_beta([self.sample], start=self._start)
        self._start = self.fit.beta

    def _row(self) -> Floats:
        row = (self.sample.n, self.fit.beta, *self.fit.interval, *self.counts)
        return np.array(row, dtype=float)

    def _rebuild(self) -> None:
        self._stride = 1 << (len(self) // MOST_POINTS).bit_length()
        faces = np.frombuffer(bytes(self.faces), dtype=np.uint8)
        running = np.zeros(self.shape.outcome_count, dtype=np.int64)
        rows = []
        for start in range(0, max(len(faces), 1), self._stride):
            stretch = faces[start : start + self._stride]
            running += np.bincount(stretch, minlength=len(running) + 1)[1:]
            self.counts = running.tolist()
            self._refit()
            if len(stretch) == self._stride:
                rows.append(self._row())
        self._points = np.array(rows).reshape(-1, 4 + len(running))
