"""A second program that writes to a store: `python -m tests.storage.writer JOB STORE …`.

It says "ready" once its imports are done, waits for a line, and then prints one line for each
piece of work as soon as the store has acknowledged it.
"""

import sys
from itertools import count
from pathlib import Path

from storage import Store, StoreError, export_csv, log_throw, merge_stores
from storage.batch import Batch, CountRow
from storage.live.recorder import Recorder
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
    jobs = {f.__name__.rstrip("_"): f for f in (log, create_and_log, import_, merge, fill_the_disk)}
    sys.stdout.reconfigure(encoding="utf-8")
    say("ready")
    if sys.stdin.readline():
        with Store(path) as opened:
            say("opened")
            jobs[job](opened, *arguments)
