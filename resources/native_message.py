"""The system's own message box, for when there is no Qt to show one and no console to read."""

import os
import subprocess
import sys

_TITLE = "Gibbs Dice"
_WINDOWS_ERROR_IN_FRONT = 0x10 | 0x10000


def _commands(text: str) -> list[list[str]]:
    if sys.platform == "darwin":  # as an argument, so that the text is never read as a script
        script = ("on run given", f'display alert "{_TITLE}" message (item 1 of given)', "end run")
        return [["osascript", *(part for line in script for part in ("-e", line)), text]]
    if not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        return []
    return [
        ["zenity", "--error", "--no-markup", f"--title={_TITLE}", f"--text={text}"],
        ["kdialog", "--title", _TITLE, "--error", text],
        ["xmessage", "-title", _TITLE, "-center", "-default", "okay", text],
        ["notify-send", "--urgency=critical", _TITLE, text],
    ]


def show_message(text: str) -> bool:
    """Waits for the user. Returns whether there was a way to show it."""
    if sys.platform == "win32":
        try:
            from ctypes import windll
        except ImportError:
            return False
        return bool(windll.user32.MessageBoxW(None, text, _TITLE, _WINDOWS_ERROR_IN_FRONT))
    for command in _commands(text):
        try:
            subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=False)
        except OSError:
            continue
        return True
    return False
