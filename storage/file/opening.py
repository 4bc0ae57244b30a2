"""Deciding whether a file is ours and whole, and making a new one."""

import os
import sqlite3
import stat
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from model.text import _
from storage.file import errors, schema
from storage.file.backups import back_up_database, list_backups
from storage.file.copying import copy_pages, needs_recovery, untouched
from storage.file.database import Database, connect, explaining
from storage.file.errors import StoreError
from storage.progress import Progress, unwatched

# Checking reads every page. Larger files are checked when they are backed up.
_CHECKED_ON_OPENING_BYTES = 8_000_000


def open_database(path: Path, read_only: bool, wait_s: float) -> Database:
    is_file(path)  # a share that is out of reach is no fault in writing
    try:
        if read_only:
            require_file(path)
        else:
            _prepare_to_write(path)
        # An empty file with backups has lost its contents, and must not pass as a new one.
        if path.exists() and is_blank(path) and (read_only or list_backups(path)):
            raise errors.damaged(path)
        if os.name == "nt" and path.exists() and path.stat().st_size and is_blank(path):
            os.truncate(path, 0)  # only SQLite for Unix overlooks that byte
    except OSError as error:
        raise errors.unwritable(path, error) from error
    refuse_foreign(path)
    if read_only and not _is_readable_in_place(path, wait_s):
        return open_copy(path)
    database = Database(path, "rw" if read_only else "rwc", wait_s)
    with _closed_on_error(database):
        _make_current(database)
        if read_only:
            database.forbid_writing()
    return database


def is_blank(path: Path) -> bool:
    """On a FAT volume, macOS's SQLite writes an "S" into each new file."""
    size = path.stat().st_size
    return size == 0 or (size == 1 and path.read_bytes() == b"S")


def _is_readable_in_place(path: Path, wait_s: float) -> bool:
    """Not so if that would take an upgrade, or the rollback of what a killed writer left."""
    with explaining(path), closing(connect(path, "mode=ro", wait_s)) as reader:
        if needs_recovery(reader, path):
            return False
        return bool(reader.execute("PRAGMA user_version").fetchone()[0] >= schema.FORMAT)


def open_copy(path: Path, progress: Progress = unwatched) -> Database:
    """A private copy to read, in today's format. The file stays as it is."""
    require_file(path)
    refuse_foreign(path)
    with untouched(path) as original:
        copy = private_copy(original, path, progress)
    with _closed_on_error(copy):
        # SQLite gives the copy of a blank file a first page.
        if not copy.pragma("application_id"):
            raise errors.damaged(path)
        _make_current(copy)
        copy.forbid_writing()
    return copy


def private_copy(source: sqlite3.Connection, path: Path, progress: Progress) -> Database:
    copy = Database(path, "private")
    with _closed_on_error(copy):
        copy_pages(source, path, copy.driver, Path(tempfile.gettempdir()), progress)
    return copy


@contextmanager
def _closed_on_error(database: Database) -> Iterator[None]:
    try:
        with explaining(database.path):
            yield
    except BaseException:
        database.close()
        raise


def is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError as error:  # Windows raises for some shares that have dropped out
        raise errors.unreachable(path, error) from error


def require_file(path: Path) -> None:
    if not is_file(path):
        raise StoreError(_("There is no file “{file}”. Check its name.").format(file=path))


def _prepare_to_write(path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    if path.exists():
        require_file(path)
    for place in (path, path.parent):  # the journal is written beside the file
        write_bits = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
        if place.is_dir() and os.name == "nt":  # Windows marks ordinary folders read-only
            continue
        if place.exists() and not (os.access(place, os.W_OK) and place.stat().st_mode & write_bits):
            raise errors.read_only(path)


def refuse_foreign(path: Path) -> None:
    """Look without locks or recovery, so that another program's file is not touched at all."""
    # A file in mid-write can look damaged this way; the real opening then decides.
    with (
        suppress(sqlite3.Error, UnicodeDecodeError),
        closing(connect(path, "mode=ro&immutable=1")) as peek,
    ):
        application, version, pages = peek.execute(
            "SELECT * FROM pragma_application_id, pragma_user_version, pragma_page_count"
        ).fetchone()
        if pages:
            check_marks(path, application, version)


def check_marks(path: Path, application: int, version: int) -> None:
    if application != schema.APPLICATION_ID:
        text = _("“{file}” is not a Gibbs Dice file. It was left untouched. Choose another file.")
        raise StoreError(text.format(file=path))
    if version < 1:
        raise errors.damaged(path)
    if version > schema.FORMAT:
        text = _(
            "“{file}” comes from a newer version of Gibbs Dice (format {format}). It was left "
            "untouched. Update Gibbs Dice, or choose another file."
        )
        raise StoreError(text.format(file=path, format=version))


def checked_format(database: Database) -> int:
    """The format of an open file, which may have been overwritten or upgraded since opening."""
    version: int = database.pragma("user_version")
    application = database.pragma("application_id")
    if not application and not database.pragma("schema_version"):  # emptied
        raise errors.damaged(database.path)
    check_marks(database.path, application, version)
    return version


def _check_contents(database: Database) -> None:
    size = database.path.stat().st_size
    # SQLite reads the missing end of a last page as zeros, and may not notice.
    if size % database.pragma("page_size"):
        raise errors.damaged(database.path)
    if size <= _CHECKED_ON_OPENING_BYTES and not is_sound(database):
        raise errors.damaged(database.path)


def is_sound(database: Database) -> bool:
    try:
        pages_whole = database.pragma("quick_check(1)") == "ok"
        return pages_whole and database.pragma("foreign_key_check") is None
    except sqlite3.Error as error:
        if errors.explained(error, database.path):
            raise
        return False  # the tables' own descriptions are garbled


def _make_current(database: Database) -> None:
    path = database.path
    if database.pragma("page_count") == 0:
        # SQLite takes any single byte for no bytes.
        if path.stat().st_size == 1 and not is_blank(path):
            raise errors.damaged(path)
        _create_tables(database)
    with database.transaction(write=False):
        version = checked_format(database)
        _check_contents(database)
    if version < schema.FORMAT:
        from storage.file.migrations import STEPS, upgrade

        if not database.is_private:
            back_up_database(database)
        upgrade(database, STEPS)
    for table in schema.metadata.sorted_tables:
        found = database.driver.execute("SELECT name FROM pragma_table_info(?)", (table.name,))
        if {name for (name,) in found} != set(table.columns.keys()):
            raise errors.damaged(path)


def _create_tables(database: Database) -> None:
    with database.transaction(write=True) as connection:
        if database.pragma("user_version") == 0:  # or another process was quicker
            schema.metadata.create_all(connection, checkfirst=False)
            database.pragma(f"application_id = {schema.APPLICATION_ID}")
            database.pragma(f"user_version = {schema.FORMAT}")
