"""The link to a store's file, which may drop out, come back, or be replaced while it is open."""

import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from sqlalchemy import Connection

from storage.file import errors
from storage.file.database import Database, explaining
from storage.file.errors import DiskError, StoreBusyError, StoreError
from storage.file.mirror import Mirror, Written
from storage.file.opening import refuse_foreign

# Windows reports a share that has dropped out as a lock.
_LASTING_LOCK_S = 1.0


class FileState(NamedTuple):
    identity: tuple[int, int]
    size: int
    modified_ns: int


def file_state(path: Path) -> FileState | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return FileState((status.st_dev, status.st_ino), status.st_size, status.st_mtime_ns)


def require_present(path: Path) -> None:
    if file_state(path) is None:
        raise errors.vanished(path)


class FileLink:
    """Opens the file anew after a fault.

    With a mirror it also notices when the file no longer holds all that it held. That is its
    `trouble`. While it lasts, reading goes on in the mirror, and writing is refused.
    """

    def __init__(self, database: Database) -> None:
        self.file, self.path = database, database.path
        self.mirror: Mirror | None = None
        self.trouble: StoreError | None = None
        self.opening = 0  # rises whenever `database` is another connection
        self._state = file_state(self.path)
        self._identity = self._state and self._state.identity
        self._data_version: int | None = None  # at which the mirror was last known to be current
        self._is_handle_suspect = False
        self._locked_since: dict[bool, float] = {}  # for reading and for writing

    @property
    def database(self) -> Database:
        return self.mirror.copy if self.mirror and self.trouble else self.file

    @property
    def has_lost_its_file(self) -> bool:
        state = file_state(self.path)
        return bool(self.trouble) or (state and state.identity) != self._identity

    def close(self) -> None:
        self.file.close()
        if self.mirror:
            self.mirror.close()

    def keep_mirror(self) -> None:
        with explaining(self.path):
            state, version = file_state(self.path), self.file.pragma("data_version")
            self.mirror = Mirror(self.file)
            self.mirror.listen_to(self.file)
        self._state, self._data_version = state, version

    def distrust_handle(self) -> None:
        self._is_handle_suspect, self._state = not self.file.is_private, None

    def _reconnect(self, state: FileState) -> None:
        refuse_foreign(self.path)
        self.opening += 1
        self._is_handle_suspect, self._data_version = True, None
        with explaining(self.path):
            self.file.reconnect()
        self._identity, self._is_handle_suspect = state.identity, False

    def check(self) -> None:
        """Bring the connection and `trouble` up to date."""
        if self.mirror is None:
            if self._is_handle_suspect and (state := file_state(self.path)):
                self._reconnect(state)
            return
        state = file_state(self.path)
        if self.trouble and state and state == self._state:
            return
        try:
            trouble = self._compare(self.mirror, state) if state else errors.vanished(self.path)
        except (StoreBusyError, DiskError):
            if self.trouble:  # reading can go on in the mirror
                return
            raise
        except StoreError as error:
            trouble = error
        if trouble:
            self._is_handle_suspect = True
        self.opening += bool(trouble) != bool(self.trouble)
        self.trouble, self._state = trouble, state

    def _compare(self, mirror: Mirror, state: FileState) -> StoreError | None:
        version = None
        if state.identity == self._identity and not self._is_handle_suspect:
            with suppress(DiskError), explaining(self.path):
                version = self.file.pragma("data_version")
        with explaining(self.path):
            if version is not None and version == self._data_version:
                if state == self._state:
                    return None
                # Shares change a file's time late. But SQLite would not notice another file
                # with as many commits either, and would go on with the pages in its cache.
                self.file.pragma("shrink_memory")
                if mirror.last_write_is_in(self.file):
                    return None
                self.opening += 1
            elif version is None:
                self._reconnect(state)
                version = self.file.pragma("data_version")
            if not mirror.is_all_in(self.path, self.file.wait_ms):
                return errors.replaced(self.path)
            mirror.listen_to(self.file)
            mirror.renew(self.file)
        self._data_version = version
        return None

    @contextmanager
    def transaction(self, write: bool) -> Iterator[Connection]:
        began, written = time.monotonic(), None
        try:
            self.check()
            if write and (self.trouble or (not self.mirror and self.has_lost_its_file)):
                raise (self.trouble or errors.vanished(self.path)).with_traceback(None)
            mirror = self.mirror if write else None
            with self.database.transaction(write) as connection:
                if mirror:
                    mirror.begin()
                yield connection
                written = mirror.written(self.file) if mirror else None
        except StoreBusyError:
            if time.monotonic() - self._locked_since.setdefault(write, began) >= _LASTING_LOCK_S:
                self._locked_since.clear()
                self.distrust_handle()
            raise
        except DiskError:
            self.distrust_handle()
            raise
        self._locked_since.pop(write, None)
        if mirror:
            self._follow(mirror, written)

    def _follow(self, mirror: Mirror, written: Written | None) -> None:
        """The throws are saved by now, so a fault here only puts the mirror off."""
        self._state = file_state(self.path)
        try:
            if written is None:
                mirror.renew(self.file)
            else:
                mirror.follow(written)
        except StoreError:
            self._data_version = None
