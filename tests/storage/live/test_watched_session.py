"""Verdicts, curves and scores follow from the stored entries, however those came about."""

import pytest

from model import FairDie
from model.analysis import analyse
from model.models import Model
from model.simulation import Simulation
from storage import add_counts, list_throws
from storage.live.recorder import Recorder
from storage.records.guesses import record_guess
from tests.storage.classroom import BLOCK, new_session, snapshot_of

SHEET = (11, 7, 33, 31, 7, 11)


def fell_at(snapshot, model):
    return snapshot.analysis.evidence[model].ruled_out_at


def reopened(recorder):
    return snapshot_of(Recorder(recorder.store, recorder.session))


def test_a_verdict_stands_until_its_throw_is_undone(store):
    faces = Simulation(Model.GIBBS, 4, 2.69).draw(BLOCK, 0, 600).tolist()
    recorder = Recorder(store, new_session(store, faces=faces))
    n = fell_at(snapshot_of(recorder), Model.SIMPSON)
    moments = [recorder.live.replayed(steps, frozenset()) for steps in range(1, 601)]
    assert [fell_at(m, Model.SIMPSON) for m in moments] == [None] * (n - 1) + [n] * (601 - n)
    assert not all(
        analyse(m.analysis.sample).evidence[Model.SIMPSON].ruled_out for m in moments[n:]
    )

    recorder = Recorder(store, new_session(store, "Shorter", faces=faces[: n - 1]))
    for act, expected in ((lambda: recorder.log(faces[n - 1]), n), (recorder.undo, None)):
        act()
        for snapshot in (snapshot_of(recorder), reopened(recorder)):
            assert fell_at(snapshot, Model.SIMPSON) == expected


@pytest.mark.parametrize("sheets_between", [0, 1])
@pytest.mark.parametrize("typed", [0, 3, 330])
def test_a_corrected_cell_leaves_no_model_ruled_out(recorder, typed, sheets_between):
    recorder.adjust_tallies({"Red": (11, 7, typed, 31, 7, 11)})
    assert fell_at(snapshot_of(recorder), Model.GIBBS) == 67 + typed
    recorder.log(3)
    for _sheet in range(sheets_between):
        recorder.adjust_tallies({"Red": SHEET}, further={"Red"})
    recorder.adjust_tallies({"Red": (0, 0, 33 - typed, 0, 0, 0)})
    snapshot = snapshot_of(recorder)
    assert fell_at(snapshot, Model.GIBBS) is None
    assert snapshot.history.n.tolist() == [100 + 100 * sheets_between, 101 + 100 * sheets_between]


def test_each_sheet_is_a_step_at_the_moment_it_was_entered(store, recorder):
    recorder.log(3)
    recorder.adjust_tallies({"Red": SHEET, "Blue": (0, 0, 5, 5, 0, 0)})
    snapshot_of(recorder)
    recorder.log(4)
    add_counts(store, recorder.session, SHEET, group="Red")
    snapshot_of(recorder)
    recorder.log(1)
    for snapshot in (snapshot_of(recorder), reopened(recorder)):
        assert snapshot.history.n.tolist() == [1, 101, 111, 112, 212, 213]
    groups = recorder.live.replayed(2, frozenset()).group_counts
    assert groups == {"": (0, 0, 1, 0, 0, 0), "Red": SHEET, "Blue": (0,) * 6}


def test_a_tally_that_is_undone_and_redone_is_the_step_that_it_was(recorder):
    recorder.adjust_tallies({"Red": SHEET})
    recorder.adjust_tallies({"Red": SHEET}, further={"Red"})
    recorder.undo()
    assert snapshot_of(recorder).history.n.tolist() == [100]
    recorder.redo()
    assert snapshot_of(recorder).history.n.tolist() == [100, 200]


def test_a_throw_that_comes_back_returns_to_its_side_of_a_tally_and_a_guess(store):
    recorder = Recorder(store, new_session(store, shape=FairDie(2), faces=[1, 1]))
    add_counts(store, recorder.session, (5, 5))
    record_guess(store, recorder.session, "", (0.5, 0.5))
    snapshot_of(recorder)
    recorder.log(2)
    recorder.correct(list_throws(store, recorder.session)[1].id, None)
    assert snapshot_of(recorder).history.n.tolist() == [1, 11, 12]
    recorder.undo()
    for snapshot in (snapshot_of(recorder), reopened(recorder)):
        assert snapshot.history.n.tolist() == [1, 2, 12, 13]
        assert [known.counts for known in snapshot.known_at_guess.values()] == [(7, 5)]
