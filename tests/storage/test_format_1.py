"""Files of the first release, which every later version must open whole. Never regenerate them."""

import shutil
from datetime import UTC, datetime
from pathlib import Path

import pytest

from model import Cuboid, FairDie, MeasuredDie, NamedOutcomes, SquareCuboid
from model.evidence import Model
from model.simulation import Simulation
from storage import Throw, export_csv, import_file, list_throws, merge_stores, session_sample
from storage.records.entries import tally_counts
from storage.records.guesses import list_guesses
from storage.records.sessions import split_pool
from storage.transfer.examples import load_examples
from tests.storage.classroom import BLOCK, csv_rows, faces_of, names, records

FIXTURES = Path(__file__).with_name("fixtures")
U_SHAPE = Cuboid((20, 23, 13), (10, 11.5, 7.61))
# Each session's die, shape, surface, kind and faces in order.
SESSIONS = {
    "Class 7b": ("Block", BLOCK, "Wood", "real", [3, 4, 5, 2, 4, 3]),
    "=1+1": ("U shape", U_SHAPE, "Filz, grün", "real", [4, 4, 3]),
    "Square": ("xxy", SquareCuboid(15, 7.1), "Wood", "real", [1, 2, 1]),
    "Prism": ("Prism", MeasuredDie((5, 5, 5, 9, 9), 1500), "Wood", "real", [2, 5]),
    "Pins": ("Pin", NamedOutcomes(("point up", "schräg")), "Wood", "real", [1, 2, 2, 1]),
    "Demo": ("Block", BLOCK, "Wood", "simulated", [4, 4, 4, 3, 3, 4, 1, 4]),
    "Egg": ("Egg", MeasuredDie((9.9, 10, 10.1)), "Wood", "real", [1]),
    "d20": ("d20", FairDie(20), "Wood", "real", [20, 11]),
}


@pytest.fixture
def released(open_store, tmp_path):
    shutil.copy(FIXTURES / "format_1.db", tmp_path / "released.db")
    return open_store("released.db")


def check_what_an_export_carries(store):
    own, examples = store.sessions()[:8], store.sessions()[8:]
    assert {
        s.name: (s.die.name, s.die.shape, s.surface.name, s.kind, faces_of(store, s)) for s in own
    } == SESSIONS
    lesson, pins, demo = map(store.session, ("Class 7b", "Pins", "Demo"))
    assert (lesson.id, lesson.technique) == ("jzvmljysnviptkkjzhea", "cup")
    assert lesson.notes == 'Two lines,\nwith "β"; ü'
    throws, time = list_throws(store, lesson), datetime(2026, 12, 21, 12, 1, 37, 866000, UTC)
    assert throws[0] == Throw("rgomqdtqyftsckvhnlgh", 3, "", time, "logged")
    assert [throw.group for throw in throws] == ["", "Left", "Right", "Right", "", ""]
    assert [(throw.origin, throw.time) for throw in throws[4:]] == [("imported", None)] * 2
    assert tally_counts(store, lesson) == {"Left": (0, 1, 10, 8, 0, 2), "Right": (0, 0, 0, 5, 0, 0)}
    assert [throw.group for throw in list_throws(store, pins)] == ["Pin A", "Pin B", "Pin B", ""]
    assert demo.simulation == Simulation(Model.GIBBS, seed=7, beta=5.58)
    assert {throw.origin for throw in list_throws(store, demo)} == {"simulated"}
    assert [session.kind for session in examples] == ["example"] * 26
    assert session_sample(store, examples[0]).counts == (278, 208, 833, 882, 205, 294)
    load_examples(store)
    assert sum(session_sample(store, s).n for s in store.sessions()[8:]) == 30_507


def check_every_record(store):
    check_what_an_export_carries(store)
    lesson = store.session("Class 7b")
    assert lesson.groups == ("Left", "Right", "Idle")
    assert [(g.group, g.probabilities, g.n) for g in list_guesses(store, lesson)] == [
        ("", (0.125, 0.125, 0.25, 0.25, 0.125, 0.125), 0),
        ("Left", (0.1, 0.05, 0.35, 0.35, 0.05, 0.1), 32),
    ]
    archived = [record for record in (*store.dice(), *store.surfaces()) if record.archived]
    assert names(archived) == ["U shape", "Filz, grün"]
    [trial] = store.catalog.removed_sessions
    assert (trial.name, trial.die.shape, faces_of(store, trial)) == ("Trial", FairDie(2), [2, 1])
    assert {table: len(rows) for table, rows in records(store.path).items()} == {
        **{"dice": 32, "surfaces": 8, "sessions": 37, "groups": 4},
        **{"batches": 3, "throws": 35, "tallies": 76, "guesses": 3, "repairs": 0},
    }
    split_pool(store, store.session("Pins"))
    assert faces_of(store, store.session("Pin B")) == [2, 2]


def test_the_store_opens_whole(released):
    assert released.recall("fixture") == "kept"
    check_every_record(released)


def test_the_store_merges_whole(store, tmp_path):
    merge_stores(store, [shutil.copy(FIXTURES / "format_1.db", tmp_path)])
    check_every_record(store)


def test_its_export_imports_whole(store):
    import_file(store, FIXTURES / "format_1.csv")
    check_what_an_export_carries(store)


def test_its_export_adds_nothing_to_it(released):
    assert import_file(released, FIXTURES / "format_1.csv").added == 0


def test_todays_export_still_has_every_column_and_cell(released, tmp_path):
    export_csv(released, tmp_path / "today.csv")
    then = csv_rows(FIXTURES / "format_1.csv")
    assert [{key: row[key] for key in then[0]} for row in csv_rows(tmp_path / "today.csv")] == then
