"""Whatever was done, the counts in memory, a cold reload and a plain list must agree."""

import tempfile
from pathlib import Path

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from model import BetaStatus
from storage import Store, list_throws
from storage.live.recorder import Recorder
from storage.records.throws import Mark
from tests.model.reference_fit import cuboid_energies, reference_fit
from tests.storage.classroom import BLOCK, new_session, quick_store, snapshot_of

GROUPS = ("", "Left", "Right")
marks = st.builds(Mark, st.integers(1, 6), st.sampled_from(GROUPS))
actions = st.one_of(
    st.tuples(st.just("log"), st.lists(marks, min_size=1, max_size=4)),
    st.tuples(st.sampled_from(["undo", "redo"]), st.integers(1, 3)),
    st.tuples(st.just("correct"), st.tuples(st.integers(0, 99), st.none() | marks)),
    st.tuples(st.just("tally"), st.tuples(marks, st.integers(-9, 20))),
)


class Notebook:
    """The same session on paper: undo is a pile of earlier pages."""

    def __init__(self):
        self.throws, self.tallies, self.earlier, self.later = (), {}, [], []

    def write(self, throws, tallies):
        if (throws, tallies) != (self.throws, self.tallies):
            self.earlier.append((self.throws, self.tallies))
            self.throws, self.tallies, self.later = throws, tallies, []

    def turn(self, source, target):
        if source:
            target.append((self.throws, self.tallies))
            self.throws, self.tallies = source.pop()

    def redo(self):
        """With nothing to redo, it puts back a throw that has just been removed."""
        if not self.later and self.earlier and len(self.earlier[-1][0]) > len(self.throws):
            self.turn(self.earlier, [])
        else:
            self.turn(self.later, self.earlier)

    def counts(self, *groups):
        cells = [[Mark(face, group) for group in groups] for face in range(1, 7)]
        return tuple(sum(self.throws.count(m) + self.tallies.get(m, 0) for m in c) for c in cells)


def perform(recorder, paper, action, detail):
    match action, detail:
        case "log", thrown:
            for mark in thrown:
                recorder.log(*mark)
                paper.write((*paper.throws, mark), paper.tallies)
        case "undo", times:
            for _ in range(times):
                recorder.undo()
                paper.turn(paper.earlier, paper.later)
        case "redo", times:
            for _ in range(times):
                recorder.redo()
                paper.redo()
        case "correct", (place, mark) if paper.throws:
            place %= len(paper.throws)
            recorder.correct(list_throws(recorder.store, recorder.session)[place].id, mark)
            middle = (mark,) if mark else ()
            paper.write(paper.throws[:place] + middle + paper.throws[place + 1 :], paper.tallies)
        case "tally", (mark, difference) if difference > 0 or mark in paper.tallies:
            row = [difference * (face == mark.face) for face in range(1, 7)]
            recorder.adjust_tallies({mark.group: row})
            tallies = {**paper.tallies, mark: paper.tallies.get(mark, 0) + difference}
            paper.write(paper.throws, {mark: n for mark, n in tallies.items() if n > 0})


def assert_same_fit(fit, other):
    assert fit.status == other.status
    assert (fit.beta, *fit.interval) == pytest.approx((other.beta, *other.interval), abs=1e-9)


@given(st.lists(actions, min_size=8, max_size=25))
@example([("log", [Mark(3, "")] * 3), ("log", [Mark(2, "Left")]), ("correct", (0, None))])
def test_the_incremental_snapshot_equals_a_cold_reload_and_scipys_optimum(script):
    paper = Notebook()
    with tempfile.TemporaryDirectory() as folder, quick_store(Path(folder, "a.db")) as store:
        recorder = Recorder(store, new_session(store))
        for step in script:
            perform(recorder, paper, *step)
            live = snapshot_of(recorder)
            assert live.analysis.sample.counts == paper.counts(*GROUPS)
        with Store(store.path, read_only=True) as reopened:
            cold = snapshot_of(Recorder(reopened, recorder.session))
            stored = [(t.face, t.group) for t in list_throws(reopened, recorder.session)]

    assert stored == list(paper.throws)
    assert live.last_faces == cold.last_faces == bytes(mark.face for mark in paper.throws[-60:])
    assert live.group_counts == cold.group_counts == {g: paper.counts(g) for g in cold.group_counts}
    assert (live.session, live.analysis.sample) == (cold.session, cold.analysis.sample)
    np.testing.assert_allclose(live.history.rows, cold.history.rows, atol=1e-9)
    fit = live.analysis.fit
    assert_same_fit(fit, cold.analysis.fit)
    counts = paper.counts(*GROUPS)
    assert (fit.status is BetaStatus.ESTIMATED) == (
        sum(counts) > max(counts[2] + counts[3], counts[1] + counts[4])
    )
    if fit.beta is not None:
        expected = reference_fit([(cuboid_energies(BLOCK.sides_mm), counts)])
        assert (fit.beta, *fit.interval) == pytest.approx(expected, abs=1e-6)
