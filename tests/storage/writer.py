"""A second program that writes to a store: `python -m tests.storage.writer JOB STORE …`.

It says "ready" once its imports are done, waits for a line, and then prints one line for each
piece of work as soon as the store has acknowledged it.
"""

import sys
from itertools import count
from pathlib import Path

from storage import Store, StoreError, export_csv, log_throw, merge_stores
from storage.batch import Batch, CountRow
from storage.file import migrations
from storage.live.recorder import Recorder
from storage.live.undo import UndoHistory
from storage.records import repairs
from storage.transfer.importing import Destination, store_batches
from tests.storage.classroom import BLOCK, import_faces, new_session, snapshot_of

IMPORTED_THROWS, IMPORTED_COUNT = 4000, 7


def say(*words):
    sys.stdout.write(" ".join(map(str, words)) + "\n")
    sys.stdout.flush()


def log(store, throws=10**9):
    session = store.sessions()[0]
    for number in range(int(throws)):
        say(log_throw(store, session, 1 + number % 6))


def create_and_log(store, name, throws):
    session = new_session(store, name)
    for _ in range(int(throws)):
        say(log_throw(store, session, 1))


def import_(store):
    # A tiny cache makes SQLite write into the file long before the commit, as a large import does.
    store.database.pragma("cache_size = 10")
    batch = Batch(BLOCK, [3] * IMPORTED_THROWS, count_rows=[CountRow("Left", 1, IMPORTED_COUNT)])
    for number in count():
        store_batches(store, [batch], "a.csv", Destination(f"Import {number}"))
        say(f"Import {number}")


def merge(store, *sources):
    store.database.pragma("cache_size = 10")
    merge_stores(store, sources)
    say("merged")


def repair(store):
    """Each round ends where it began, so that a survivor must show one of its few states."""
    store.database.pragma("cache_size = 10")
    history, (lesson, other) = UndoHistory(store), store.sessions()
    left = repairs.of_group(store, lesson, "Left")
    while True:
        for mend in (
            lambda: repairs.renumber(store, lesson, left, (3, 2, 1, 6, 5, 4)),
            lambda: repairs.set_aside(store, lesson, left),
            lambda: repairs.move_entries(store, lesson, left, other),
            lambda: repairs.regroup(store, lesson, left, "Right"),
            lambda: repairs.remove_entries(store, lesson, left),
        ):
            with history.step("repair"):
                mend()
            say("repaired")
            history.undo()
            say("undone")


def migrate(_store, old_file):
    *earlier, last = migrations.STEPS

    def announced(op):
        say("upgrading")
        last(op)

    migrations.STEPS = [*earlier, announced]
    Store(old_file).close()
    say("migrated")


def fill_the_disk(store, other, export):
    import resource

    def limit_files_to(size):
        resource.setrlimit(
            resource.RLIMIT_FSIZE, (size, resource.getrlimit(resource.RLIMIT_FSIZE)[1])
        )

    def attempt(name, action):
        try:
            action()
        except StoreError as error:
            say(name, "refused:", error)

    def log_on():
        for _ in range(5000):
            recorder.log(3)

    recorder = Recorder(store, store.sessions()[0])
    limit_files_to(store.path.stat().st_size)
    attempt("log", log_on)
    attempt("import", lambda: import_faces(store, [1] * 5000))
    attempt("merge", lambda: merge_stores(store, [other]))
    limit_files_to(1000)
    attempt("undo", recorder.undo)
    attempt("export", lambda: export_csv(store, export))
    attempt("copy", lambda: store.save_copy(Path(export)))
    attempt("backup", store.back_up)
    limit_files_to(10**8)
    recorder.log(4)
    say(snapshot_of(recorder).n, len(recorder.history.done))


if __name__ == "__main__":
    job, path, *arguments = sys.argv[1:]
    jobs = {
        f.__name__.rstrip("_"): f
        for f in (log, create_and_log, import_, merge, repair, migrate, fill_the_disk)
    }
    sys.stdout.reconfigure(encoding="utf-8")
    say("ready")
    if sys.stdin.readline():
        with Store(path) as opened:
            say("opened")
            jobs[job](opened, *arguments)
