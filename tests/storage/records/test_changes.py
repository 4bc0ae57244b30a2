"""Whatever a transaction did can be taken back."""

import tempfile
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from model import Cuboid, InputError
from storage import add_counts, export_csv, import_file, list_throws, merge_stores
from storage.live.undo import UndoHistory
from storage.records import repairs
from storage.records.changes import recording
from storage.records.entries import session_totals, set_aside_counts, tally_counts
from storage.records.equipment import edit_die
from storage.records.groups import add_group, rename_group
from storage.records.guesses import list_guesses, record_guess
from storage.records.history import list_losses, put_back
from storage.records.sessions import pool_sessions, remove_sessions, split_pool
from storage.records.taking_back import take_back
from storage.records.tallies import adjust_tallies
from storage.transfer.examples import load_examples
from tests.storage.classroom import (
    BLOCK,
    faces_of,
    import_faces,
    log,
    names,
    new_session,
    quick_store,
)


def seen(store):
    return [
        (
            s,
            list_throws(store, s),
            tally_counts(store, s),
            set_aside_counts(store, s),
            list_guesses(store, s),
        )
        for s in store.sessions()
    ]


def act(store, kind, number):
    sessions = store.sessions() or [new_session(store, f"First {number}")]
    session, other = sessions[number % len(sessions)], sessions[0]
    group, face = ("", "Left", "Right")[number % 3], 1 + number % 6
    chosen = repairs.of_group(store, session, group)
    [
        lambda: new_session(store, f"Session {number}", faces=[face]),
        lambda: log(store, session, [face, 3], group),
        lambda: adjust_tallies(store, session, {group: [number - 4] * 6}),
        lambda: import_faces(store, [face] * 3, f"Session {number}", again=True),
        lambda: edit_die(store, session.die, "Block", Cuboid((20, 23, 10 + number))),
        lambda: remove_sessions(store, [session]),
        lambda: add_group(store, session, f"Table {number}"),
        lambda: rename_group(store, session, group, f"Door {number}"),
        lambda: record_guess(store, session, group, BLOCK.fair),
        lambda: pool_sessions(store, [session, other], f"Pool {number}"),
        lambda: split_pool(store, session),
        lambda: repairs.remove_entries(store, session, chosen),
        lambda: repairs.regroup(store, session, chosen, "Right"),
        lambda: repairs.renumber(store, session, chosen, (2, 3, 1, 6, 4, 5)),
        lambda: repairs.set_aside(store, session, chosen),
        lambda: repairs.move_entries(store, session, chosen, other),
        lambda: [put_back(store, loss) for loss in list_losses(store, session)[:2]],
    ][kind]()


@settings(max_examples=12)
@given(st.lists(st.tuples(st.integers(0, 16), st.integers(0, 9)), min_size=6, max_size=12))
def test_undo_and_redo_pass_through_every_earlier_state(script):
    with tempfile.TemporaryDirectory() as folder, quick_store(Path(folder, "a.db")) as store:
        lesson = new_session(store, faces=[1, 2])
        log(store, lesson, [3, 4], "Left")
        add_counts(store, lesson, (5,) * 6, group="Right")
        history, states = UndoHistory(store), [seen(store)]
        for kind, number in script:
            with suppress(InputError), history.step("step"):
                act(store, kind, number)
            states[len(history.done) :] = [seen(store)]
        for state in reversed(states[:-1]):
            history.undo()
            assert seen(store) == state
        for state in states[1:]:
            history.redo()
            assert seen(store) == state


@pytest.fixture
def pupil(store, session, open_store, tmp_path):
    """A handed-out copy, with a correction, further throws, and a session of its own."""
    ids = log(store, session, [1, 2])
    store.save_copy(tmp_path / "pupil.db")
    pupil = open_store("pupil.db")
    repairs.remove_entries(pupil, session, repairs.with_ids(ids[:1]))
    log(pupil, session, [3, 4, 5], "Left")
    import_faces(pupil, [6])
    new_session(pupil, "Own", faces=[6, 6])
    return pupil


def merge_and_undo(store, source):
    with recording(store, is_merge=True) as changes:
        merge_stores(store, [source.path])
    return take_back(store, changes)


def test_an_undone_merge_leaves_no_trace_and_can_be_redone(store, session, pupil):
    before = seen(store)
    undone = merge_and_undo(store, pupil)
    assert (seen(store), sorted(undone.gains.values())) == (before, [-3, -2])
    take_back(store, undone)
    assert seen(store) == seen(pupil)


def test_an_undone_merge_can_be_made_again_and_costs_the_pupil_nothing(store, pupil):
    merge_and_undo(store, pupil)
    before = seen(pupil)
    assert merge_stores(pupil, [store.path]).describe() == "Nothing new came in."
    report = merge_stores(store, [pupil.path])
    assert report.sessions == {"Class 7b": (2, 5), "Own": (0, 2)}
    assert seen(store) == seen(pupil) == before


def test_an_undone_merge_is_in_the_history(store, session, pupil):
    merge_and_undo(store, pupil)
    for loss in list_losses(store, session):
        put_back(store, loss)
    assert [(s.groups, faces_of(store, s)) for s in store.sessions()] == [
        (("Left",), [1, 2, 3, 4, 5, 6]),
        ((), [6, 6]),
    ]


def test_a_pupils_export_imports_after_their_file_was_merged_and_undone(
    store, session, pupil, tmp_path
):
    merge_and_undo(store, pupil)
    export_csv(pupil, tmp_path / "pupil.csv")
    import_file(store, tmp_path / "pupil.csv")
    assert [faces_of(store, s) for s in store.sessions()] == [[1, 2, 3, 4, 5, 6], [6, 6]]


def test_an_undone_import_takes_its_session_along_and_the_history_has_both(store):
    with recording(store) as changes:
        import_faces(store, [1, 2, 3], "Monday")
    take_back(store, changes)
    assert store.sessions() == []
    [loss] = list_losses(store, None)
    assert (loss.what, loss.n) == ("Import of “a.csv” undone", 3)
    assert faces_of(store, put_back(store, loss)) == [1, 2, 3]
    assert names(store.sessions()) == ["Monday"]


def test_the_examples_open_whole_after_their_opening_was_undone(store):
    with recording(store) as changes:
        load_examples(store)
    take_back(store, changes)
    assert store.sessions() == []
    load_examples(store)
    assert sum(session_totals(store).values()) == 30_507


def test_a_step_that_fails_or_changes_nothing_is_no_step(store, session):
    history = UndoHistory(store)
    with pytest.raises(InputError), history.step("failing"):
        log(store, session, [1, 7])
    with history.step("idle"):
        edit_die(store, session.die, "Block", BLOCK)
    assert (history.undo(), faces_of(store, session)) == (None, [])
