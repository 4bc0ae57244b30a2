"""Whatever comes in, the result is a reading or a refusal, and never half an import."""

import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

from model.errors import InputError
from model.shapes import FairDie, NamedOutcomes
from storage import add_counts, export_csv, import_file, session_sample
from storage.reading import Choices, ReadError, interpret, load_file, load_text
from tests.storage.classroom import new_session, quick_store, records
from tests.storage.reading.spreadsheets import write_ods, write_xlsx
from tests.storage.reading.tables import CUBOID

SAMPLES = sorted(Path(__file__).with_name("samples").glob("*.[ct]??"))
SHAPES = st.sampled_from([CUBOID, FairDie(2), FairDie(20), NamedOutcomes(("0", "up", "-"))])
CHOICES = st.builds(
    Choices,
    columns=st.sampled_from([(), (), (), ("1",), ("2",), ("face",), ("1", "2", "3")]),
    layout=st.sampled_from([None, None, "throws", "counts"]),
    skip_bad_rows=st.booleans(),
)
CELLS = [
    *("1", "2", "3", "4", "5", "6", "0", "7", "52", "344136", "0,435", "1.000", "1e99", "-1", "5%"),
    *("²", "٣", "NaN", "#", "#1", "---", "H", "Kopf", "up", "x", "1.3.2026"),
    *("face", "count", "group", "throw", "Total", "Mean", "percent", "Nr"),
    *("", "", "", " ", '"', "Table 1", "Face 1", "3 4", "a: 3", "\0", "9" * 5000),
]
TABLES = st.builds(
    lambda rows, separator: "\n".join(map(separator.join, rows)),
    st.lists(st.lists(st.sampled_from(CELLS), max_size=7), max_size=8),
    st.sampled_from(",;\t "),
)


@cache
def own_files():
    with tempfile.TemporaryDirectory() as name, quick_store(Path(name, "a.db")) as store:
        add_counts(store, new_session(store, faces=[3, 4]), [0, 0, 0, 0, 0, 9])
        new_session(store, "Coin", FairDie(2), "Coin", faces=[1, 2])
        export_csv(store, Path(name, "throws"))
        export_csv(store, Path(name, "counts"), counts=True)
        write_xlsx(Path(name, "xlsx"), {"S": [["face"], [3]]})
        write_ods(Path(name, "ods"), {"S": [["face"], [3]]})
        return [Path(name, file).read_bytes() for file in ("throws", "counts", "xlsx", "ods")]


@st.composite
def mangled_files(draw):
    if draw(st.booleans()):
        content = draw(st.sampled_from(SAMPLES)).read_bytes()
    else:
        content = own_files()[draw(st.sampled_from([0, 0, 0, 1, 2, 3]))]
    pieces = st.sampled_from([*CELLS, ",", ";", "\n"]).map(str.encode) | st.binary(max_size=3)
    for _edit in range(draw(st.integers(1, 3))):
        start = int(draw(st.floats(0, 1)) * len(content))
        content = content[:start] + draw(pieces) + content[start + draw(st.integers(0, 9)) :]
    return content


def check_document(document, shape, choices):
    document.column_names()
    for batch in interpret(document, shape, choices).batches:
        faces = {*batch.faces, *(row.face for row in batch.count_rows)}
        assert faces <= set(range(1, batch.shape.outcome_count + 1))
        assert min(batch.counts()) >= 0
        for column in (batch.groups, batch.ids, batch.times, batch.origins):
            assert column is None or len(column) == len(batch.faces)


@settings(max_examples=300)
@given(TABLES | st.text(), SHAPES, CHOICES)
def test_any_text_is_read_or_refused(text, shape, choices):
    with suppress(ReadError):
        check_document(load_text(text, "pasted"), shape, choices)


@settings(max_examples=300)
@given(mangled_files() | st.binary(), SHAPES, CHOICES)
def test_any_bytes_are_read_or_refused(content, shape, choices):
    with tempfile.TemporaryDirectory() as name, suppress(ReadError):
        Path(name, "file").write_bytes(content)
        check_document(load_file(Path(name, "file")), shape, choices)


@given(mangled_files())
def test_a_mangled_file_is_stored_whole_or_not_at_all(content):
    with tempfile.TemporaryDirectory() as name, quick_store(Path(name, "a.db")) as store:
        path, before = Path(name, "file"), records(store.path)
        path.write_bytes(content)
        try:
            import_file(store, path, CUBOID)
        except InputError:
            assert records(store.path) == before
        else:
            batches = interpret(load_file(path), CUBOID, Choices()).batches
            stored = sum(session_sample(store, session).n for session in store.sessions())
            assert stored == sum(sum(batch.counts()) for batch in batches)


@settings(max_examples=150)
@given(
    st.lists(
        st.tuples(st.integers(1, 6), st.integers(0, 2000), st.sampled_from("AB12")), min_size=1
    ),
    st.sampled_from(
        [["face"], ["face", "count"], ["face", "group"], ["face", "count", "group"]]
    ).flatmap(st.permutations),
    st.sampled_from(",;\t"),
)
def test_a_clean_file_always_gives_its_counts(entries, headings, separator):
    rows = [dict(zip(("face", "count", "group"), entry, strict=True)) for entry in entries]
    rows[0]["count"] += 1
    lines = [headings, *([str(row[name]) for name in headings] for row in rows)]
    expected = {}
    for row in rows:
        counts = expected.setdefault(row["group"] if "group" in headings else "", [0] * 6)
        counts[row["face"] - 1] += row["count"] if "count" in headings else 1
    document = load_text("\n".join(map(separator.join, lines)), "clean")
    assert interpret(document, CUBOID, Choices()).batches[0].counts_by_group() == expected
