import pytest

from model.shapes import FairDie, NamedOutcomes, SquareCuboid
from storage.reading import Choices, interpret, load_text
from tests.storage.reading.tables import CUBOID, batch_of, digits_of, read, refusal_of


@pytest.mark.parametrize(
    "text",
    [
        "face|3|4|4|1|6",
        " FACE |3| 4 |4|1|6||",
        "3|4|4|1|6",
        "Bats|3|4|4|1|6",
        "Roll|3|4|4|1|6",
        '"face"|"3"|"4"|"4"|"1"|"6"',
        "face;|3;|4;|4;|1;|6;",
        "face|3,0|4,0|4,0|1,0|6,0",
        "face|3.000|4.000|4.000|1.000|6.000",
        "3.000000000000000000e+00|4e0|4e0|1e0|6e0",
        "sep=;|Nr;Augenzahl|1;3|2;4|3;4|4;1|5;6",
        "1,3|2,4|3,4|4,1|5,6|6,|7,|8,|9,",
        "1,3|2,4|3,4|4,1|5,6|Total,5",
        "#,Bats|1,3|2,4|3,4|4,1|5,6",
        "# throw,face|1,3|2,4|3,4|4,1|5,6",
        "throw,face|#1,3|#2,4|#3,4|#4,1|#5,6",
        ",0|0,3|1,4|2,4|3,1|4,6",
        '"","x"|"1",3|"2",4|"3",4|"4",1|"5",6',
        "Nr.;Wurf|1.;3|2.;4|3.;4|4.;1|5.;6",
        "throw face|1 3|2 4|3 4|4 1|5 6",
        "Throw 1: 3|Throw 2: 4|Throw 3: 4|Throw 4: 1|Throw 5: 6",
        "Wurf Nr.    Augenzahl|1           3|2           4|3    4|4    1|5    6",
        "throw,face|1,3|2,4|3,4|throw,face|1,1|2,6",
        "Page 1|throw,face|1,3|2,4|3,4||Page 2|throw,face|4,1|5,6",
        "throw,face|1,3|2,4||3,4|# pause|4,1|5,6|6,|7,",
        'throw,face,note|1,3,|2,4,"bounced|twice"|3,4,5 hops|4,1,|5,6,',
        "throw,face|1,3|2,4|3,4|4,1|5,6|Total,5",
        "throw,face|1,3|2,4|3,4|4,1|5,6|Sum,18|Mean,3.6|Max,6",
        "face|3|4|4|1|6||Recorded on Monday, in room 12",
        "face|3|4|4|1|6|Total: 5",
        "Class;7|Sides (mm);20;23;13|Date;1.3.2026||Wurf;Augenzahl|1;3|2;4|3;4|4;1|5;6",
        "Results of class 7b|Height: 1 m|3|4|4|1|6",
        "n,Result|1,3|2,4|3,4|4,1|5,6",
        "Name:;Bats|Die:;Block||3;4;4|1;6",
        "Results|3,4,4,1|6",
        "Class 7b, 1.3.2026|3|4|4|1|6",
        "Würfel 20 x 23 x 13 mm|3 4 4|1 6",
        "1) 3|2) 4|3) 4|4) 1|5) 6",
        "1-10: 3 4 4|11-20: 1 6",
        "[1] 3 4 4|[4] 1 6",
        "Throw,Face,Number of sixes|1,3,0|2,4,0|3,4,0|4,1,0|5,6,1",
        "Throw,Face,Frequency|1,3,1|2,4,0.5|3,4,0.67|4,1,0.25|5,6,0.2",
        "Throw,Face,1,2,3,4,5,6|1,3,0,0,1,0,0,0|2,4,0,0,1,1,0,0|3,4,0,0,1,2,0,0|4,1|5,6",
        ";1;2;3|1-10;3;4;4|11-20;1;6;",
        "Day 1: 3 4 4|Day 2: 1 6",
        "Height (m),1|Day 1,3,4,4|Day 2,1,6",
        "n = 5|3|4|4|1|6",
        "Throws: 5|Face|3|4|4|1|6",
        ";;|;Ergebnisse;|;Wurf;Augenzahl|;1;3|;2;4|;3;4|;4;1|;5;6",
        "throw,face,,,|1,3,,mean,3.6|2,4,,n,5|3,4,,,|4,1,,,|5,6,,,",
        "throw,face,,face,count|1,3,,1,1|2,4,,2,0|3,4,,3,1|4,1,,4,2|5,6,,5,0|,,,6,1",
        "time,value,bounces|09:30,3,2|09:31,4,1|09:32,4,5|09:33,1,2|09:34,6,3",
        "3/1/2026,3|3/2/2026,4|3/3/2026,4|3/4/2026,1|3/5/2026,6",
        "2026-03-01 09:30;3|2026-03-01 09:31;4|2026-03-01 09:32;4|2026-03-01 09:33;1|1.3.26;6",
        "face,count|3,1|4,1|4,1|1,1|6,1",
        "three|four|Vier|⚀|six",
        "34416",
        "344 16",
        "3,4,4,1,6",
        "3;4;4|1;6",
        "3 4 4|1 6",
        "[3, 4, 4, 1, 6]",
        "3-4-4-1-6",
        "Throws: 3 4 4 1 6",
        "Table of throws|3, 4, 4,|1, 6.",
        "Results|3,4,4|1,6",
        "Wurf;1;2;3;4;5|Augenzahl;3;4;4;1;6",
        "Throw,1,2,3|Result,3,4,4|Throw,4,5,6|Result,1,6,",
        "Wurf;Augenzahl;Wurf;Augenzahl|1;3;4;1|2;4;5;6|3;4;;",
        "3 # first|4|4|1|6",
        "3 4 4 # 5 fell off|1 6",
        "three|4|4|1|6",
        "rolls <- c(3, 4, 4, 1, 6)",
        "My rolls|[3, 4, 4, 1, 6]",
        "60 rolls with my new die|344 16",
        "Surface,felt|,face|0,3|1,4|2,4|3,1|4,6",
        "Name:,,Date:|1,3|2,4|3,4|4,1|5,6|6,|7,",
        "trial,start_face,end_face|1,2,3|2,2,4|3,5,4|4,1,1|5,3,6",
        "Name;1. Wurf;2. Wurf;3. Wurf;Anzahl Sechsen|Bats;3;4;4;0|Cod;1;6;;1",
    ],
)
def test_the_same_five_throws_are_found_however_they_are_written(text):
    assert digits_of(text) == "34416"


def test_the_row_numbers_that_r_writes_without_a_heading_are_no_throws():
    rows = (f'"{place}" {face} 1' for place, face in enumerate("3441634416", 1))
    assert digits_of("|".join(['"face" "height"', *rows])) == "3441634416"


def test_throws_that_happen_to_rise_are_no_row_numbers():
    assert digits_of("Throw,Roll|1,3|2,4|3,1|4,2|5,3") == "34123"


def test_a_first_row_that_happens_to_count_up_is_no_heading():
    text = "Throw,A,B,C,D,E|1,2,3,4,5,6|2,4,4,3,3,1"
    assert digits_of(text) == "2434435361"


def test_the_heading_of_a_hundredth_throw_is_no_throw():
    headings = ",".join(f"Roll {number}" for number in range(1, 101))
    assert digits_of(f"Name,{headings}|Bats,{','.join('34416' * 20)}") == "34416" * 20


def test_a_slip_does_not_turn_its_column_into_row_numbers():
    text = "3,4,0,1,6|4,4,1,2,2|3,3,2,6,1"
    assert digits_of(text, skip_bad_rows=True) == "34164412233261"


def test_a_first_throw_beside_an_empty_note_is_no_heading():
    assert digits_of("Notes,Roll result|,1|2 hops,2|,2") == "122"


def test_long_rows_of_throws_are_not_cut_short_by_what_looks_like_a_summary():
    rows = ["2522565612", "2312325415", "6631332315", "1433222511"]
    assert digits_of("|".join(map(",".join, rows))) == "".join(rows)


def test_a_markdown_table_is_read():
    text = "| throw | face |\n|---|---|\n| 1 | 3 |\n| 2 | 4 |\n"
    assert interpret(load_text(text, "notes"), CUBOID, Choices()).batches[0].faces == [3, 4]


@pytest.mark.parametrize("faces", ["1", "12", "123456", "654321", "111111", "123456123456"])
def test_a_clean_file_is_read_even_if_its_throws_look_like_a_list_of_faces(faces):
    assert digits_of("|".join(["face", *faces])) == faces
    numbered = (f"{place},{face}" for place, face in enumerate(faces, 1))
    assert digits_of("|".join(["throw,face", *numbered])) == faces
    assert digits_of("|".join(["face,group", *(f"{face},2" for face in faces)])) == faces


@pytest.mark.parametrize(
    "text",
    [
        "group,face|Bats,3|Cod,6|bats ,4|Bats,4|Cod,1",
        "Klasse;Name;Wurf;Ergebnis|7;Bats;1;3|7;Bats;2;4|7;Bats;3;4|7;Cod;1;6|7;Cod;2;1",
        "Bats,Cod|3,6|4,1|4,",
        "Bats\tCod|3\t6|4\t1|4\tNA",
        "Throw,Bats,Cod|1,3,6|2,4,1|3,4,|Total,3,2",
        "Bats,,Cod,|Throw,Face,Throw,Face|1,3,1,6|2,4,2,1|3,4,,",
        "Bats,3,4,4|Cod,6,1",
        "Date,1.3.2026|Height,1|Bats,3|Bats,4|Bats,4|Cod,6|Cod,1",
        "Bats: 3 4 4|Cod: 6 1",
        "Bats: 3, 4, 4|Cod: 6, 1",
        "Our throws|Bats: 3,4,4|Cod: 6,1,",
        "Frequency table|Bats: 3 4 4|Cod: 6 1",
        "group,Bats,Cod,Bats,Bats,Cod|face,3,6,4,4,1",
        "Bats: 344|Cod: 61",
        "Bats,3|Bats,4|Bats,4|Cod,6|Cod,1",
        "name,throws|Bats,344|Cod,61",
        "Name,Roll 1,Roll 2,Roll 3|Bats,3,4,4|Cod,6,1,",
        "Name;1;2;3|Bats;3;4;4|Cod;6;1;",
    ],
)
def test_groups_are_found_in_columns_and_in_rows(text):
    assert batch_of(text).counts_by_group() == {
        "Bats": [0, 0, 1, 2, 0, 0],
        "Cod": [1, 0, 0, 0, 0, 1],
    }


@pytest.mark.parametrize(
    "text",
    [
        "Table 1|3|4|4||Table 2|6|1",
        "Table 1|3 4 4|Table 2|6 1",
        "Table 1|throw,face|1,3|2,4|3,4||Table 2|throw,face|1,6|2,1",
    ],
)
def test_titles_between_lists_name_the_groups(text):
    groups = batch_of(text).groups
    assert groups == ["Table 1"] * 3 + ["Table 2"] * 2


@pytest.mark.parametrize("name", ["Simpson", "Beta", "#1", "#team", "Max", "Mean machines", "7"])
def test_a_group_keeps_its_throws_whatever_it_is_called(name):
    assert batch_of(f"group,face|A,3|{name},4").groups == ["A", name]


@pytest.mark.parametrize(
    ("shape", "text"),
    [
        (FairDie(2), "Heads|tails|TAILS|Heads"),
        (FairDie(2), "Wurf;Ergebnis|1;Kopf|2;Zahl|3;Zahl|4;Kopf"),
        (FairDie(2), "Zahl|1|2|2|1".replace("Zahl", "Münze")),
        (FairDie(2), "1,1|2,2|3,2|4,1"),
        (FairDie(2), "HTTH"),
        (FairDie(2), "Wurf;Zahl|1;Kopf|2;Zahl|3;Zahl|4;Kopf"),
        (FairDie(2), "Toss,Called,Landed|1,Tails,Heads|2,Tails,Tails|3,Heads,Tails|4,Heads,Heads"),
        (FairDie(2), "Coins of class 7b, Monday|Heads Tails|Tails Heads"),
        (FairDie(2), "K Z Z K"),
        (FairDie(2), "H,T,T,H"),
        (SquareCuboid(20, 15), "outcome|Square|Rectangle|Rechteck|Quadrat"),
        (NamedOutcomes(("Point up", "On its side")), "point up|On its side|on  its side|Point up"),
        (NamedOutcomes(("0", "1")), "face|0|1|1|0"),
    ],
)
def test_outcomes_may_be_names(shape, text):
    assert digits_of(text, shape) == "1221"


def test_a_large_die_has_no_strings_of_digits():
    assert batch_of("12 20 3|11", FairDie(20)).faces == [12, 20, 3, 11]
    assert "no face 344" in str(refusal_of("344", FairDie(20)))


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("face|3|7|4", 3, "no face 7"),
        ("face|3|0|4", 3, "no face 0"),
        ("face|3|34|4", 3, "no face 34"),
        ("face|3|-2|4", 3, "no face -2"),
        ("face|3|3.5|4", 3, "no face 3.5"),
        ("face|3|3,5|4", 3, "3,5"),
        ("3|3,5|4|", 2, "3,5"),
        ("face|3|0,435|4", 3, "0,435"),
        ('face|3|"0,435"|4', 3, "0,435"),
        ("face|3|cocked|4", 3, "“cocked”"),
        ("face|3|4|x", 4, "“x”"),
        ("face|3|2 or 5|4", 3, "“2 or 5”"),
        ("face|#DIV/0!|3|4", 2, "#DIV/0!"),
        ("3,4,x", 1, "“x”"),
        ("?,3,4", 1, "“?”"),
        ("face|about 2|3|4", 2, "“about 2”"),
        ("Date,Roll|1-Mar-26,about 2|2-Mar-26,3|3-Mar-26,4", 2, "“about 2”"),
        ("Date,Roll|1-Mar-26,|2-Mar-26,3|3-Mar-26,4", 2, "missing"),
        ("7|3|4", 1, "no face 7"),
        ("Group,Side|Bats,5x|Bats,3|Bats,4", 2, "“5x”"),
        ("Name,Roll 1,Roll 2,Roll 3|Bats,3,0,4", 2, "no face 0"),
        ("throw,face|1,3|2,|3,4", 3, "missing"),
        ("Title||# note|throw,face|1,3||2,9|3,4", 7, "no face 9"),
        ('face,note|3,"two|lines"|8,|4,', 4, "no face 8"),
        ("throw,face|1,3|2,4|Total,5", 4, "total says 5"),
    ],
)
def test_a_bad_row_is_refused_by_its_line_or_skipped_and_listed(text, line, cause):
    refusal = refusal_of(text)
    assert str(refusal).startswith(f"Line {line}: ")
    assert cause in str(refusal)
    assert refusal.remedy == "skip_bad_rows"
    reading = read(text, skip_bad_rows=True)
    assert reading.batches[0].faces == [3, 4]
    assert str(refusal).startswith(reading.skipped[0])


def test_skipping_keeps_the_other_throws_of_a_line():
    assert digits_of("344l63|441", skip_bad_rows=True) == "34463441"
    assert digits_of("3441763", skip_bad_rows=True) == "344163"
    reading = read("Group A,Group B|3,9|8,4|1,1", skip_bad_rows=True)
    assert reading.batches[0].faces == [3, 1, 4, 1]
    assert [text[:6] for text in reading.skipped] == ["Line 2", "Line 3"]


@pytest.mark.parametrize(
    ("text", "candidates"),
    [
        ("trial,red,blue|1,3,4|2,4,4|3,1,6", ("red", "blue")),
        ("a,b,sum|3,4,7|4,4,8|1,6,7", ("a", "b")),
        ("Bats,Cod|3,17|4,9|4,12", ("Bats", "Cod")),
        ("result,score|3,1|4,2|4,2", ("result", "score")),
        ("x,y|1,3|1,4|1,4|1,6|2,2|2,1|2,3|2,3", ("x", "y")),
        ("1,3,4|2,4,4|3,1,6|4,2,2|5,1,1", ("Column 1", "Column 2", "Column 3")),
    ],
)
def test_doubtful_columns_are_left_to_the_user(text, candidates):
    refusal = refusal_of(text, layout="throws")
    assert (refusal.remedy, refusal.candidates) == ("columns", candidates)
    assert read(text, layout="throws", columns=candidates[:1]).columns == candidates[:1]


def test_columns_are_chosen_by_name_in_any_case_or_by_number():
    text = "trial,red,Würfel|1,3,4|2,4,4|3,1,6"
    assert digits_of(text, columns=("WUERFEL",)) == digits_of(text, columns=("3",)) == "446"
    assert list(batch_of(text, columns=("red", "3")).counts_by_group()) == ["red", "Würfel"]
    refusal = refusal_of(text, columns=("green",))
    assert (refusal.remedy, refusal.candidates) == ("columns", ("trial", "red", "Würfel"))


def test_an_ordinary_file_needs_a_die():
    assert refusal_of("face|3", shape=None).remedy == "die"


@pytest.mark.parametrize("text", ["face", "throw,face|1,|2,|3,", "Dear class,|see you soon"])
def test_a_file_without_throws_is_refused(text):
    assert "No throws" in str(refusal_of(text))


@pytest.mark.parametrize("label", ["{}s:", "{}s", "{}'s", "Face {}:"])
def test_the_labels_of_an_unfilled_summary_are_no_throws(label):
    text = "|".join(f"{face},{label.format(row)}" for row, face in enumerate("344136", 1)) + "|4|2"
    assert refusal_of(text).remedy == "range"
    assert digits_of(text, range="A1:A8") == "34413642"
