"""Seeded random use. Any exception in a slot fails the test, by way of pytest-qt."""

import os
import random

import pytest
from PySide6.QtWidgets import (
    QAbstractButton,
    QApplication,
    QComboBox,
    QFileDialog,
    QMenu,
    QMessageBox,
)
from sqlalchemy import select

from gui.repairs.history import HistoryDialog
from storage import Store, session_sample
from storage.file import schema
from storage.records.entries import counted, session_totals, size
from storage.records.history import list_losses

KEYS = [
    *"11233445679x",
    *("Return", "Return", "Esc", "Tab", "Tab", "Down", "Up", "Space", "Backspace", "Del", "G"),
    *("Backspace", "Ctrl+Z", "Shift+Up"),
    *(f"Ctrl+{key}" for key in "123456NGTUKDYZ"),
    *("Ctrl+Return", "F2", "F5", "F6", "F7", "F8", "F11"),
]
SLIPS = [*"13467x", "Space", "Return", "Tab", "Esc", "Del", "Down", "G", "F5", "Ctrl+Y", "Ctrl+Y"]
SLIPS += ["Backspace"] * 3 + ["Ctrl+Z"] * 5
RUNS = int(os.environ.get("GIBBS_DICE_RANDOM_RUNS", "2"))


def menu_entries(window):
    menus = [action.menu() for action in window.menuBar().actions()[1:-1]]
    menus += [inner for menu in menus for inner in menu.findChildren(QMenu)]
    return [a for menu in menus for a in menu.actions() if a.isEnabled() and not a.menu()]


def act_at_random(app, choose):
    front, kind = app.front(), choose.random()
    usable = [w for w in front.findChildren(QAbstractButton) if w.isVisible() and w.isEnabled()]
    boxes = [box for box in front.findChildren(QComboBox) if box.isVisible() and box.count()]
    if isinstance(front, QFileDialog):
        app.press("Esc")
    elif kind < 0.25 and usable:
        app.click(choose.choice(usable))
    elif kind < 0.3 and boxes:
        choose.choice(boxes).setFocus()
        app.press(choose.choice(["Up", "Down"]))
    elif kind < 0.36 and front is app.window:
        choose.choice(menu_entries(app.window)).trigger()
        app.settle()
    elif kind < 0.4 and front is app.window and (items := app.window.sidebar.library.items_by_id):
        app.window.sidebar.library.setCurrentItem(choose.choice(list(items.values())))
    else:
        app.press(choose.choice(KEYS))


@pytest.mark.parametrize("seed", range(RUNS))
def test_whatever_is_pressed_the_window_shows_what_is_stored(app, seed):
    choose = random.Random(seed)
    QApplication.clipboard().setText("3\t4\n1\t2\n")
    for _step in range(300):
        act_at_random(app, choose)
        if app.snapshot and not app.snapshot.is_replay and choose.random() < 0.1:
            app.settle()
            with Store(app.workspace.store.path, read_only=True) as store:
                stored = session_sample(store, app.snapshot.session)
            shown = app.workspace.recorder.live.snapshot(set()).analysis.sample
            assert shown.counts == stored.counts


def counting(store):
    """Each throw and tally that counts now, with its number of throws."""
    with store.reading() as connection:
        return {
            entry_id: n
            for session in store.sessions()
            for table in schema.ENTRY_TABLES
            for entry_id, n in connection.execute(
                select(table.c.id, size(table)).where(counted(store, table, session))
            )
        }


def slip(app, choose):
    """One plain key or click in the main window."""
    buttons = [
        w for w in app.window.findChildren(QAbstractButton) if w.isVisible() and w.isEnabled()
    ]
    if choose.random() < 0.25:
        app.click(choose.choice(buttons))
    else:
        app.press(choose.choice(SLIPS))


def work(app, choose):
    """Something deliberate that brings many throws in, or takes them out."""
    keys = choose.choice(
        [
            ["Ctrl+T", *"12", "Return", *"30", "Ctrl+Return"],
            ["Ctrl+T", "Ctrl+Home", "Right", "1", "Return", "Ctrl+Return"],
            ["Ctrl+K", "Shift+Up", "Shift+Up", "Del"],
            ["Ctrl+N", "Return"],
        ]
    )
    app.press(keys[0])
    if app.front() is not app.window and not isinstance(app.front(), QMessageBox):
        app.press(*keys[1:])


def leave_dialogs(app):
    while (front := app.front()) is not app.window:
        if isinstance(front, QMessageBox) and len(front.buttons()) > 1:
            app.click(front.buttons()[-1 if front.buttons()[0] is front.escapeButton() else 0])
        else:
            app.press("Esc")


@pytest.mark.parametrize("seed", range(RUNS))
def test_no_slip_changes_n_unannounced_and_the_history_has_all_that_ever_counted(app, seed):
    choose, store, ever, announced = random.Random(seed), app.workspace.store, {}, 0
    for _step in range(200):
        if choose.random() < 0.12:
            work(app, choose)
        else:
            before = sum(session_totals(store).values())
            slip(app, choose)
            change = sum(session_totals(store).values()) - before
            notice = app.window.logging_bar.notice if app.snapshot else app.window.welcome.notice
            if abs(change) > 1:
                announced += 1
                assert notice.is_lasting and f"{abs(change):,} throws" in notice.text()
            if change < -1:
                assert app.window.loss_banner.restore_button.isVisible()
        leave_dialogs(app)
        for entry_id, n in counting(store).items():
            ever[entry_id] = max(n, ever.get(entry_id, 0))
    assert announced and counting(store) != ever
    for session in store.sessions() or [None]:
        app.workspace.open_session(session)
        if list_losses(store, session):
            app.press("Ctrl+Shift+H")
            app.dialog(HistoryDialog)
            app.press("Ctrl+A", "Return")
    assert counting(store).items() >= ever.items()
