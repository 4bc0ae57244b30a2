"""A refusal names the real cause, and skipping never turns it into wrong counts."""

import pytest

from model.shapes import FairDie
from tests.storage.reading.tables import batch_of, digits_of, read, refusal_of


@pytest.mark.parametrize(
    ("text", "sides", "remedy", "cause"),
    [
        ("face|0|3|1|0|2|3", 4, "outcomes", "0 1 2 3"),
        ("face,count|0,12|1,40|2,35|3,9", 4, "outcomes", "0 1 2 3"),
        ("0,1,2,3|12,40,35,9", 4, "outcomes", "0 1 2 3"),
        ("0110100111", 2, "outcomes", "0 1"),
        ("toss,heads|1,0|2,1|3,1|4,0|5,1|6,0|7,0|8,1|9,1", 2, "outcomes", "0 1"),
        ("face|3|8|1|7|2|5|6|7|4|4", 6, "die", "up to 8"),
        ("face,count|1,5|2,4|3,6|4,5|5,3|6,7|7,4|8,6", 6, "die", "up to 8"),
        ("face,cumulative|1,5|2,9|3,15|4,20", 4, None, "cumulative"),
        ("face,count|1,5|2,9|3,15|4,20|Total,20", 4, None, "cumulative"),
        ("Group,1,2,3|A,3,4,3|B,7,6,7|C,9,11,10|D,14,13,13", 3, "columns", "cumulative"),
        ("Student,Sixes|Mia,3|Lea,5|Tom,4", 6, None, "only one face"),
        ("throw,red,score|1,2,1|2,2,3|3,2,2|4,2,3", 6, "columns", "“red”"),
        ("result,die|3,d4|1,d4|6,d6|17,d20", 6, "mixed", "“d20”"),
        ("d4,3|d4,1|d6,5|d6,2", 6, "mixed", "“d4”"),
        ("surface,face|Wood,3|Felt,4", 6, "mixed", "“Felt”"),
        ("die,face|1,3|1,4|1,4|1,6|2,2|2,1|2,3|2,3", 6, "mixed", "“2”"),
        ("session,face|Monday,3|Friday,4", 6, "mixed", "“Friday”"),
        ("d4,d6|3,5|1,2|2,6|4,4", 6, "columns", "“d4”"),
        ("face,count|1,1|2,4|3,2|4,3||face|3|4|4|1|2|2|3", 4, "range", "second table"),
    ],
)
@pytest.mark.parametrize("skip", [False, True])
def test_a_common_cause_is_named_even_if_bad_rows_may_be_skipped(text, sides, remedy, cause, skip):
    refusal = refusal_of(text, FairDie(sides), skip_bad_rows=skip)
    assert refusal.remedy == remedy and cause in str(refusal)


def test_skipping_is_not_suggested_for_many_bad_cells_but_is_done_on_request():
    text = "face|3|cocked|4|lost|4|cocked|1|6"
    assert refusal_of(text).remedy == "range"
    assert digits_of(text, skip_bad_rows=True) == "34416"


@pytest.mark.parametrize(
    ("text", "sides"),
    [
        ("3x|4|4|1", 6),
        ("x3|4|4|1", 6),
        ("face|3x|4|1", 6),
        ("3x,4,4|1,6,2", 6),
        ("Haeds|Tails|Heads", 2),
    ],
)
def test_a_typo_in_the_first_throw_is_no_heading(text, sides):
    assert refusal_of(text, FairDie(sides)).remedy == "skip_bad_rows"


def test_faces_beside_unreadable_counts_are_no_throws():
    text = "Face,Count|1,8 (16%)|2,5 (10%)|3,17 (34%)|4,14 (28%)|5,3 (6%)|6,3 (6%)"
    assert "“8 (16%)”" in str(refusal_of(text))


def test_a_summary_above_numbered_throws_is_not_added_to_them():
    text = "1s:,1|2s:,0|3s:,3|4s:,0||1,3|2,1|3,3|4,3"
    assert read(text, FairDie(4)).counts() == [(1, 0, 3, 0)]


def test_a_remark_among_numbered_throws_is_no_throw():
    text = "throw,face|1,3|2,4|3,4|4,1|5,6|Sixes,1"
    assert "“Sixes”" in str(refusal_of(text))
    assert digits_of(text, skip_bad_rows=True) == "34416"


def test_a_second_table_is_skipped_on_request_and_left_out_if_it_sums_up_the_first():
    throws = "throw,face|1,3|2,4|3,4||face,count|"
    assert read(throws + "3,1|4,2").describe().endswith("lines 6–8 (another table).")
    assert "second table" in str(refusal_of(throws + "3,5|4,2"))
    assert digits_of(throws + "3,5|4,2", skip_bad_rows=True) == "344"


def test_each_die_is_read_with_its_own_faces():
    batches = read("die,result|d4,3|d20,17|d4,1", FairDie(6), mixed="split").batches
    assert [(b.part.die, b.shape, b.faces) for b in batches] == [
        ("d4", FairDie(4), [3, 1]),
        ("d20", FairDie(20), [17]),
    ]
    assert "no face 5" in str(refusal_of("die,result|d4,5|d6,1", FairDie(6), mixed="split"))
    assert batch_of("surface,face|Wood,3|Wood,4").faces == [3, 4]
