"""Kills a writing process at random moments. GIBBS_DICE_KILLS=200 sets how often."""

import os
import random
import shutil
import time
from collections import Counter
from contextlib import suppress

import pytest

from storage import Store, list_throws, merge_stores
from tests.storage.classroom import (
    acknowledged,
    counts_of,
    folder_contents,
    import_faces,
    names,
    new_session,
    records,
    release,
    sql,
    start_writer,
)
from tests.storage.writer import IMPORTED_COUNT, IMPORTED_THROWS

KILLS = int(os.environ.get("GIBBS_DICE_KILLS", "6"))
JOBS = ("log", "import", "merge")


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


@pytest.mark.parametrize("job", JOBS)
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
    for kill in range(JOBS.index(job), KILLS, len(JOBS)):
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
