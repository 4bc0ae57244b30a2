import numpy as np
import pytest

from model import Sample, fit_beta
from model.timeline import MOST_POINTS, Timeline
from tests.model.paper import BLOCK

FACES = bytes(np.random.default_rng(1).integers(1, 7, 700).tolist())


def check(timeline, faces):
    """Each point must be the cold fit of the throws up to it, and the last must be now."""
    history = timeline.history()
    assert bytes(timeline.faces) == faces
    assert history.n[-1:].tolist() == ([len(faces)] if faces else [])
    assert min(len(faces), 15) <= len(history.n) <= MOST_POINTS
    assert np.all(np.diff(history.n) > 0)
    for place, n in enumerate(history.n.astype(int)):
        counts = [faces[:n].count(face) for face in range(1, 7)]
        fit = fit_beta([Sample(BLOCK, counts)])
        found = history.beta[place], history.low[place], history.high[place]
        np.testing.assert_allclose(found, np.array([fit.beta, *fit.interval], float), atol=1e-9)
        assert history.frequencies[place].tolist() == [count / n for count in counts]


def test_the_history_stays_true_and_bounded_while_throws_come_and_go():
    timeline, lengths = Timeline(BLOCK), (0, 1, 17, 127, 128, 129, 257, 700)
    for n, face in enumerate(FACES, 1):
        timeline.insert(n - 1, face)
        if n in lengths:
            check(timeline, FACES[:n])
            assert timeline.history().n.tolist() == Timeline(BLOCK, FACES[:n]).history().n.tolist()
    for n in reversed(range(len(FACES))):
        timeline.remove(n)
        if n in lengths:
            check(timeline, FACES[:n])


@pytest.mark.parametrize("place", [0, 150, 299])
def test_an_earlier_throw_can_be_corrected_removed_and_put_back(place):
    faces = FACES[:300]
    timeline = Timeline(BLOCK, faces)
    timeline.correct(place, 7 - faces[place])
    check(timeline, faces[:place] + bytes([7 - faces[place]]) + faces[place + 1 :])
    timeline.remove(place)
    check(timeline, faces[:place] + faces[place + 1 :])
    timeline.insert(place, faces[place])
    check(timeline, faces)


def test_an_unbounded_beta_is_a_gap_in_the_curve():
    history = Timeline(BLOCK, bytes([3, 1])).history()
    assert np.isnan([history.beta, history.low, history.high]).T.tolist() == [
        *([True, False, True], [False, False, False])
    ]
