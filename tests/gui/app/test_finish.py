import wave
from collections import Counter

import pytest
from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QAbstractButton, QApplication, QWidget

from gui.app.sound import write_click
from gui.sessions.session_dialog import SessionDialog
from gui.widgets.theme import DARK


def test_german_is_chosen_in_the_menu_and_kept(start):
    app = start()
    app.open_session()
    app.type("3341")
    app.menu("Settings", "Language", "Deutsch")
    app.press("Backspace", "6", "F4")
    assert app.window.heading.count.text() == "4 Würfe"
    assert app.window.verdicts.remark.text().startswith("β = 4,")
    app.press("F2")
    app.fill(app.dialog(SessionDialog).editor.current_form.sides[0].input, "13.5\n")
    assert app.workspace.session.die.shape.sides_mm[0] == 13.5
    app.close()
    assert start().window.heading.count.text() == "4 Würfe"


class ShownWindows(QObject):
    def __init__(self):
        super().__init__()
        self.kinds = []

    def eventFilter(self, watched, event):
        if event.type() == QEvent.Type.Show and watched.isWidgetType() and watched.isWindow():
            self.kinds.append(type(watched).__name__)
        return False


def test_no_part_flashes_up_as_a_window_that_could_take_a_key(start, qapp):
    qapp.installEventFilter(shown := ShownWindows())
    try:
        app = start()
        app.open_session(faces=(3, 4, 1))
        tabs = [f"Ctrl+{place}" for place in range(1, 6)]
        app.press(*tabs, "F4", *tabs, "F11", *["Right"] * 4, "Esc")
    finally:
        qapp.removeEventFilter(shown)
    assert shown.kinds == ["MainWindow", "Projector"]


def test_the_dark_theme_reaches_the_plots(app):
    app.type("341")
    app.menu("Settings", "Theme", "Dark")
    plot = app.window.faces.face_plot
    assert plot.grab().toImage().pixelColor(2, 2).name() == DARK.card
    assert app.window.palette().window().color().name() == DARK.window


def test_f1_lists_the_shortcuts_and_none_is_ambiguous(app):
    keys = Counter(
        k.toString()
        for a in app.window.findChildren(QAction)
        if a.parent().inherits("QMenu")
        for k in a.shortcuts()
    )
    assert max(keys.values()) == 1
    app.press("F1")
    rows = [cells for table in app.dialog().tables for cells in table.rows]
    assert ["Projector View", "F11"] in rows


def test_about_credits_the_paper(app):
    app.menu("Help", "About Gibbs Dice")
    assert "Riemer, D. Stoyan, D. Obreschkow" in app.visible_text()


def controls(top):
    return [
        widget
        for widget in top.findChildren(QWidget)
        if widget.isVisible()
        and widget.isEnabled()
        and widget.focusPolicy() & Qt.FocusPolicy.TabFocus
        and not widget.focusProxy()
        and widget.window() is top
    ]


@pytest.mark.parametrize("key", [*(f"Ctrl+{k}" for k in "123457NDEKUTG"), "F5", "F6"])
def test_every_control_has_a_name_and_is_reached_by_tab(app, key):
    app.type("341")
    app.press(key)
    wanted, reached = controls(app.front()), set()
    for _step in range(len(wanted) + 5):
        app.press("Shift+Backtab" if key[-1] in "UT" else "Tab")  # Tab runs along a grid
        reached.add(QApplication.focusWidget())
    assert set(wanted) <= reached
    unnamed = [w for w in wanted if not w.accessibleName()]
    assert [w for w in unnamed if not (isinstance(w, QAbstractButton) and w.text())] == []


def test_the_click_is_a_short_sound(tmp_path):
    write_click(tmp_path / "click.wav")
    with wave.open(str(tmp_path / "click.wav")) as sound:
        assert 0 < sound.getnframes() / sound.getframerate() < 0.1
        assert any(sound.readframes(100))
