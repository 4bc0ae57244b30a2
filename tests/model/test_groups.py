import numpy as np
import pytest

from model import FairDie, MeasuredDie
from model.groups import best_renumbering, log_e_of_groups, unusual_groups
from tests.model.paper import BLOCK

USUAL, SWAPPED = (10, 7, 33, 33, 7, 10), (33, 7, 10, 10, 7, 33)


@pytest.mark.parametrize(
    ("counts", "expected"),
    [
        ({}, set()),
        ({"a": SWAPPED, "idle": (0,) * 6}, set()),
        ({"a": USUAL, "b": SWAPPED}, {"a", "b"}),
        ({"a": USUAL, "b": SWAPPED, "c": USUAL}, {"b"}),
        ({"a": USUAL, "b": SWAPPED, "c": USUAL, "d": SWAPPED, "e": USUAL, "f": USUAL}, {"b", "d"}),
        ({"class": (1, 1, 5000, 5000, 1, 1), "lucky": (1, 0, 1, 0, 0, 0)}, set()),
    ],
)
def test_the_groups_that_stand_out_are_named(counts, expected):
    assert unusual_groups(counts, BLOCK) == expected


@pytest.mark.parametrize(("others", "needed"), [(1, 20), (2, 60), (7, 160), (29, 600)])
def test_the_flag_needs_more_evidence_the_more_groups_there_are(others, needed):
    tables = [np.array([(10 + i, 7, 33, 33, 7, 10), *[USUAL] * others]) for i in range(90)]
    expected = [np.exp(log_e_of_groups(table, BLOCK)[0]) >= needed for table in tables]
    assert [0 in unusual_groups(dict(enumerate(table)), BLOCK) for table in tables] == expected
    assert set(expected) == {False, True}


@pytest.mark.parametrize(
    ("shape", "own", "others", "expected"),
    [
        (BLOCK, (30, 7, 12, 9, 7, 35), (80, 50, 230, 210, 50, 75), (3, 2, 1, 6, 5, 4)),
        (BLOCK, (11, 31, 6, 8, 33, 11), (80, 50, 230, 210, 50, 75), (1, 3, 2, 5, 4, 6)),
        (BLOCK, (320, 110, 70, 70, 110, 320), (110, 70, 320, 320, 70, 110), (3, 1, 2, 5, 6, 4)),
        (BLOCK, (32, 7, 11, 32, 7, 11), (80, 50, 220, 220, 50, 80), (3, 2, 1, 4, 5, 6)),
        (MeasuredDie((1, 2, 3)), (10, 30, 60), (600, 300, 100), (3, 2, 1)),
        (FairDie(2), (5, 5), (0, 0), (2, 1)),
    ],
)
def test_the_renumbering_undoes_the_mistake(shape, own, others, expected):
    assert best_renumbering(shape, own, others) == expected
