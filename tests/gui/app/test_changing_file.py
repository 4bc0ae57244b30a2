"""The open file is replaced, written over, or drops out and returns."""

import errno
import os
import shutil
import sys
from pathlib import Path

import pytest

from gui.app.single_window import SingleWindow
from storage import Store, export_csv, log_throw
from storage.file.backups import list_backups
from storage.live.recorder import Recorder
from storage.records.sessions import remove_sessions
from tests.storage.classroom import ROOT, faces_of, held_lock, import_faces, new_session, sql
from tests.storage.dead_handle import dead_handle, linux_only

FACES = [1, 2, 3, 4, 5, 6, 3, 4]
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="an open file cannot be renamed")
either_way = pytest.mark.parametrize(
    "put",
    [
        pytest.param(os.replace, marks=posix_only, id="renamed"),
        pytest.param(shutil.copyfile, id="in place"),
    ],
)


@pytest.fixture
def older(app, tmp_path):
    """A copy with the first five of the window's eight throws."""
    app.press(*map(str, FACES[:5]))
    app.workspace.store.save_copy(tmp_path / "older.db")
    app.press(*map(str, FACES[5:]))
    return tmp_path / "older.db"


def noticed(app):
    app.wait_until(app.window.banner.isVisible)
    return app.window.banner.cause.text()


@either_way
def test_an_older_copy_is_noticed_and_gets_the_missing_throws(app, older, put):
    put(older, app.workspace.store.path)
    assert "was replaced" in noticed(app)
    assert (app.snapshot.n, app.stored_faces()) == (8, FACES[:5])
    app.press("Ctrl+E")
    app.click_button("Export…")
    assert "was replaced" in app.dialog().complaint.text()
    app.press("Esc", "Ctrl+Q")
    assert "they are lost" in app.answer("Cancel")
    app.click_button("Save What Is Missing")
    app.press("1", "Ctrl+Z", "Ctrl+Z")
    assert (app.window.banner.isVisible(), app.stored_faces()) == (False, FACES[:7])


@either_way
def test_a_key_or_quitting_does_not_wait_for_the_poll(app, older, put):
    put(older, app.workspace.store.path)
    app.window.close()
    assert "they are lost" in app.answer("Cancel")
    app.press("2")
    assert app.stored_faces() == FACES[:5]
    app.click(app.window.banner.retry_button)
    assert app.stored_faces() == [*FACES, 2]


@either_way
@pytest.mark.parametrize("stranger", ["store", "format 2", "database", "letter", "empty"])
def test_a_stranger_is_left_alone_and_the_throws_go_on_in_a_copy(
    app, older, tmp_path, put, stranger
):
    other, path = tmp_path / "other.db", app.workspace.store.path
    if stranger == "store":
        with Store(other) as store:
            new_session(store, "Theirs", faces=[6])
    elif stranger == "database":
        sql(other, "PRAGMA encoding = 'UTF-16'", "CREATE TABLE t (x)")
    elif stranger == "format 2":
        shutil.copy(ROOT / "tests/storage/fixtures/format_2.db", other)
    else:
        other.write_text("Dear class" * 999 * (stranger == "letter"))
    before = other.read_bytes()
    put(other, path)
    assert path.name in noticed(app)
    app.press("2")
    app.click_button("Go On in a Copy…")
    app.choose_file(tmp_path / "rescued.db")
    assert (app.stored_faces(), app.window.banner.isVisible()) == ([*FACES, 2], False)
    assert (path.read_bytes(), list_backups(path)) == (before, [])


def test_the_user_may_prefer_the_file_that_has_come(app, older, tmp_path):
    with Store(tmp_path / "other.db") as store:
        new_session(store, "Theirs", faces=[6])
    shutil.copyfile(tmp_path / "other.db", app.workspace.store.path)
    noticed(app)
    app.click_button("Discard")
    app.answer("Discard")
    app.press("Ctrl+Z", "2")
    assert (app.workspace.session.name, app.stored_faces()) == ("Theirs", [6, 2])
    assert not app.window.banner.isVisible()


def test_opening_a_file_that_lacks_the_throws_asks_first(app, older):
    shutil.copyfile(older, app.workspace.store.path)
    app.press("Ctrl+O")
    app.choose_file(older)
    assert "They would be lost" in app.answer("Open Anyway")
    assert (app.snapshot.n, app.window.banner.isVisible()) == (5, False)


def test_restoring_a_backup_does_not_drop_what_only_the_window_has(app, older):
    app.workspace.store.back_up()
    shutil.copyfile(older, app.workspace.store.path)
    app.menu("File", "Restore a Backup…")
    app.press("Return")
    assert "Keep or discard them first" in app.answer()
    assert app.snapshot.n == 8


@either_way
def test_a_newer_copy_is_taken_up_without_a_word(app, older, tmp_path, put):
    app.workspace.store.save_copy(newer := tmp_path / "newer.db")
    with Store(newer) as store:
        log_throw(store, store.session("7b"), 6)
    put(newer, app.workspace.store.path)
    app.wait_until(lambda: app.snapshot.n == 9)
    app.press("1")
    assert (app.window.banner.isVisible(), app.stored_faces()) == (False, [*FACES, 6, 1])


@pytest.mark.parametrize("change", ["as many commits", "backspace", "another program's", "bulk"])
def test_whatever_the_file_has_lost_is_noticed_and_kept(app, tmp_path, change):
    app.press("1", "2")
    store, session = app.workspace.store, app.workspace.session
    shutil.copyfile(store.path, twin := tmp_path / "twin.db")
    if change == "as many commits":
        app.press("3")
        with Store(twin) as other:
            log_throw(other, session, 4)
    elif change == "backspace":
        app.press("Backspace")
    elif change == "bulk":
        with app.workspace.step("import"):
            import_faces(store, [5] * 6000, "7b")
    else:
        with Store(store.path) as other:
            log_throw(other, session, 4)
        app.wait_until(lambda: app.snapshot.n == 3)
    known = faces_of(store, session)
    shutil.copyfile(twin, store.path)
    os.utime(store.path, (1, 1))
    noticed(app)
    export_csv(store, tmp_path / "out.csv")
    assert len((tmp_path / "out.csv").read_text(encoding="utf-8").splitlines()) == 1 + len(known)
    app.click(app.window.banner.retry_button)
    assert app.stored_faces() == known + [4] * (change == "as many commits")


@posix_only
def test_a_file_that_goes_and_returns_is_noticed_both_times(app, older, tmp_path):
    path = app.workspace.store.path
    path.rename(tmp_path / "away")
    assert "moved, replaced or deleted" in noticed(app)
    (tmp_path / "away").rename(path)
    app.wait_until(lambda: not app.window.banner.isVisible())
    app.press("2")
    assert app.stored_faces() == [*FACES, 2]


@linux_only
def test_a_handle_that_gives_errors_is_replaced_at_once(app):
    app.press("1")
    with dead_handle(app.workspace.store.path, "error"):
        app.press("2")
    assert (app.window.banner.isVisible(), app.stored_faces()) == (False, [1, 2])


@linux_only
@pytest.mark.parametrize("way_on", ["Try Again", "Go On in a Copy…"])
def test_a_handle_that_stays_locked_is_replaced(app, tmp_path, way_on):
    app.press("1")
    store = app.workspace.store
    with dead_handle(store.path, "lock"):
        store.database.wait_ms = 0
        with store.database.without_waiting():
            app.press("2")
        assert "locked" in noticed(app)
        app.click_button(way_on)
        if way_on != "Try Again":
            app.choose_file(tmp_path / "copy.db")
        assert (app.window.banner.isVisible(), app.stored_faces()) == (False, [1, 2])


def test_a_file_that_stays_locked_goes_on_in_a_copy(app, tmp_path):
    app.press("1")
    store = app.workspace.store
    with held_lock(store.path), store.database.without_waiting():
        app.press("2")
        app.click_button("Go On in a Copy…")
        app.choose_file(tmp_path / "copy.db")
    assert (app.workspace.store.path.name, app.stored_faces()) == ("copy.db", [1, 2])


def test_a_throw_that_was_saved_although_a_fault_was_reported_counts_once(app):
    store = app.workspace.store
    with held_lock(store.path), store.database.without_waiting():
        app.press("2")
    [(session, *throw)] = app.workspace.unsaved
    with Store(store.path) as other:  # what such a commit leaves behind
        Recorder(other, session).log(*throw)
    app.wait_until(lambda: app.snapshot.n == 1)
    app.click(app.window.banner.retry_button)
    assert (app.snapshot.n, app.stored_faces(), app.window.banner.isVisible()) == (1, [2], False)


def test_undo_goes_on_after_another_program_has_removed_the_session(app):
    first = app.workspace.session
    app.press("1")
    app.open_session(name="Doomed")
    app.press("2", "3")
    with Store(app.workspace.store.path) as other:
        remove_sessions(other, [other.session("Doomed")])
    app.wait_until(lambda: app.workspace.session is None)
    app.press("Ctrl+Z", "Ctrl+Z")
    assert (app.workspace.session, app.stored_faces()) == (first, [])


def test_an_unreachable_share_at_the_start_offers_another_file(start, tmp_path, monkeypatch):
    """Only Windows raises for such a path, so its error is put in here."""

    def unreachable(real):
        def look(path, *arguments, **options):
            if "share" in Path(path).parts:
                raise OSError(errno.EHOSTDOWN, "The network name is no longer available")
            return real(path, *arguments, **options)

        return look

    app = start()
    app.app.settings.set("store", str(path := tmp_path / "share" / "throws.db"))
    app.close()
    monkeypatch.setattr(os.path, "realpath", unreachable(os.path.realpath))
    monkeypatch.setattr(Path, "stat", unreachable(Path.stat))
    app = start()
    assert not SingleWindow(app.app).call_other(path, [])
    assert "is out of reach" in app.answer("New File…")
    app.choose_file(tmp_path / "local.db")
    assert app.workspace.store.path.name == "local.db"
