"""Starting the window, and explaining instead of ending in silence where that fails.

Any library may be the one that is missing, so this imports none before it is in a guard.
"""

import builtins
import gc
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NoReturn

import resources
from resources.system_language import system_language

UNEXPLAINED = 70  # a status after which the launcher of the Windows package shows a message


def _(message: str) -> str:
    """The model's own needs NumPy."""
    return resources.translations(system_language()).gettext(message)


def _advice(cause: BaseException | str) -> str:
    """A cause in words is Qt's, which has found no screen to use."""
    is_qt = isinstance(cause, str) or "PySide6" in str(getattr(cause, "path", ""))
    if is_qt and sys.platform == "linux":
        from resources.linux_packages import install_command, missing_packages

        if missing := missing_packages():
            advice = _("System libraries are missing. On Debian or Ubuntu, run:")
            return f"{advice}\n  {install_command(missing)}"
    if isinstance(cause, str) and sys.platform == "linux":
        detail = f"({cause}) " if os.environ.get("QT_QPA_PLATFORM", "xcb") != "xcb" else ""
        return detail + _(
            "No display was found. Start it from a graphical desktop. "
            "The commands in “gibbs-dice --help” need none."
        )
    advice = _(
        "A part of it is missing, damaged or blocked. Install it again, or ask whether a virus "
        "scanner blocks it. The throws that you saved are safe."
    )
    lines = str(cause).strip().splitlines() or [type(cause).__name__]
    return f"{advice} ({lines[-1][:300]})"


def explain_failure(cause: BaseException | str, with_box: bool = True) -> int:
    """Tells the log, the console and the user. Returns the exit status."""
    try:
        return _explain(cause, with_box)
    except Exception:  # what is missing is needed for explaining, too
        if sys.stderr:
            print(f"gibbs-dice: {cause}", file=sys.stderr, flush=True)
        return UNEXPLAINED


def _explain(cause: BaseException | str, with_box: bool) -> int:
    from resources.error_log import log_failure
    from resources.native_message import show_message

    text = _("Gibbs Dice cannot start.") + " " + _advice(cause)
    log = log_failure(cause)
    if sys.stderr:
        print(f"gibbs-dice: {text}", file=sys.stderr, flush=True)
    if log:
        text += "\n\n" + _("The details are in “{file}”.").format(file=log)
    if with_box and show_message(text):
        return 1
    # On Windows a stream need not lead to a console, and the launcher can still show a box.
    return 1 if sys.stderr and not (with_box and sys.platform == "win32") else UNEXPLAINED


def _give_up(cause: str) -> NoReturn:
    os._exit(explain_failure(cause))


@contextmanager
def _loading_quickly() -> Iterator[None]:
    # Loading makes a great many objects that stay, so searching them for garbage is in vain.
    gc.disable()
    try:
        import PySide6.QtCore  # noqa: F401

        # PySide now reads the source of each module that is imported, in search of a
        # `from __feature__ import`. Neither we nor our libraries have one.
        builtins.__import__ = getattr(builtins, "__orig_import__", builtins.__import__)
        yield
    finally:
        gc.freeze()
        gc.enable()


def launch(store_path: Path | None, files: Sequence[Path], invite: str | None) -> int:
    try:
        with _loading_quickly():
            from gui.app.event_loop import run_window
        return run_window(store_path, files, invite, _give_up)
    except Exception as error:
        return explain_failure(error)
