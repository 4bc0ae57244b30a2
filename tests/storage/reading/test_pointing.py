import pytest

from model.shapes import FairDie
from storage.reading.marks import Use, patch_at
from tests.storage.reading.tables import batch_of, digits_of, read, refusal_of

A, B = [11, 6, 33, 31, 8, 11], [9, 8, 29, 36, 6, 12]
SHEET = (
    "Class 7b,,,,,,,,|Group,Room,1,6,2,5,3,4,Total|Bats,12,11,11,6,8,33,31,100"
    "|Cod,14,9,12,8,6,29,36,100|Sum,,20,23,14,14,62,67,200"
)


@pytest.mark.parametrize("cells", ["C3:H4", "c2:h4", "A2:I5", "$H$4:$C$3", "2:5", "C3:I5", "A:I"])
@pytest.mark.parametrize("layout", [None, "counts"])
def test_a_range_keeps_the_faces_above_it_and_the_groups_beside_it(cells, layout):
    assert batch_of(SHEET, range=cells, layout=layout).counts_by_group() == {"Bats": A, "Cod": B}


@pytest.mark.parametrize("heading", ["Class", "Class total", "Guess", "Result", "N", "cf"])
@pytest.mark.parametrize(
    "pointer", [{"columns": ("3",)}, {"range": "C2:C7"}, {"range": "C:C", "layout": "counts"}]
)
def test_the_counts_that_are_pointed_at_are_read_whatever_their_heading(heading, pointer):
    text = f"Face,n,{heading}|1,2,11|2,1,6|3,9,33|4,8,31|5,2,8|6,3,11"
    assert list(batch_of(text, **pointer).counts()) == A
    assert list(batch_of(text, columns=(heading,)).counts()) == A


def test_rows_without_labels_go_by_their_lines_and_by_their_released_names():
    text = "1,2,3,4,5,6|11,6,33,31,8,11|9,8,29,36,6,12"
    for name in ("Line 3", "Column 2"):
        assert list(batch_of(text, columns=(name,)).counts()) == B


def test_a_range_of_counts_keeps_the_faces_beside_it():
    text = "Face,Guess,Seen|3,30,33|4,30,31|1,10,11|6,10,11|2,10,6|5,10,8"
    assert list(batch_of(text, range="C2:C7", layout="counts").counts()) == A


@pytest.mark.parametrize(
    ("text", "cells"),
    [
        ("height,face|3,1|4,1|4,1|1,1|6,1", "A2:A6"),
        ("a,b,c|9,9,9|x,3,4|x,4,1|x,6,|9,9,9", "B3:C5"),
        ("red,blue,sum|3,4,7|4,1,5|6,,6", "A2:B4"),
        ("Face,Count|3,40|4,41|4,42|1,43|6,44", "A:A"),
    ],
)
def test_what_the_user_calls_throws_is_read_as_throws(text, cells):
    assert sorted(digits_of(text, range=cells, layout="throws")) == sorted("34416")


@pytest.mark.parametrize(
    ("cells", "cause"),
    [*((text, "not a range") for text in ("B3-G9", "A0", "B3:9", ":")), ("K1:L9", "is empty")],
)
def test_a_bad_range_is_refused(cells, cause):
    refusal = refusal_of(SHEET, range=cells)
    assert cause in str(refusal) and refusal.remedy == "range"


@pytest.mark.parametrize(
    ("text", "shape", "counts"),
    [
        ("1,2|2,1|3,6|4,5|5,1|6,3", FairDie(6), {(2, 1, 6, 5, 1, 3), (2, 1, 1, 0, 1, 1)}),
        ("red,blue|1,3|1,3|2,3", FairDie(3), {(2, 1, 0), (0, 0, 3), (2, 1, 3)}),
        ("11,20|30,14", FairDie(2), {(41, 34), (31, 44)}),
        ("throw,face|1,1|2,2||face,count|1,9|2,1", FairDie(2), {(1, 1), (9, 1)}),
        ("tosses,heads|10,6|20,11|30,14|40,21", FairDie(2), {(21, 19), (52, 48)}),
    ],
)
def test_readings_that_differ_are_offered_as_counts_and_each_can_be_chosen(text, shape, counts):
    rivals = refusal_of(text, shape).rivals
    assert {rival.counts for rival in rivals} == counts
    for rival in rivals:
        assert batch_of(text, shape, **vars(rival.choices)).counts() == rival.counts


def uses(patches, line, places):
    found = (patch_at(patches, line, place) for place in range(places))
    return [patch and (patch.reason or patch.use) for patch in found]


def test_every_number_is_marked_with_its_use_or_with_why_it_was_left_out():
    patches = read(SHEET).patches
    assert uses(patches, 1, 1) == ["titles and notes"]
    assert uses(patches, 2, 8)[2:] == [Use.FACE] * 6
    assert uses(patches, 3, 9) == [Use.GROUP, "other measurements", *[Use.COUNT] * 6, "totals"]
    assert uses(patches, 5, 9)[2:] == ["totals"] * 7


def test_a_refusal_marks_the_cell_that_does_not_fit():
    patches = refusal_of("throw,face|1,3|2,7|3,4").patches
    assert [patch_at(patches, line, 1).use for line in (2, 3, 4)] == [Use.FACE, Use.BAD, Use.FACE]
