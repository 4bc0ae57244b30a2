"""The licences of everything in a package."""

import re
import shutil
from collections.abc import Iterable
from importlib.metadata import Distribution
from pathlib import Path

from resources import LICENCES_FOLDER, file_path
from shipping.contents import libraries_in, pinned_versions, plain_name
from shipping.system_packages import INSIDE_QT, copyright_file
from shipping.tools import BuildError

_QT_WHEELS = ("pyside6-essentials", "shiboken6")  # they hold no text of the LGPL
_COMMON = Path("/usr/share/common-licenses")
_LICENCE_FILE = re.compile(r"(?i)licen[sc]e|copying|notice|authors|cyclonedx")
_OVERVIEW = """\
Gibbs Dice uses Qt {qt} and Qt for Python (PySide6, Shiboken), copyright The Qt Company Ltd.
and other contributors, under the GNU Lesser General Public License, version 3. That licence is
in Texts/LGPL-3.txt, and builds on Texts/GPL-3.txt.

Qt is unchanged, and lies in separate files inside the folder "program". You may replace
them with your own build, and examine the program in order to do so. The source code is at
https://download.qt.io/official_releases/qt/ and
https://download.qt.io/official_releases/QtForPython/pyside6/.
The libraries inside Qt are listed at https://doc.qt.io/qt-6/licenses-used-in-qt.html. The folder
"Inside Qt" holds their licences as Debian records them, which may be for other versions.

This package holds the following. Qt aside, each has its licence here under its own name.

{parts}
"""


def _copy(source: Path, target: Path) -> None:
    if not source.is_file():
        raise BuildError(f"The licence {source} is missing.")
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, target)


def copy_licences_of(library: Distribution, folder: Path) -> None:
    files = [
        file
        for file in library.files or ()
        if _LICENCE_FILE.search(file.name) and file.suffix not in (".py", ".pyc")
    ]
    if not files:
        raise BuildError(f"{library.name} comes without a licence.")
    for file in files:
        # One flat name, because Windows limits the length of a path.
        name = "-".join(part for part in file.parts[1:][-3:] if part != "licenses")
        _copy(Path(str(file.locate())), folder / library.name / name)


def write_licences(
    package: Path,
    libraries: Path,
    python_licence: Path,
    debian_packages: Iterable[str],
    tools: Iterable[Distribution] = (),
) -> None:
    """`debian_packages` and `tools` are those that gave the package a file."""
    folder, parts = package / LICENCES_FOLDER, ["Python"]
    _copy(python_licence, folder / "Python.txt")
    _copy(file_path("fonts", "OFL.txt"), folder / "Inter.txt")
    parts.append("Inter, the typeface")
    for library in (*libraries_in(libraries), *tools):
        if plain_name(library.name) not in _QT_WHEELS:
            copy_licences_of(library, folder)
        parts.append(f"{library.name} {library.version}")
    for name in sorted(debian_packages):
        _copy(Path(copyright_file(name)), folder / f"{name}.txt")
        parts.append(name)
    for name in INSIDE_QT:
        _copy(Path(copyright_file(name)), folder / "Inside Qt" / f"{name}.txt")
    texts = {"GPL-3", "LGPL-3", "Apache-2.0"}  # the last for the Rust crates in python-calamine
    for path in folder.rglob("*.txt"):  # Debian's files refer to the long licences
        texts.update(re.findall(rf"{_COMMON}/([\w.-]*\w)", path.read_text("latin-1")))
    for name in texts & {path.name for path in _COMMON.iterdir()}:
        _copy(_COMMON / name, folder / "Texts" / f"{name}.txt")
    qt = pinned_versions()[_QT_WHEELS[0]]
    (folder / "README.txt").write_text(_OVERVIEW.format(qt=qt, parts="\n".join(parts)))
