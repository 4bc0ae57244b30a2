"""Devices go on when the teacher's file drops out or is replaced."""

import shutil

import pytest

from tests.storage.dead_handle import dead_handle, linux_only


@linux_only
@pytest.mark.parametrize("reports", ["error", "lock"])
def test_taps_get_through_after_the_handle_has_died(room, reports):
    pupil = room.join("Table 1", [1])
    with dead_handle(room.workspace.store.path, reports):
        pupil.tap(2)
        room.wait_until(lambda: room.sync(pupil) and not pupil.waiting())
    assert room.stored_faces() == [1, 2]


def test_devices_send_again_what_an_accepted_older_file_lacks(room, tmp_path):
    store = room.workspace.store
    store.save_copy(tmp_path / "older.db")
    pupil = room.join("Table 1", [1, 2])
    shutil.copyfile(tmp_path / "older.db", store.path)
    pupil.tap(3)
    assert room.sync(pupil)["state"] == "try-again"
    room.workspace.start_over()
    room.wait_until(lambda: room.sync(pupil) and not pupil.waiting())
    assert room.stored_faces() == [1, 2, 3]
