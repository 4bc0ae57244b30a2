import pytest

from model.shapes import FairDie, SquareCuboid
from storage.reading import Choices, ReadError, interpret, load_text, read_count
from tests.storage.reading.tables import batch_of, digits_of, read, refusal_of

A, B = [11, 6, 33, 31, 8, 11], [9, 8, 29, 36, 6, 12]


def down(heading, row, footer=""):
    """A row per face. The pattern may use the face {f}, the counts {a} and {b}, and their sum."""
    rows = (
        row.format(f=face, a=a, b=b, sum=a + b, share=a / 100)
        for face, (a, b) in enumerate(zip(A, B, strict=True), 1)
    )
    return "|".join([heading, *rows, footer])


@pytest.mark.parametrize(
    "text",
    [
        down("face,count", "{f},{a}"),
        down("count,face", "{a},{f}"),
        down("Face,Count|(-),(n)", "{f},{a}"),
        down("Count,Face", "{a},{f}", "100,Total"),
        down("", "{f},{a}"),
        down("", "{f}: {a}"),
        down("", "Face {f}\t{a}"),
        down("", "{a}"),
        down("Anzahl", "{a}"),
        down("Augenzahl;Würfe", "{f};{a}", "Summe;100"),
        down("Zahl;Wie oft?", "{f};{a},0", ";100"),
        down("Face,Total", "{f},{a}"),
        down("Face,Tally,Frequency", "{f},IIII I,{a}"),
        down("Face,Frequency,Relative frequency", "{f},{a},{share}", "Total,100,1"),
        down("Face,Frequency,Count", "{f},{share},{a}"),
        down("Face,Observed,Expected,%", "{f},{a},17,{a}%", "Total,100,102,100%"),
        down("Augenzahl;H;h", "{f};{a};{share}".replace(".", ",")),
        down("No.,Face,Area,Count", "{f},{f},260,{a}"),
        down("Title|Throws;100||Seite;Anzahl", "{f};{a}", "|Mittelwert;3,48"),
        "11,6,33,31,8,11",
        "11 6 33 31 8 11",
        "1,2,3,4,5,6|11,6,33,31,8,11",
        "1,2,3,4,5,6|11,6,33,31,8,11||Mean,3.48",
        "1,2,3,4,5,6,Total|11,6,33,31,8,11,100",
        "Face 1,Face 2,Face 3,Face 4,Face 5,Face 6|11,6,33,31,8,11",
        "H(1),H(2),H(3),H(4),H(5),H(6)|11,6,33,31,8,11",
        ",".join(f"Number of {face}s" for face in range(1, 7)) + "|11,6,33,31,8,11",
        ";".join(f"Wie oft kam die {face}?" for face in range(1, 7)) + "|11;6;33;31;8;11",
        down("Face,Count", "{f},{a}", "|Date,1.3.2026|Room,Lab"),
        down("Face,Count", "{f},{a}") + down("|In percent|Face,Count", "{f},{a}"),
        "Einsen;Zweien;Dreien;Vieren;Fünfen;Sechsen|11;6;33;31;8;11",
        "Augenzahl;1;2;3;4;5;6|Anzahl;11;6;33;31;8;11|Anteil;11%;6%;33%;31%;8%;11%",
        "Augenzahl;1;6;2;5;3;4|absolute Häufigkeit;11;11;6;8;33;31|Tipp;10;10;10;10;30;30",
        "face,count|3,30|1,11|2,6|3,3|4,31|5,8|6,11",
        "face,3,1,2,3,4,5,6|count,30,11,6,3,31,8,11",
        down("", "{a},{f}"),
        down("Freq,Var1,", "{a},{f},{f}"),
        "x,f,fx|1,11,11|2,6,12|3,33,99|4,31,124|5,8,40|6,11,66",
        "1: 11, 2: 6, 3: 33, 4: 31, 5: 8, 6: 11, total: 100",
        down("face,hits,n", "{f},{a},100"),
        down("Augenzahl,Schätzung,Ergebnis", "{f},17,{a}"),
        down("Question,Answer", "Number of {f}s,{a}"),
        "My die|{1: 11, 2: 6, 3: 33, 4: 31, 5: 8, 6: 11}",
        "Augenzahl;1;2;3;4;5;6|Strichliste|Anzahl;11;6;33;31;8;11|Anteil;0,11;0,06;0,33;0,31;0,08",
        ",".join(f"How many {face}s did you roll?" for face in range(1, 7)) + "|11,6,33,31,8,11",
    ],
)
def test_the_same_counts_are_found_however_they_are_written(text):
    batch = batch_of(text)
    assert batch.counts_by_group() == {"": A}
    assert not batch.faces


@pytest.mark.parametrize(
    "text",
    [
        down("Total,Bats,Cod,Face", "{sum},{a},{b},{f}", "200,100,100,Total"),
        down(",Bats,Cod,", "{f},{a},{b},{sum}"),
        down("Face,Bats,Cod,7b", "{f},{a},{b},{sum}"),
        down("Face,7b,Bats,Cod", "{f},{sum},{a},{b}"),
        down("Face,Class,Bats,Cod", "{f},{sum},{a},{b}"),
        down("Bats|Face,Count", "{f},{a}") + "||" + down("Cod|Face,Count", "{f},{b}"),
        down("Face,Total,Bats,Cod", "{f},{sum},{a},{b}", "Total,200,100,100"),
        down(",Bats,,Cod,|Face,Count,Percent,Count,Percent", "{f},{a},{a},{b},{b}"),
        down("Bats,,,Cod,|Face,Count,,Face,Count", "{f},{a},,{f},{b}"),
        down("group,face,count", "Bats,{f},{a}|Cod,{f},{b}"),
        down("group,face,count", "Bats,{f},{a}|Cod,{f},{b}|Total,{f},{sum}"),
        "Name,1,2,3,4,5,6|Bats,11,6,33,31,8,11|Cod,9,8,29,36,6,12|Elk,,,,,,",
        ",1,2,3,4,5,6,|Bats,11,6,33,31,8,11,100|Cod,9,8,29,36,6,12,100|,20,14,62,67,14,23,200",
        "Nr;Name;1;2;3;4;5;6;n|1;Bats;11;6;33;31;8;11;100|2;Cod;9;8;29;36;6;12;100"
        "|;Gesamt;20;14;62;67;14;23;200|;in %;10;7;31;33,5;7;11,5;100"
        "|;Mittelwert;10;7;31;33,5;7;11,5",
        "Gruppe;Augenzahl;;;;;;Summe|;1;2;3;4;5;6;|Bats;11;6;33;31;8;11;100|Cod;9;8;29;36;6;12;100",
        "Name,Date,1,2,3,4,5,6,Height|Bats,1.3.26,11,6,33,31,8,11,1|Cod,2.3.26,9,8,29,36,6,12,1",
        "Bats\t11\t6\t33\t31\t8\t11\t100|Cod\t9\t8\t29\t36\t6\t12\t100|Total\t20\t14\t62\t67\t14\t23",
        "Name,1,2,3,4,5,6|Elk,,,,,,|Bats,11,6,33,31,8,11|Cod,9,8,29,36,6,12",
        "Team,1,2,3,4,5,6|Bats,11,6,33,31,8,11|Cod,9,8,29,36,6,12"
        "||Min,9,6,29,31,6,11|Max,11,8,33,36,8,12",
        down("Name,Bats,Cod", "{f},{a},{b}"),
        down("Who,Face,Count", "Bats,{f},{a}|Cod,{f},{b}"),
        down("group,face,count", "Bats,{f},{a}|Cod,{f},{b}") + down("", "Total,{f},{sum}"),
        "Name 1 2 3 4 5 6|Bats 11 6 33 31 8 11|Cod 9 8 29 36 6 12",
    ],
)
def test_class_sheets_give_each_group_its_counts_and_totals_are_not_counted(text):
    assert batch_of(text).counts_by_group() == {"Bats": A, "Cod": B}


@pytest.mark.parametrize(
    "text",
    [
        down("Face,{0},{1}", "{f},{a},{b}"),
        down("Face,Example,{0},{1}", "{f},10,{a},{b}"),
        down("Face,{0},%,{1},%", "{f},{a},{a},{b},{b}"),
        "{0}\t11\t6\t33\t31\t8\t11|{1}\t9\t8\t29\t36\t6\t12",
        "{0}: 11, 6, 33, 31, 8, 11|{1}: 9, 8, 29, 36, 6, 12",
    ],
)
def test_two_people_are_pooled_at_once_and_two_unknown_words_on_request(text):
    assert batch_of(text.format("Ann", "Ben")).counts_by_group() == {"Ann": A, "Ben": B}
    unknown = text.format("Bats", "Cod")
    names = refusal_of(unknown).candidates
    assert batch_of(unknown, columns=names).counts_by_group() == {"Bats": A, "Cod": B}


def test_subtotals_are_known_by_their_sums_and_not_by_their_headings():
    text = down("Face,Row A,Row B,Left,Elk,Gnu,Right", "{f},{a},{b},{sum},{b},{a},{sum}")
    assert batch_of(text).counts_by_group() == {"Row A": A, "Row B": B, "Elk": B, "Gnu": A}


def test_groups_may_be_numbered():
    expected = {"1": A, "2": B}
    assert batch_of(down("Face,1,2", "{f},{a},{b}")).counts_by_group() == expected
    across = "Tisch;1;2;3;4;5;6|1;11;6;33;31;8;11|2;9;8;29;36;6;12"
    assert batch_of(across).counts_by_group() == expected


def test_stacked_tables_are_added_up_with_their_subtotals_checked():
    text = down("Table 1|face,count", "{f},{a}", "Total,100|") + down(
        "|Table 2|face,count", "{f},{b}", "Total,100"
    )
    assert batch_of(text).counts_by_group() == {"Table 1": A, "Table 2": B}


@pytest.mark.parametrize(
    ("shape", "text"),
    [
        (FairDie(2), "Heads,Tails|52,48"),
        (FairDie(2), "Zahl;Kopf|48;52"),
        (FairDie(2), "Kopf;52|Zahl;48"),
        (FairDie(2), "Heads: 52|Tails: 48"),
        (FairDie(2), "Ergebnis;Anzahl|Zahl;48|Kopf;52|Summe;100"),
        (FairDie(2), "52,48"),
        (FairDie(2), "Group / Face,1,2|A,2,18|B,50,30"),
        (FairDie(2), "Zahl,1,2|Würfe,52,48"),
        (FairDie(2), "Number of tails,Number of heads|48,52"),
        (FairDie(2), "1,52|2,48"),
        (FairDie(2), "Dice experiment, class 7b|Heads Tails|52 48"),
        (FairDie(2), "Team,Number of flips,Number of heads|A,60,30|B,40,22"),
        (FairDie(2), "id;Würfe;davon Kopf|1001;100;52"),
        (SquareCuboid(20, 15), "Group,A,B|Square,2,50|Rectangle,1,47|Total,3,97"),
        (SquareCuboid(20, 15), "Group,Square,Rectangle,Total|A,2,1,3|B,50,47,97"),
    ],
)
def test_named_outcomes_are_counted(shape, text):
    assert batch_of(text, shape).counts() == (52, 48)


def test_thousands_are_told_from_decimals():
    assert batch_of("face;count|1;1.234|2;1.000|3;987").counts()[:3] == (1234, 1000, 987)
    assert "decimals or be thousands" in str(refusal_of("face;count|1;5.000|2;1.000"))


def test_whole_percentages_beside_unheaded_counts_are_not_a_group():
    text = "1,52,10|2,38,8|3,161,32|4,149,30|5,41,8|6,59,12"
    assert batch_of(text).counts() == (52, 38, 161, 149, 41, 59)


@pytest.mark.parametrize(
    "text",
    [
        down("face,percent", "{f},{a}"),
        down("face,count", "{f},{a} %"),
        down("face,frequency", "{f},{share}"),
        down("", "{f},{share}"),
        down("", "{share}"),
        "face;x|1;0,435|2;0,465|3;0,100",
        "face;x|1;10.417|2;7.625|3;32.208|4;29.750|5;8.200|6;11.800",
        "Face,1,2,3,4,5,6|Percent,11,6,33,31,8,11",
    ],
)
def test_shares_are_never_taken_for_counts(text):
    assert "percentages" in str(refusal_of(text))


@pytest.mark.parametrize(
    ("text", "line", "cause", "rest"),
    [
        ("face;count|1;5|2;0,435|3;7|4;1", 3, "0,435", 13),
        ("face,count|1,5|2,0,435|3,7", 3, "0,435", 12),
        ("face,count|1,5|2,-3|3,7", 3, "-3", 12),
        ("face,count|1,5|2,many|3,7", 3, "many", 12),
        ("face,count|1,5|2,9999999999999|3,7", 3, "9999999999999", 12),
        ("about 1,52|2,5|3,7|4,10|5,10|6,10", 1, "“about 1”", 42),
        ("face,count|3,2|4,|3,1", 3, "count is missing", 3),
        ("face,count|1,5|7,3|3,7", 3, "no face 7", 12),
        ("face,count|1,5|,3|3,7", 3, "missing", 12),
        (down("face,count", "{f},{a}", "Total,99"), 8, "says 99", 100),
        (down("Face,A,B,Sum", "{f},{a},{b},{sum}").replace(",62", ",63"), 4, "to 62", 138),
        ("Group,1,2,3,4,5,6,Sum|A,11,6,33,31,8,11,100|B,9,8,29,36,6,12,90", 3, "says 90", 100),
        ("Group,1,2,3,4,5,6|A,11,6,33,31,8,11|B,9,8,x,36,6,12", 3, "“x”", 100),
        ("Group,1,2,3,4,5,6|A,11,6,33,31,8,11|Sum,11,6,33,31,8,12", 3, "says 12", 100),
        ("Group;1;2;3;4;5;6|A;11;6;33;31;8;11|B;20,4;7,6;22,2;29,8;8,2;11,8", 3, "20,4", 100),
        ("Group,1,2,3,4,5,6,7|A,11,6,33,31,8,11,4", 1, "no face 7", 100),
        ("Group,1,2,3,4,5,6|A,11,6,33,31,8,11||Room,12", 4, "alone", 100),
    ],
)
def test_a_bad_row_of_counts_is_refused_by_its_line_or_skipped(text, line, cause, rest):
    refusal = str(refusal_of(text))
    assert refusal.startswith(f"Line {line}: ")
    assert cause in refusal
    reading = read(text, skip_bad_rows=True)
    assert sum(reading.batches[0].counts()) == rest
    assert refusal.startswith(reading.skipped[0])


@pytest.mark.parametrize(
    "text",
    [
        "1,2|2,1|3,6|4,5|5,1|6,3",
        "2|1|6|5|1|3",
        "2 1 6 5 1 3",
        "Wurf;Bats|1;2|2;1|3;6|4;5|5;1|6;3",
        "Name,1,2,3,4,5,6|Bats,2,1,6,5,1,3",
    ],
)
def test_numbers_that_could_be_throws_or_counts_are_left_to_the_user(text):
    assert refusal_of(text).remedy == "layout"
    assert digits_of(text, layout="throws") == "216513"
    assert batch_of(text, layout="counts").counts() == (2, 1, 6, 5, 1, 3)


def test_counts_that_may_include_each_other_are_left_to_the_user():
    text = "Würfe;1;2;3;4;5;6|10;1;1;3;3;1;1|20;2;1;7;7;1;2|30;3;2;10;10;2;3"
    refusal = refusal_of(text)
    assert (refusal.remedy, refusal.candidates) == ("columns", ("10", "20", "30"))
    assert sum(batch_of(text, columns=("30",)).counts()) == 30
    assert sum(batch_of(text, columns=refusal.candidates).counts()) == 60


def test_a_count_that_may_keep_score_of_a_list_of_throws_is_left_to_the_user():
    text = "Throw,Face,Count|1,3,1|2,4,1|3,4,2|4,1,1|5,4,3"
    assert refusal_of(text).remedy == "layout"
    assert digits_of(text, layout="throws") == "34414"


@pytest.mark.parametrize(
    ("text", "sides", "remedy"),
    [
        ("26561 62241|25455 33264|64336 55616|12345 11111|22222 61616|43434 12121", 6, "layout"),
        (",Var1,Freq|1,1,|2,3,|3,4,|4,5,|5,6,", 6, "columns"),
        ("12,3,1,4,2,5,5,5,4,2,4,17,18,2,8,5,10,20,15,8", 20, "layout"),
        ("Var1 Freq|1 0 14|2 1 3", 2, "outcomes"),
        ("6,1|3,2", 6, "layout"),
        ("Face,Room,Tally|1,12,III|2,12,I|3,12,IIIII II|4,12,II", 4, "columns"),
        ("value,Table 1,Table 2,Table 3|1,13.5,15,11|2,7,5,9", 2, "skip_bad_rows"),
        ("Round,Player,Dice|1,A,4|1,B,1|2,A,3|2,B,3|3,A,2|3,B,4|4,A,1|4,B,3", 4, "columns"),
    ],
)
def test_what_may_be_meant_otherwise_is_not_read_without_a_word(text, sides, remedy):
    assert refusal_of(text, FairDie(sides)).remedy == remedy


def test_a_zero_among_small_counts_shows_that_they_are_no_throws():
    assert batch_of("1,2,3,4,5,6|0,1,3,3,3,1").counts() == (0, 1, 3, 3, 3, 1)
    assert batch_of("2,1|5,1|6,0|3,0|4,1|1,0").counts() == (0, 1, 0, 1, 1, 0)


def test_counts_beside_their_unheaded_percentages_are_not_the_faces_of_an_r_table():
    text = "face,count|1,2,10|2,1,5|3,6,29|4,4,19|5,3,14|6,5,24"
    assert batch_of(text.replace(",", ";")).counts() == (2, 1, 6, 4, 3, 5)


def test_of_two_lists_of_faces_the_user_chooses_one():
    text = "a,b,count|1,3,20|3,2,30|2,1,50"
    assert refusal_of(text, FairDie(3)).candidates == ("a", "b", "count")
    assert batch_of(text, FairDie(3), columns=("b", "count")).counts() == (50, 30, 20)


def test_a_square_of_counts_without_names_has_no_direction():
    text = down("Face,1,2,3,4,5,6", "{f},{a},{b},{a},{b},{a},{b}")
    assert "down or across" in str(refusal_of(text))


def test_groups_are_chosen_by_name_in_both_directions():
    across = "Name,1,2,3,4,5,6|Bats,11,6,33,31,8,11|Cod,9,8,29,36,6,12"
    for text in (across, down("Face,Bats,Cod,Sum", "{f},{a},{b},{sum}", "Sum,100,100,200")):
        assert list(batch_of(text, columns=("cod",)).counts()) == B


def test_an_unfilled_tally_sheet_is_not_six_throws():
    for text in (down("Face,Count", "{f},"), down("Face,Table 1,Table 2", "{f},,")):
        assert "No throws" in str(refusal_of(text))


@pytest.mark.parametrize(
    ("text", "count"),
    [
        *[(" 12 ", 12), ("0", 0), ("12,0", 12), ("12.00", 12), ("1.234", 1234), ("1 234", 1234)],
        *[("1,234,567", 1234567), ("1'234", 1234), ("1e3", 1000), ("１２", 12)],
        *[(text, None) for text in ("", "0,435", "1.000", "12.5", "-1", "5%", "x", "1,23")],
    ],
)
def test_a_count_is_whole_and_unambiguous(text, count):
    assert read_count(text) == count


@pytest.mark.parametrize(
    "text",
    [
        "Face,Tally\n1,|||\n2,\n3,||||| ||\n4,|",
        "1 |||\n3 ||||/ ||\n4 |",
        "1: |||\n3: 卌 ||\n4: |",
        "Augenzahl;Strichliste\n1;III\n3;IIIII II\n4;I",
        "1\t2\t3\t4\n///\t\t///// //\t/",
        "Face,Tally\n1,|||\n3,|\u0336|\u0336|\u0336|\u0336 ||\n4,|",
        "Face,1,2,3,4\nTally,III,,IIIII II,I",
        "Face,Tally,Total\n1,|||,3\n3,|||| ||,7\n4,|,1",
        "1: 3, 3: 7, 4: 1, 2: 0",
        "Bats: 1=3; 3=7\nCod: 4=1; 2=0",
        "Counter({3: 7, 1: 3, 4: 1})",
        '{"1": 3, "2": 0, "3": 7, "4": 1}',
        '{\n  "1": 3,\n  "3": 7,\n  "4": 1\n}',
    ],
)
def test_strokes_and_pairs_are_counts(text):
    assert interpret(load_text(text, "a"), FairDie(4), Choices()).counts() == [(3, 0, 7, 1)]


def test_a_bundle_of_four_strokes_is_not_guessed_at():
    with pytest.raises(ReadError, match="could mean five"):
        interpret(load_text("Face,Tally\n1,|||| ||\n2,|", "a"), FairDie(2), Choices())


def test_the_other_side_of_a_coin_is_what_remains_of_the_tosses():
    assert batch_of("Name,Tosses,Heads|Bats,50,27|Cod,50,25", FairDie(2)).counts_by_group() == {
        "Bats": [27, 23],
        "Cod": [25, 25],
    }
