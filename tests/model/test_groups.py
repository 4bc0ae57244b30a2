import pytest

from model.groups import unusual_groups

USUAL, SWAPPED = (10, 7, 33, 33, 7, 10), (33, 7, 10, 10, 7, 33)


@pytest.mark.parametrize(
    ("counts", "expected"),
    [
        ({}, set()),
        ({"a": SWAPPED, "idle": (0,) * 6}, set()),
        ({"a": USUAL, "b": SWAPPED}, {"a", "b"}),
        ({"a": USUAL, "b": SWAPPED, "c": USUAL}, {"b"}),
        ({"a": USUAL, "b": SWAPPED, "c": USUAL, "d": SWAPPED, "e": USUAL}, {"b", "d"}),
        ({"class": (1, 1, 5000, 5000, 1, 1), "lucky": (1, 0, 1, 0, 0, 0)}, set()),
    ],
)
def test_the_groups_that_stand_out_are_named(counts, expected):
    assert unusual_groups(counts) == expected
