from datetime import datetime

import pytest

from model import InputError, NamedOutcomes
from model.models import Model
from model.simulation import Simulation
from storage import StoreError, add_counts, create_session, export_csv, list_throws
from storage.live.recorder import Recorder
from storage.progress import Cancelled
from storage.records.sessions import create_simulation, remove_sessions
from tests.storage.classroom import csv_rows, folder_contents, import_faces, log, new_session

DIALECTS = pytest.mark.parametrize(
    ("dialect", "separator"), [("standard", ","), ("semicolon", ";")]
)


@pytest.fixture
def target(tmp_path):
    return tmp_path / "out.csv"


@DIALECTS
def test_there_is_a_row_per_throw_and_per_tally(store, recorder, target, dialect, separator):
    for face, group in ((3, ""), (6, ""), (1, "Left")):
        recorder.log(face, group)
    first, removed, last = list_throws(store, recorder.session)
    recorder.correct(removed.id, None)
    add_counts(store, recorder.session, (0, 12, 0, 0, 0, 0), group="Left")
    export_csv(store, target, dialect=dialect)
    rows = csv_rows(target, separator)
    assert [(r["group"], r["face"], r["count"], r["throw"]) for r in rows] == [
        *(("", "3", "1", "1"), ("Left", "1", "1", "2"), ("Left", "2", "12", ""))
    ]
    assert [(r["id"], datetime.fromisoformat(r["time"])) for r in rows[:2]] == [
        *((first.id, first.time), (last.id, last.time))
    ]
    assert rows[2]["time"] == ""
    assert {(r["session"], r["die"], r["surface"]) for r in rows} == {("Class 7b", "Block", "Wood")}


@DIALECTS
def test_counts_come_with_the_fit_in_the_dialects_numbers(
    store, session, target, dialect, separator
):
    add_counts(store, session, (55, 15, 435, 425, 26, 41))
    export_csv(store, target, counts=True, dialect=dialect)
    row = csv_rows(target, separator)[0]
    expected = {
        **{"count": 55, "frequency": 55 / 997, "gibbs": 0.049524416, "simpson": 0.134908104},
        **{"beta": 5.609599613, "beta_low": 5.209973802, "beta_high": 6.028299089},
    }
    assert {key: float(row[key].replace(",", ".")) for key in expected} == pytest.approx(expected)
    assert row["beta"][1] == ("," if dialect == "semicolon" else ".")


def test_what_does_not_exist_is_an_empty_cell(store, session, target):
    new_session(store, "Pin", NamedOutcomes(("up", "down")), "Pin", faces=[2])
    export_csv(store, target, counts=True)
    rows = csv_rows(target)
    found = [(r["frequency"], r["gibbs"], r["beta"], r["beta_status"]) for r in (rows[0], rows[-1])]
    assert found == [("", "", "", "no_data"), ("1.0", "", "", "no_geometry")]


@DIALECTS
@pytest.mark.parametrize("counts", [False, True])
def test_a_formula_stays_text(store, target, dialect, separator, counts):
    other = new_session(store, "Other", NamedOutcomes(("=A1", "b")), "+die", "@surface")
    session = create_session(store, "=1+1", other.die, other.surface, technique="-1", notes="=2")
    log(store, session, [1], group="=3")
    export_csv(store, target, [session], counts=counts, dialect=dialect)
    row = csv_rows(target, separator)[0]
    assert (row["session"], row["outcome"]) == ("'=1+1", "'=A1")
    assert not [cell for cell in row.values() if cell.startswith(("=", "+", "-", "@"))]


@DIALECTS
def test_excel_gets_a_byte_order_mark_and_intact_text(store, session, target, dialect, separator):
    name, notes = 'Würfel β; "7b", früh', "one\ntwo"
    log(store, create_session(store, name, session.die, session.surface, notes=notes), [1])
    export_csv(store, target, dialect=dialect)
    assert target.read_bytes().startswith(b"\xef\xbb\xbfsession" + separator.encode())
    assert [(r["session"], r["notes"]) for r in csv_rows(target, separator)] == [(name, notes)]


def test_all_sessions_means_those_not_removed(store, target):
    a, b, c = (new_session(store, name, faces=[1]) for name in "ABC")
    remove_sessions(store, [b])
    for chosen, expected in ((None, ["A", "C"]), ([c, a, c], ["C", "A"]), ([], [])):
        export_csv(store, target, chosen)
        assert [row["session"] for row in csv_rows(target)] == expected


@pytest.mark.parametrize("counts", [False, True])
def test_simulated_throws_are_labelled(store, session, target, counts):
    demo = create_simulation(store, "Demo", session.die, session.surface, Simulation(Model.FAIR, 1))
    Recorder(store, demo).simulate(5)
    export_csv(store, target, [demo], counts=counts)
    assert {row["origin"] for row in csv_rows(target)} == {"simulated"}


def test_a_long_session_is_written_whole_and_in_order(store, session, target):
    faces = [1 + place * place % 6 for place in range(20_007)]
    import_faces(store, faces)
    export_csv(store, target)
    assert [(int(r["throw"]), int(r["face"])) for r in csv_rows(target)] == [*enumerate(faces, 1)]


def test_a_cancelled_export_leaves_the_earlier_file_and_no_draft(store, session, target):
    def cancel(share):
        if share:
            raise Cancelled

    log(store, session, [1])
    target.write_text("earlier")
    before = folder_contents(target.parent)
    with pytest.raises(Cancelled):
        export_csv(store, target, progress=cancel)
    assert folder_contents(target.parent) == before


def test_a_target_that_must_not_or_cannot_be_written_is_refused(store, target, tmp_path):
    target.write_text("earlier")
    target.chmod(0o444)
    before = folder_contents(tmp_path)
    for path, cause in (
        (store.path, "holds your throws"),
        (tmp_path, "not a file"),
        (tmp_path / "missing" / "out.csv", "could not be written"),
        (target, "read-only"),
    ):
        with pytest.raises((InputError, StoreError), match=cause):
            export_csv(store, path)
    with pytest.raises(InputError, match="dialect"):
        export_csv(store, tmp_path / "new.csv", dialect="tab")
    assert folder_contents(tmp_path) == before
