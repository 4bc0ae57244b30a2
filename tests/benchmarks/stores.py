"""The stores that the benchmark works on, and plain `sqlite3` access to them."""

import os
import shutil
import sqlite3
import tempfile
import time
from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path

import numpy as np

from model import Cuboid, MeasuredDie, gibbs_probabilities
from storage import Store, create_die, create_session, create_surface
from storage.batch import Batch, Origin
from storage.file import schema
from storage.file.database import DURABILITY
from storage.records.throws import append_batch

BLOCK = Cuboid((20, 23, 13))
D20 = MeasuredDie([10 + 0.05 * face for face in range(20)])
MILLION = 1_000_000
_BETA = 2.7


def thrown_faces(n, shape=BLOCK, seed=1):
    shares = gibbs_probabilities(shape, _BETA)
    return (np.random.default_rng(seed).choice(len(shares), n, p=shares) + 1).tolist()


class Stores:
    """Builds each kind once, and hands out copies."""

    def __init__(self, folder):
        self._folder, self._built = folder, {}

    def new_folder(self):
        return Path(tempfile.mkdtemp(dir=self._folder))

    def holding(self, n, shape=BLOCK, groups=0):
        """A file with one session, in a folder of its own."""
        if (kind := (n, shape, groups)) not in self._built:
            self._built[kind] = _build(self.new_folder() / "throws.db", *kind)
        path = shutil.copyfile(self._built[kind], self.new_folder() / "throws.db")
        os.sync()  # or the first commits would wait for this copy
        return path


def _build(path, n, shape, groups):
    """The throws have times and random ids like keyed ones; rising ids would flatter the index."""
    letters = np.random.default_rng(2).integers(ord("a"), ord("z") + 1, (n, 20), dtype=np.uint8)
    times = np.datetime64("2026-03-01T09:30:00.000") + np.arange(n) * np.timedelta64(2345, "ms")
    batch = Batch(
        shape,
        thrown_faces(n, shape),
        [f"Table {1 + place % groups}" for place in range(n)] if groups else None,
        letters.view("S20").ravel().astype(str).tolist(),
        [f"{text}+00:00" for text in np.datetime_as_string(times).tolist()],
    )
    with Store(path) as store, store.writing():
        store.database.pragma("cache_size = -500000")
        die, surface = create_die(store, "Beech block", shape), create_surface(store, "Wood")
        session = create_session(store, "Class 7b", die, surface)
        append_batch(store, session, batch, store.add(schema.batches, source=""), Origin.LOGGED)
    return path


def durable_connection(path):
    connection = sqlite3.connect(path, isolation_level=None)
    for setting in DURABILITY:
        connection.execute(f"PRAGMA {setting}")
    return connection


def newest_session_id(connection):
    ((session_id,),) = connection.execute("SELECT id FROM sessions ORDER BY created DESC LIMIT 1")
    return session_id


def commit_throw(connection, session_id, face):
    """The least that saves a throw: one INSERT, which is its own transaction."""
    now = datetime.now(UTC).isoformat(timespec="milliseconds")
    connection.execute(
        "INSERT INTO throws (id, created, session_id, face, origin, time) "
        "VALUES (?, ?, ?, ?, 'logged', ?)",
        (os.urandom(10).hex(), time.time_ns() // 1000, session_id, face, now),
    )


def stored_faces(path):
    with closing(sqlite3.connect(path)) as connection:
        query = "SELECT face FROM throws WHERE session_id = ? AND NOT removed ORDER BY created, id"
        return [face for (face,) in connection.execute(query, (newest_session_id(connection),))]
