"""A start that fails says why: on the console, in the log and on the screen."""

import sys

import pytest

from tests.cli.terminal import PROGRAM, run_process
from tests.installed.keyboard import Keyboard
from tests.xserver import running, virtual_screen

NO_SCREEN = dict.fromkeys(("DISPLAY", "WAYLAND_DISPLAY", "XDG_SESSION_TYPE", "QT_QPA_PLATFORM"))
linux_only = pytest.mark.skipif(
    sys.platform != "linux", reason="elsewhere a message box would wait for a click"
)


def blocked(library, folder, error="ImportError"):
    """The variable that puts a failing module in the library's place."""
    (folder / f"{library}.py").write_text(f"raise {error}('{library} is blocked by policy')")
    return {"PYTHONPATH": str(folder)}


@linux_only
@pytest.mark.parametrize(
    ("library", "error"),
    [
        ("numpy", "ImportError"),
        ("sqlalchemy", "PermissionError"),
        ("PySide6", "ImportError"),
        ("ctypes", "ImportError"),
    ],
)
def test_a_blocked_library_is_named_and_logged(user_folder, tmp_path, library, error):
    answer = run_process(PROGRAM, **blocked(library, tmp_path, error), **NO_SCREEN)
    (message,) = answer.err.splitlines()
    assert answer.status == 1 and "Install it again" in message
    assert f"{library} is blocked by policy" in message
    assert f"{error}: {library} is blocked" in (user_folder / "errors.log").read_text()


def test_the_launcher_is_left_to_explain_what_the_explanation_itself_lacks(tmp_path):
    answer = run_process([*PROGRAM, "sessions"], **blocked("logging", tmp_path))
    assert (answer.status, answer.err.strip()) == (70, "gibbs-dice: logging is blocked by policy")


def test_a_command_explains_a_blocked_library_in_the_users_language(user_folder, tmp_path):
    answer = run_process([*PROGRAM, "sessions"], **blocked("numpy", tmp_path), LANGUAGE="de")
    assert answer.status == 1 and "kann nicht starten" in answer.err
    assert "Traceback" not in answer.err and (user_folder / "errors.log").exists()


def test_the_log_finds_a_place_even_without_the_library_that_knows_the_folder(tmp_path):
    variables = blocked("platformdirs", tmp_path) | {"TMPDIR": str(tmp_path)}
    assert run_process([*PROGRAM, "sessions"], **variables).status == 1
    assert "platformdirs is blocked" in (tmp_path / "gibbs-dice-errors.log").read_text()


@linux_only
def test_a_failure_is_shown_on_the_screen_without_qt(tmp_path):
    with (
        virtual_screen() as screen,
        running(PROGRAM, env=screen | blocked("PySide6", tmp_path)) as process,
    ):
        keyboard = Keyboard(screen)
        keyboard.wait_for_window("Gibbs Dice")
        assert process.poll() is None
        keyboard.press("Return")
        assert process.wait(60) == 1


@linux_only
def test_without_a_display_it_explains_instead_of_aborting(user_folder, tmp_path):
    answer = run_process(PROGRAM, XDG_RUNTIME_DIR=str(tmp_path), **NO_SCREEN)
    (message,) = answer.err.splitlines()
    assert answer.status == 1 and "No display was found" in message
    assert [path.name for path in user_folder.iterdir()] == ["errors.log"]


@linux_only
@pytest.mark.parametrize(
    ("library", "package"),
    [("libEGL.so.1", "libegl1"), ("libxcb-cursor.so.0", "libxcb-cursor0")],
    ids=["needed on import", "needed by the X11 plugin"],
)
def test_a_system_library_that_cannot_be_loaded_is_named_with_its_package(
    tmp_path, library, package
):
    (tmp_path / library).touch()  # the loader finds this first, and fails
    broken = NO_SCREEN | {"LD_LIBRARY_PATH": str(tmp_path), "QT_QPA_PLATFORM": "xcb"}
    answer = run_process(PROGRAM, **broken)
    assert answer.status == 1 and answer.err.endswith(f"sudo apt-get install {package}\n")
