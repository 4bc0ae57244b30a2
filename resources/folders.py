"""Where this user's files are. Also used when a library cannot be loaded, so it imports late."""

import sys
from pathlib import Path

# The portable package has this file beside its Python, and keeps everything in that folder.
PORTABLE_MARK, PORTABLE_FOLDER = "portable.txt", "Data"
_STORE = "throws.db"
# Python from the Microsoft Store writes to a private copy of %LOCALAPPDATA%.
_PRIVATE_COPIES = "Packages/PythonSoftwareFoundation.Python.*/LocalCache/Local"


def _portable_folder() -> Path | None:
    program = Path(sys.prefix)
    return program.parent / PORTABLE_FOLDER if (program / PORTABLE_MARK).exists() else None


def data_folder() -> Path:
    """For the settings and the error log."""
    import platformdirs

    return _portable_folder() or platformdirs.user_data_path("gibbs-dice", appauthor=False)


def default_store_path() -> Path:
    import platformdirs

    if _portable_folder() or sys.platform not in ("win32", "darwin"):
        return data_folder() / _STORE
    return store_in_documents(data_folder(), platformdirs.user_documents_path())


def store_in_documents(hidden: Path, documents: Path) -> Path:
    """Unless there is one in the hidden data folder, where version 1.0 put it.

    Its backups count too: a store that has gone missing is to be restored, and not replaced.
    """
    for folder in (hidden, *sorted(hidden.parent.glob(f"{_PRIVATE_COPIES}/{hidden.name}"))):
        if any(folder.glob(f"{Path(_STORE).stem}.*")):
            return folder / _STORE
    return documents / "Gibbs Dice" / _STORE
