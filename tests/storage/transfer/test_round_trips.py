"""What the app allows, it can export and import again, with the same verdicts."""

import csv
import json

import pytest

from main import main
from model import FairDie, InputError
from model.models import Model
from storage import add_counts, export_csv, import_file, log_throw
from storage.live.recorder import Recorder
from storage.records import repairs
from storage.records.catalog import Catalog
from storage.records.entries import counts_by_group
from storage.records.groups import add_group, copy_groups
from storage.records.sessions import pool_sessions
from storage.records.tallies import adjust_tallies
from tests.storage.classroom import BLOCK, csv_rows, log, new_session, snapshot_of


def course(store, session):
    snapshot = snapshot_of(Recorder(store, session))
    return snapshot.analysis.evidence[Model.FAIR].ruled_out_at, snapshot.history.n.tolist()


@pytest.fixture
def coin(store):
    return new_session(store, shape=FairDie(2))


def test_a_further_sheet_keeps_the_verdict_and_a_correction_does_not(store, coin):
    add_counts(store, coin, (40, 10))
    add_counts(store, coin, (0, 30))
    assert course(store, coin) == (50, [50, 80])
    mistyped = new_session(store, "Mistyped", FairDie(2))
    add_counts(store, mistyped, (40, 10))
    adjust_tallies(store, mistyped, {"": (0, 30)})
    assert course(store, mistyped) == (None, [80])


def rewrite(path, rows):
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, rows[0])
        writer.writeheader()
        writer.writerows(rows)


@pytest.mark.parametrize("is_sorted_anew", [False, True])
def test_sheets_keep_their_places_through_an_export(
    store, coin, open_store, tmp_path, capsys, is_sorted_anew
):
    log(store, coin, [1, 1, 1], "Aside")
    log(store, coin, [1, 2])
    add_counts(store, coin, (70, 19))
    add_counts(store, coin, (20, 80))
    log(store, coin, [2])
    add_counts(store, coin, (4, 4), group="Left")
    log(store, coin, [1])
    adjust_tallies(store, coin, {"Left": (-4, 2)})
    repairs.set_aside(store, coin, repairs.of_group(store, coin, "Aside"))
    expected = (91, [1, 2, 91, 191, 192, 198, 199])
    export_csv(store, export := tmp_path / "out.csv")
    if is_sorted_anew:
        rewrite(export, csv_rows(export)[::-1])
    import_file(other := open_store("other.db"), export)
    assert course(store, coin) == course(other, coin) == expected
    main(["fit", str(export), "--json"])
    assert json.loads(capsys.readouterr().out)["sessions"][0]["ruled_out_at"]["fair"] == 91


@pytest.mark.parametrize("column", ["sheet", "sheet_order", "after_throw"])
def test_a_spoiled_cell_about_a_sheet_is_a_bad_row(store, coin, open_store, tmp_path, column):
    add_counts(store, coin, (4, 4))
    export_csv(store, export := tmp_path / "out.csv")
    first, second = csv_rows(export)
    rewrite(export, [first, second | {column: "n/a"}])
    with pytest.raises(InputError, match="Line 3: “n/a” is not"):
        import_file(open_store("other.db"), export)


@pytest.fixture(params=["many groups", "long names"])
def pool(request, store):
    sessions, tables, padding = (
        (16, 15, "") if request.param == "many groups" else (2, 2, "x" * 150)
    )
    with store.writing():
        members = [new_session(store, f"{padding}Class {n}") for n in range(sessions)]
        for member in members:
            for table in range(tables):
                log_throw(store, member, 1 + table % 6, group=f"{padding}Table {table}")
        return pool_sessions(store, members, "All")


@pytest.mark.parametrize("by_group", [False, True])
def test_any_pool_imports_again(store, pool, open_store, tmp_path, by_group):
    export_csv(store, tmp_path / "out.csv", by_group=by_group)
    [copy] = import_file(other := open_store("other.db"), tmp_path / "out.csv", BLOCK).sessions
    for each, session in ((store, pool), (other, copy)):
        log_throw(each, session, 6, group=pool.groups[-1])
    assert counts_by_group(other, copy) == counts_by_group(store, pool)


def test_any_pool_takes_throws_and_gives_its_groups_to_another_session(store, pool):
    log_throw(store, pool, 6, group="Latecomers")
    add_counts(store, pool, (1,) * 6, group=pool.groups[0])
    again = new_session(store, "Again")
    copy_groups(store, pool, again)
    repairs.move_entries(store, pool, repairs.of_group(store, pool, pool.groups[0]), again)
    assert store.session("Again").groups == pool.groups
    assert counts_by_group(store, again) == {pool.groups[0]: (2, 1, 1, 1, 1, 1)}


def test_the_catalog_that_is_kept_up_equals_one_that_is_read_anew(store, pool):
    add_group(store, new_session(store, "Class 0", die="Brick", surface="Felt"), "Left")
    assert vars(store.catalog) == vars(Catalog(store.database.driver))


def test_a_new_session_costs_the_database_no_more_in_a_full_store(store, recorder):
    def work_for_a_session(name):
        steps = []
        store.database.driver.set_progress_handler(lambda: steps.append(1), 1)
        with recorder.history.step("new"):
            copy_groups(store, model, new_session(store, name))
        store.database.driver.set_progress_handler(None, 1)
        return len(steps)

    for table in range(10):
        log_throw(store, recorder.session, 1, group=f"Table {table}")
    model = store.session("Class 7b")
    few = work_for_a_session("First")
    with store.writing():
        for number in range(60):
            copy_groups(store, model, new_session(store, f"More {number}", faces=[1] * 5))
    assert 0 < work_for_a_session("Last") < 1.1 * few
