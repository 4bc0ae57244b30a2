"""An open store among other programs, and when its file or disk lets it down."""

import os
import shutil
import threading

import pytest
from sqlalchemy import event

from storage import StoreError, create_surface, list_throws, log_throw
from storage.file import schema
from storage.file.backups import list_backups
from storage.file.errors import StoreBusyError
from storage.live.recorder import Recorder
from tests.storage.classroom import (
    acknowledged,
    faces_of,
    held_lock,
    log,
    names,
    new_session,
    release,
    snapshot_of,
    sql,
    start_writer,
)

posix_only = pytest.mark.skipif(os.name == "nt", reason="needs POSIX files and limits")


def test_two_windows_see_each_others_throws_and_undo_their_own(recorder, open_store):
    other = Recorder(open_store(), recorder.session)
    for window, face in ((recorder, 1), (other, 2), (recorder, 3), (other, 4)):
        window.log(face)
    recorder.undo()
    assert snapshot_of(recorder).last_faces == snapshot_of(other).last_faces == bytes([1, 2, 4])


def test_a_window_notices_a_change_and_only_a_change(store, recorder, open_store):
    store.look_for_changes()
    assert not recorder.catch_up()
    create_surface(open_store(), "Steel")
    store.look_for_changes()
    assert recorder.catch_up()
    assert names(store.catalog.surfaces) == ["Wood", "Steel"]


def test_two_processes_and_a_window_on_one_file_lose_nothing(session, open_store):
    window = Recorder(open_store(wait_s=30), session)
    writers = [start_writer("log", window.store.path, 60) for _ in range(2)]
    release(*writers)
    for _ in range(60):
        window.log(6, "Window")
    theirs = [acknowledged(writer) for writer in writers]
    stored = [throw.id for throw in list_throws(window.store, session)]
    assert [[i for i in stored if i in ids] for ids in theirs] == theirs
    assert (len(stored), snapshot_of(window).n) == (180, 180)


def test_two_processes_can_create_one_file_together(tmp_path, open_store):
    writers = [start_writer("create_and_log", tmp_path / "new.db", name, 5) for name in "AB"]
    release(*writers)
    assert [len(acknowledged(writer)) for writer in writers] == [5, 5]
    store = open_store("new.db")
    assert [len(faces_of(store, session)) for session in store.sessions()] == [5, 5]
    assert names(store.dice()) == ["Block"]


def test_a_held_lock_refuses_work_but_does_not_stop_drawing(store, session, open_store):
    with held_lock(store.path):
        for use in (open_store, lambda: log_throw(store, session, 1)):
            with pytest.raises(StoreBusyError, match="locked by another program"):
                use()
        store.look_for_changes()
        store.remember("tab", "faces")
        assert store.catalog.sessions == [session]
    assert (faces_of(store, session), store.recall("tab")) == ([], None)


def test_a_short_lock_is_waited_for(session, open_store):
    store, locked = open_store(wait_s=30), threading.Event()

    def hold():
        with held_lock(store.path):
            locked.set()
            threading.Event().wait(0.2)

    store.look_for_changes()  # which must put the waiting time back
    holder = threading.Thread(target=hold)
    holder.start()
    locked.wait()
    log_throw(store, session, 1)
    holder.join()
    assert faces_of(store, session) == [1]


@posix_only
def test_writes_that_really_fail_are_refused_and_nothing_is_lost(store, open_store, tmp_path):
    session, export = new_session(store), tmp_path / "earlier.csv"
    other = open_store("other.db")
    new_session(other, faces=[1] * 300)
    export.write_text("earlier")
    writer = start_writer("fill_the_disk", store.path, other.path, export)
    release(writer)
    *refusals, totals = acknowledged(writer)
    causes = dict(line.split(" refused: ") for line in refusals)
    assert list(causes) == ["log", "import", "merge", "undo", "export", "copy", "backup"]
    assert "is full" in causes["log"]
    assert "earlier.csv" in causes["export"]
    assert "earlier.csv" in causes["copy"]
    shown, undoable = map(int, totals.split())
    assert faces_of(store, session) == [3] * (shown - 1) + [4]
    assert shown == undoable > 1
    assert sql(store.path, "PRAGMA integrity_check") == [("ok",)]
    assert (export.read_text(), list_backups(store.path)) == ("earlier", [])
    assert not list(tmp_path.rglob("*.part"))


@posix_only
@pytest.mark.parametrize("fate", ["deleted", "replaced", "folder deleted"])
def test_a_vanished_file_takes_no_throw_and_can_be_rescued(open_store, tmp_path, fate):
    store = open_store("stick/throws.db")
    recorder = Recorder(store, new_session(store, faces=[1, 2]))
    if fate == "replaced":
        shutil.copy(store.path, tmp_path / "synced.db").replace(store.path)
    else:
        store.path.unlink() if fate == "deleted" else shutil.rmtree(store.path.parent)
    with pytest.raises(StoreError, match="moved, replaced or deleted"):
        recorder.log(3)
    store.remember("tab", "faces")
    assert snapshot_of(recorder).n == 2
    store.save_copy(tmp_path / "rescued.db")
    assert faces_of(open_store("rescued.db"), recorder.session) == [1, 2]


@posix_only
def test_a_file_that_is_put_back_takes_throws_again(store, session, tmp_path):
    moved = store.path.rename(tmp_path / "moved.db")
    with pytest.raises(StoreError, match="moved"):
        log_throw(store, session, 1)
    moved.rename(store.path)
    log_throw(store, session, 2)
    assert faces_of(store, session) == [2]


@pytest.mark.parametrize("cause", ["damaged", "newer version"])
def test_a_file_emptied_or_upgraded_while_open_is_not_written(store, session, cause):
    if cause == "damaged":
        store.path.write_bytes(b"")
    else:
        sql(store.path, f"PRAGMA user_version = {schema.FORMAT + 1}")
    before = store.path.read_bytes()
    for _ in range(2):
        with pytest.raises(StoreError, match=cause):
            log_throw(store, session, 1)
    store.remember("tab", "faces")
    assert store.path.read_bytes() == before


def test_ctrl_c_inside_a_statement_rolls_back_and_leaves_the_store_usable(store, session):
    def interrupt(*_statement):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt), store.writing() as connection:
        log(store, session, [1])
        event.listen(connection.engine, "do_execute", interrupt, once=True)
        log(store, session, [2])
    log(store, session, [3])
    assert faces_of(store, session) == [3]


def test_a_throw_cannot_be_acknowledged_inside_a_read(store, session):
    with store.reading(), pytest.raises(RuntimeError, match="before it is saved"):
        log_throw(store, session, 1)


def test_a_preference_is_replaced_and_causes_no_reload(store, recorder, open_store):
    store.remember("tab", "faces")
    store.remember("tab", "groups")
    assert (open_store().recall("tab"), recorder.catch_up()) == ("groups", False)
