"""A private copy of an open store, which keeps its throws if the file is written over."""

import json
from collections import defaultdict
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

from sqlalchemy import Table

from storage.file import schema
from storage.file.database import Database, explaining, uri_of
from storage.file.errors import damaged
from storage.file.opening import check_marks, private_copy, refuse_foreign
from storage.progress import unwatched

# Beyond this, copying the whole file is quicker.
_MOST_FOLLOWED_ROWS = 5000
_TABLES = (*schema.RECORD_TABLES, schema.preferences)

Written = dict[Table, list[Any]]


def _key(table: Table) -> str:
    return "name" if table is schema.preferences else "id"


def _rows(database: Database, table: Table, keys: list[str]) -> list[Any]:
    query = (
        f"SELECT {', '.join(table.c.keys())} FROM main.{table.name} "
        f"WHERE {_key(table)} IN (SELECT value FROM json_each(?)) ORDER BY {_key(table)}"
    )
    return database.driver.execute(query, [json.dumps(keys)]).fetchall()


class Mirror:
    """It follows a connection's writes row by row, so that a key costs no more in a large file."""

    def __init__(self, database: Database) -> None:
        self.copy = self._copy_of(database)
        self._noted: list[tuple[int, str]] = []
        self._last_written: Written = {}

    @staticmethod
    def _copy_of(database: Database) -> Database:
        copy = private_copy(database.driver, database.path, unwatched)
        copy.pragma("foreign_keys = OFF")
        return copy

    def close(self) -> None:
        self.copy.close()

    def renew(self, database: Database) -> None:
        earlier, self.copy, self._last_written = self.copy, self._copy_of(database), {}
        earlier.close()

    def listen_to(self, database: Database) -> None:
        """Once for each connection."""
        database.driver.create_function("note_written", 2, self._note)
        for number, table in enumerate(_TABLES):
            for event in ("INSERT", "UPDATE"):
                database.driver.execute(
                    f"CREATE TEMP TRIGGER IF NOT EXISTS mirroring_{event}_{table.name} "
                    f"AFTER {event} ON main.{table.name} "
                    f"BEGIN SELECT note_written({number}, NEW.{_key(table)}); END"
                )

    def _note(self, table: int, key: str) -> None:
        if len(self._noted) <= _MOST_FOLLOWED_ROWS:
            self._noted.append((table, key))

    def begin(self) -> None:
        self._noted.clear()

    def written(self, database: Database) -> Written | None:
        """What the open transaction has written, or None if that is too much to follow."""
        if len(self._noted) > _MOST_FOLLOWED_ROWS:
            return None
        keys = defaultdict(list)
        for number, key in self._noted:
            keys[_TABLES[number]].append(key)
        return {table: _rows(database, table, its_keys) for table, its_keys in keys.items()}

    def follow(self, written: Written) -> None:
        with self.copy.transaction(write=True):
            for table, rows in written.items():
                names = table.c.keys()
                self.copy.driver.executemany(
                    f"REPLACE INTO {table.name} ({', '.join(names)}) "
                    f"VALUES ({', '.join('?' * len(names))})",
                    rows,
                )
        if written:
            self._last_written = {t: rows for t, rows in written.items() if t in _TABLES[:-1]}

    def last_write_is_in(self, database: Database) -> bool:
        """A quick proof that a file with as many commits is this one."""
        return any(self._last_written.values()) and all(
            _rows(database, table, [row[0] for row in rows]) == rows
            for table, rows in self._last_written.items()
        )

    def is_all_in(self, path: Path, wait_ms: int) -> bool:
        """Nothing is ever erased and revisions only grow, so any later state of the file passes."""
        refuse_foreign(path)
        with explaining(path), self._attached(path, wait_ms):
            version = self.copy.pragma("other.user_version")
            if not self.copy.pragma("other.schema_version"):
                raise damaged(path)
            check_marks(path, self.copy.pragma("other.application_id"), version)
            return version == schema.FORMAT and not any(map(self._lacks, schema.RECORD_TABLES))

    @contextmanager
    def _attached(self, path: Path, wait_ms: int) -> Iterator[None]:
        self.copy.pragma(f"busy_timeout = {wait_ms}")
        self.copy.driver.execute("ATTACH ? AS other", [uri_of(path, "mode=ro")])
        try:
            yield
        finally:
            self.copy.driver.execute("DETACH other")

    def _lacks(self, table: Table) -> bool:
        def missing(columns: list[str]) -> str:
            same = " AND ".join(f"there.{name} = here.{name}" for name in columns)
            return (
                f"NOT EXISTS (SELECT 1 FROM other.{table.name} there "
                f"WHERE {same} AND abs(there.revision) >= abs(here.revision))"
            )

        # First by the primary key, since both files are read in its order.
        by_key, by_id = missing(table.primary_key.columns.keys()), missing(["id"])
        query = f"SELECT 1 FROM main.{table.name} here WHERE {by_key} AND {by_id} LIMIT 1"
        with closing(self.copy.driver.execute(query)) as cursor:
            return cursor.fetchone() is not None
