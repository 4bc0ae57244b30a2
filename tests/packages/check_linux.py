"""Tries the tar archive, with no Python on the path: `python run.py package linux --check`."""

import shlex
import shutil
import subprocess
import sys
import time
from pathlib import Path
from statistics import median

from resources import LICENCES_FOLDER
from shipping.contents import build_wheel, pinned_versions
from shipping.tools import BUILD, emptied, environment, run, say
from tests.packages.lesson import Lesson
from tests.xserver import running, virtual_screen, wait_for

SLOWEST_RATIO = 1.2
_STARTS = 11


class LinuxLesson(Lesson):
    def __init__(self, screen, folder, home):
        super().__init__(screen, folder)
        self.shared = folder / "user/.local/share"
        self.store = self.shared / "gibbs-dice/throws.db"
        self.console = [home / "gibbs-dice"]
        self.environment = {
            "DISPLAY": screen["DISPLAY"],
            "HOME": str(folder / "user"),
            "LANG": "C.UTF-8",
            "PATH": str(emptied(folder / "no programs")),
        }

    def add_to_menu(self, home):
        run(home / "add-to-menu", env=self.environment | {"PATH": "/usr/bin:/bin"})
        entry = self.shared / "applications/gibbs-dice.desktop"
        assert run("desktop-file-validate", entry) == ""
        keys = dict(line.partition("=")[::2] for line in entry.read_text().splitlines())
        assert list(self.shared.glob(f"icons/*/*/apps/{keys['Icon']}.svg"))
        *self.shortcut, files = shlex.split(keys["Exec"])
        assert files == "%F"

    def opening(self, file):
        return [*self.shortcut, file]

    def seconds_to_start(self, program):
        """Until its window has the keyboard."""
        watch = ["xprop", "-root", "-spy", "_NET_ACTIVE_WINDOW"]
        with running(watch, env=self.screen, stdout=subprocess.PIPE) as changes:
            changes.stdout.readline()
            began = time.monotonic()
            with running([program], env=self.environment):
                wait_for(lambda: not changes.stdout.readline().endswith(b"0x0\n"), "a window")
                seconds = time.monotonic() - began
        wait_for(lambda: not self.keyboard.active_title(), "the window to close")
        return seconds


def installed_wheel():
    """With the package's versions of the libraries."""
    pins = [f"{name}=={version}" for name, version in pinned_versions().items()]
    python = environment("installed-wheel", pins)
    run(python, "-m", "pip", "install", "--force-reinstall", "--no-deps", build_wheel())
    return python.with_name("gibbs-dice")


def check_start(lesson):
    programs = (*lesson.console, installed_wheel())
    times = [list(map(lesson.seconds_to_start, programs)) for _start in range(1 + _STARTS)]
    ours, wheel = map(median, zip(*times[1:], strict=True))
    say(f"  {ours:.2f} s against {wheel:.2f} s: {ours / wheel:.2f}×, medians of {_STARTS} turns")
    assert ours <= SLOWEST_RATIO * wheel


def main(archive):
    folder = emptied(BUILD / "check-linux")
    run("tar", "-xf", archive, "-C", emptied(folder / "Programme für 7b"))
    (home,) = (folder / "Programme für 7b").iterdir()
    assert (home / LICENCES_FOLDER / "Texts/LGPL-3.txt").exists()
    with virtual_screen() as screen:
        lesson = LinuxLesson(screen, folder, home)
        with lesson.step("Add it to the menu"):
            lesson.add_to_menu(home)
        faces = lesson.teach()
        with lesson.step("Start beside the installed wheel"):
            check_start(lesson)
        with lesson.step("Remove it, and find the throws still there"):
            shutil.rmtree(home)
            assert lesson.stored_faces() == faces
            assert not lesson.store.with_name("errors.log").exists()
    say(f"All is well. Pictures of the window are in {folder}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
