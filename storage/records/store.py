"""An open store file: its transactions, and noticing when others change it."""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, suppress
from os import PathLike
from pathlib import Path
from typing import Any, Self

from sqlalchemy import ColumnElement, Connection, Table, case, func, or_, select
from sqlalchemy.dialects.sqlite import insert

from model.errors import InputError
from model.text import _, listed
from storage.file import errors, schema
from storage.file.backups import back_up_database
from storage.file.copying import copy_database
from storage.file.database import Database
from storage.file.errors import StoreBusyError, StoreError
from storage.file.link import FileLink, file_state, require_present
from storage.file.opening import checked_format, open_database, private_copy
from storage.progress import Progress, unwatched
from storage.records.catalog import Catalog, find_named
from storage.records.values import Die, Session, Surface, new_id, new_stamp
from storage.records.versions import Version, field_of

Rows = Iterable[str] | ColumnElement[bool]  # ids, or a condition


def _chosen(table: Table, rows: Rows) -> ColumnElement[bool]:
    return rows if isinstance(rows, ColumnElement) else among(table.c.id, rows)


def among(column: ColumnElement[str], ids: Iterable[str]) -> ColumnElement[bool]:
    """As one parameter, since SQLite limits their number."""
    return among_json(column, json.dumps(list(ids)))


def among_json(column: ColumnElement[str], ids: str) -> ColumnElement[bool]:
    return column.in_(select(func.json_each(ids).table_valued("value").c.value))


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
        self.link = FileLink(database)
        self._seen: tuple[int, int] | None = None
        self._catalog: Catalog | None = None
        self._stale_sessions: set[str] = set()
        self._is_equipment_stale = False
        # A copy that stands in for an older file is made anew when that file changes.
        self._copied = file_state(self.path) if database.is_private and follows_file else None
        self._is_writing = False
        self.stamp = 0  # of the open write; all that it revises shares it
        try:
            self.sessions()
        except BaseException:
            self.close()
            raise

    @property
    def database(self) -> Database:
        return self.link.database

    def keep_mirror(self) -> None:
        """For a window, which must outlast whatever happens to its file. See FileLink."""
        with suppress(StoreError):  # no room for it is no reason to refuse the file
            self.link.keep_mirror()

    def _to_copy(self) -> Database:
        """The mirror serves where the file cannot be read."""
        try:
            with self.reading():
                return self.database
        except StoreError:
            if self.link.mirror is None:
                raise
            return self.link.mirror.copy

    def frozen(self, progress: Progress = unwatched) -> Self:
        """A copy of this moment, for long reading that must not keep a throw waiting."""
        return self.around(private_copy(self._to_copy().driver, self.path, progress))

    @property
    def has_lost_its_file(self) -> bool:
        return self.link.has_lost_its_file

    def require_own_file(self) -> None:
        """Before other connections are opened to the file in this store's name."""
        self.look_for_changes()
        if self.link.trouble:
            raise self.link.trouble

    def reopen(self, read_only: bool = False) -> None:
        """Turn to the file that now has this store's name."""
        require_present(self.path)
        database, had_mirror = open_database(self.path, read_only, self.wait_s), self.link.mirror
        self.close()
        self._use(database)
        if had_mirror:
            self.keep_mirror()

    def close(self) -> None:
        self.link.close()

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
        if self._catalog is None or self._stale_sessions or self._is_equipment_stale:
            with self.reading(), errors.decoding(self.path):
                known, driver = self._catalog, self.database.driver
                stale = self._stale_sessions, self._is_equipment_stale
                self._set_catalog(known.refreshed(driver, *stale) if known else Catalog(driver))
        assert self._catalog
        return self._catalog

    def _set_catalog(self, catalog: Catalog | None) -> None:
        self._catalog, self._stale_sessions, self._is_equipment_stale = catalog, set(), False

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
        if self._copied and file_state(self.path) not in (None, self._copied):
            self.reopen(read_only=True)
        before, self._is_writing = self._catalog, write
        try:
            with self.link.transaction(write) as connection:
                seen = self.link.opening, self.database.pragma("data_version")
                if seen != self._seen:
                    checked_format(self.database)
                    self._seen, self._catalog = seen, None
                    self.version += 1
                    before = None
                self.stamp = new_stamp()
                yield connection
                self.catalog  # noqa: B018 (loaded now, while the lock is ours anyway)
        except BaseException:
            self._set_catalog(before)
            raise
        if write:
            self.version += 1

    def look_for_changes(self) -> None:
        """Bring `version` up to date, unless the file is locked just now."""
        with suppress(StoreBusyError), self.link.file.without_waiting(), self.reading():
            pass

    def forget_catalog(self) -> None:
        self._set_catalog(None)

    def outdate_sessions(self, ids: Iterable[str]) -> None:
        """After a change to their rows or their groups."""
        self._stale_sessions.update(ids)

    def _outdate(self, table: Table, rows: ColumnElement[bool]) -> None:
        if table in schema.CATALOG_TABLES:
            owner = table.c.session_id if table is schema.groups else table.c.id
            ids = self.database.connection.scalars(select(owner).where(rows)).all()
            if table in (schema.sessions, schema.groups):
                self.outdate_sessions(ids)
            elif ids:
                self._is_equipment_stale = True

    @contextmanager
    def trial(self) -> Iterator[Callable[[], None]]:
        """Within the open transaction. Yields what drops all that the block has written."""
        run, catalog, name = self.database.driver.execute, self.catalog, new_id()

        def drop() -> None:
            run(f"ROLLBACK TO {name}")
            self._set_catalog(catalog)

        run(f"SAVEPOINT {name}")
        yield drop
        run(f"RELEASE {name}")

    def add(self, table: Table, **values: Any) -> str:
        """Insert a new record and return its id."""
        values = {"id": new_id(), "created": new_stamp(), **values}
        with self.writing() as connection:
            connection.execute(table.insert(), values)
            self._outdate(table, table.c.id == values["id"])
        return str(values["id"])

    def revise(self, table: Table, rows: Rows, **values: Any) -> None:
        """Change records, with stamps that beat the last even if a clock is slow.

        A field that stays as it is keeps its stamp, or it would beat real changes in a merge.
        """
        chosen = _chosen(table, rows)
        with self.writing() as connection:
            if values.get("removed") is False:
                del values["removed"]
                self.rewrite(table, chosen & table.c.removed, Version.put_back)
            if not values:
                return
            stamp = func.max(func.abs(table.c.revision) + 1, self.stamp)
            stamps: Any = func.coalesce(table.c.stamps, "{}")
            for name, value in values.items():
                differs = table.c[name].is_distinct_from(value)
                own = case((differs, func.json_object(field_of(name), stamp)), else_="{}")
                stamps = func.json_patch(stamps, own)
            revision = case((table.c.revision < 0, -stamp), else_=stamp)
            chosen &= differing(table, values)
            self._outdate(table, chosen)
            connection.execute(
                table.update().where(chosen).values(**values, stamps=stamps, revision=revision)
            )

    def rewrite(
        self,
        table: Table,
        rows: Rows,
        change: Callable[[Version, int], None],
        columns: Iterable[str] = (),
    ) -> None:
        """Let `change` work on the records' versions, with these columns and a new stamp."""
        names = list(dict.fromkeys((*columns, "removed", "stamps", "revision")))
        read = [table.c[name] for name in names]
        query = select(func.json_group_array(table.c.id), *read).where(_chosen(table, rows))
        with self.writing() as connection:
            for ids, *cells in connection.execute(query.group_by(*read)).all():
                row = dict(zip(names, cells, strict=True))
                version, stamp = Version.of(row), max(abs(row["revision"]) + 1, self.stamp)
                change(version, stamp)
                if version != Version.of(row):
                    # All that one step withdraws is known by that step's stamp.
                    version.withdrawn = (
                        self.stamp if version.withdrawn == stamp else version.withdrawn
                    )
                    alike = among_json(table.c.id, ids)
                    self._outdate(table, alike)
                    connection.execute(table.update().where(alike).values(version.columns(stamp)))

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
            self.link.transaction(write=True) as connection,
        ):
            checked_format(self.database)
            connection.execute(
                upsert.on_conflict_do_update(
                    index_elements=["name"], set_={"value": value}, where=changed
                )
            )

    def back_up(self, progress: Progress = unwatched) -> None:
        self.require_own_file()
        back_up_database(self.database, progress)

    def save_copy(self, target: Path) -> None:
        copy_database(self._to_copy().driver, self.path, target)
