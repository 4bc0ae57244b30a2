import math

import pytest

from model import InputError
from model.prediction import distance, guess_from_percentages, throws_for_even_odds


@pytest.mark.parametrize(
    ("probability", "throws"), [(1, 1), (0.5, 1), (0.49, 2), (1 / 6, 4), (1 / 36, 25), (0, None)]
)
def test_throws_for_even_odds_are_the_classical_ones(probability, throws):
    assert throws_for_even_odds(probability) == throws


def test_the_distance_is_the_share_that_must_move():
    assert distance((1, 0), (0, 1)) == 1
    assert distance((0.5, 0.3, 0.2), (0.4, 0.3, 0.3)) == pytest.approx(0.1)


@pytest.mark.parametrize("percentages", [[17] * 6, [33] * 3, [13] * 8, [8] * 12])
def test_equal_whole_percents_pass_as_an_even_guess(percentages):
    faces = len(percentages)
    assert guess_from_percentages(percentages) == pytest.approx([1 / faces] * faces)


@pytest.mark.parametrize(
    ("percentages", "cause"),
    [([16] * 6, "add up to 96%"), ([110, -10], "negative"), ([100, math.nan], "should add up")],
)
def test_percentages_that_are_no_guess_are_refused(percentages, cause):
    with pytest.raises(InputError, match=cause):
        guess_from_percentages(percentages)
