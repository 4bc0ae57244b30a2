"""Cutting the Windows libraries down to what the app loads."""

import re
from pathlib import Path

from shipping.binaries import needed_in_turn
from shipping.contents import unused_parts
from shipping.qt_parts import drop_unused_qt_files
from shipping.tools import BuildError, files_in, remove, remove_empty_folders

_FOR_DEVELOPERS = (
    *("*.dist-info", "**/tests", "**/include", "pyqtgraph/examples", "shiboken6/lib", "share"),
    *("**/*.[ach]", "**/*.exe", "**/*.lib", "**/*.px[di]", "**/*.py[ix]", "**/*.whl"),
)
_FOLDERS_OF_QT = ("plugins", "support", "translations")
# Wine has Microsoft's C++ runtime built in and Windows has not, so no run under Wine would miss it.
_NOT_PART_OF_WINDOWS = re.compile(r"msvcp|vcruntime|vcomp|concrt|qt6|pyside|shiboken|python|lib")


def prune(libraries: Path, loaded: set[str]) -> None:
    for path in unused_parts(libraries, loaded).values():
        remove(path)
    for pattern in _FOR_DEVELOPERS:
        for path in list(libraries.glob(pattern)):
            remove(path)
    for path in (libraries / "PySide6").iterdir():
        if path.is_dir() and path.name not in _FOLDERS_OF_QT:
            remove(path)
    drop_unused_qt_files(libraries / "PySide6")
    _drop_unneeded_dlls(libraries)
    remove_empty_folders(libraries)


def _drop_unneeded_dlls(libraries: Path) -> None:
    plugins = files_in(libraries / "PySide6" / "plugins")
    dlls = set(libraries.rglob("*.dll")).difference(plugins)
    needed = needed_in_turn([*libraries.rglob("*.pyd"), *plugins], dlls)
    for dll in dlls:
        if dll.name.lower() not in needed:
            remove(dll)
    shipped = {dll.name.lower() for dll in libraries.parent.rglob("*.dll")}
    if missing := sorted(filter(_NOT_PART_OF_WINDOWS.match, needed - shipped)):
        raise BuildError(f"The package lacks {', '.join(missing)}.")
