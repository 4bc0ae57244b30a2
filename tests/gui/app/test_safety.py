import sqlite3
import sys
from contextlib import closing

import pytest
from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QMessageBox

from gui.app.event_loop import report_exceptions
from gui.sessions.restore import RestoreDialog
from resources.error_log import log_path
from storage import Store, log_throw
from storage.file.backups import list_backups
from storage.records.sessions import remove_sessions

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="an open file cannot be deleted")


def test_a_locked_file_counts_nothing_until_the_user_tries_again(app):
    banner = app.window.banner
    with closing(sqlite3.connect(app.workspace.store.path)) as other:
        other.execute("BEGIN EXCLUSIVE")
        app.press("3", "4")
        assert banner.title.text() == "NOT SAVED and not counted: 2 throws (3 4)"
        assert "locked by another program" in banner.cause.text()
        assert (app.snapshot.n, app.window.story.state.text()) == (0, "NOT ALL SAVED")
    app.press("5")
    assert (banner.isVisible(), app.stored_faces()) == (True, [5])
    app.click(banner.retry_button)
    assert (banner.isVisible(), app.stored_faces()) == (False, [5, 3, 4])


@posix_only
def test_a_vanished_file_is_rescued_with_its_unsaved_throws(app, tmp_path):
    app.press("1")
    app.workspace.store.path.unlink()
    app.press("2", "Ctrl+Q")
    assert "they are lost" in app.answer("Cancel")
    app.click_button("Go On in a Copy…")
    app.choose_file(tmp_path / "rescued.db")
    app.press("3")
    assert (app.workspace.store.path.name, app.stored_faces()) == ("rescued.db", [1, 2, 3])
    assert not app.window.banner.isVisible()


def test_the_window_picks_up_another_programs_changes(app):
    with Store(app.workspace.store.path) as other:
        log_throw(other, other.session("7b"), 6)
        app.wait_until(lambda: app.snapshot.n == 1)
        log_throw(other, other.session("7b"), 5)
        app.press("4")
        assert app.snapshot.last_faces == bytes([6, 5, 4])
        remove_sessions(other, other.sessions())
    app.wait_until(app.window.welcome.isVisible)


def test_a_backup_is_restored_from_the_menu_and_the_present_file_is_kept(app, tmp_path):
    app.press("1")
    app.app.backups.back_up()
    app.wait_until(lambda: list_backups(app.workspace.store.path))
    app.press("2")
    app.menu("File", "Restore a Backup…")
    assert app.dialog(RestoreDialog).list.item(0).text().endswith(" · 1 throw")
    app.press("Return")
    assert "is restored" in app.answer()
    assert app.stored_faces() == [1]
    assert len(list(tmp_path.glob("throws.replaced-*.db"))) == 1


@pytest.mark.parametrize("content", [b"", b"not a database" * 100])
def test_a_damaged_file_at_the_start_offers_its_backup(start, tmp_path, content):
    app = start()
    app.open_session(faces=[3, 4])
    app.close()
    (tmp_path / "throws.db").write_bytes(content)
    app = start()
    assert "is damaged" in app.answer("Restore a Backup…")
    assert (tmp_path / "throws.db").read_bytes() == content
    app.click_button("Restore")
    app.answer()
    assert app.stored_faces() == [3, 4]


@pytest.mark.parametrize("way_on", ["Restore a Backup…", "Open Another…", "New File…"])
def test_giving_up_a_way_on_at_the_start_returns_to_the_choices(start, qtbot, tmp_path, way_on):
    app = start()
    app.open_session(faces=[3, 4])
    app.close()
    (tmp_path / "throws.db").write_bytes(b"not a database" * 100)
    app = start()
    app.answer(way_on)
    app.press("Esc")
    assert "is damaged" in app.answer("New File…")
    app.choose_file(tmp_path / "throws.db")
    assert "left as it is" in app.answer()
    app.dialog(QMessageBox)
    with qtbot.waitSignal(app.app.finished):
        app.answer("Quit")


def test_a_remembered_file_that_is_away_opens_once_it_is_back(start, tmp_path):
    app = start()
    app.press("Ctrl+Shift+N")
    app.choose_file(tmp_path / "stick.db")
    app.open_session(faces=[3])
    app.close()
    (tmp_path / "stick.db").rename(tmp_path / "away")
    app = start()
    assert "was not found" in app.dialog(QMessageBox).text()
    (tmp_path / "away").rename(tmp_path / "stick.db")
    app.answer("Try Again")
    assert app.stored_faces() == [3]


@posix_only
def test_unsaved_throws_follow_to_a_file_with_their_session_and_hold_up_any_other(app, tmp_path):
    Store(tmp_path / "other.db").close()
    app.workspace.store.path.rename(tmp_path / "moved.db")
    app.press("3", "Ctrl+O")
    app.choose_file(tmp_path / "other.db")
    assert "They would be lost" in app.answer("Cancel")
    app.press("Ctrl+O")
    app.choose_file(tmp_path / "moved.db")
    app.click(app.window.banner.retry_button)
    assert app.stored_faces() == [3]

    app.workspace.store.path.unlink()
    app.press("4", "Ctrl+O")
    app.choose_file(tmp_path / "other.db")
    app.answer("Open Anyway")
    assert (app.workspace.store.path.name, app.window.banner.isVisible()) == ("other.db", False)


def test_a_foreign_file_is_left_untouched_and_the_open_one_stays(app, tmp_path):
    with closing(sqlite3.connect(tmp_path / "other.db")) as other:
        other.execute("CREATE TABLE t (x)")
    before = (tmp_path / "other.db").read_bytes()
    app.press("Ctrl+O")
    app.choose_file(tmp_path / "other.db")
    assert "not a Gibbs Dice file" in app.answer("Cancel")
    app.press("3")
    assert ((tmp_path / "other.db").read_bytes(), app.stored_faces()) == (before, [3])


def test_a_read_only_file_offers_a_copy_which_the_next_start_opens(start, tmp_path):
    app = start()
    app.open_session(faces=[3])
    app.close()
    (tmp_path / "throws.db").chmod(0o444)
    app = start()
    assert "read-only" in app.answer("Work on a Copy…")
    app.choose_file(tmp_path / "mine.db")
    app.press("4")
    app.close()
    assert start().stored_faces() == [3, 4]


def test_new_file_never_replaces_a_store_and_recent_files_reopen(app, tmp_path):
    app.press("3", "Ctrl+Shift+N")
    app.choose_file(tmp_path / "throws.db")
    assert "left as it is" in app.answer()
    app.press("Ctrl+Shift+N")
    app.choose_file(tmp_path / "new.db")
    app.menu("File", "Open Recent", str(tmp_path / "throws.db"))
    assert app.stored_faces() == [3]


def test_an_unexpected_exception_shows_a_dialog_and_is_logged(app, monkeypatch):
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    report_exceptions(app.app)
    loop = QEventLoop()  # as in the app; PySide 6.8 would raise out of processEvents()
    QTimer.singleShot(0, lambda: 1 / 0)
    QTimer.singleShot(10, loop.quit)
    loop.exec()
    assert "ZeroDivisionError" in app.answer()
    assert "ZeroDivisionError" in log_path().read_text(encoding="utf-8")
    app.press("3")
    assert app.stored_faces() == [3]
