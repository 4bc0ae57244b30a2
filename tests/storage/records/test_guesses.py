import math

import pytest

from model import FairDie, InputError
from storage.records.equipment import edit_die
from storage.records.guesses import list_guesses, record_guess, remove_guess
from tests.storage.classroom import BLOCK, log, snapshot_of


def test_each_guess_keeps_the_n_at_which_it_was_made(store, recorder):
    record_guess(store, recorder.session, "", BLOCK.fair)
    log(store, recorder.session, [3, 4, 3])
    record_guess(store, recorder.session, "Left", BLOCK.area_shares)
    guesses = [(g.group, g.probabilities, g.n) for g in snapshot_of(recorder).guesses]
    assert guesses == [("", BLOCK.fair, 0), ("Left", BLOCK.area_shares, 3)]


def test_a_removed_guess_is_not_listed(store, session):
    record_guess(store, session, "", BLOCK.fair)
    record_guess(store, session, "", BLOCK.simpson)
    first, second = list_guesses(store, session)
    remove_guess(store, first)
    assert list_guesses(store, session) == (second,)


@pytest.mark.parametrize(
    "guess", [(), (0.5, 0.5), (1,) * 6, (2, -1, 0, 0, 0, 0), (1, 0, 0, 0, 0, math.nan)]
)
def test_what_is_no_distribution_is_refused(store, session, guess):
    with pytest.raises(InputError, match="one probability for each face"):
        record_guess(store, session, "", guess)


def test_a_guess_for_another_number_of_faces_is_left_out(store, session):
    record_guess(store, session, "", BLOCK.fair)
    edit_die(store, session.die, "Block", FairDie(8))
    assert list_guesses(store, session) == ()
