"""Tries the installer and the portable zip under Wine: `python run.py package windows --check`."""

import re
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path, PureWindowsPath
from zipfile import ZipFile

import pefile

from resources import LICENCES_FOLDER
from shipping.tools import BUILD, emptied, files_in, say
from shipping.windows.installer import make_installer
from shipping.windows.launchers import CONSOLE, WINDOWED
from shipping.windows.python_zip import DLL_STEM
from shipping.windows.wine import Wine, create_prefix, windows_path
from tests.packages.lesson import FACES, Lesson
from tests.xserver import running, virtual_screen, wait_for

DOUBLE_CLICK = ("wine", "start", "/wait")
IN_USE = 32
START_MENU = "Microsoft/Windows/Start Menu/Programs/Gibbs Dice.lnk"


class WindowsLesson(Lesson):
    def __init__(self, screen, folder, wine):
        super().__init__(screen, folder)
        self.wine, self.environment = wine, wine.environment
        (self.user,) = (path for path in wine.drive_c.glob("users/*") if path.name != "Public")
        self.home = self.user / "AppData/Local/Programs/Gibbs Dice"
        self.log = self.user / "AppData/Local/gibbs-dice/errors.log"
        self.store = self.user / "Documents/Gibbs Dice/throws.db"
        self.link = self.user / "AppData/Roaming" / START_MENU
        self.shortcut = [
            "wine",
            "start",
            PureWindowsPath("C:/", self.link.relative_to(wine.drive_c)),
        ]
        self.console = ["wine", self.home / CONSOLE]

    def native(self, path):
        return windows_path(path)

    def opening(self, file):
        """As it is registered. Wine 8 itself does not look at one user's file types."""
        key = r"HKCU\Software\Classes\GibbsDice.File\shell\open\command"
        program, argument = re.findall(r'"(.+?)"', self.wine.run("reg", "query", key))
        return [*DOUBLE_CLICK, program, argument.replace("%1", windows_path(file))]

    def has_ended(self):
        """`start` cannot wait for what a shortcut leads to."""
        return subprocess.call(["pgrep", "--exact", WINDOWED], stdout=subprocess.DEVNULL) == 1

    def leave_file_dialog(self):
        """Wine gives the window its focus back, as GetFocus shows, but does not tell X."""

        def has_keys():
            if not (title := self.keyboard.active_title()):
                self.keyboard.activate("throws.db")
            return "throws.db" in title

        wait_for(has_keys, "the file dialog to close")

    def install(self, installer, *options):
        return subprocess.call(["wine", installer, "/S", *options], env=self.environment)

    def is_registered(self, root):
        return "GibbsDice" in self.wine.run("reg", "query", rf"{root}\Software", "/s")

    def uninstall(self, home, root, *options):
        assert self.is_registered(root)
        self.wine.run(home / "Uninstall.exe", "/S", *options)  # it goes on in a copy of itself
        wait_for(lambda: not self.is_registered(root), "the uninstaller")

    @contextmanager
    def without(self, name):
        file = self.home / "program" / name
        aside = file.rename(self.folder / file.name)
        yield
        aside.rename(file)


def earlier_installer(folder):
    """Of a version with a library that this one no longer has."""
    library = folder / "package/program/libraries/retired/retired.pyd"
    library.parent.mkdir(parents=True)
    library.write_bytes(b"MZ")
    make_installer(folder / "package", folder, folder / "earlier-setup.exe", "0.1.0")
    return folder / "earlier-setup.exe"


def check_failed_starts(lesson):
    for name, logged in (
        (f"{DLL_STEM}.dll", f"{DLL_STEM}.dll"),
        (f"{DLL_STEM}.zip", f"{DLL_STEM}.zip"),
        ("_ctypes.pyd", "_ctypes"),
        ("libraries/PySide6/Qt6Gui.dll", "DLL load failed"),
        ("libraries/PySide6/plugins/platforms/qwindows.dll", "platform plugin"),
    ):
        command = [*DOUBLE_CLICK, windows_path(lesson.home / WINDOWED)]
        with lesson.without(name), running(command, env=lesson.environment) as process:
            lesson.keyboard.wait_for_focus("Gibbs Dice")
            lesson.photograph(f"without {Path(name).name}")
            lesson.keyboard.press("Return")
            if "platforms" in name:  # that box was Qt's own, and ours follows it
                wait_for(lesson.log.exists, "the log")
                lesson.keyboard.wait_for_focus("Gibbs Dice")
                lesson.keyboard.press("Return")
            assert process.wait(60) == 1
        assert logged in lesson.log.read_text(encoding="utf-8")
        lesson.log.unlink()


def check_installer(lesson, installer):
    home = lesson.home
    with lesson.step("Install silently, over an earlier version"):
        assert lesson.install(earlier_installer(lesson.folder / "earlier")) == 0
        assert list(home.rglob("retired*"))
        assert lesson.install(installer) == 0
        assert not list(home.rglob("retired*"))
        installed = files_in(home)
        assert (home / LICENCES_FOLDER / "Texts/LGPL-3.txt").exists()
        with pefile.PE(str(home / WINDOWED)) as launcher:
            subsystem = pefile.SUBSYSTEM_TYPE[launcher.OPTIONAL_HEADER.Subsystem]
            kinds = {pefile.RESOURCE_TYPE[e.id] for e in launcher.DIRECTORY_ENTRY_RESOURCE.entries}
        assert subsystem == "IMAGE_SUBSYSTEM_WINDOWS_GUI" and "RT_GROUP_ICON" in kinds
    faces = lesson.teach()
    assert not lesson.log.exists() and files_in(home) == installed
    with lesson.step("Explain a missing library"):
        check_failed_starts(lesson)
    with lesson.step("Upgrade: not while the window is open, and then with the throws kept"):
        with lesson.window(lesson.shortcut):
            assert lesson.install(installer) == IN_USE
        assert lesson.install(installer) == 0 and files_in(home) == installed
        with lesson.window(lesson.shortcut):
            lesson.keyboard.press("2")
            lesson.wait_for_faces([*faces, 2])
    with lesson.step("Uninstall, and find the throws still there"):
        stray = Path(shutil.copy(lesson.store, home / "program"))
        lesson.uninstall(home, "HKCU")
        assert files_in(home) == [stray] and not list(lesson.user.rglob("Gibbs Dice.lnk"))
        assert lesson.stored_faces() == lesson.stored_faces(stray) == [*faces, 2]
    with lesson.step("Install and uninstall for all users"):
        home = lesson.wine.drive_c / "Program Files/Gibbs Dice"
        assert lesson.install(installer, "/AllUsers") == 0
        assert (lesson.wine.drive_c / "ProgramData" / START_MENU).exists()
        assert "1" in lesson.wine.run(home / CONSOLE, "sessions")
        lesson.uninstall(home, "HKLM", "/AllUsers")
        assert not home.exists()


def check_portable(lesson, portable):
    def users_files():
        files = files_in(lesson.store.parent) + files_in(lesson.log.parent)
        return {path: path.stat().st_mtime_ns for path in files}

    with lesson.step("Run the portable zip from a stick, and from another drive letter"):
        with ZipFile(portable) as archive:
            archive.extractall(lesson.folder / "Stick für 7b")
        before, home = users_files(), lesson.folder / "Stick für 7b/Gibbs Dice"
        lesson.store = home / "Data/throws.db"
        with lesson.window([*DOUBLE_CLICK, windows_path(home / WINDOWED)]):
            lesson.key_in_throws()
        (lesson.wine.drive_c.parent / "dosdevices/f:").symlink_to(home.parent)
        with lesson.window([*DOUBLE_CLICK, rf"F:\Gibbs Dice\{WINDOWED}"]):
            lesson.keyboard.press("5")
            lesson.wait_for_faces([*FACES, 5])
        lesson.store = lesson.user / "Documents/Gibbs Dice/throws.db"
        assert users_files() == before


def main(installer, portable):
    folder = emptied(BUILD / "check-windows")
    create_prefix(folder / "wine")
    with virtual_screen() as screen, Wine(folder / "wine", screen).running() as wine:
        lesson = WindowsLesson(screen, folder, wine)
        check_installer(lesson, installer)
        check_portable(lesson, portable)
    shutil.rmtree(folder / "wine")
    say(f"All is well. Pictures of the window are in {folder}")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
