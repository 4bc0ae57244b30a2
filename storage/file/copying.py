"""Copying a store that others may be writing to, through SQLite's backup API."""

import shutil
import sqlite3
import tempfile
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from storage.file.database import connect, explaining
from storage.file.errors import ReadOnlyStoreError, damaged, explained, locked, unwritable
from storage.file.whole_file import real_path, refuse_same_file, replacing
from storage.progress import Progress, unwatched

# Between steps the file is unlocked, so that a copy does not hold up a throw.
_PAGES_PER_STEP = 512
_WAIT_WHILE_LOCKED_S = 1.0
_WRITE_FAULTS = (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR_WRITE, sqlite3.SQLITE_IOERR_FSYNC)


class _Restarted(Exception):
    """SQLite begins again after every write by another connection."""


def journal_of(path: Path) -> Path:
    return Path(f"{real_path(path)}-journal")


def copy_pages(
    source: sqlite3.Connection,
    source_path: Path,
    copy: sqlite3.Connection,
    copy_path: Path,
    progress: Progress = unwatched,
) -> None:
    """In steps; once a write gets in between, in one go, or a busy class would never let it end."""
    last_step, left = time.monotonic(), float("inf")

    def report(status: int, remaining: int, total: int) -> None:
        nonlocal last_step, left
        if status not in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
            if remaining >= left:
                raise _Restarted
            last_step, left = time.monotonic(), remaining
        elif time.monotonic() - last_step > _WAIT_WHILE_LOCKED_S:  # sqlite3 would wait for ever
            raise locked(source_path)
        progress(1 - remaining / total if total else 0)

    with explaining(source_path):
        copy.execute("PRAGMA journal_mode = MEMORY")  # a first try must roll back
        copy.execute("PRAGMA synchronous = OFF")  # not while the source is locked
        try:
            with suppress(_Restarted):
                return source.backup(copy, pages=_PAGES_PER_STEP, progress=report, sleep=0.005)
            source.backup(copy, progress=report, sleep=0.005)
        except sqlite3.Error as error:
            if error.sqlite_errorcode in _WRITE_FAULTS:  # of the copy's disk, not the source's
                raise explained(error, copy_path) or error from error
            raise


def needs_recovery(reader: sqlite3.Connection, path: Path) -> bool:
    """Whether a killed writer left a journal that this connection may not roll back."""
    try:
        with explaining(path):
            reader.execute("PRAGMA schema_version").fetchall()
    except ReadOnlyStoreError:
        return True
    return False


@contextmanager
def untouched(path: Path) -> Iterator[sqlite3.Connection]:
    """A connection that reads the file's committed state, and changes nothing in its folder."""
    with explaining(path), closing(connect(path, "mode=ro", wait_s=5)) as original:
        if not needs_recovery(original, path):
            yield original
            return
    with tempfile.TemporaryDirectory() as folder:
        twin = Path(folder, "twin.db")
        try:
            shutil.copyfile(path, twin)
            shutil.copyfile(journal_of(path), journal_of(twin))
        except OSError as error:
            raise unwritable(twin, error) from error
        with closing(connect(twin, "mode=rw")) as recovered:
            yield recovered


@contextmanager
def draft_copy(
    source: sqlite3.Connection, source_path: Path, target: Path, progress: Progress = unwatched
) -> Iterator[Path]:
    """`target` appears after the block, and only if the copy is whole."""
    with replacing(target) as draft:
        with explaining(source_path), closing(connect(draft, "mode=rw")) as copy:
            copy_pages(source, source_path, copy, target, progress)
            verdict, pages = copy.execute(
                "SELECT * FROM pragma_integrity_check, pragma_page_count"
            ).fetchone()
        if verdict != "ok" or pages < 2:
            raise damaged(source_path)
        yield draft


def copy_database(source: sqlite3.Connection, source_path: Path, target: Path) -> None:
    refuse_same_file(target, source_path)
    with draft_copy(source, source_path, target):
        # An earlier file's journal would be replayed into the copy.
        journal_of(target).unlink(missing_ok=True)
