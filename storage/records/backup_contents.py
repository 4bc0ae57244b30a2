"""What a backup holds, so that the user can tell one from another."""

from contextlib import closing, suppress

from storage.file import schema
from storage.file.backups import Backup
from storage.file.database import connect, explaining
from storage.file.errors import StoreError
from storage.records.entries import throw_total
from storage.records.store import Store


def throws_in(backup: Backup) -> int | None:
    """None if it cannot be read, or is of an older format, which opening would rewrite."""
    with suppress(StoreError), explaining(backup.path):
        with closing(connect(backup.path, "mode=ro")) as peek:
            if peek.execute("PRAGMA user_version").fetchone() != (schema.FORMAT,):
                return None
        with Store(backup.path, read_only=True) as store:
            return sum(throw_total(store, session) for session in store.sessions())
    return None
