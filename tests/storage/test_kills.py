"""Kills a writing process at random moments. GIBBS_DICE_KILLS=200 sets how often."""

import os
import random
import shutil
import time
from collections import Counter
from contextlib import suppress

import pytest

from storage import Store, list_throws, merge_stores
from storage.batch import Batch, CountRow
from storage.file.schema import FORMAT
from storage.live.recorder import Recorder
from storage.transfer.importing import Destination, store_batches
from tests.storage.classroom import (
    BLOCK,
    ROOT,
    acknowledged,
    counts_of,
    folder_contents,
    import_faces,
    names,
    new_session,
    records,
    release,
    snapshot_of,
    sql,
    start_writer,
)
from tests.storage.writer import IMPORTED_COUNT, IMPORTED_THROWS

KILLS = int(os.environ.get("GIBBS_DICE_KILLS", "10"))
JOBS = ("log", "import", "merge", "repair", "migrate")


@pytest.fixture
def laptops(tmp_path):
    paths = [tmp_path / "laptops" / f"{name}.db" for name in "AB"]
    for path in paths:
        with Store(path) as laptop:
            new_session(laptop, path.stem)
            import_faces(laptop, [2] * 3000, path.stem)
    return paths


def check_logging(store, said):
    throws = list_throws(store, store.sessions()[0])[2:]
    assert [throw.id for throw in throws[: len(said)]] == said
    assert len(throws) <= len(said) + 1  # killed between the commit and saying so
    assert [throw.face for throw in throws] == [1 + n % 6 for n in range(len(throws))]


def check_imports(store, said):
    imported = store.sessions()[1:]
    assert names(imported)[: len(said)] == said
    assert len(records(store.path)["batches"]) == len(imported) <= len(said) + 1
    for session in imported:
        assert counts_of(store, session) == (IMPORTED_COUNT, 0, IMPORTED_THROWS, 0, 0, 0)


@pytest.mark.parametrize("job", JOBS[:3])
def test_a_killed_writer_loses_nothing_and_leaves_nothing_half_done(
    store, laptops, tmp_path, monkeypatch, job
):
    monkeypatch.setenv("TMPDIR", str(tmp_path))  # a killed merge cannot clear up its copies
    session = new_session(store, faces=[5, 6])
    untouched, sources = records(store.path), folder_contents(laptops[0].parent)
    with Store(shutil.copy(store.path, tmp_path / "merged.db")) as whole:
        started = time.perf_counter()
        merge_stores(whole, laptops)
        merge_s = time.perf_counter() - started
    chance, seen = random.Random(job), Counter()
    for kill in kill_numbers(job):
        path = shutil.copy(store.path, tmp_path / f"{kill}.db")
        writer = start_writer(job, path, *(laptops if job == "merge" else ()))
        release(writer)
        time.sleep(chance.uniform(0, 1.3 * merge_s if job == "merge" else 0.25))
        writer.kill()
        said = acknowledged(writer)
        assert writer.returncode != 1 or os.name == "nt"  # it did not die of an error of its own
        seen.update(kills=1, acknowledged=len(said))
        seen.update(inside_a_transaction=path.with_suffix(".db-journal").exists())
        with Store(path) as survivor:
            assert sql(path, "PRAGMA integrity_check") == [("ok",)]
            assert [throw.face for throw in list_throws(survivor, session, limit=2)] == [5, 6]
            if job == "merge":
                assert records(path) in [records(whole.path), *([] if said else [untouched])]
            else:
                (check_logging if job == "log" else check_imports)(survivor, said)
        with suppress(OSError):
            path.unlink()
    assert folder_contents(laptops[0].parent) == sources
    print(job, dict(seen))


def kill_numbers(job):
    return range(JOBS.index(job), KILLS, len(JOBS))


def test_a_killed_repair_or_undo_is_done_whole_or_not_at_all(store, tmp_path):
    lesson, other = new_session(store), new_session(store, "Other")
    store_batches(
        store,
        [Batch(BLOCK, [1] * 2000, ["Left"] * 2000, count_rows=[CountRow("Left", 1, 7)])],
        "a",
        Destination(lesson.name),
    )

    def picture(survivor):
        shown = [snapshot_of(Recorder(survivor, each)) for each in (lesson, other)]
        counts = [{g: row for g, row in each.group_counts.items() if any(row)} for each in shown]
        return *counts, shown[0].set_aside

    ones, threes = (2007, 0, 0, 0, 0, 0), (0, 0, 2007, 0, 0, 0)
    mended = [
        *(({"Left": threes}, {}, {}), ({}, {}, {"Left": ones}), ({}, {"Left": ones}, {})),
        *(({"Right": ones}, {}, {}), ({}, {}, {})),
    ]
    states = [state for each in mended for state in (({"Left": ones}, {}, {}), each)]
    chance, seen = random.Random("repair"), Counter()
    for kill in kill_numbers("repair"):
        path = shutil.copy(store.path, tmp_path / f"{kill}.db")
        release(writer := start_writer("repair", path))
        time.sleep(chance.uniform(0, 1))
        writer.kill()
        done = len(acknowledged(writer))
        assert writer.returncode != 1 or os.name == "nt"
        seen.update(kills=1, inside_a_transaction=path.with_suffix(".db-journal").exists())
        seen.update([f"in state {done % 10}"])
        with Store(path) as survivor:
            assert sql(path, "PRAGMA integrity_check") == [("ok",)]
            assert picture(survivor) in (states[done % 10], states[(done + 1) % 10])
    print("repair", dict(seen))


def test_a_killed_migration_leaves_the_old_format_or_the_new_and_every_record(store, tmp_path):
    released = ROOT / "tests/storage/fixtures/format_1.db"
    Store(whole := shutil.copy(released, tmp_path / "whole.db")).close()
    chance, seen = random.Random("migrate"), Counter()
    for kill in kill_numbers("migrate"):
        path = shutil.copy(released, tmp_path / f"{kill}.db")
        release(writer := start_writer("migrate", store.path, path))
        assert writer.stdout.readline() == "upgrading\n"
        time.sleep(chance.uniform(0, 0.02))
        writer.kill()
        said = acknowledged(writer)
        seen.update(kills=1, inside_a_transaction=path.with_suffix(".db-journal").exists())
        assert sql(path, "PRAGMA integrity_check") == [("ok",)]
        assert sql(path, "PRAGMA user_version") in [[(FORMAT,)], *([] if said else [[(1,)]])]
        Store(path).close()
        assert records(path) == records(whole)
    print("migrate", dict(seen))


def test_a_store_whose_writer_was_killed_merges_and_stays_as_it_is(store, open_store, tmp_path):
    laptop = open_store("laptop.db")
    session = new_session(laptop, faces=[5, 6])
    laptop.database.pragma("cache_size = 10")
    (tmp_path / "stick").mkdir()
    with laptop.writing():  # the files of this moment are those that a kill would leave
        import_faces(laptop, [1] * 5000)
        for name in ("laptop.db", "laptop.db-journal"):
            shutil.copy(tmp_path / name, tmp_path / "stick")
    before = folder_contents(tmp_path / "stick")
    merge_stores(store, [tmp_path / "stick/laptop.db"])
    assert counts_of(store, session) == (0, 0, 0, 0, 1, 1)
    assert folder_contents(tmp_path / "stick") == before
    assert counts_of(open_store("stick/laptop.db", read_only=True), session) == (0, 0, 0, 0, 1, 1)
