"""A real X screen with a window manager, for tests, the benchmark and the screenshots."""

import os
import subprocess
import tempfile
import time
from contextlib import ExitStack, contextmanager
from pathlib import Path

_PATIENCE_S = 60


def wait_for(condition, what):
    """Ask until the answer is true, and return it."""
    deadline = time.monotonic() + _PATIENCE_S
    while not (answer := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Waited {_PATIENCE_S} s in vain for {what}.")
        time.sleep(0.05)
    return answer


@contextmanager
def running(command, **options):
    """A process that does not outlive the block."""
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, **options) as process:
        try:
            yield process
        finally:
            process.terminate()
            try:
                process.wait(10)
            except subprocess.TimeoutExpired:
                process.kill()


@contextmanager
def virtual_screen(width=1366, height=768, scale=1):
    """Yields the environment for programs that are to appear on the screen.

    The size is in device pixels: at `scale=2`, 2732 × 1536 offers the room of 1366 × 768.
    """
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with ExitStack() as stack:
        # Xvfb picks a free display, and prints its number once it takes connections.
        server = ["Xvfb", "-displayfd", "1", "-screen", "0", f"{width}x{height}x24", "-dpi", "96"]
        server += ["-nolisten", "tcp", "-noreset"]
        xvfb = stack.enter_context(running(server, **quiet | {"stdout": subprocess.PIPE}))
        number = xvfb.stdout.readline().decode().strip()
        if not number:
            raise RuntimeError("Xvfb did not start.")
        environment = {name: text for name, text in os.environ.items() if name != "WAYLAND_DISPLAY"}
        environment |= {
            "DISPLAY": f":{number}",
            "QT_QPA_PLATFORM": "xcb",
            "QT_SCALE_FACTOR": str(scale),
        }
        # Focus and full screen need a window manager. It runs its start-up command when ready.
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        private = environment | {"XDG_CONFIG_HOME": str(folder), "XDG_CACHE_HOME": str(folder)}
        openbox = ["openbox", "--sm-disable", "--startup", "touch ready"]
        stack.enter_context(
            running(openbox, env=private | {"HOME": str(folder)}, cwd=folder, **quiet)
        )
        wait_for((folder / "ready").exists, "openbox")
        yield environment
