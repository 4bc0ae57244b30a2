"""Every menu entry, so that none ships untried. An exception in a slot fails the test."""

import pytest
from PySide6.QtWidgets import QApplication


def entries(menu, path=()):
    for place, action in enumerate(menu.actions()):
        if submenu := action.menu():
            submenu.aboutToShow.emit()
            yield from entries(submenu, (*path, place))
        elif not action.isSeparator():
            yield (*path, place)


def entry_at(menu, path):
    for place in path[:-1]:
        menu = menu.actions()[place].menu()
        menu.aboutToShow.emit()
    return menu.actions()[path[-1]] if path[-1] < len(menu.actions()) else None


@pytest.mark.parametrize("has_session", [False, True])
def test_every_menu_entry_opens_and_can_be_left_with_escape(empty, has_session):
    session = empty.open_session(faces=[3, 4, 1]) if has_session else None
    QApplication.clipboard().setText("3 4 4")
    tried = set()
    for path in list(entries(empty.window.menuBar())):
        empty.workspace.open_session(session)
        entry = entry_at(empty.window.menuBar(), path)
        if entry is None or not entry.isEnabled() or entry.text() == "Quit":
            continue
        tried.add(entry.text())
        entry.trigger()
        empty.settle()
        empty.wait_until(lambda: empty.press("Esc") or not QApplication.activeModalWidget())
    assert "Open…" in tried
    assert ("Print Report…" in tried) == has_session
    if has_session:
        empty.workspace.open_session(session)
        assert empty.stored_faces() == [3, 4, 1]
