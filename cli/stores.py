"""Opening the store for a command."""

import glob
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from model.errors import InputError
from model.text import _
from resources.folders import default_store_path
from storage import Store
from storage.file.errors import StoreError
from storage.file.opening import is_file


def no_sessions_note(path: Path) -> str:
    return _("No sessions yet in “{file}”.").format(file=path)


def matching_files(names: Iterable[Path]) -> list[Path]:
    """Windows leaves `*` and `?` to the program. A name without a match stays, to be refused."""
    files: list[Path] = []
    for name in names:
        pattern = str(name).replace("[", "[[]")  # an ordinary character there
        matches = [] if name.exists() else sorted(glob.glob(pattern))  # noqa: PTH207
        files += [Path(match) for match in matches] or [name]
    return files


def store_to_read(path: Path) -> Store:
    if path == default_store_path() and not is_file(path):  # not a name that the user mistyped
        raise InputError(no_sessions_note(path))
    return Store(path, read_only=True)


@contextmanager
def store_to_change(path: Path) -> Iterator[Store]:
    """Backed up first if it exists. If it is new, a refusal does not leave it behind."""
    is_new = not is_file(path)
    with Store(path) as store:
        _back_up(store)
        try:
            yield store
        except BaseException:
            with suppress(OSError, StoreError):
                # A window may have started to use the new file meanwhile.
                if is_new and not (store.dice() or store.surfaces()):
                    store.close()
                    path.resolve().unlink()
            raise


def _back_up(store: Store) -> None:
    try:
        if store.sessions():
            store.back_up()
    except StoreError as error:
        print(_("No backup was made: {cause}").format(cause=error), file=sys.stderr)
