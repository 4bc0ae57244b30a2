"""Shorthand that the storage tests share."""

import csv
import json
import sqlite3
import subprocess
import sys
from contextlib import closing, contextmanager
from pathlib import Path

from model import Cuboid
from storage import Store, create_session, list_throws, log_throw, session_sample
from storage.batch import Batch
from storage.file import schema
from storage.reading import Choices, interpret, load_text
from storage.records.equipment import obtain_die, obtain_surface
from storage.transfer.importing import Destination, store_batches

BLOCK = Cuboid((20, 23, 13))
ROOT = Path(__file__).parents[2]


def new_session(store, name="Class 7b", shape=BLOCK, die="Block", surface="Wood", faces=()):
    with store.writing():
        die, surface = obtain_die(store, die, shape), obtain_surface(store, surface)
        session = create_session(store, name, die, surface)
        log(store, session, faces)
    return session


def log(store, session, faces, group=""):
    with store.writing():
        return [log_throw(store, session, face, group=group) for face in faces]


def import_faces(store, faces, session="Class 7b", **options):
    return store_batches(store, [Batch(BLOCK, faces)], "a.csv", Destination(session), **options)


def import_text(store, text, changed=None, session="Class 7b", source="a"):
    batches = interpret(load_text(text, source), BLOCK, Choices()).batches
    return store_batches(store, batches, source, Destination(session), changed=changed)


def faces_of(store, session):
    return [throw.face for throw in list_throws(store, session)]


def counts_of(store, session):
    return session_sample(store, session).counts


def names(records):
    return [record.name for record in records]


def snapshot_of(recorder):
    recorder.store.look_for_changes()
    recorder.catch_up()
    return recorder.live.snapshot(frozenset())


def quick_store(path):
    """For properties that make thousands of commits and are not about durability."""
    store = Store(path)
    store.database.pragma("synchronous = OFF")
    return store


def sql(path, *statements):
    """Run statements as another program would, and return the last one's rows."""
    with closing(sqlite3.connect(path, isolation_level=None)) as connection:
        return [connection.execute(statement).fetchall() for statement in statements][-1]


def records(path):
    """Every record in the file, read without our code."""
    found = {}
    for table in schema.RECORD_TABLES:
        columns = ", ".join(column.name for column in table.c if column.name != "stamps")
        rows = sql(path, f"SELECT {columns}, stamps FROM {table.name} ORDER BY id")
        found[table.name] = [(*row, json.loads(stamps or "{}")) for *row, stamps in rows]
    return found


@contextmanager
def held_lock(path, kind="EXCLUSIVE"):
    with closing(sqlite3.connect(path, isolation_level=None)) as other:
        other.execute(f"BEGIN {kind}")
        other.execute("SELECT count(*) FROM throws").fetchall()
        yield


def folder_contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def csv_rows(path, separator=","):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter=separator))


def start_writer(job, *arguments):
    """Run one job of writer.py in a process of its own."""
    command = [sys.executable, "-m", "tests.storage.writer", job, *map(str, arguments)]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    return subprocess.Popen(command, cwd=ROOT, encoding="utf-8", **pipes)


def release(*writers):
    """Let writers begin at the same moment, and wait until each has opened its store."""
    for writer in writers:
        assert writer.stdout.readline() == "ready\n"
    for writer in writers:
        writer.stdin.write("go\n")
        writer.stdin.close()
    for writer in writers:
        assert writer.stdout.readline() == "opened\n"


def acknowledged(writer):
    """The whole lines that a writer prints from now until it ends."""
    with writer:
        return writer.stdout.read().split("\n")[:-1]
