"""Which shared libraries a program needs, on Windows and on Linux."""

import re
from collections.abc import Iterable
from pathlib import Path

import pefile

from shipping.tools import run


def needed_by(binary: Path) -> set[str]:
    """File names, in lower case."""
    if binary.suffix.lower() not in (".dll", ".pyd", ".exe"):
        return set(re.findall(r"needed +(\S+)", run("objdump", "-p", binary).lower()))
    # objdump overlooks the imports that wheels have renamed.
    with pefile.PE(str(binary), fast_load=True) as program:
        table = pefile.DIRECTORY_ENTRY["IMAGE_DIRECTORY_ENTRY_IMPORT"]
        program.parse_data_directories([table], import_dllnames_only=True)
        entries = getattr(program, "DIRECTORY_ENTRY_IMPORT", ())
        return {entry.dll.decode().lower() for entry in entries}


def needed_in_turn(users: Iterable[Path], libraries: Iterable[Path]) -> set[str]:
    """What the users need, and what those of the libraries need that are needed."""
    waiting, unused, names = list(users), set(libraries), set[str]()
    while waiting:
        names |= needed_by(waiting.pop())
        found = {library for library in unused if library.name.lower() in names}
        unused -= found
        waiting += found
    return names
