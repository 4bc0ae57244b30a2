"""A session's entries in order. Each single throw is one step, and so is each whole tally."""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from model.mixtures import Counts
from model.tallies import Tally


class Steps:
    """`throws_before` places moments among the single throws, by their stamps.

    A tally whose stamp is not listed there follows all throws. Nothing here takes longer than
    the stretch from the step concerned to the end.
    """

    def __init__(
        self,
        outcomes: int,
        faces: bytes | bytearray = b"",
        tallies: Sequence[Tally] = (),
        throws_before: Mapping[int, int] | None = None,
    ) -> None:
        self.faces, self.tallies = bytearray(faces), tallies
        self._stamps = [tally.stamp for tally in tallies]
        self.throws_before = dict.fromkeys(self._stamps, len(faces)) | dict(throws_before or {})
        self._thrown = np.bincount(self._faces_from(0), minlength=outcomes + 1)[1:]
        self._tallied = np.cumsum([(0,) * outcomes, *(tally.counts for tally in tallies)], axis=0)
        self._note_places()

    def __len__(self) -> int:
        return len(self.faces) + len(self.tallies)

    def _faces_from(self, index: int) -> NDArray[np.uint8]:
        return np.frombuffer(self.faces[index:], dtype=np.uint8)

    def _note_places(self) -> None:
        self._tally_places = [self.throws_before[stamp] for stamp in self._stamps]
        self._last_place = max(self.throws_before.values(), default=-1)
        # The number of steps taken once each tally is in.
        self.tally_steps = [place + i for i, place in enumerate(self._tally_places, 1)]

    @property
    def counts(self) -> Counts:
        counts: Counts = self._thrown + self._tallied[-1]
        return counts

    def steps_before(self, stamp: int) -> int:
        return self.throws_before[stamp] + bisect_left(self._stamps, stamp)

    def steps_surely_before_throw(self, index: int) -> int:
        return index + bisect_left(self._tally_places, index)

    def insert(self, index: int, face: int, stamp: int) -> None:
        self.faces.insert(index, face)
        self._thrown[face - 1] += 1
        if index <= self._last_place:
            for moment, place in self.throws_before.items():
                self.throws_before[moment] += (index, stamp) < (place, moment)
            self._note_places()

    def remove(self, index: int) -> None:
        self._thrown[self.faces.pop(index) - 1] -= 1
        if index < self._last_place:
            for moment, place in self.throws_before.items():
                self.throws_before[moment] -= index < place
            self._note_places()

    def correct(self, index: int, face: int) -> None:
        self._thrown[self.faces[index] - 1] -= 1
        self._thrown[face - 1] += 1
        self.faces[index] = face

    def first(self, steps: int) -> "Steps":
        tallies = bisect_right(self.tally_steps, steps)
        faces = self.faces[: steps - tallies]
        places = {moment: min(place, len(faces)) for moment, place in self.throws_before.items()}
        return Steps(len(self._thrown), faces, self.tallies[:tallies], places)

    def counts_after(self, steps: Sequence[int] | Counts) -> Counts:
        """A row for each of these numbers of steps, which must rise."""
        tallies = np.searchsorted(self.tally_steps, steps, side="right")
        throws, outcomes = np.subtract(steps, tallies), len(self._thrown)
        # Counting back from the end, the stretches that follow each step are taken off.
        firsts = np.arange(len(steps)) * outcomes - 1
        cells = np.repeat(firsts, np.append(throws[1:], len(self.faces)) - throws)
        cells += self._faces_from(throws[0])
        stretches = np.bincount(cells, minlength=len(steps) * outcomes).reshape(-1, outcomes)
        counts: Counts = self._thrown - stretches[::-1].cumsum(axis=0)[::-1]
        counts += self._tallied[tallies]
        return counts
