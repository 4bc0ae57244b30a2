"""Rotating backups in a folder beside the store."""

import hashlib
from contextlib import closing, suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from model.text import _
from storage.file.copying import draft_copy, journal_of
from storage.file.database import Database, connect, explaining
from storage.file.errors import StoreError, unwritable
from storage.file.whole_file import move_patiently, real_path
from storage.progress import Progress, unwatched

NEWEST_KEPT = 5
DAYS_KEPT = 10
_NAME = "%Y-%m-%dT%H-%M-%S.%f%z.db"
_HEADER_BYTES = 100


@dataclass(frozen=True)
class Backup:
    path: Path
    time: datetime


def backup_folder(store_path: Path) -> Path:
    return store_path.with_name(store_path.name + ".backups")


def list_backups(store_path: Path) -> list[Backup]:
    """Newest first."""
    found = []
    with suppress(OSError):  # out of reach
        for path in backup_folder(store_path).glob("*.db"):
            with suppress(ValueError):
                found.append(Backup(path, datetime.strptime(path.name, _NAME).astimezone(UTC)))
    return sorted(found, key=lambda backup: backup.time, reverse=True)


class _Unchanged(Exception):
    """The newest backup holds the same already."""


def _contents(path: Path) -> bytes:
    with path.open("rb") as file:
        file.seek(_HEADER_BYTES)  # its counters differ from copy to copy
        return hashlib.file_digest(file, "sha256").digest()


def back_up_database(database: Database, progress: Progress = unwatched) -> None:
    """Make a backup unless the newest is current. Old ones go only after it proved whole."""
    path, now = database.path, datetime.now(UTC)
    try:
        # One from the future was made under a wrong clock, and says nothing about today's file.
        earlier = [backup for backup in list_backups(path) if backup.time <= now]
        backup_folder(path).mkdir(exist_ok=True)
        target = backup_folder(path) / now.strftime(_NAME)
        with suppress(_Unchanged), draft_copy(database.driver, path, target, progress) as draft:
            # By content: a share's file times come from another clock.
            if earlier and _contents(draft) == _contents(earlier[0].path):
                raise _Unchanged
        backups = [backup for backup in list_backups(path) if backup.time <= now]
        last_of_day = {backup.time.date(): backup for backup in reversed(backups)}
        for backup in {*backups[NEWEST_KEPT:]} - {*list(last_of_day.values())[-DAYS_KEPT:]}:
            backup.path.unlink(missing_ok=True)
    except OSError as error:
        raise unwritable(backup_folder(path), error) from error


def restore_backup(store_path: Path, backup: Backup) -> Path | None:
    """Put a backup in the closed store's place. Returns where the file it replaces was put."""
    store_path = real_path(store_path)  # set the file aside, not a link to it
    stamp = datetime.now(UTC).strftime("%Y-%m-%dT%H-%M-%S.%f")
    aside = store_path.with_name(f"{store_path.stem}.replaced-{stamp}{store_path.suffix}")
    moved = []
    try:
        with (
            explaining(backup.path),
            closing(connect(backup.path, "mode=ro")) as source,
            draft_copy(source, backup.path, store_path),
        ):
            for old, new in ((store_path, aside), (journal_of(store_path), journal_of(aside))):
                if old.exists():
                    move_patiently(old, new)
                    moved.append((old, new))
    except BaseException as failure:
        try:
            for old, new in reversed(moved):
                move_patiently(new, old)
        except OSError:
            text = _("{cause} Your throws are now in “{file}”. Open that file.")
            raise StoreError(text.format(cause=failure, file=aside)) from failure
        raise
    return aside if aside.exists() else None
