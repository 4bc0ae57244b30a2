"""From the source to the installer and the portable zip."""

import shutil
from pathlib import Path
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

from resources import VERSION
from resources.folders import PORTABLE_MARK
from shipping.contents import LIST_LOADED, modules_used, pinned_libraries, unpack_app
from shipping.licences import write_licences
from shipping.tools import BUILD, DIST, BuildError, emptied, files_in, remove, say
from shipping.windows import python_zip
from shipping.windows.installer import make_installer
from shipping.windows.launchers import build_launchers
from shipping.windows.pruning import prune
from shipping.windows.wine import Wine, kept_prefix, windows_path

LARGEST_INSTALLER_MIB = 55


class WindowsPackages(NamedTuple):
    installer: Path
    portable: Path


def package_files(test_build: bool) -> WindowsPackages:
    stem = f"gibbs-dice-{VERSION}-windows" + ("-test-build" if test_build else "")
    return WindowsPackages(DIST / f"{stem}-setup.exe", DIST / f"{stem}-portable.zip")


def windows_libraries() -> Path:
    return pinned_libraries("windows-libraries", python_zip.PIP_PLATFORM)


def _fill_program(program: Path, python: Path, wine: Wine) -> None:
    python_zip.unpack(python, program)
    # With this file, Python takes no notice of other Pythons, the registry or PYTHONPATH.
    folders = (f"{python_zip.DLL_STEM}.zip", ".", "app", "libraries")
    (program / f"{python_zip.DLL_STEM}._pth").write_text("\n".join(folders) + "\n")
    libraries = shutil.copytree(windows_libraries(), program / "libraries")
    app = unpack_app(program / "app")
    used, interpreter = modules_used(app), (program / "python.exe", "-B")
    prune(libraries, set(wine.run(*interpreter, "-c", LIST_LOADED, *used).split()))
    say("Compiling")
    # Bytecode alone halves the files to copy, and needs no folder that the user may write to.
    compile_all = ("-m", "compileall", "-b", "-q", "-s", windows_path(program))
    wine.run(*interpreter, *compile_all, windows_path(app), windows_path(libraries))
    for source in list(program.rglob("*.py")):
        source.unlink()
    wine.run(*interpreter, "-c", LIST_LOADED, *used)  # all of it still loads
    for interpreter_file in list(program.glob("*.exe")):
        interpreter_file.unlink()


def _zip_portable(package: Path, target: Path) -> None:
    with ZipFile(target, "w", ZIP_DEFLATED) as archive:
        for path in files_in(package):
            archive.write(path, path.relative_to(package.parent))
        note = "While this file is here, Gibbs Dice keeps your throws beside itself.\r\n"
        archive.writestr(f"{package.name}/program/{PORTABLE_MARK}", note)


def build(python: Path, test_build: bool) -> WindowsPackages:
    work, files = emptied(BUILD / "windows"), package_files(test_build)
    package = work / "Gibbs Dice"
    DIST.mkdir(exist_ok=True)
    for file in files:
        remove(file)
    with kept_prefix("wine").running() as wine:
        _fill_program(package / "program", python, wine)
    build_launchers(package, work)
    python_licence = package / "program" / "LICENSE.txt"
    write_licences(package, windows_libraries(), python_licence, ("mingw-w64-common", "nsis"))
    say("Compressing")
    make_installer(package, work, files.installer, VERSION)
    if (size_mib := files.installer.stat().st_size / 2**20) > LARGEST_INSTALLER_MIB:
        raise BuildError(f"The installer has {size_mib:.1f} MiB, over {LARGEST_INSTALLER_MIB}.")
    _zip_portable(package, files.portable)
    return files
