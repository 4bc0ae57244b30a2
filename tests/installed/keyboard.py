"""Keys that come from the X server, for a program in a process of its own."""

import subprocess
import time

from tests.xserver import wait_for

# X repeats a key after 660 ms, and then 25 times a second.
HOLD_S = 1.2


class Keyboard:
    def __init__(self, screen):
        self._screen = screen

    def _xdotool(self, *arguments):
        command = ["xdotool", *arguments]
        return subprocess.run(command, env=self._screen, capture_output=True, text=True).stdout

    def active_title(self):
        return self._xdotool("getactivewindow", "getwindowname")

    def active_window(self):
        return self._xdotool("getactivewindow")

    def wait_for_window(self, title):
        wait_for(lambda: title in self.active_title(), title)
        # Openbox goes on calling a killed window active, and the next program gets its number.
        self.wait_for_focus(title)

    def wait_for_focus(self, title):
        """Under Wine a window is active for a moment before X sends it keys."""
        wait_for(lambda: title in self._xdotool("getwindowfocus", "getwindowname"), title)

    def activate(self, title):
        self._xdotool("search", "--onlyvisible", "--name", title, "windowactivate")

    def press(self, *keys):
        # Without a delay, X takes the same key twice for a held one.
        self._xdotool("key", "--delay", "40", *keys)

    def type(self, text):
        self._xdotool("type", "--delay", "20", text)

    def confirm_import(self):
        """Again and again, since Enter does nothing until the preview is there."""
        dialog = self.active_window()

        def has_closed():
            self.press("Return")
            time.sleep(1)
            return self.active_window() != dialog

        wait_for(has_closed, "the import dialog to close")

    def quit(self, process):
        """Again and again, since a dialog that is only just closing takes the key."""
        wait_for(lambda: self.press("ctrl+q") or process.poll() is not None, "the program to end")
        return process.returncode

    def hold(self, key):
        self._xdotool("keydown", key)
        time.sleep(HOLD_S)
        self._xdotool("keyup", key)
