"""Files that a virus scanner holds for a moment, and handles that have died."""

import errno
import os

import pytest

from storage import StoreError, export_csv, log_throw
from storage.file.backups import list_backups, restore_backup
from tests.storage.classroom import csv_rows, faces_of, folder_contents, log
from tests.storage.dead_handle import dead_handle, linux_only


@pytest.fixture
def hold_drafts(monkeypatch):
    """Only Windows refuses to rename a file that is open, so its refusal is put in here."""

    def hold(times):
        refusals, real = iter(range(times)), os.replace

        def replace(source, target):
            if str(source).endswith(".part") and next(refusals, None) is not None:
                raise PermissionError(errno.EACCES, "Access is denied")
            real(source, target)

        monkeypatch.setattr(os, "replace", replace)

    return hold


def test_an_export_waits_for_the_scanner(store, session, tmp_path, hold_drafts):
    log(store, session, [4])
    hold_drafts(3)
    export_csv(store, tmp_path / "out.csv")
    assert [row["face"] for row in csv_rows(tmp_path / "out.csv")] == ["4"]


def test_a_restore_that_fails_puts_the_store_back(store, session, tmp_path, hold_drafts):
    store.back_up()
    log(store, session, [4])
    store.close()
    before = folder_contents(tmp_path)
    hold_drafts(1000)
    with pytest.raises(StoreError):
        restore_backup(store.path, list_backups(store.path)[0])
    assert folder_contents(tmp_path) == before


@linux_only
@pytest.mark.parametrize(("reports", "wait_s"), [("error", 0), ("lock", 1.1)])
def test_the_next_try_has_a_new_handle(open_store, store, session, reports, wait_s):
    store.close()
    store = open_store(wait_s=wait_s)
    with dead_handle(store.path, reports):
        with pytest.raises(StoreError):
            log_throw(store, session, 1)
        log_throw(store, session, 2)
    assert faces_of(open_store(), session) == [2]
    assert store.database.pragma("synchronous") == 3
