import os
import shutil
from datetime import UTC, datetime, timedelta

import pytest

from model import InputError
from storage import Store, StoreError, add_counts
from storage.file.backups import DAYS_KEPT, NEWEST_KEPT, backup_folder, list_backups, restore_backup
from storage.progress import Cancelled
from storage.records.backup_contents import throws_in
from storage.records.sessions import remove_sessions
from tests.storage.classroom import (
    faces_of,
    folder_contents,
    held_lock,
    import_faces,
    log,
    new_session,
    sql,
)


def faces_in(path):
    with Store(path, read_only=True) as store:
        return faces_of(store, store.sessions()[0])


def plant_backup(store, days_ago):
    time = datetime.now(UTC).replace(hour=0, minute=0) - timedelta(days=days_ago)
    backup_folder(store.path).mkdir(exist_ok=True)
    name = time.strftime("%Y-%m-%dT%H-%M-%S.%f%z.db")
    return shutil.copy(store.path, backup_folder(store.path) / name)


def test_the_newest_backups_are_kept(store, session):
    for _ in range(NEWEST_KEPT + 3):
        log(store, session, [1])
        store.back_up()
    assert [len(faces_in(b.path)) for b in list_backups(store.path)][:5] == [8, 7, 6, 5, 4]
    assert len(list_backups(store.path)) <= NEWEST_KEPT + 1  # one more at midnight


def test_one_backup_a_day_outlives_a_busy_day_and_other_files_are_spared(store, session):
    planted = [plant_backup(store, days_ago) for days_ago in range(1, 15)]
    own = shutil.copy(store.path, backup_folder(store.path) / "before the trip.db")
    for _ in range(NEWEST_KEPT + 1):
        log(store, session, [1])
        store.back_up()
    assert [path for path in planted if path.exists()] == planted[: DAYS_KEPT - 1]
    assert own.exists()


def test_an_unchanged_store_is_not_backed_up_again(store, session):
    store.back_up()
    os.utime(store.path, (0, store.path.stat().st_mtime - 60))
    store.back_up()
    assert len(list_backups(store.path)) == 1


def test_backups_from_a_wrong_clock_do_not_stop_new_ones(store, session):
    for days_ahead in range(100, 100 + DAYS_KEPT):
        plant_backup(store, -days_ahead)
    log(store, session, [4])
    store.back_up()
    assert faces_in(list_backups(store.path)[-1].path) == [4]


@pytest.mark.parametrize("damage", ["overwritten", "emptied"])
def test_a_damaged_store_never_displaces_a_backup(store, session, open_store, damage):
    import_faces(store, [1] * 2000)
    for _ in range(NEWEST_KEPT):
        store.back_up()
    before = folder_contents(backup_folder(store.path))
    whole = store.path.read_bytes()
    store.path.write_bytes(whole[:-8192] + b"\xff" * 8192 if damage == "overwritten" else b"")
    store.database.pragma("shrink_memory")  # or its cache would still hold the sound pages
    with pytest.raises(StoreError, match="damaged"):
        store.back_up()
    assert folder_contents(backup_folder(store.path)) == before


@pytest.mark.parametrize("contents", [b"", b"garbage" * 999, None])
def test_restoring_brings_the_throws_back_and_keeps_what_it_replaces(store, session, contents):
    log(store, session, [3, 4])
    store.back_up()
    store.close()
    store.path.unlink() if contents is None else store.path.write_bytes(contents)
    aside = restore_backup(store.path, list_backups(store.path)[0])
    assert faces_in(store.path) == [3, 4]
    assert (aside and aside.read_bytes()) == contents


@pytest.mark.skipif(os.name == "nt", reason="links need privileges on Windows")
def test_restoring_through_a_link_keeps_the_file_it_replaces(store, session, tmp_path):
    store.back_up()
    log(store, session, [5])
    store.close()
    (tmp_path / "link.db").symlink_to(store.path)
    aside = restore_backup(tmp_path / "link.db", list_backups(store.path)[0])
    assert (faces_in(tmp_path / "link.db"), faces_in(aside)) == ([], [5])


@pytest.mark.parametrize("contents", [b"", b"garbage" * 999])
def test_a_damaged_backup_is_not_restored(store, session, tmp_path, contents):
    store.back_up()
    store.close()
    [backup] = list_backups(store.path)
    backup.path.write_bytes(contents)
    before = folder_contents(tmp_path)
    with pytest.raises(StoreError, match="damaged"):
        restore_backup(store.path, backup)
    assert folder_contents(tmp_path) == before


def test_a_backup_gives_up_on_a_held_lock_and_on_cancel(store, session):
    def cancel(_share):
        raise Cancelled

    with held_lock(store.path), pytest.raises(StoreError, match="locked"):
        store.back_up()
    with pytest.raises(Cancelled):
        store.back_up(cancel)
    assert folder_contents(backup_folder(store.path)) == {}


def test_a_copy_is_a_store_in_its_own_right_and_never_the_store_itself(store, session, tmp_path):
    log(store, session, [2])
    store.save_copy(tmp_path / "copy.db")
    assert faces_in(tmp_path / "copy.db") == [2]
    assert sql(tmp_path / "copy.db", "PRAGMA journal_mode") == [("delete",)]
    with pytest.raises(InputError, match="holds your throws"):
        store.save_copy(store.path)


def test_a_backup_says_how_many_throws_it_holds_and_stays_as_it_is(store, session):
    log(store, session, [1, 2, 3])
    add_counts(store, session, (1, 0, 0, 0, 0, 9))
    remove_sessions(store, [new_session(store, "removed", faces=[4])])
    store.back_up()
    (backup,), before = list_backups(store.path), folder_contents(backup_folder(store.path))
    assert throws_in(backup) == 13
    assert folder_contents(backup_folder(store.path)) == before
    backup.path.write_bytes(b"not a database" * 100)
    assert throws_in(backup) is None
