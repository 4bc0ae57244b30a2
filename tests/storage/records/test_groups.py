import pytest

from model import InputError
from storage import add_counts, list_throws
from storage.records.groups import MOST_GROUPS, add_group, remove_group, rename_group
from tests.storage.classroom import log, snapshot_of


def test_groups_go_by_name_whatever_the_case(store, recorder):
    recorder.log(1, "Table A")
    recorder.log(2, "table  a")
    recorder.log(3)
    snapshot = snapshot_of(recorder)
    assert snapshot.session.groups == ("Table A",)
    assert snapshot.group_counts == {"": (0, 0, 1, 0, 0, 0), "Table A": (1, 1, 0, 0, 0, 0)}


def test_a_renamed_group_keeps_its_throws(store, session):
    log(store, session, [1], "Left")
    rename_group(store, session, "Left", "Window")
    assert [throw.group for throw in list_throws(store, session)] == ["Window"]


def test_a_taken_empty_or_unknown_name_is_refused(store, session):
    add_group(store, session, "Left")
    add_group(store, session, "Right")
    for cause, action in (
        ("taken", lambda: add_group(store, session, "left")),
        ("taken", lambda: rename_group(store, session, "Right", "LEFT")),
        ("empty", lambda: add_group(store, session, " ")),
        ("no group", lambda: rename_group(store, session, "Middle", "Centre")),
        ("no group", lambda: remove_group(store, session, "")),
    ):
        with pytest.raises(InputError, match=cause):
            action()
    assert store.sessions()[0].groups == ("Left", "Right")


def test_only_a_group_without_throws_can_be_removed(store, session):
    log(store, session, [1], "Thrown")
    add_counts(store, session, (0, 0, 2, 0, 0, 0), group="Tallied")
    add_group(store, session, "Empty")
    remove_group(store, session, "Empty")
    for name in ("Thrown", "Tallied"):
        with pytest.raises(InputError, match="has throws"):
            remove_group(store, session, name)
    assert store.sessions()[0].groups == ("Thrown", "Tallied")


def test_a_throw_redone_into_a_removed_group_counts(store, recorder):
    recorder.log(2, "Left")
    recorder.undo()
    remove_group(store, recorder.session, "Left")
    recorder.redo()
    assert snapshot_of(recorder).group_counts["Left"] == (0, 1, 0, 0, 0, 0)


def test_the_number_of_groups_is_limited(store, session):
    with store.writing():
        for number in range(MOST_GROUPS):
            add_group(store, session, f"Pupil {number}")
    with pytest.raises(InputError, match="200 groups at most"):
        add_group(store, session, "One more")
