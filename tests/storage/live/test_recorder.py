import pytest

from model import FairDie, InputError
from model.models import Model
from storage import StoreError, list_throws
from storage.live.recorder import Recorder
from storage.records.equipment import edit_die
from storage.records.groups import rename_group
from storage.records.throws import Mark
from tests.storage.classroom import (
    faces_of,
    held_lock,
    import_faces,
    log,
    new_session,
    records,
    snapshot_of,
    sql,
)


def shown(recorder):
    faces = list(snapshot_of(recorder).last_faces)
    assert faces == faces_of(recorder.store, recorder.session)
    return faces


def type_in(recorder, faces):
    for face in faces:
        recorder.log(face)
    return [throw.id for throw in list_throws(recorder.store, recorder.session)]


def test_a_throw_is_in_the_file_when_log_returns(store, recorder):
    recorder.log(5)
    assert sql(store.path, "SELECT face FROM throws") == [(5,)]


def test_own_throws_undos_and_corrections_need_no_reload(recorder):
    ids = type_in(recorder, [3, 4, 1])
    recorder.undo()
    recorder.redo()
    recorder.correct(ids[0], Mark(2, ""))
    assert not recorder.catch_up()
    assert shown(recorder) == [2, 4, 1]


def test_the_databases_work_per_throw_does_not_grow_with_the_session(store, recorder):
    def steps_for_a_throw_and_its_undo():
        steps = []
        recorder.catch_up()
        store.database.driver.set_progress_handler(lambda: steps.append(1), 1)
        recorder.log(3)
        recorder.undo()
        store.database.driver.set_progress_handler(None, 1)
        return len(steps)

    import_faces(store, [1] * 10)
    few = steps_for_a_throw_and_its_undo()
    import_faces(store, [2] * 5000)
    assert 0 < steps_for_a_throw_and_its_undo() < 1.2 * few


def test_undo_and_redo_walk_the_whole_way_and_stop(recorder):
    type_in(recorder, [1, 2, 3])
    assert [bool(recorder.undo()) for _ in range(4)] == [True, True, True, False]
    assert shown(recorder) == []
    assert [bool(recorder.redo()) for _ in range(4)] == [True, True, True, False]
    assert shown(recorder) == [1, 2, 3]


def test_a_new_throw_ends_redo_and_an_undone_throw_is_not_erased(store, recorder):
    type_in(recorder, [1, 2])
    recorder.undo()
    recorder.log(6)
    assert recorder.redo() is None
    assert shown(recorder) == [1, 6]
    assert sql(store.path, "SELECT face FROM throws WHERE removed") == [(2,)]


def test_undo_reaches_no_earlier_sitting(store, session):
    log(store, session, [1, 2])
    assert Recorder(store, session).undo() is None


def test_taking_back_reaches_this_computers_earlier_throws_and_no_others(store, session):
    type_in(Recorder(store, session, computer="here"), [1, 2])
    type_in(Recorder(store, new_session(store, "Other"), computer="here"), [6])
    type_in(Recorder(store, session, computer="there"), [3])
    import_faces(store, [4])
    log(store, session, [5])
    recorder = Recorder(store, session, computer="here")
    assert [recorder.take_back() for _ in range(3)] == [Mark(2, ""), Mark(1, ""), None]
    assert (shown(recorder), faces_of(store, store.session("Other"))) == ([3, 4, 5], [6])


def test_a_removed_throw_returns_to_its_place(recorder):
    ids = type_in(recorder, [1, 2, 3])
    recorder.correct(ids[1], None)
    assert shown(recorder) == [1, 3]
    recorder.undo()
    assert shown(recorder) == [1, 2, 3]


def test_a_correction_of_face_and_group_is_one_step(store, recorder):
    [throw_id] = type_in(recorder, [1])
    [before] = list_throws(store, recorder.session)
    recorder.correct(throw_id, Mark(5, "Left"))
    recorder.correct(throw_id, Mark(5, "Left"))
    assert snapshot_of(recorder).group_counts == {"": (0,) * 6, "Left": (0, 0, 0, 0, 1, 0)}
    recorder.undo()
    assert list_throws(store, recorder.session) == [before]


def test_a_correction_to_no_face_or_of_no_throw_is_refused(recorder):
    [throw_id] = type_in(recorder, [1])
    with pytest.raises(InputError, match="no face 7"):
        recorder.correct(throw_id, Mark(7, ""))
    with pytest.raises(InputError, match="not in this file"):
        recorder.correct("unknown", None)
    assert (shown(recorder), len(recorder.history.done)) == ([1], 1)


def test_redo_follows_a_renamed_group(store, recorder):
    recorder.log(1, "Left")
    recorder.undo()
    rename_group(store, recorder.session, "Left", "Door")
    recorder.redo()
    assert snapshot_of(recorder).session.groups == ("Door",)
    assert snapshot_of(recorder).group_counts["Door"][0] == 1


@pytest.mark.parametrize("as_tally", [False, True])
def test_redo_of_a_face_that_the_die_has_lost_is_refused(store, recorder, as_tally):
    recorder.adjust_tallies({"": (0, 0, 0, 0, 0, 1)}) if as_tally else recorder.log(6)
    recorder.undo()
    edit_die(store, recorder.session.die, "Block", FairDie(4))
    with pytest.raises(InputError, match="face 6"):
        recorder.redo()
    assert snapshot_of(recorder).n == 0


# A reader's lock lets the write begin and makes only its commit fail.
@pytest.mark.parametrize("lock", ["EXCLUSIVE", "IMMEDIATE", "DEFERRED"])
def test_a_failed_save_is_not_counted_and_not_undoable(store, recorder, lock):
    ids = type_in(recorder, [1, 2, 3])
    recorder.undo()
    before = records(store.path), list(recorder.history.done), list(recorder.history.undone)
    with held_lock(store.path, lock):
        for action in (
            lambda: recorder.log(4, "New group"),
            lambda: recorder.correct(ids[0], None),
            lambda: recorder.adjust_tallies({"": (1,) * 6}),
            recorder.take_back,
            recorder.undo,
            recorder.redo,
        ):
            with pytest.raises(StoreError, match="locked by another program"):
                action()
            assert snapshot_of(recorder).last_faces == bytes([1, 2])
            assert store.catalog.sessions[0].groups == ()
    history = recorder.history
    assert (records(store.path), list(history.done), list(history.undone)) == before
    recorder.redo()
    assert shown(recorder) == [1, 2, 3]


def test_a_snapshot_does_not_change_with_later_throws(recorder):
    type_in(recorder, [3, 1])
    snapshot = snapshot_of(recorder)
    recorder.undo()
    type_in(recorder, [4, 4])
    assert snapshot.analysis.sample.counts == snapshot.group_counts[""] == (1, 0, 1, 0, 0, 0)
    assert snapshot.history.frequencies[-1].tolist() == [0.5, 0, 0.5, 0, 0, 0]


def test_a_replay_shows_the_first_throws_alone_and_stores_nothing(store, recorder):
    for face, group in ((3, "Left"), (1, ""), (4, "Left")):
        recorder.log(face, group)
    recorder.adjust_tallies({"Left": (9,) * 6})
    recorder.catch_up()
    before = records(store.path)
    replay = recorder.live.replayed(2, {Model.SIMPSON})
    assert (replay.is_replay, replay.n, replay.analysis.expected.get(Model.SIMPSON)) == (
        True,
        2,
        None,
    )
    assert replay.group_counts == {"": (1, 0, 0, 0, 0, 0), "Left": (0, 0, 1, 0, 0, 0)}
    assert recorder.live.replayed(0, set()).n == 0
    assert (snapshot_of(recorder).n, records(store.path)) == (57, before)
