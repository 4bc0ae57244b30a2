"""Starting Qt, and explaining instead of aborting where it cannot start."""

import os
import sys
from pathlib import Path

from model.text import _
from resources.linux_packages import install_command, missing_packages


def why_no_window(cause: object) -> str:
    text = "gibbs-dice: " + _("The window cannot be opened.") + " "
    if sys.platform != "linux":
        return f"{text}{cause}"
    if missing := missing_packages():
        advice = _("System libraries are missing. On Debian or Ubuntu, run:")
        return f"{text}{advice}\n  {install_command(missing)}"
    if isinstance(cause, ImportError):
        return f"{text}({cause})"
    if os.environ.get("QT_QPA_PLATFORM", "xcb") != "xcb":
        text += f"({cause}) "
    return text + _(
        "No display was found. Start it from a graphical desktop. "
        "The commands in “gibbs-dice --help” need none."
    )


def launch(store_path: Path | None) -> int:
    try:
        from gui.event_loop import run_window
    except ImportError as error:
        print(why_no_window(error), file=sys.stderr)
        return 1
    return run_window(store_path, why_no_window)
