"""Keys as the X server really sends them: held on a busy machine, and on other layouts."""

import subprocess
import sys
from contextlib import ExitStack

import pytest

from storage import Store
from tests.installed.test_real_window import Keyboard, wait_for_throws
from tests.storage.classroom import faces_of, new_session
from tests.xserver import running, virtual_screen

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs an X server")
BUSY = "import time\nend = time.time() + 60\nwhile time.time() < end: pass"


@pytest.fixture
def path(tmp_path):
    with Store(tmp_path / "lesson.db") as store:
        new_session(store)
    return store.path


@pytest.fixture
def screen():
    with virtual_screen() as screen:
        yield screen


@pytest.fixture
def keyboard(program, screen, path):
    keyboard = Keyboard(screen)
    with running([program, "--db", path], env=screen):
        keyboard.wait_for_window("lesson.db")
        yield keyboard


def stored(path, last_faces):
    wait_for_throws(path, last_faces)
    with Store(path, read_only=True) as store:
        return faces_of(store, store.sessions()[0])


def test_held_keys_act_once_beside_busy_processes(keyboard, path):
    keyboard.press(*"1111111")
    with ExitStack() as busy:
        for _process in range(4):
            busy.enter_context(running([sys.executable, "-c", BUSY]))
        for key in ("2", "BackSpace", "BackSpace", "3", "4", "ctrl+z", "5"):
            keyboard.hold(key)
    keyboard.press("6", "6")
    assert stored(path, [6, 6]) == [1] * 6 + [3, 5, 6, 6]


@pytest.mark.parametrize("layout", ["fr", "cz"])
def test_the_digit_row_logs_with_and_without_shift(screen, keyboard, path, layout):
    subprocess.run(["setxkbmap", layout], env=screen, check=True)
    keyboard.press("10", "11", "12", "13", "14", "shift+12", "15", "15")  # by their places
    assert stored(path, [6, 6]) == [1, 2, 3, 4, 5, 3, 6, 6]


def test_a_second_start_brings_the_first_window_forward(program, screen, keyboard, path):
    with running([program, "--db", path.with_name("other.db")], env=screen):
        keyboard.wait_for_window("other.db")
        assert subprocess.run([program, "--db", path], env=screen, timeout=60).returncode == 0
        keyboard.wait_for_window("lesson.db")
        keyboard.press("4")
        assert stored(path, [4]) == [4]
