import ast
import re
import sys
from importlib.metadata import PathDistribution, packages_distributions
from pathlib import Path
from zipfile import Path as ZipPath
from zipfile import ZipFile

import pytest

from resources import VERSION
from tests.cli.terminal import ROOT, run_process

PACKAGES = ("cli", "gui", "storage", "model", "resources")
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="other systems have a display")


def plain_name(requirement):
    return re.match(r"[\w.-]+", requirement)[0].lower().replace("_", "-")


def imported_packages(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module.partition(".")[0]


def test_the_wheel_holds_the_program_with_its_resources_and_nothing_else(wheel):
    with ZipFile(wheel) as archive:
        shipped = {name for name in archive.namelist() if ".dist-info/" not in name}
    modules = {
        path.relative_to(ROOT).as_posix()
        for name in PACKAGES
        for path in (ROOT / name).rglob("*.py")
    }
    resources = ("icon.svg", "paper.json", "translations/de.mo", "translations/de.po")
    assert shipped == {"main.py", *modules, *(f"resources/{name}" for name in resources)}


def test_the_wheel_depends_on_exactly_the_libraries_that_it_imports(wheel):
    with ZipFile(wheel) as archive:
        requirements = PathDistribution(
            ZipPath(archive, f"gibbs_dice-{VERSION}.dist-info/")
        ).requires
        sources = [archive.read(name) for name in archive.namelist() if name.endswith(".py")]
    declared = {plain_name(line) for line in requirements if "extra ==" not in line}
    imported = {package for source in sources for package in imported_packages(source)}
    imported -= {*sys.stdlib_module_names, *PACKAGES}
    providers = packages_distributions() | {"PySide6": ["PySide6-Essentials"]}
    assert declared == {plain_name(providers[package][0]) for package in imported}


def test_the_installed_command_works_from_its_own_files(program):
    assert run_process([program, "--version"]).out.strip() == f"gibbs-dice {VERSION}"
    assert "Quader, Fall auf Stahl" in run_process([program, "paper"], LANGUAGE="de").out
    script = "import resources; print(resources.__file__); assert b'<svg' in resources.icon_svg()"
    answer = run_process([program.with_name("python"), "-c", script])
    assert answer.status == 0 and Path(answer.out.strip()).is_relative_to(program.parents[1])


@linux_only
def test_without_a_display_it_explains_instead_of_aborting(program, user_folder, tmp_path):
    unset = dict.fromkeys(("DISPLAY", "WAYLAND_DISPLAY", "XDG_SESSION_TYPE", "QT_QPA_PLATFORM"))
    answer = run_process([program], XDG_RUNTIME_DIR=str(tmp_path), **unset)
    (message,) = answer.err.splitlines()
    assert answer.status == 1 and "No display was found" in message
    assert not user_folder.exists()


@linux_only
@pytest.mark.parametrize(
    ("library", "package"),
    [("libEGL.so.1", "libegl1"), ("libxcb-cursor.so.0", "libxcb-cursor0")],
    ids=["needed on import", "needed by the X11 plugin"],
)
def test_a_library_that_cannot_be_loaded_is_named_with_its_package(
    program, tmp_path, library, package
):
    (tmp_path / library).touch()  # the loader finds this first, and fails
    broken = {"LD_LIBRARY_PATH": str(tmp_path), "QT_QPA_PLATFORM": "xcb", "DISPLAY": None}
    answer = run_process([program], **broken)
    assert answer.status == 1 and answer.err.endswith(f"sudo apt-get install {package}\n")
