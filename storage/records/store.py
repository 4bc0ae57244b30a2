"""An open store file: its transactions, and noticing when others change it."""

import json
from collections.abc import Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, suppress
from os import PathLike
from pathlib import Path
from typing import Any, Self

from sqlalchemy import ColumnElement, Connection, Table, func, or_, select
from sqlalchemy.dialects.sqlite import insert

from model.errors import InputError
from model.text import _, listed
from storage.file import errors, schema
from storage.file.backups import back_up_database
from storage.file.copying import copy_database
from storage.file.database import Database
from storage.file.errors import StoreBusyError, StoreError
from storage.file.opening import checked_format, open_database, private_copy
from storage.progress import Progress, unwatched
from storage.records.catalog import Catalog, find_named
from storage.records.values import Die, Session, Surface, new_id, new_stamp


def among(column: ColumnElement[str], ids: Iterable[str]) -> ColumnElement[bool]:
    """As one parameter, since SQLite limits their number."""
    return column.in_(select(func.json_each(json.dumps(list(ids))).table_valued("value").c.value))


def differing(table: Table, values: Mapping[str, Any]) -> ColumnElement[bool]:
    return or_(*(table.c[name].is_distinct_from(value) for name, value in values.items()))


class Store:
    """A Gibbs Dice file, created if need be. Use it on one thread, and close it.

    `wait_s` is how long to wait for another program's lock.
    """

    def __init__(
        self, path: str | PathLike[str], *, read_only: bool = False, wait_s: float = 30
    ) -> None:
        self.path, self.wait_s = Path(path).absolute(), wait_s
        # Rises with every change, ours or another program's, so that readers know to reload.
        self.version = 0
        self._use(open_database(self.path, read_only, wait_s))

    @classmethod
    def around(cls, copy: Database) -> Self:
        """A store on a private copy, which never changes."""
        store = cls.__new__(cls)
        store.path, store.version = copy.path, 0
        store._use(copy, follows_file=False)
        return store

    def _use(self, database: Database, follows_file: bool = True) -> None:
        self.database = database
        self._data_version = None
        self._catalog: Catalog | None = None
        self._identity = self._file_identity()
        # A copy that stands in for an older file is made anew when that file changes.
        self._copied = self._file_state() if database.is_private and follows_file else None
        self._is_writing = False
        self.stamp = 0  # of the open write; all that it revises shares it
        try:
            self.sessions()
        except BaseException:
            self.close()
            raise

    def frozen(self, progress: Progress = unwatched) -> Self:
        """A copy of this moment, for long reading that must not keep a throw waiting."""
        return self.around(private_copy(self.database.driver, self.path, progress))

    @property
    def has_lost_its_file(self) -> bool:
        return self._file_identity() != self._identity

    def reopen(self, read_only: bool = False) -> None:
        """Turn to the file that now has this store's name."""
        if not self.path.exists():
            raise errors.vanished(self.path)
        database = open_database(self.path, read_only, self.wait_s)
        self.close()
        self._use(database)

    def close(self) -> None:
        self.database.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_exception: object) -> None:
        self.close()

    def dice(self) -> list[Die]:
        with self.reading():
            return list(self.catalog.dice)

    def surfaces(self) -> list[Surface]:
        with self.reading():
            return list(self.catalog.surfaces)

    def sessions(self) -> list[Session]:
        """Oldest first, without the removed ones."""
        with self.reading():
            return list(self.catalog.sessions)

    def session(self, name: str) -> Session:
        sessions = self.sessions()
        if session := find_named(sessions, name):
            return session
        if not sessions:
            raise InputError(_("There is no session “{name}”, nor any other.").format(name=name))
        names = listed(s.name for s in sessions[:12]) + (" …" if len(sessions) > 12 else "")
        text = _("There is no session “{name}”. The sessions are: {names}")
        raise InputError(text.format(name=name, names=names))

    @property
    def catalog(self) -> Catalog:
        """As of the last transaction. Drawing from it never waits for a lock."""
        if self._catalog is None:
            with self.reading() as connection, errors.decoding(self.path):
                self._catalog = Catalog(connection)
        return self._catalog

    def reading(self) -> AbstractContextManager[Connection]:
        return self._transaction(write=False)

    def writing(self) -> AbstractContextManager[Connection]:
        """One transaction, which nested uses join. It is on disk when the outermost one ends."""
        return self._transaction(write=True)

    @contextmanager
    def _transaction(self, write: bool) -> Iterator[Connection]:
        if self.database.driver.in_transaction:
            if write and not self._is_writing:
                raise RuntimeError("A write inside a read would be reported before it is saved.")
            yield self.database.connection
            return
        if write and self.has_lost_its_file:
            raise errors.vanished(self.path)
        if self._copied and self._file_state() not in (None, self._copied):
            self.reopen(read_only=True)
        before, self._is_writing = self._catalog, write
        try:
            with self.database.transaction(write) as connection:
                data_version = self.database.pragma("data_version")
                if data_version != self._data_version:
                    checked_format(self.database)
                    self._data_version, self._catalog = data_version, None
                    self.version += 1
                    before = None
                self.stamp = new_stamp()
                yield connection
                self.catalog  # noqa: B018 (loaded now, while the lock is ours anyway)
        except BaseException:
            self._catalog = before
            raise
        if write:
            self.version += 1

    def _file_identity(self) -> tuple[int, int] | None:
        try:
            status = self.path.stat()
        except OSError:
            return None
        return status.st_dev, status.st_ino

    def _file_state(self) -> tuple[int, int] | None:
        try:
            status = self.path.stat()
        except OSError:
            return None
        return status.st_size, status.st_mtime_ns

    def look_for_changes(self) -> None:
        """Bring `version` up to date, unless the file is locked just now."""
        with suppress(StoreBusyError), self.database.without_waiting(), self.reading():
            pass

    def forget_catalog(self) -> None:
        self._catalog = None

    def add(self, table: Table, **values: Any) -> str:
        """Insert a new record and return its id."""
        values = {"id": new_id(), "created": new_stamp(), **values}
        with self.writing() as connection:
            connection.execute(table.insert(), values)
            if table in schema.CATALOG_TABLES:
                self.forget_catalog()
        return str(values["id"])

    def revise(
        self, table: Table, rows: Iterable[str] | ColumnElement[bool], **values: Any
    ) -> None:
        """Change records, with a revision that beats the last even if a clock is slow.

        A record that stays as it is keeps its revision, or it would beat real changes in a merge.
        """
        chosen = rows if isinstance(rows, ColumnElement) else among(table.c.id, rows)
        differs = differing(table, values)
        with self.writing() as connection:
            values.setdefault("revision", func.max(table.c.revision + 1, self.stamp))
            connection.execute(table.update().where(chosen, differs).values(values))
            if table in schema.CATALOG_TABLES:
                self.forget_catalog()

    def recall(self, name: str) -> str | None:
        column = schema.preferences.c
        with self.reading() as connection:
            value: str | None = connection.scalar(select(column.value).where(column.name == name))
        return value

    def remember(self, name: str, value: str) -> None:
        """Keep a preference of the window. It is not worth waiting or failing for."""
        if self.database.driver.in_transaction or self.has_lost_its_file:
            return
        upsert = insert(schema.preferences).values(name=name, value=value)
        changed = schema.preferences.c.value != value
        with (
            suppress(StoreError),
            self.database.without_waiting(),
            self.database.transaction(write=True) as connection,
        ):
            checked_format(self.database)
            connection.execute(
                upsert.on_conflict_do_update(
                    index_elements=["name"], set_={"value": value}, where=changed
                )
            )

    def back_up(self, progress: Progress = unwatched) -> None:
        back_up_database(self.database, progress)

    def save_copy(self, target: Path) -> None:
        copy_database(self.database.driver, self.path, target)
