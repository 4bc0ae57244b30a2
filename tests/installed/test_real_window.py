"""The installed program on a real X screen, with keys that come from the X server."""

import signal
import sys
from contextlib import contextmanager

import pytest

from storage import Store
from tests.cli.terminal import BLOCK, run_process, throws_file
from tests.installed.keyboard import Keyboard
from tests.storage.classroom import faces_of
from tests.xserver import running, virtual_screen, wait_for

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs an X server")


@contextmanager
def window_of(program, screen, keyboard):
    with running([program], env=screen) as process:
        keyboard.wait_for_window("throws.db")
        yield process


def wait_for_throws(path, last_faces):
    def stored():
        with Store(path, read_only=True) as store:
            return [face for session in store.sessions() for face in faces_of(store, session)]

    wait_for(lambda: stored()[-len(last_faces) :] == last_faces, f"the throws {last_faces}")


def test_typed_throws_survive_a_kill_and_logging_goes_on(program, user_folder):
    store_path = user_folder / "throws.db"
    with virtual_screen() as screen:
        keyboard = Keyboard(screen)
        with window_of(program, screen, keyboard) as process:
            keyboard.press("ctrl+n")
            keyboard.wait_for_window("New Session")
            keyboard.press("Return")
            keyboard.wait_for_window("throws.db")
            keyboard.press("3", "3", "4", "KP_1", "KP_Down", "9")  # NumLock on, then off; no face
            keyboard.hold("5")
            keyboard.press("1", "BackSpace", "6", "6")
            wait_for_throws(store_path, [6, 6])
            process.kill()
            assert process.wait() == -signal.SIGKILL
        wait_for(lambda: not keyboard.active_title(), "the window to go")
        with window_of(program, screen, keyboard) as process:
            keyboard.press("4", "1", "ctrl+z", "2")
            wait_for_throws(store_path, [2])
            keyboard.press("ctrl+q")
            assert process.wait(60) == 0
    rows = run_process([program, "export"]).rows()
    assert [int(row["face"]) for row in rows] == [3, 3, 4, 1, 2, 5, 6, 6, 4, 2]
    assert {(row["origin"], row["count"]) for row in rows} == {("logged", "1")}
    assert not (user_folder / "errors.log").exists()


def test_a_store_opens_with_the_app_and_a_second_start_hands_it_a_table(program, tmp_path):
    windowed, store_path = program.with_name("gibbs-dice-window"), tmp_path / "class.db"
    run_process([program, "import", throws_file([1, 2]), *BLOCK, "--db", store_path])
    with virtual_screen() as screen, running([windowed, store_path.name], env=screen) as process:
        keyboard = Keyboard(screen)
        keyboard.wait_for_window("class.db")
        second = [windowed, throws_file([6, 5, 5], "Würfe 7b.csv"), "--db", store_path]
        assert run_process(second, **screen).status == 0
        keyboard.wait_for_window("Import")
        keyboard.confirm_import()
        wait_for_throws(store_path, [6, 5, 5])
        assert keyboard.quit(process) == 0
