import csv
import random
import tempfile
from datetime import UTC, datetime
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from model.errors import InputError
from model.models import Model
from model.shapes import Cuboid, FairDie, MeasuredDie, NamedOutcomes, SquareCuboid
from model.simulation import Simulation
from storage import add_counts, export_csv, import_file, list_throws, session_sample
from storage.batch import SessionKind
from storage.live.recorder import Recorder
from storage.reading import Choices, ReadError, interpret, load_file
from storage.reading.exports.export_times import read_times
from storage.records.sessions import create_simulation
from storage.transfer.examples import load_examples
from storage.transfer.exporting import THROW_COLUMNS
from tests.storage.classroom import BLOCK, csv_rows, log, new_session, quick_store, records
from tests.storage.reading.spreadsheets import typed, write_ods, write_xlsx

NASTY = [
    *("=1+1", "'quoted'", '"', 'a "b", c; d', "007", "1,5", "1.3.2026", "# 1", "#1", "-", "Total"),
    *("face", "sep=;", "TRUE", "<b>x</b>", "Größe", "骰子 🎲", "a\\b|c", "12", "NA", "a\u2028b"),
]
NAMES = st.sampled_from(NASTY) | st.text(
    st.characters(exclude_categories=("C", "Z")), min_size=1, max_size=8
)
LENGTHS = st.floats(0.1, 1000)
SHAPES = st.one_of(
    st.builds(Cuboid, st.tuples(LENGTHS, LENGTHS, LENGTHS)),
    st.just(Cuboid((20, 23, 13), (9.5, 11, 7))),
    st.builds(SquareCuboid, LENGTHS, LENGTHS),
    st.builds(MeasuredDie, st.lists(LENGTHS, min_size=2, max_size=12), st.none() | LENGTHS),
    st.builds(FairDie, st.sampled_from([2, 6, 20, 100])),
    st.just(NamedOutcomes(("2", "1", "one"))),
    st.builds(NamedOutcomes, st.lists(NAMES, min_size=2, max_size=4, unique_by=str.casefold)),
)


def exported(store, path, **options):
    export_csv(store, path, **options)
    return path


def contents(store, folder):
    """Everything that an export tells, whatever the order of sessions and tallies."""
    return sorted(tuple(row.values()) for row in csv_rows(exported(store, folder / "compared.csv")))


def save(path, rows, encoding="utf-8", **dialect):
    with path.open("w", encoding=encoding, newline="") as file:
        csv.writer(file, **dialect).writerows(rows)
    return path


def as_table(rows):
    return [list(rows[0]), *(list(row.values()) for row in rows)]


def read_rows(tmp_path, rows, **choices):
    return interpret(
        load_file(save(tmp_path / "edited.csv", as_table(rows))), None, Choices(**choices)
    )


@pytest.fixture
def rows(store, tmp_path):
    """The export of four throws, a tally in two rows, and three simulated throws."""
    session = new_session(store, "Größe 1,5", faces=[3, 4])
    log(store, session, [6, 1], group="007")
    add_counts(store, session, [1, 0, 1200, 0, 0, 0], group="=A1")
    model = Simulation(Model.GIBBS, 7, 4.5)
    simulated = create_simulation(store, "Model", session.die, session.surface, model, "a\nb")
    Recorder(store, simulated).simulate(3)
    return csv_rows(exported(store, tmp_path / "export.csv"))


@settings(max_examples=30)
@given(st.data(), st.sampled_from(["standard", "semicolon"]))
def test_export_then_import_is_the_identity(data, dialect):
    with (
        tempfile.TemporaryDirectory() as name,
        quick_store(Path(name, "a.db")) as origin,
        quick_store(Path(name, "b.db")) as empty,
    ):
        for session_name in data.draw(
            st.lists(NAMES, min_size=1, max_size=2, unique_by=str.casefold)
        ):
            shape = data.draw(SHAPES)
            session = new_session(origin, session_name, shape, data.draw(NAMES), data.draw(NAMES))
            faces = st.lists(st.integers(1, shape.outcome_count), min_size=1, max_size=4)
            for group in ("", data.draw(NAMES)):
                log(origin, session, data.draw(faces), group)
            tally = [data.draw(st.sampled_from([0, 1, 1000, 10**12]))] + [0] * shape.outcome_count
            add_counts(origin, session, tally[:-1], group=data.draw(NAMES))
        path = exported(origin, Path(name, "export.csv"), dialect=dialect)
        import_file(empty, path)
        assert (
            exported(empty, Path(name, "again.csv"), dialect=dialect).read_bytes()
            == path.read_bytes()
        )
        before = records(origin.path)
        assert import_file(origin, path).added == 0
        assert records(origin.path) == before


def shuffled(table):
    return [table[0], *random.Random(1).sample(table[1:], len(table) - 1)]


@pytest.mark.parametrize(
    "resave",
    [
        lambda path, table: save(path, table, "cp1252", delimiter=";"),
        lambda path, table: save(path, table, "utf-16", delimiter="\t"),
        lambda path, table: save(path, table, quoting=csv.QUOTE_ALL, lineterminator="\r"),
        lambda path, table: save(path, shuffled(table)),
        lambda path, table: save(path, [row[::-1] for row in table]),
        lambda path, table: save(
            path, [["Class 7b"], [], *([*row, ""] for row in table), [""] * 18]
        ),
        lambda path, table: save(path, [[name.upper() for name in table[0]], *table[1:]]),
        lambda path, table: save(path, [*table, ["Total", "", "", "", "", "", "1208"]]),
        lambda path, table: save(path, [*table[:3], table[0], *table[3:]]),
        lambda path, table: write_xlsx(path, {"Chart": [[1, 2]], "Throws": typed(shuffled(table))}),
        lambda path, table: write_ods(path, {"Throws": typed(table)}),
    ],
)
def test_an_export_comes_back_whole_after_a_spreadsheet_saved_it(
    store, open_store, rows, tmp_path, resave
):
    path, empty = resave(tmp_path / "resaved", as_table(rows)), open_store("empty.db")
    assert load_file(path).is_own_export
    assert import_file(empty, path).added == 1208
    assert contents(empty, tmp_path) == contents(store, tmp_path)
    assert import_file(store, path).added == 0


def test_the_examples_come_back_as_examples(store, open_store, tmp_path):
    load_examples(store)
    path, empty = exported(store, tmp_path / "export.csv"), open_store("empty.db")
    import_file(empty, path)
    assert contents(empty, tmp_path) == contents(store, tmp_path)
    assert import_file(store, path).added == 0
    rows = csv_rows(path)
    with pytest.raises(ReadError, match="added to an example"):
        read_rows(tmp_path, [*rows, rows[0] | {"id": ""}])


@pytest.mark.parametrize(
    "spelling",
    [
        "2026-03-21T14:30:00.000+00:00",
        "2026-03-21T15:30:00+01:00",
        "2026-03-21T14:30:00Z",
        "2026-03-21 14:30:00",
        "2026/03/21 14:30",
        "21.03.2026 14:30",
        "21.3.26 14:30:00,000",
        "21/03/2026 14:30",
        "3/21/2026 2:30 PM",
        "21-Mar-26 14:30",
        "March 21, 2026 2:30:00 PM",
        "46102,6041666667",
    ],
)
def test_a_time_is_read_in_any_spelling(spelling):
    assert read_times([spelling, ""], lambda _share: None) == (
        ["2026-03-21T14:30:00.000+00:00", None],
        0,
    )


@pytest.mark.parametrize(
    "spelling", ["1/3/2026 14:30", "21.03.2026", "30:00.0", "2026-13-41T14:30:00.000+00:00"]
)
def test_an_ambiguous_time_is_left_out_and_its_throw_is_kept(rows, tmp_path, spelling):
    rows[0]["time"] = spelling
    reading = read_rows(tmp_path, rows)
    assert reading.batches[0].faces == [3, 4, 6, 1]
    assert reading.batches[0].times[:2] == [None, rows[1]["time"]]
    assert "times left out: 1" in reading.layout


def test_a_time_that_became_a_date_cell_is_read(open_store, rows, tmp_path):
    moment = datetime(2026, 3, 1, 9, 30, 5, 250_000, tzinfo=UTC)
    table = typed(as_table(rows[:1]))
    table[1][THROW_COLUMNS.index("time")] = moment.replace(tzinfo=None)
    empty = open_store("empty.db")
    (session,) = import_file(empty, write_xlsx(tmp_path / "a.xlsx", {"S": table})).sessions
    assert list_throws(empty, session)[0].time == moment


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"face": "7"}, "no face 7"),
        ({"face": "5"}, "do not agree"),
        ({"count": "2"}, "count 1"),
        ({"count": "0,435"}, "0,435"),
        ({"throw": "x"}, "number of a throw"),
        ({"origin": "simulated"}, "simulated and real"),
        ({"session_kind": "simulated"}, "simulated and real"),
        ({"origin": "guessed"}, "not an origin"),
        ({"die": "Another"}, "differs from the other rows"),
        ({"shape": '{"kind":"fair","faces":6}'}, "differs from the other rows"),
        ({"shape": "{"}, "cannot be read"),
        ({"id": "a b"}, "not an id"),
    ],
)
def test_an_altered_row_is_refused_by_its_line_or_skipped(rows, tmp_path, change, cause):
    rows[0] |= change
    with pytest.raises(ReadError, match=f"^Line 2: .*{cause}"):
        read_rows(tmp_path, rows)
    reading = read_rows(tmp_path, rows, skip_bad_rows=True)
    assert [batch.faces for batch in reading.batches if batch.exported.name != "Model"] == [
        [4, 6, 1]
    ]
    assert all(text.startswith("Line 2: ") for text in reading.skipped)


def test_an_id_cannot_be_used_twice(rows, tmp_path):
    with pytest.raises(ReadError, match=r"^Line 3: line 2 has the same id"):
        read_rows(tmp_path, [rows[0], *rows])


def test_typed_in_rows_join_their_session_once(store, rows, tmp_path):
    blank = dict.fromkeys(THROW_COLUMNS, "")
    rows.append(blank | {"session": "größe 1,5", "face": "5"})
    rows.append(rows[0] | {"id": "", "throw": "", "time": "", "face": "5", "outcome": ""})
    rows.append(blank | {"session": "Größe 1,5", "face": "2", "count": "30"})
    path = save(tmp_path / "edited.csv", as_table(rows))
    assert import_file(store, path).added == 32
    assert import_file(store, path).added == 0
    assert [throw.face for throw in list_throws(store, store.sessions()[0])] == [3, 4, 6, 1, 5, 5]


@pytest.mark.parametrize(
    ("session", "cause"), [("", "which session"), ("Model", "simulated and real")]
)
def test_a_typed_in_row_needs_a_real_session(rows, tmp_path, session, cause):
    rows.append(dict.fromkeys(THROW_COLUMNS, "") | {"session": session, "face": "5"})
    with pytest.raises(ReadError, match=cause):
        read_rows(tmp_path, rows)


def without(rows, *names):
    return as_table([{name: row[name] for name in row if name not in names} for row in rows])


@pytest.mark.parametrize("column", sorted({*THROW_COLUMNS} - {"face", "shape", "count"}))
def test_a_deleted_column_loses_no_throw_and_doubles_none(
    store, open_store, rows, tmp_path, column
):
    path, empty = save(tmp_path / "edited.csv", without(rows, column)), open_store("empty.db")
    import_file(empty, path)
    expected = [(s.kind, session_sample(store, s).counts) for s in store.sessions()]
    assert [(s.kind, session_sample(empty, s).counts) for s in empty.sessions()] == expected
    try:
        import_file(store, path)
    except InputError as refusal:
        assert "already in" in str(refusal)
    assert [(s.kind, session_sample(store, s).counts) for s in store.sessions()] == expected


def test_a_tally_without_its_count_is_refused(rows, tmp_path):
    with pytest.raises(ReadError, match="Line 6: the count is missing"):
        interpret(load_file(save(tmp_path / "a.csv", without(rows, "count"))), None, Choices())


def test_without_its_shape_an_export_is_an_ordinary_file_of_real_throws(rows, tmp_path):
    document = load_file(save(tmp_path / "a.csv", without(rows[:6], "shape")))
    assert not document.is_own_export
    assert interpret(document, BLOCK, Choices()).batches[0].counts() == (2, 0, 1201, 1, 0, 1)
    with pytest.raises(ReadError, match="simulated"):
        interpret(load_file(save(tmp_path / "a.csv", without(rows, "shape"))), BLOCK, Choices())


@pytest.mark.parametrize("dialect", ["standard", "semicolon"])
def test_an_export_of_counts_gives_counts_without_ids(store, rows, tmp_path, dialect):
    path = exported(store, tmp_path / "counts.csv", counts=True, dialect=dialect)
    real, simulated = interpret(load_file(path), None, Choices()).batches
    assert (real.counts(), real.faces, real.shape) == ((2, 0, 1201, 1, 0, 1), [], BLOCK)
    assert (real.exported.id, real.exported.name) == ("", "Größe 1,5")
    assert (real.exported.kind, simulated.exported.kind) == (
        SessionKind.REAL,
        SessionKind.SIMULATED,
    )
    assert sum(simulated.counts()) == 3
