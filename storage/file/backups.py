"""Rotating backups in a folder beside the store, and copies of it."""

import os
import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from storage.file.database import Database, connect, explaining
from storage.file.errors import damaged, explained, locked, unwritable
from storage.file.whole_file import refuse_same_file, replacing
from storage.progress import Progress, unwatched

NEWEST_KEPT = 5
DAYS_KEPT = 10
_NAME = "%Y-%m-%dT%H-%M-%S.%f%z.db"
# Between steps the file is unlocked, so that a backup does not hold up a throw.
_PAGES_PER_STEP = 512
_WAIT_WHILE_LOCKED_S = 1.0
_WRITE_FAULTS = (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR_WRITE, sqlite3.SQLITE_IOERR_FSYNC)


@dataclass(frozen=True)
class Backup:
    path: Path
    time: datetime


def backup_folder(store_path: Path) -> Path:
    return store_path.with_name(store_path.name + ".backups")


def list_backups(store_path: Path) -> list[Backup]:
    """Newest first."""
    found = []
    for path in backup_folder(store_path).glob("*.db"):
        with suppress(ValueError):
            found.append(Backup(path, datetime.strptime(path.name, _NAME).astimezone(UTC)))
    return sorted(found, key=lambda backup: backup.time, reverse=True)


@contextmanager
def _checked_copy(
    source: sqlite3.Connection, source_path: Path, target: Path, progress: Progress
) -> Iterator[None]:
    """Copy through SQLite's backup API. `target` appears after the block, and only if whole."""
    last_step = time.monotonic()

    def report(status: int, remaining: int, total: int) -> None:
        nonlocal last_step
        if status not in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
            last_step = time.monotonic()
        elif time.monotonic() - last_step > _WAIT_WHILE_LOCKED_S:  # sqlite3 would wait for ever
            raise locked(source_path)
        progress(1 - remaining / max(total, 1))

    with replacing(target) as draft:
        with explaining(source_path), closing(connect(draft, "mode=rw")) as copy:
            copy.execute("PRAGMA journal_mode = OFF")
            try:
                source.backup(copy, pages=_PAGES_PER_STEP, progress=report, sleep=0.05)
            except sqlite3.Error as error:
                if error.sqlite_errorcode in _WRITE_FAULTS:  # of the copy's disk, not the source's
                    raise explained(error, target) or error from error
                raise
            verdict, pages = copy.execute(
                "SELECT * FROM pragma_integrity_check, pragma_page_count"
            ).fetchone()
        if verdict != "ok" or pages < 2:
            raise damaged(source_path)
        yield


def _journal(path: Path) -> Path:
    return Path(os.path.realpath(path) + "-journal")


def copy_database(
    source: sqlite3.Connection, source_path: Path, target: Path, progress: Progress = unwatched
) -> None:
    refuse_same_file(target, source_path)
    with _checked_copy(source, source_path, target, progress):
        # An earlier file's journal would be replayed into the copy.
        _journal(target).unlink(missing_ok=True)


def back_up_database(database: Database, progress: Progress = unwatched) -> None:
    """Make a backup unless the newest is current. Old ones go only after it proved whole."""
    path, now = database.path, datetime.now(UTC)
    try:
        # One from the future was made under a wrong clock, and says nothing about today's file.
        earlier = [backup for backup in list_backups(path) if backup.time <= now]
        if earlier and path.stat().st_mtime + 2 < earlier[0].time.timestamp():
            return  # 2 s: the coarsest file times in use, on FAT
        backup_folder(path).mkdir(exist_ok=True)
        copy_database(database.driver, path, backup_folder(path) / now.strftime(_NAME), progress)
        backups = [backup for backup in list_backups(path) if backup.time <= now]
        last_of_day = {backup.time.date(): backup for backup in reversed(backups)}
        for backup in {*backups[NEWEST_KEPT:]} - {*list(last_of_day.values())[-DAYS_KEPT:]}:
            backup.path.unlink(missing_ok=True)
    except OSError as error:
        raise unwritable(backup_folder(path), error) from error


def restore_backup(store_path: Path, backup: Backup) -> Path | None:
    """Put a backup in the closed store's place. Returns where the file it replaces was put."""
    store_path = Path(os.path.realpath(store_path))  # set the file aside, not a link to it
    stamp = datetime.now(UTC).strftime("%Y-%m-%dT%H-%M-%S.%f")
    aside = store_path.with_name(f"{store_path.stem}.replaced-{stamp}{store_path.suffix}")
    with (
        explaining(backup.path),
        closing(connect(backup.path, "mode=ro")) as source,
        _checked_copy(source, backup.path, store_path, unwatched),
    ):
        for old, new in ((store_path, aside), (_journal(store_path), _journal(aside))):
            if old.exists():
                old.rename(new)
    return aside if aside.exists() else None
