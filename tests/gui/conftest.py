import threading

import pytest
from PySide6.QtWidgets import QApplication

from gui.app.event_loop import dress
from gui.widgets.theme import apply_theme
from model.text import use_translations
from resources import translations
from tests.gui.driver import Driver


@pytest.fixture(scope="session")
def dressed(qapp):
    dress(qapp)
    qapp.setQuitOnLastWindowClosed(False)


@pytest.fixture
def start(dressed, qtbot, tmp_path):
    """Starts the app. qtbot fails the test on an exception in any slot."""
    drivers = []

    def start(store_path=None):
        drivers.append(Driver(tmp_path, store_path))
        return drivers[-1]

    yield start
    for driver in drivers:
        driver.close()
    use_translations(translations("en"))
    apply_theme("light")
    assert [widget for widget in QApplication.topLevelWidgets() if widget.isVisible()] == []
    assert threading.active_count() == 1


@pytest.fixture
def empty(start):
    return start()


@pytest.fixture
def app(empty):
    """The app with a session of the paper's block."""
    empty.open_session()
    return empty


@pytest.fixture
def in_full(empty):
    empty.press("F4")
