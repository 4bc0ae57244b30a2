"""What a backup holds, so that the user can tell one from another."""

from contextlib import suppress

from storage.file.backups import Backup
from storage.file.errors import StoreError
from storage.records.entries import session_totals
from storage.records.store import Store


def throws_in(backup: Backup) -> int | None:
    """None if it cannot be read."""
    with suppress(StoreError), Store(backup.path, read_only=True) as store:
        return sum(session_totals(store).values())
    return None
