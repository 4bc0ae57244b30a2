"""One durable connection to one SQLite file."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import quote

from sqlalchemy import Connection, StaticPool, create_engine, event
from sqlalchemy.engine import ExceptionContext
from sqlalchemy.exc import DBAPIError

from storage.file.errors import damaged, explained

# A rollback journal, because WAL is unsafe on network shares and when the file is copied.
DURABILITY = ("synchronous = EXTRA", "fullfsync = ON", "foreign_keys = ON")


def uri_of(path: Path, options: str) -> str:
    # Path.as_uri would put a share's server where SQLite allows only "localhost".
    location = path.absolute().as_posix()
    location = location if location.startswith("/") else "/" + location
    return f"file://{quote(location, errors='surrogateescape')}?{options}"


def connect(path: Path, options: str, wait_s: float = 0) -> sqlite3.Connection:
    return sqlite3.connect(uri_of(path, options), uri=True, timeout=wait_s, isolation_level=None)


@contextmanager
def explaining(path: Path) -> Iterator[None]:
    """Turn SQLite's errors about the environment into ours."""
    try:
        yield
    except (DBAPIError, sqlite3.Error) as error:
        cause = error.orig if isinstance(error, DBAPIError) else error
        ours = explained(cause, path) if isinstance(cause, sqlite3.Error) else None
        if ours is None:
            raise
        raise ours from error
    except UnicodeDecodeError as error:  # SQLite's message quotes garbled bytes of the file
        raise damaged(path) from error


def _keep_connection(context: ExceptionContext) -> None:
    """After Ctrl+C, SQLAlchemy would close our only connection before we could roll back."""
    context.is_disconnect = False


class Database:
    """Belongs to the thread that opened it.

    In the mode "private" it is a nameless temporary file, and `path` serves only its messages.
    """

    def __init__(self, path: Path, mode: str, wait_s: float = 0) -> None:
        self.path, self.is_private = path, mode == "private"
        self.wait_ms = round(1000 * wait_s)
        self._settings = list(DURABILITY)
        with explaining(path):
            self._use(
                sqlite3.connect("", uri=True, isolation_level=None)
                if self.is_private
                else connect(path, f"mode={mode}", wait_s)
            )
            try:
                self._apply_settings()
            except BaseException:
                self.close()
                raise

    def _use(self, driver: sqlite3.Connection) -> None:
        self.driver = driver
        self._engine = create_engine("sqlite://", creator=lambda: driver, poolclass=StaticPool)
        event.listen(self._engine, "handle_error", _keep_connection)
        self.connection = self._engine.connect()
        # Emits no SQL. Unless SQLAlchemy believes a transaction open, Alembic commits mid-step.
        self.connection.begin()

    def _apply_settings(self) -> None:
        for setting in self._settings:
            self.pragma(setting)

    def forbid_writing(self) -> None:
        self._settings.append("query_only = ON")
        self._apply_settings()

    def reconnect(self) -> None:
        """With a new handle. If this raises, it must be called again before any writing."""
        fresh = connect(self.path, "mode=rw", self.wait_ms / 1000)
        self.close()  # before the new one asks for a lock that the old one may still hold
        self._use(fresh)
        self._apply_settings()

    def close(self) -> None:
        self.connection.close()
        self._engine.dispose()

    def pragma(self, text: str) -> Any:
        with closing(self.driver.execute(f"PRAGMA {text}")) as cursor:
            row = cursor.fetchone()
        return row[0] if row else None

    @contextmanager
    def transaction(self, write: bool) -> Iterator[Connection]:
        """All or nothing. A writer takes its lock first, so that two writers cannot deadlock."""
        with explaining(self.path):
            # Left to itself, sqlite3 would run DDL and reads outside the transaction.
            self.driver.execute("BEGIN IMMEDIATE" if write else "BEGIN")
            try:
                yield self.connection
                self.driver.commit()
            finally:
                self.driver.rollback()

    @contextmanager
    def without_waiting(self) -> Iterator[None]:
        usual = self.wait_ms
        self._wait(0)
        try:
            yield
        finally:
            self._wait(usual)

    def _wait(self, milliseconds: int) -> None:
        self.wait_ms = milliseconds
        if not self.connection.closed:
            self.pragma(f"busy_timeout = {milliseconds}")
