"""Seeded random use. Any exception in a slot fails the test, by way of pytest-qt."""

import os
import random

import pytest
from PySide6.QtWidgets import QAbstractButton, QApplication, QComboBox, QFileDialog, QMenu

from storage import Store, session_sample

KEYS = [
    *"11233445679x",
    *("Return", "Return", "Esc", "Tab", "Tab", "Down", "Up", "Space", "Backspace", "Del", "G"),
    *(f"Ctrl+{key}" for key in "123456NGTUKDYZ"),
    *("Ctrl+Return", "F2", "F5", "F6", "F7", "F8", "F11"),
]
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
    elif kind < 0.4 and front is app.window and (items := app.window.session_list.items_by_id):
        app.window.session_list.setCurrentItem(choose.choice(list(items.values())))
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
