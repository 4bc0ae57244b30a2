import json
from pathlib import Path

import pytest

from storage import Store
from storage.file.backups import list_backups
from storage.records.last_used import last_used
from tests.cli.terminal import BLOCK, ROOT, counts_file, throws_file

SAMPLES = ROOT / "tests/storage/reading/samples"
EXPECTED = json.loads((SAMPLES / "expected.json").read_text())
READABLE = [name for name, case in EXPECTED.items() if "counts" in case]


def fitted_counts(gibbs_dice, *arguments):
    (session,) = gibbs_dice("fit", *arguments, "--json").json()["sessions"]
    return session["counts"]


@pytest.mark.parametrize("name", READABLE)
def test_a_sample_gives_its_counts_in_fit_and_import(gibbs_dice, name):
    arguments, counts = (SAMPLES / name, *EXPECTED[name]["args"]), EXPECTED[name]["counts"]
    assert fitted_counts(gibbs_dice, *arguments) == counts
    assert f"Imported: {sum(counts)} throws." in gibbs_dice("import", *arguments).out
    assert fitted_counts(gibbs_dice, "--session", Path(name).stem) == counts


@pytest.mark.parametrize("command", ["fit", "import"])
@pytest.mark.parametrize("name", sorted(EXPECTED.keys() - READABLE))
def test_a_bad_sample_is_refused_with_its_cause(gibbs_dice, user_folder, command, name):
    refusal = gibbs_dice(command, SAMPLES / name, *EXPECTED[name]["args"], status=1)
    for word in EXPECTED[name]["refused_naming"]:
        assert word in refusal.err.lower()
    assert not user_folder.exists()


@pytest.mark.parametrize("command", ["fit", "import"])
@pytest.mark.parametrize(
    ("name", "remedy"),
    [
        ("decoy-columns.csv", ["--column", "blue"]),
        ("throws-or-counts.csv", ["--layout", "counts"]),
        ("throws-or-counts.csv", ["--layout", "throws"]),
        ("face-out-of-range.csv", ["--skip-bad-rows"]),
    ],
)
def test_the_option_that_a_refusal_names_settles_it(gibbs_dice, command, name, remedy):
    assert remedy[0] in gibbs_dice(command, SAMPLES / name, *BLOCK, status=1).err
    gibbs_dice(command, SAMPLES / name, *BLOCK, *remedy)


def test_a_sheet_is_chosen_by_name(gibbs_dice):
    from openpyxl import Workbook

    workbook = Workbook()
    for name, faces in {"Monday": [1, 1], "Friday": [6, 3, 3]}.items():
        sheet = workbook.create_sheet(name)
        for cell in ("face", *faces):
            sheet.append([cell])
    workbook.save("week.xlsx")
    assert "--sheet" in gibbs_dice("fit", "week.xlsx", *BLOCK, status=1).err
    assert fitted_counts(gibbs_dice, "week.xlsx", *BLOCK, "--sheet", "Friday") == [0, 0, 2, 0, 0, 1]


def test_skipped_rows_are_listed_apart_from_the_json(gibbs_dice):
    answer = gibbs_dice("fit", throws_file([3, 7, 4]), *BLOCK, "--skip-bad-rows", "--json")
    assert answer.err.startswith("Skipped: Line 3") and answer.json()["n"] == 2


def test_a_repeated_import_counts_twice_only_if_the_user_insists(gibbs_dice):
    gibbs_dice("import", throws_file([3, 4, 3]), *BLOCK, "--session", "A")
    again = ("import", throws_file([3, 4, 3], "renamed.csv"), "--session", "A")
    assert "--again" in gibbs_dice(*again, status=1).err
    assert fitted_counts(gibbs_dice, "--session", "A") == [0, 0, 2, 1, 0, 0]
    assert "“A” now holds 6 throws." in gibbs_dice(*again, "--again").out


def test_names_are_created_once_and_then_stand_for_the_die(gibbs_dice):
    names = ("--die", "Beech", "--surface", "Felt")
    gibbs_dice("import", throws_file([3]), *BLOCK, *names, "--session", "A")
    gibbs_dice("import", counts_file([0, 0, 900, 300, 0, 0]), *names, "--session", "B")
    assert [line.split() for line in gibbs_dice("sessions").out.splitlines()] == [
        ["Session", "Die", "Surface", "Throws"],
        ["A", "Beech", "Felt", "1"],
        ["B", "Beech", "Felt", "1,200"],
    ]
    refusal = gibbs_dice("import", throws_file([1]), "--faces", 6, *names, status=1)
    assert "other measurements" in refusal.err


def test_the_store_is_backed_up_first_and_then_opens_on_the_imported_session(gibbs_dice):
    for session, faces in (("A", [1]), ("B", [2]), ("A", [3])):
        gibbs_dice("import", throws_file(faces), *BLOCK, "--session", session, "--db", "a.db")
    with Store("a.db") as store:
        assert last_used(store).name == "A"
    newest = max(list_backups(Path("a.db").absolute()), key=lambda backup: backup.time)
    assert [row["face"] for row in gibbs_dice("export", "--db", newest.path).rows()] == ["1", "2"]


def test_options_that_an_export_overrules_are_not_dropped_in_silence(gibbs_dice):
    gibbs_dice("import", throws_file([3]), *BLOCK, "--session", "A")
    gibbs_dice("export", "-o", "a.csv")
    assert gibbs_dice("import", "a.csv", "--db", "b.db").err == ""
    assert "ignored" in gibbs_dice("import", "a.csv", "--session", "B", "--db", "c.db").err
    assert "ignored" in gibbs_dice("fit", "a.csv", "--faces", 6).err


def test_merge_brings_in_many_stores_once_and_leaves_them_unchanged(gibbs_dice):
    sources = {Path("a.db"): [1, 2], Path("b.db"): [3]}
    for path, faces in sources.items():
        gibbs_dice("import", throws_file(faces), *BLOCK, "--session", path.stem, "--db", path)
    before = [path.read_bytes() for path in sources]
    assert "New single throws: 3" in gibbs_dice("merge", *sources).out
    assert "Nothing new" in gibbs_dice("merge", *reversed(sources)).out
    rows = gibbs_dice("export").rows()
    assert [row["session"] + row["face"] for row in rows] == ["a1", "a2", "b3"]
    assert [path.read_bytes() for path in sources] == before


def test_a_refusal_keeps_a_store_that_was_there_even_if_it_is_empty(gibbs_dice):
    Store("a.db").close()
    gibbs_dice("merge", throws_file([1]), "--db", "a.db", status=1)
    assert Path("a.db").exists()
