"""Faults of the environment: a full disk, a lock, a damaged file. They are not bugs."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from model.errors import GibbsDiceError
from model.text import _


class StoreError(GibbsDiceError):
    """A file cannot be read or written now. What was saved before is unchanged."""


class StoreBusyError(StoreError):
    pass


class ReadOnlyStoreError(StoreError):
    pass


class DiskError(StoreError):
    """The file is out of reach, or its disk takes no more."""


class ReplacedError(StoreError):
    """Another store stands in the open one's place."""


def damaged(path: Path) -> StoreError:
    return StoreError(
        _(
            "“{file}” is damaged or is not a Gibbs Dice file. It was left untouched. "
            "Restore a backup, or choose another file."
        ).format(file=path)
    )


@contextmanager
def decoding(path: Path) -> Iterator[None]:
    """Around code that makes values of rows: what we never write means a damaged file."""
    try:
        yield
    except (LookupError, ValueError, TypeError, AttributeError) as error:
        raise damaged(path) from error


def read_only(path: Path) -> StoreError:
    return ReadOnlyStoreError(
        _("“{file}” or its folder is read-only. Work on a copy in another folder.").format(
            file=path
        )
    )


def vanished(path: Path) -> StoreError:
    return StoreError(
        _(
            "“{file}” was moved, replaced or deleted. Put it back, or use File ▸ Save a Copy "
            "to rescue what it held."
        ).format(file=path)
    )


def replaced(path: Path) -> StoreError:
    text = _(
        "“{file}” was replaced by an older or another file, which lacks some of what this "
        "window shows."
    )
    return ReplacedError(text.format(file=path))


def unreachable(path: Path, cause: OSError) -> StoreError:
    text = _(
        "“{file}” is out of reach ({cause}). If it is on a stick or a network drive, connect that."
    )
    return DiskError(text.format(file=path, cause=cause.strerror or cause))


def locked(path: Path) -> StoreError:
    text = _("“{file}” is locked by another program. Let it finish, then try again.")
    return StoreBusyError(text.format(file=path))


def held_open(path: Path) -> StoreError:
    text = _("“{file}” is open in another program, such as Excel. Close it there, then try again.")
    return StoreError(text.format(file=path))


def unwritable(path: Path, cause: OSError) -> StoreError:
    return StoreError(
        _("“{file}” could not be written ({cause}). Choose another place.").format(
            file=path, cause=cause.strerror or cause
        )
    )


def explained(error: sqlite3.Error, path: Path) -> StoreError | None:
    """The user's version of an SQLite error, or None where the error is a bug of ours."""
    code = getattr(error, "sqlite_errorcode", sqlite3.SQLITE_ERROR)
    if code == sqlite3.SQLITE_READONLY_DBMOVED:
        return vanished(path)
    if str(error).startswith("Could not decode to UTF-8"):  # sqlite3's own, so it has no code
        return damaged(path)
    match code & 0xFF:
        case sqlite3.SQLITE_BUSY | sqlite3.SQLITE_LOCKED:
            return locked(path)
        case sqlite3.SQLITE_CORRUPT | sqlite3.SQLITE_NOTADB:
            return damaged(path)
        case sqlite3.SQLITE_READONLY | sqlite3.SQLITE_PERM:
            return read_only(path)
        case sqlite3.SQLITE_FULL | sqlite3.SQLITE_IOERR | sqlite3.SQLITE_CANTOPEN:
            text = _(
                "The disk with “{file}” is full, write-protected or out of reach ({cause}). "
                "Free some space or reconnect it, then try again."
            )
            return DiskError(text.format(file=path, cause=error))
    return None
