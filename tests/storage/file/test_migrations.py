import re
import shutil
import sqlite3
from contextlib import closing

import pytest
import sqlalchemy as sa

from storage import StoreError
from storage.file import migrations, schema
from storage.file.backups import list_backups
from storage.file.database import Database
from storage.file.migrations import STEPS, upgrade
from tests.storage.classroom import ROOT, records, sql


@pytest.fixture
def old_file(tmp_path):
    return shutil.copy(ROOT / "tests/storage/fixtures/format_1.db", tmp_path / "old.db")


def run(path, steps):
    with closing(Database(path, "rwc", wait_s=0)) as database:
        try:
            upgrade(database, steps)
        finally:
            assert database.pragma("foreign_keys") == 1


def definitions(path):
    """Each table's and index's SQL as a set of clauses, since their order means nothing."""
    rows = sql(path, "SELECT name, sql FROM sqlite_schema WHERE sql NOT NULL")
    return {
        name: {re.sub(r'["\s]+', " ", line).strip(" ,") for line in re.split("[,\n]", text)} - {""}
        for name, text in rows
    }


def rebuild_parents(op):
    for table in ("dice", "sessions", "groups", "batches", "throws"):
        with op.batch_alter_table(table, recreate="always") as batch:
            batch.add_column(sa.Column("colour", sa.Text))
        with op.batch_alter_table(table, recreate="always") as batch:
            batch.drop_column("colour")


def test_the_migrations_build_exactly_the_declared_schema(store, tmp_path):
    run(tmp_path / "migrated.db", STEPS)
    assert definitions(tmp_path / "migrated.db") == definitions(store.path)
    assert sql(tmp_path / "migrated.db", "PRAGMA user_version") == [(schema.FORMAT,)]


def test_a_file_of_the_first_release_arrives_at_the_declared_schema(store, old_file):
    run(old_file, STEPS)
    assert definitions(old_file) == definitions(store.path)


def test_rebuilding_parent_tables_keeps_children_and_constraints(old_file):
    run(old_file, STEPS)
    before = records(old_file), definitions(old_file)
    run(old_file, [*STEPS, rebuild_parents])
    assert (records(old_file), definitions(old_file)) == before
    assert sql(old_file, "PRAGMA user_version") == [(schema.FORMAT + 1,)]


@pytest.mark.parametrize(
    "change",
    [
        "throws SET face = 0",
        "throws SET face = 1.5",
        "throws SET origin = '=1+1'",
        "tallies SET count = -1",
        "tallies SET count = 'many'",
        "sessions SET kind = 'other'",
        "sessions SET kind = 'real'",
        "throws SET session_id = 'nowhere'",
    ],
)
def test_the_file_itself_refuses_nonsense(old_file, change):
    with pytest.raises(sqlite3.IntegrityError):
        sql(old_file, "PRAGMA foreign_keys = ON", f"UPDATE {change}")


@pytest.mark.parametrize(
    ("last_step", "error"),
    [
        (lambda op: 1 / 0, ZeroDivisionError),
        (lambda op: op.execute("DELETE FROM groups"), StoreError),
    ],
    ids=["raises", "orphans throws"],
)
def test_a_failing_step_leaves_the_file_unchanged(old_file, last_step, error):
    before = old_file.read_bytes()
    with pytest.raises(error):
        run(old_file, [*STEPS, rebuild_parents, last_step])
    assert old_file.read_bytes() == before


def test_opening_an_older_file_backs_it_up_and_upgrades_it_once(old_file, open_store, monkeypatch):
    def next_format(op):
        op.execute("UPDATE surfaces SET name = name || '!'")

    monkeypatch.setattr(schema, "FORMAT", schema.FORMAT + 1)
    monkeypatch.setattr(migrations, "STEPS", [*STEPS, next_format])
    run(old_file, STEPS)
    before = records(old_file)
    assert [open_store("old.db").surfaces()[0].name for _ in range(2)] == ["Wood!", "Wood!"]
    assert [records(backup.path) for backup in list_backups(old_file)] == [before]
