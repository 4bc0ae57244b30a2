import pytest

from model import FairDie, InputError
from storage import export_csv, import_file, list_throws
from storage.batch import Batch, CountRow
from storage.live.recorder import Recorder
from storage.live.undo import UndoHistory
from storage.progress import Cancelled
from storage.records.entries import tally_counts
from storage.records.equipment import edit_die
from storage.transfer.importing import Destination, store_batches
from storage.transfer.repeats import Changed, ChangedCountsError, RepeatedImportError
from tests.storage.classroom import (
    BLOCK,
    counts_of,
    faces_of,
    import_faces,
    import_text,
    log,
    records,
    snapshot_of,
)


@pytest.fixture
def throws_file(tmp_path):
    path = tmp_path / "Monday.csv"
    path.write_text("face\n3\n4\n1\n")
    return path


def undo_import(store, bring_in):
    history = UndoHistory(store)
    with history.step("import"):
        report = bring_in()
    recorder = Recorder(store, report.sessions[0], history)
    recorder.undo()
    return recorder


def test_an_import_creates_what_is_named_and_invents_no_time(store, throws_file):
    report = import_file(store, throws_file, BLOCK, die="Block", surface="Felt")
    [session] = store.sessions()
    assert (session.name, session.die.name, session.surface.name) == ("Monday", "Block", "Felt")
    assert (report.sessions, report.describe()) == ((session,), "Imported: 3 throws.")
    found = [(throw.face, throw.time, throw.origin) for throw in list_throws(store, session)]
    assert found == [(face, None, "imported") for face in (3, 4, 1)]


def test_an_import_takes_its_place_among_logged_throws(store, session, throws_file):
    log(store, session, [6])
    import_file(store, throws_file, session="class 7B")
    log(store, session, [5])
    assert faces_of(store, session) == [6, 3, 4, 1, 5]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"session": "Class 7b", "surface": "Steel"}, "uses “Wood”, not “Steel”"),
        ({"session": "Class 7b", "die": "Brick"}, "uses “Block”, not “Brick”"),
        ({"session": "Class 7b", "shape": FairDie(6)}, "other measurements"),
        ({"die": "Block", "shape": FairDie(6)}, "other measurements"),
    ],
)
def test_names_that_contradict_the_store_are_refused(store, session, throws_file, options, cause):
    before = records(store.path)
    with pytest.raises(InputError, match=cause):
        import_file(store, throws_file, **options)
    assert records(store.path) == before


def test_a_repeat_is_noticed_in_a_resaved_file_and_doubles_only_on_request(
    store, session, throws_file, tmp_path
):
    import_file(store, throws_file, session="Class 7b")
    resaved = tmp_path / "copy.csv"
    resaved.write_bytes(b"\xef\xbb\xbfFace\r\n3\r\n4\r\n1\r\n")
    with pytest.raises(RepeatedImportError, match="already in “Class 7b”"):
        import_file(store, resaved, session="Class 7b")
    assert faces_of(store, session) == [3, 4, 1]
    import_file(store, resaved, session="Class 7b", again=True)
    assert faces_of(store, session) == [3, 4, 1] * 2


def test_throws_and_counts_of_an_import_are_one_undo_step(store, session):
    log(store, session, [6])
    batch = Batch(BLOCK, [1, 2], ["Left", "Right"], count_rows=[CountRow("Left", 3, 40)])
    recorder = undo_import(
        store, lambda: store_batches(store, [batch], "a", Destination("Class 7b"))
    )
    assert snapshot_of(recorder).analysis.sample.counts == (0, 0, 0, 0, 0, 1)
    recorder.redo()
    assert snapshot_of(recorder).analysis.sample.counts == (1, 1, 40, 0, 0, 1)


def test_an_undone_import_is_no_repeat(store, session):
    undo_import(store, lambda: import_faces(store, [1, 2]))
    assert import_faces(store, [1, 2]).added == 2
    assert faces_of(store, session) == [1, 2]


def test_an_undone_import_is_not_redone_onto_a_smaller_die(store, session):
    recorder = undo_import(store, lambda: import_faces(store, [6]))
    edit_die(store, session.die, "Block", FairDie(4))
    with pytest.raises(InputError, match="face 6"):
        recorder.redo()
    assert counts_of(store, session) == (0, 0, 0, 0)


def test_our_export_adds_nothing_twice_but_returns_after_an_undo(
    store, session, open_store, tmp_path
):
    export, other = tmp_path / "out.csv", open_store("other.db")
    log(store, session, [3, 4], group="Left")
    export_csv(store, export)
    before = records(store.path)
    assert (import_file(store, export).known, records(store.path)) == (2, before)
    undo_import(other, lambda: import_file(other, export))
    assert import_file(other, export).added == 2
    assert list_throws(other, session) == list_throws(store, session)


@pytest.mark.parametrize("at_share", [0, 0.5, 1])
def test_a_cancelled_import_leaves_nothing_not_even_its_session(store, at_share):
    def cancel(share):
        if share >= at_share:
            raise Cancelled

    before = records(store.path)
    with pytest.raises(Cancelled):
        import_faces(store, [1] * 20_001, progress=cancel)
    assert (records(store.path), store.sessions(), store.dice()) == (before, [], [])


@pytest.mark.parametrize(
    "bad", [Batch(BLOCK, [1, 7]), Batch(BLOCK, count_rows=[CountRow("", 7, 1)])]
)
def test_a_fault_in_the_last_batch_takes_back_the_first(store, bad):
    before = records(store.path)
    with pytest.raises(InputError, match="no face 7"):
        store_batches(store, [Batch(BLOCK, [1]), bad], "a", Destination("New"), again=True)
    assert records(store.path) == before


SHEET = "Group,1,2,3,4,5,6\nBats,11,6,33,31,8,11\nCod,9,9,30,32,7,13\n"
LIST = "face\n" + "3\n4\n1\n4\n6\n" * 4
COLUMNS = "Table 1,Table 2\n" + "3,4\n1,3\n4,4\n6,2\n3,5\n" * 4


@pytest.mark.parametrize(
    ("first", "grown", "known", "new"),
    [
        (SHEET, SHEET.upper() + "Elk,1,2,3,4,5,6\n", "200 throws", (1, 2, 3, 4, 5, 6)),
        (LIST, LIST + "2\n5\n", "20 throws", (0, 1, 0, 0, 1, 0)),
        (COLUMNS, COLUMNS + "1,\n1,\n", "40 throws", (2, 0, 0, 0, 0, 0)),
    ],
)
def test_a_file_that_has_grown_is_noticed(store, session, throws_file, first, grown, known, new):
    throws_file.write_text(first)
    import_file(store, throws_file, session="Class 7b")
    before = records(store.path)
    throws_file.write_text(grown)
    with pytest.raises(RepeatedImportError, match=f"already holds {known}"):
        import_file(store, throws_file, session="Class 7b")
    assert records(store.path) == before
    held = counts_of(store, session)
    import_text(store, grown, Changed.ADD)
    assert counts_of(store, session) == tuple(map(sum, zip(held, new, strict=True)))


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (SHEET, SHEET.replace("Bats", "Elk").replace("Cod", "Fox")),
        ("face,count\n3,50\n4,40\n", "face,count\n3,44\n4,46\n"),
        (LIST, LIST[:-2] + "2\n5\n"),
        ("face\n3\n4\n", LIST),
    ],
)
def test_other_throws_that_look_alike_are_no_repeat(store, session, throws_file, first, second):
    for text in (first, second):
        throws_file.write_text(text)
        report = import_file(store, throws_file, session="Class 7b")
        assert report.added > 0 == report.known


def class_sheet(**groups):
    rows = (",".join(map(str, [name, *counts])) for name, counts in groups.items())
    return "\n".join(["Group,1,2,3,4,5,6", *rows])


BATS, COD, RECOUNTED = (11, 6, 33, 31, 8, 11), (9, 8, 29, 36, 6, 12), (12, 6, 30, 31, 8, 11)


@pytest.mark.parametrize(
    ("changed", "bats"),
    [(Changed.REPLACE, RECOUNTED), (Changed.ADD, (23, 12, 63, 62, 16, 22))],
)
def test_changed_counts_replace_or_add_and_the_others_stay(store, session, changed, bats):
    import_text(store, class_sheet(Bats=BATS, Cod=COD))
    before, corrected = records(store.path), class_sheet(bats=RECOUNTED, Cod=COD, Elk=COD)
    with pytest.raises(ChangedCountsError, match="other counts for “bats”"):
        import_text(store, corrected)
    assert records(store.path) == before
    import_text(store, corrected, changed)
    assert tally_counts(store, session) == {"Bats": bats, "Cod": COD, "Elk": COD}


def test_counts_that_only_fall_are_replaced_and_the_first_sheet_can_come_back(store, session):
    import_text(store, class_sheet(Bats=BATS))
    lower = (11, 6, 23, 31, 8, 11)
    report = import_text(store, class_sheet(Bats=lower), Changed.REPLACE)
    assert (report.added, report.replaced, counts_of(store, session)) == (0, ("Bats",), lower)
    import_text(store, class_sheet(Bats=BATS), Changed.REPLACE)
    assert counts_of(store, session) == BATS


def test_replacing_is_undone_in_one_step(store, session):
    import_text(store, class_sheet(Bats=BATS))
    undo_import(store, lambda: import_text(store, class_sheet(Bats=RECOUNTED), Changed.REPLACE))
    assert counts_of(store, session) == BATS
