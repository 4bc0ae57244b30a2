"""What a hurried teacher presses by mistake, and the way back from each."""

import os
import shutil

import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QCursor, QKeyEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMessageBox

from gui.repairs.history import HistoryDialog
from gui.sessions.session_dialog import SessionDialog
from gui.transfer.import_preview import ImportDialog
from gui.widgets.fields import NumberField
from model import FairDie, NamedOutcomes
from storage import Store, export_csv, list_throws, log_throw
from tests.storage.classroom import held_lock

LEFT = Qt.MouseButton.LeftButton


def save_sheets(app):
    app.press("Ctrl+T")
    app.type("10\n5\n20\n25\n5\n10\n" * 2)
    app.press("Ctrl+Return")


def loss(app):
    banner = app.window.loss_banner
    return banner.sentence.text() if banner.isVisible() else ""


def double_click(app, widget):
    place = widget.mapTo(widget.window(), widget.rect().center())
    QTest.mouseDClick(widget.window().windowHandle(), LEFT, pos=place)
    app.settle()


def test_backspace_after_a_refused_key_only_clears_the_notice(app):
    app.press("3")
    save_sheets(app)
    app.press("7")
    assert app.notice.startswith("Not logged")
    app.press("Backspace")
    assert (app.snapshot.n, app.notice.startswith("Backspace takes")) == (151, True)
    app.press("4")
    assert app.snapshot.n == 152


def test_backspace_never_takes_a_tally_or_anothers_throw(app):
    app.press("3")
    save_sheets(app)
    with Store(app.workspace.store.path) as other:
        log_throw(other, app.workspace.session, 5)
    app.press(*["Backspace"] * 4)
    assert (app.stored_faces(), app.snapshot.n) == ([5], 151)


def test_backspace_knows_its_own_throws_after_a_restart_but_not_on_another_computer(app, start):
    app.type("123")
    app.close()
    again = start()
    again.press("Ctrl+Z", "Backspace")
    assert again.stored_faces() == [1, 2]
    again.close()
    (again.home / "settings.ini").unlink()
    elsewhere = start()
    elsewhere.press("Backspace")
    assert elsewhere.stored_faces() == [1, 2]


def test_backspace_after_a_throw_that_was_not_saved_drops_that_one(app):
    app.press("3")
    with held_lock(app.workspace.store.path), app.workspace.store.database.without_waiting():
        app.press("4", "5")
    app.press("Backspace")
    assert ([each.face for each in app.workspace.unsaved], app.stored_faces()) == ([4], [3])


@pytest.mark.parametrize("key", ["Ctrl+Z", "Ctrl+Y"])
def test_a_backspace_too_many_is_taken_back_by_undo_or_redo(app, key):
    app.press("3", "4", "Backspace", "Backspace", key, key)
    assert app.stored_faces() == [3, 4]


def test_space_and_enter_neither_log_nor_remove_wherever_the_focus_falls(app):
    app.type("125")
    app.press("F5", "Space", "F5", "Space", "Space", "Return")
    app.type("3 4 3 ")
    for _stop in range(12):
        app.press("Tab", "Space", "Return")
        while app.front() is not app.window:
            app.press("Esc")
    store = app.workspace.store
    assert [t.face for s in store.sessions() for t in list_throws(store, s)] == [1, 2, 5, 3, 4, 3]


def test_a_double_click_logs_one_throw_and_undoes_one(app):
    app.type("12")
    double_click(app, app.window.face_buttons.buttons[4])
    assert (app.stored_faces(), app.notice) == ([1, 2, 5], "A double click logs one throw.")
    double_click(app, app.window.logging_bar.undo_button)
    assert app.stored_faces() == [1, 2]


def test_the_second_half_of_a_double_click_in_a_dialog_logs_nothing_beneath_it(app):
    face = app.window.face_buttons.buttons[4]
    app.press("Ctrl+T")
    QCursor.setPos(face.mapToGlobal(face.rect().center()))
    interval = QApplication.doubleClickInterval()
    QApplication.setDoubleClickInterval(60_000)  # so that a busy machine cannot outlast it
    try:
        app.click_button("Cancel")
        app.click(face)
        app.click(app.window.face_buttons.buttons[0])
    finally:
        QApplication.setDoubleClickInterval(interval)
    assert app.stored_faces() == [1]


def test_undo_after_correcting_a_length_takes_back_the_length(app):
    app.press("3", "F2")
    fields = app.dialog(SessionDialog).editor.findChildren(NumberField)
    (field,) = (each.input for each in fields if each.isVisible() and each.input.text() == "20")
    app.fill(field, "21")
    app.press("Return")
    assert app.snapshot.shape.sides_mm == (21, 23, 13)
    assert app.window.logging_bar.undo_button.text() == "Undo correction of the die"
    app.menu("Edit", "Undo correction of the die")
    assert (app.snapshot.shape.sides_mm, app.stored_faces()) == ((20, 23, 13), [3])


def test_undo_after_removing_a_session_brings_it_back_and_spares_the_other(app):
    app.type("33")
    app.open_session(name="7c")
    app.type("456")
    app.menu("Session", "Remove…")
    app.answer("Remove")
    assert (app.workspace.session.name, loss(app)) == ("7b", "3 throws taken out of “7c”.")
    app.press("Ctrl+Z")
    assert (app.workspace.session.name, app.stored_faces(), loss(app)) == ("7c", [4, 5, 6], "")
    app.press("Ctrl+Z", "Ctrl+Z", "Ctrl+Z", "Ctrl+Z")
    assert (app.workspace.session.name, app.stored_faces()) == ("7b", [3])


def test_the_only_session_comes_back_too(app):
    app.press("3")
    app.menu("Session", "Remove…")
    app.answer("Remove")
    app.press("Ctrl+Z")
    assert app.stored_faces() == [3]


def test_an_undone_sheet_is_announced_until_it_is_restored_even_after_more_throws(app):
    save_sheets(app)
    app.press("Ctrl+Z", "4", "4")
    assert (app.snapshot.n, loss(app)) == (2, "150 throws taken out of “7b”.")
    app.click(app.window.loss_banner.restore_button)
    assert (app.snapshot.n, app.snapshot.session.groups, loss(app)) == (
        152,
        ("Group 1", "Group 2"),
        "",
    )


def test_the_projector_announces_a_loss_too(app):
    save_sheets(app)
    app.press("F11", "Ctrl+Z")
    assert app.window.projector.loss_banner.isVisible()


def test_the_history_puts_back_after_a_restart(app, start):
    save_sheets(app)
    app.press("Ctrl+Z", "5", "Backspace", "4")
    app.close()
    app = start()
    app.menu("Edit", "History…")
    table = app.dialog(HistoryDialog).table
    assert [(cells[0], cells[-1]) for cells in table.rows] == [
        ("Throw “5” removed", "1"),
        ("Tally removed", "150"),
    ]
    app.press("Return")
    assert app.snapshot.n == 1
    app.click_item(table, table.item(1, 0))
    app.press("Return")
    assert (app.snapshot.n, app.snapshot.session.groups) == (151, ("Group 1", "Group 2"))


def test_an_undone_import_takes_its_session_along(empty, tmp_path):
    empty.open_session()
    empty.type("34")
    export_csv(empty.workspace.store, tmp_path / "7b.csv")
    empty.app.files.open(tmp_path / "other.db")
    empty.press("Ctrl+I")
    empty.choose_file(tmp_path / "7b.csv")
    dialog = empty.dialog(ImportDialog)
    empty.wait_until(dialog.main_button.isEnabled)
    empty.click(dialog.main_button)
    empty.wait_until(lambda: empty.snapshot)
    empty.press("Ctrl+Z")
    assert (empty.workspace.store.sessions(), loss(empty)) == ([], "2 throws taken out of “7b”.")


@pytest.mark.parametrize(
    ("shape", "typed", "logged"),
    [
        (FairDie(2), "hTt1", [1, 2, 2, 1]),
        (NamedOutcomes(("Point up", "Point down")), "udp", [1, 2]),
        (NamedOutcomes(("Green", "Blue", "Black", "Red")), "gbr3", [1, 4, 3]),
    ],
)
def test_outcomes_take_their_initials_where_these_differ(empty, shape, typed, logged):
    empty.open_session(shape)
    empty.type(typed)
    assert empty.stored_faces() == logged


def test_a_german_coin_takes_k_and_z(empty):
    empty.app.change_setting("language", "de")
    empty.open_session(FairDie(2))
    empty.type("kz")
    assert empty.stored_faces() == [1, 2]


def test_a_pause_ends_a_number_on_a_d20(empty):
    empty.open_session(FairDie(20))
    empty.press("2")
    empty.wait_until(lambda: empty.snapshot.n)
    empty.type("15")
    assert empty.stored_faces() == [2, 15]


def test_a_begun_number_goes_to_the_group_and_session_it_was_typed_in(empty):
    first = empty.open_session(FairDie(20))
    empty.press("Ctrl+G", "Return", "Ctrl+G", "Return", "2", "G", "1")
    empty.open_session(name="7c")
    empty.workspace.open_session(first)
    assert [(t.face, t.group) for t in list_throws(empty.workspace.store, first)] == [
        (2, "Group 2"),
        (1, "Group 1"),
    ]


def test_without_a_keys_place_an_azerty_character_says_to_hold_shift(app):
    press = QKeyEvent(QEvent.Type.KeyPress, Qt.Key.Key_Eacute, Qt.KeyboardModifier.NoModifier, "é")
    QApplication.sendEvent(app.front().windowHandle(), press)
    assert app.notice.endswith("For digits, hold Shift.")


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot replace an open file")
def test_try_again_works_once_a_sync_client_has_replaced_the_file(app, tmp_path):
    path = app.workspace.store.path
    app.press("1")
    older = shutil.copy(path, tmp_path / "older.db")
    app.press("2")
    older.replace(path)
    app.press("3")
    app.click(app.window.banner.retry_button)
    app.press("4", "Ctrl+Z")
    assert (app.stored_faces(), app.window.banner.isVisible()) == ([1, 2, 3], False)


def test_a_failing_sound_takes_no_key(app, monkeypatch):
    def fail(_path):
        raise RuntimeError("Failed to play sound")  # as winsound does without a device

    monkeypatch.setattr("gui.app.sound._play", fail)
    app.app.change_setting("sound", "on")
    app.type("345")
    assert (app.stored_faces(), app.window.findChildren(QMessageBox)) == ([3, 4, 5], [])
