import random
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

from model import GibbsDiceError
from storage import Store, StoreError, export_csv, list_throws, log_throw, merge_stores
from storage.file import schema
from storage.file.backups import list_backups
from storage.live.recorder import Recorder
from tests.storage.classroom import (
    ROOT,
    faces_of,
    folder_contents,
    import_faces,
    new_session,
    records,
    snapshot_of,
    sql,
)


def rewrite(change):
    return lambda path: path.write_bytes(change(path.read_bytes()))


def foreign(*statements):
    return lambda path: (path.unlink(), sql(path, *statements, "CREATE TABLE pupils (name)"))


FAULTS = {
    "text": (rewrite(lambda _: b"face\n1\n2\n" * 50), "damaged or is not"),
    "zero bytes": (rewrite(lambda _: b""), "damaged"),
    "one byte": (rewrite(lambda _: b"x"), "damaged"),
    "only zeros": (rewrite(lambda whole: bytes(len(whole))), "damaged"),
    "cut in the header": (rewrite(lambda whole: whole[:50]), "damaged|not a Gibbs Dice file"),
    "cut by a page": (rewrite(lambda whole: whole[:-4096]), "damaged"),
    "cut by a byte": (rewrite(lambda whole: whole[:-1]), "damaged"),
    "page overwritten": (rewrite(lambda whole: whole[:-4096] + b"\xff" * 4096), "damaged"),
    "table missing": (lambda path: sql(path, "DROP TABLE guesses"), "damaged"),
    "session missing": (lambda path: sql(path, "DELETE FROM sessions"), "damaged"),
    "die unreadable": (lambda path: sql(path, "UPDATE dice SET shape = '{'"), "damaged"),
    "name not UTF-8": (lambda p: sql(p, "UPDATE dice SET name = CAST(x'ff' AS TEXT)"), "damaged"),
    "foreign": (foreign(), "is not a Gibbs Dice file"),
    "foreign with WAL": (foreign("PRAGMA journal_mode = WAL"), "is not a Gibbs Dice file"),
    "newer": (
        lambda path: sql(path, f"PRAGMA user_version = {schema.FORMAT + 1}"),
        "newer version",
    ),
}


@pytest.fixture
def closed_file(tmp_path):
    with Store(tmp_path / "class" / "7b.db") as store:
        new_session(store)
        import_faces(store, [3, 4] * 100)
        store.back_up()
    return store.path


@pytest.mark.parametrize("fault", FAULTS)
def test_a_bad_file_is_refused_by_name_and_left_untouched(closed_file, store, open_store, fault):
    spoil, cause = FAULTS[fault]
    sound = open_store("sound.db")
    new_session(sound)
    spoil(closed_file)
    before = folder_contents(closed_file.parent)
    for use in (
        lambda: Store(closed_file),
        lambda: Store(closed_file, read_only=True),
        lambda: merge_stores(store, [sound.path, closed_file]),
    ):
        with pytest.raises(StoreError, match=cause) as refusal:
            use()
        assert str(closed_file) in str(refusal.value)
    assert folder_contents(closed_file.parent) == before
    assert not any(records(store.path).values())


def test_an_empty_file_without_backups_becomes_a_store_only_for_a_writer(tmp_path, open_store):
    (tmp_path / "new.db").touch()
    with pytest.raises(StoreError, match="damaged"):
        open_store("new.db", read_only=True)
    assert open_store("new.db").sessions() == []


@pytest.mark.parametrize("is_current", [False, True])
def test_random_damage_gives_a_result_or_a_refusal(tmp_path, is_current):
    sound = shutil.copy(ROOT / "tests/storage/fixtures/format_1.db", tmp_path / "sound.db")
    if is_current:
        Store(sound).close()
    whole = sound.read_bytes()
    in_use = [place for place, byte in enumerate(whole) if byte]
    chance, refused = random.Random(1), 0
    for trial in range(40):
        spoiled = bytearray(whole)
        spoiled[chance.choice(in_use)] = chance.randrange(256)
        path = tmp_path / f"{trial}.db"
        path.write_bytes(spoiled)
        try:
            with Store(path) as store:
                for session in store.sessions()[:7]:
                    snapshot_of(Recorder(store, session))
                    list_throws(store, session)
                export_csv(store, tmp_path / "out.csv", store.sessions()[:7])
        except GibbsDiceError:
            refused += 1
        # An older file may have been upgraded, but only after a backup.
        assert path.read_bytes() == spoiled or (not is_current and list_backups(path))
    assert 0 < refused < 40


@pytest.mark.parametrize("protected", ["file", "folder"])
def test_a_read_only_store_can_be_read_and_merged_but_not_written(closed_file, store, protected):
    if protected == "folder" and sys.platform == "win32":
        pytest.skip("Windows ignores this mark on folders")
    place = closed_file if protected == "file" else closed_file.parent
    before = folder_contents(closed_file.parent)
    place.chmod(0o555)
    with pytest.raises(StoreError, match="read-only"):
        Store(closed_file)
    with Store(closed_file, read_only=True) as reader:
        assert len(faces_of(reader, reader.sessions()[0])) == 200
        reader.remember("tab", "faces")
        with pytest.raises(StoreError, match="read-only"):
            log_throw(reader, reader.sessions()[0], 1)
    assert merge_stores(store, [closed_file]).added["throws"] == 200
    assert folder_contents(closed_file.parent) == before
    place.chmod(0o755)


def test_a_path_that_is_no_file_is_refused(closed_file, store):
    missing = closed_file.with_name("missing.db")
    for use, cause in (
        (lambda: Store(missing, read_only=True), "There is no file"),
        (lambda: merge_stores(store, [missing]), "There is no file"),
        (lambda: Store(closed_file.parent), "There is no file"),
        (lambda: Store(closed_file / "inside.db"), "could not be written"),
    ):
        with pytest.raises(StoreError, match=cause):
            use()
    assert not missing.exists()


def test_a_file_name_is_not_read_as_a_web_address(open_store, tmp_path):
    name = "Würfel 100%25 #1 &mode=memory.db"
    new_session(open_store(name))
    with closing(sqlite3.connect(tmp_path / name)) as plain:
        assert plain.execute("SELECT name FROM sessions").fetchall() == [("Class 7b",)]


def test_every_connection_is_durable(store, open_store):
    settings = ("journal_mode", "synchronous", "fullfsync", "foreign_keys")
    for each in (store, open_store()):
        assert [each.database.pragma(setting) for setting in settings] == ["delete", 3, 1, 1]


def test_opening_a_current_store_changes_nothing_and_loads_no_slow_library(closed_file):
    before = folder_contents(closed_file.parent)
    script = "import sys, storage; storage.Store(sys.argv[1]).close(); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script, closed_file], cwd=ROOT).split()
    assert b"sqlalchemy" in loaded
    assert not {b"alembic", b"scipy", b"PySide6"} & set(loaded)
    assert folder_contents(closed_file.parent) == before
