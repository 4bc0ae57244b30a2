import threading

import pytest

from gui.widgets.theme import apply_theme
from resources.error_log import log_path
from tests.gui.devices.classroom import Classroom


@pytest.fixture
def start(dressed, qtbot, tmp_path):
    """Starts the app, again and again in the same folder."""
    started = []

    def start():
        started.append(Classroom(tmp_path))
        return started[-1]

    yield start
    for each in started:
        each.close()
    apply_theme("light")
    assert "devices" not in [thread.name for thread in threading.enumerate()]
    assert not log_path().exists(), log_path().read_text()


@pytest.fixture
def room(start):
    """The paper's block, three tables, and devices invited."""
    room = start()
    room.open_session()
    room.invite(tables=3)
    return room
