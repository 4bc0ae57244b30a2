import subprocess
import sys
from datetime import date
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from storage.progress import Cancelled
from storage.reading import MAX_BYTES, MAX_ROWS, Choices, ReadError, interpret, load_file, load_text
from storage.reading.sheets.grid import PackedCells
from tests.storage.reading.spreadsheets import write_ods, write_xlsx
from tests.storage.reading.tables import CUBOID

WORKBOOKS = pytest.mark.parametrize("write", [write_xlsx, write_ods])
THROWS = [["face"], [3], [4], [4]]


def batch_in(path, **choices):
    (batch,) = interpret(load_file(path), CUBOID, Choices(**choices)).batches
    return batch


def refusal_for(path, **choices):
    with pytest.raises(ReadError) as refusal:
        batch_in(path, **choices)
    return refusal.value


@pytest.mark.parametrize(
    "encoding",
    [
        "utf-8",
        "utf-8-sig",
        "utf-16",
        "utf-16-le",
        "utf-16-be",
        "utf-32",
        "cp1252",
        "mac_roman",
        "cp850",
    ],
)
@pytest.mark.parametrize(
    ("separator", "end"), [(",", "\n"), (";", "\r\n"), ("\t", "\r"), ("|", "\n")]
)
def test_encodings_separators_and_line_ends_make_no_difference(tmp_path, encoding, separator, end):
    lines = ["Würfeln", "Schüler,Fläche", "Jürgen,3", "Zoé,4"]
    path = tmp_path / "class.csv"
    path.write_bytes(end.join(lines).replace(",", separator).encode(encoding))
    batch = batch_in(path)
    assert (batch.faces, batch.groups) == ([3, 4], ["Jürgen", "Zoé"])


def test_names_in_another_script_survive_their_code_page(tmp_path):
    names = ["Александра Иванова", "Дмитрий Смирнов", "Екатерина Кузнецова", "Михаил Попов"]
    path = tmp_path / "class.csv"
    path.write_bytes("\n".join(["group;face", *(f"{name};3" for name in names)]).encode("cp1251"))
    assert batch_in(path).groups == names


@WORKBOOKS
def test_a_workbook_is_recognised_by_its_content_and_read_with_typed_cells(tmp_path, write):
    rows = [
        [None, "Our throws"],
        [None],
        [None, "Date", "Face", "Height"],
        [None, date(2026, 3, 1), 3.0, 0.5],
        [None, date(2026, 3, 2), "4", 1],
    ]
    path = write(tmp_path / "class.csv", {"Sheet1": rows, "Sheet2": []})
    assert batch_in(path).faces == [3, 4]
    document = load_file(path)
    assert document.sheet_names == ("Sheet1",)
    assert document.column_names() == ("Date", "Face", "Height")
    assert document.previewed(None).first_rows(1) == [["", "Our throws", "", ""]]


@WORKBOOKS
def test_a_bad_cell_is_named_by_its_row_in_the_sheet(tmp_path, write):
    rows = [[None], [None], ["face", "count"], [1, 20], [2, 1.234], [3, 7], [4, 8]]
    assert str(refusal_for(write(tmp_path / "a", {"S": rows}))).startswith("Line 5: “1.234")


@WORKBOOKS
def test_digits_that_a_spreadsheet_has_rounded_are_refused(tmp_path, write):
    assert batch_in(write(tmp_path / "a", {"S": [[344136]]})).faces == [3, 4, 4, 1, 3, 6]
    path = write(tmp_path / "b", {"S": [[344136], [3.4413643234534631e19]]})
    assert str(refusal_for(path)).startswith("Line 2: ")


@WORKBOOKS
def test_among_several_sheets_the_user_chooses(tmp_path, write):
    path = write(tmp_path / "a", {"Read me": [["Throw gently"]], "7a": THROWS, "7b": THROWS[:3]})
    refusal = refusal_for(path)
    assert (refusal.remedy, refusal.candidates) == ("sheet", ("7a", "7b"))
    assert batch_in(path, sheet="7B").faces == [3, 4]
    assert refusal_for(path, sheet="8c").remedy == "sheet"


@pytest.mark.parametrize("remark", ["B.", "Exported on 2026-07-15", "Stand: 15.07.2026"])
def test_a_cover_sheet_and_a_hidden_sheet_are_passed_over(tmp_path, remark):
    sheets = {"Cover": [["Class", 7], ["Teacher", remark]], "Throws": THROWS, "Old": THROWS}
    path = write_xlsx(tmp_path / "a.xlsx", sheets)
    workbook = openpyxl.load_workbook(path)
    workbook["Old"].sheet_state = "hidden"
    workbook.save(path)
    assert batch_in(path).faces == [3, 4, 4]


def test_merged_titles_and_headings_are_read(tmp_path):
    rows = [
        ["Results of class 7b"],
        ["Group", "Face", None, None, None, None, None, "Total"],
        [None, 1, 2, 3, 4, 5, 6],
        ["A", 11, 6, 33, 31, 8, 11, 100],
    ]
    path = write_xlsx(tmp_path / "a.xlsx", {"S": rows})
    workbook = openpyxl.load_workbook(path)
    for cells in ("A1:H1", "A2:A3", "B2:G2", "H2:H3"):
        workbook["S"].merge_cells(cells)
    workbook.save(path)
    assert batch_in(path).counts_by_group() == {"A": [11, 6, 33, 31, 8, 11]}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b"\r\n;;\r\n", "is empty"),
        (b"SQLite format 3\0" + bytes(100), "Merge it"),
        (b"\xd0\xcf\x11\xe0" + bytes(100), "old or password-protected"),
        (b"%PDF-1.7\n1 2 3", "neither text nor"),
        (bytes(range(256)), "neither text nor"),
        (b"PK\3\4" + bytes(100), "damaged"),
    ],
)
def test_what_is_no_table_is_refused_for_what_it_is(tmp_path, content, cause):
    (tmp_path / "a.csv").write_bytes(content)
    assert cause in str(refusal_for(tmp_path / "a.csv"))


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    assert "There is no file" in str(refusal_for(tmp_path / "absent.csv"))
    assert "is a folder" in str(refusal_for(tmp_path))


def test_too_large_a_file_is_refused(tmp_path):
    with (tmp_path / "a.csv").open("wb") as file:
        file.truncate(MAX_BYTES + 1)
    assert "500 MB" in str(refusal_for(tmp_path / "a.csv"))


@pytest.mark.parametrize("throw", ["3\n", "3\r", "3"])
def test_too_many_rows_or_throws_are_refused(tmp_path, throw):
    (tmp_path / "a.csv").write_bytes(throw.encode() * (MAX_ROWS + 200))
    assert "2,000,000" in str(refusal_for(tmp_path / "a.csv"))


def test_a_workbook_that_would_unpack_beyond_the_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr("storage.reading.sheets.limits.MAX_BYTES", 1_000_000)
    path = write_xlsx(tmp_path / "a.xlsx", {"S": THROWS})
    with ZipFile(path, "a", ZIP_DEFLATED) as archive:
        archive.writestr("xl/media/photo.bin", bytes(1_000_000))
    assert path.stat().st_size < 20_000
    assert "larger than 1 MB" in str(refusal_for(path))


def test_one_far_cell_does_not_fill_the_memory(tmp_path):
    workbook = openpyxl.Workbook()
    workbook.active["A1"] = workbook.active["XFD1000000"] = 3
    workbook.save(tmp_path / "a.xlsx")
    assert "too large" in str(refusal_for(tmp_path / "a.xlsx"))


def test_progress_rises_to_the_end_and_can_cancel(tmp_path):
    path = tmp_path / "a.csv"
    path.write_text("face\n" + "3\n" * 300_000)
    for work in (
        lambda progress: load_file(path, progress),
        lambda progress: interpret(load_text("face\n3", "a"), CUBOID, Choices(), progress),
    ):
        shares = []
        work(shares.append)
        assert len(shares) > 2
        assert shares == sorted(shares)
        assert 0 <= shares[0] < shares[-1] <= 1
        with pytest.raises(Cancelled):
            work(cancel)


def cancel(_share):
    raise Cancelled


def test_cancelling_a_workbook_is_not_reported_as_damage(tmp_path):
    with pytest.raises(Cancelled):
        load_file(write_xlsx(tmp_path / "a.xlsx", {"S": THROWS}), cancel)


def test_plain_text_loads_no_workbook_or_encoding_library():
    code = (
        "import sys, pathlib, storage.reading as r; r.load_file(pathlib.Path(sys.argv[1]));"
        "sys.exit(bool({'python_calamine', 'charset_normalizer'} & set(sys.modules)))"
    )
    sample = Path(__file__).with_name("samples") / "german-excel.csv"
    command = [sys.executable, "-c", code, sample]
    assert subprocess.run(command, cwd=Path(__file__).parents[3], check=False).returncode == 0


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1250", ["Stół żółty", "Ławka"]),
        ("cp1250", ["Jiří", "Tomáš Dvořák"]),
        ("cp1250", ["Győző", "Szűcs"]),
        ("cp1254", ["Ayşe", "Çağrı"]),
        ("cp1257", ["Jānis", "Bērziņš"]),
        ("cp1252", ["Søren", "François", "Müller"]),
        ("cp1252", ["João", "Muñoz"]),
    ],
)
def test_names_in_latin_letters_survive_their_code_page(tmp_path, encoding, names):
    text = "\n".join(["group;face", *(f"{name};3" for name in names)])
    (tmp_path / "a.csv").write_bytes(text.encode(encoding))
    assert batch_in(tmp_path / "a.csv").groups == names


SHEET = [["Group", 1, 2, 3, 4, 5, 6], ["A", 5, 3, 16, 17, 4, 5], ["B", 6, 2, 18, 15, 3, 6]]


def edited(path, rows, edit):
    workbook = openpyxl.load_workbook(write_xlsx(path, {"Cover": [["Hello"]], "S": rows}))
    edit(workbook["S"])
    workbook.save(path)
    return path


@pytest.mark.parametrize("cell", ["#DIV/0!", "=Z9+1"])
def test_an_error_or_a_formula_without_a_value_is_not_zero(tmp_path, cell):
    path = edited(tmp_path / "a.xlsx", SHEET, lambda sheet: sheet.cell(3, 7, cell))
    assert str(refusal_for(path)).startswith(f"Line 3: “{cell}”")


def test_hidden_rows_and_columns_count_only_by_choice(tmp_path):
    turned = [list(row) for row in zip(*SHEET, strict=True)]
    turned[0][0] = "Face"
    for rows, hide in (
        (SHEET, lambda sheet: setattr(sheet.row_dimensions[3], "hidden", True)),
        (turned, lambda sheet: setattr(sheet.column_dimensions["C"], "hidden", True)),
    ):
        refusal = refusal_for(path := edited(tmp_path / "a.xlsx", rows, hide))
        assert "hidden" in str(refusal)
        assert [sum(rival.counts) for rival in refusal.rivals] == [50, 100]
        assert batch_in(path, skip_bad_rows=True).counts() == (5, 3, 16, 17, 4, 5)
        assert sum(batch_in(path, count_hidden=True).counts()) == 100


def test_an_ods_file_shows_its_errors_merged_names_and_hidden_rows(tmp_path):
    rows = [["group", "face"], ["A", 3], [None, 4], ["B", 6], ["B", 1], ["B", "oops"], ["B", 2]]
    with ZipFile(write_ods(tmp_path / "plain", {"S": rows})) as plain:
        members = {name: plain.read(name) for name in plain.namelist()}
    first, *parts = members["content.xml"].decode().split("<table:table-row")
    parts[1] = parts[1].replace("-cell ", '-cell table:number-rows-spanned="2" ', 1)
    parts[3] = ' table:visibility="collapse"' + parts[3]
    error = 'office:value-type="string" xmlns:calcext="c" calcext:value-type="error"><text:p>'
    parts[5] = parts[5].replace('office:value-type="string"><text:p>oops', error)
    members["content.xml"] = "<table:table-row".join([first, *parts]).encode()
    with ZipFile(tmp_path / "a.ods", "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    reading = interpret(load_file(tmp_path / "a.ods"), CUBOID, Choices(skip_bad_rows=True))
    assert (reading.batches[0].faces, reading.batches[0].groups) == ([3, 4, 1, 2], [*"AABB"])
    assert ["hidden" in reading.skipped[0], "#ERROR!" in reading.skipped[1]] == [True, True]


@pytest.mark.parametrize("piece", ["3", "3,", '"3",', '"'])
def test_a_line_without_end_is_refused_before_it_is_read_whole(tmp_path, monkeypatch, piece):
    monkeypatch.setattr("storage.reading.sheets.limits.MAX_LONG_TEXT", 100_000)
    (tmp_path / "a.csv").write_text(piece * 2_000_000)
    shares = []
    with pytest.raises(ReadError, match="run on"):
        load_file(tmp_path / "a.csv", shares.append)
    assert max(shares) < 0.2


@given(st.lists(st.sampled_from(["", "a", "ü", "3 4"]), max_size=30), st.integers(1, 90), st.data())
def test_packed_cells_behave_like_a_list(pattern, times, data):
    cells = [cell for cell in pattern for _time in range(times)]
    packed, rows = PackedCells(cells), st.integers(-len(cells) - 1, len(cells) + 1)
    part = slice(data.draw(rows), data.draw(rows))
    assert (list(packed), packed.count("")) == (cells, cells.count(""))
    assert list(packed[part]) == cells[part]
    assert [packed[row] for row in range(-len(cells), 0, 97)] == cells[::97]


def test_a_file_too_long_to_be_held_as_lists_reads_the_same(tmp_path):
    rows = (f"{n},G{n % 7},{1 + n * n % 5}" for n in range(1, 70_001))
    lines = ["Title 1", "", "throw,group,face", *rows, "Total,,70000"]
    lines.insert(40_000, "# pause")
    (tmp_path / "a.csv").write_bytes("\r\n".join(lines).encode())
    batch = batch_in(tmp_path / "a.csv")
    assert batch.faces == [1 + n * n % 5 for n in range(1, 70_001)]
    assert batch.groups == [f"G{n % 7}" for n in range(1, 70_001)]
