"""Whatever came and went, a timeline must say what a plain walk through its entries says."""

import numpy as np
import pytest

from model import FairDie, Sample, fit_beta
from model.analysis import analyse
from model.models import Model
from model.steps import Steps
from model.tallies import Tally
from model.timeline import Timeline
from tests.model.paper import BLOCK

ODDS = np.array([3, 2, 8, 8, 2, 3]) / 26
FACES = bytes((np.random.default_rng(1).choice(6, 700, p=ODDS) + 1).tolist())


def timeline_of(entries, shape=BLOCK):
    """Entries are (stamp, a face or a tally's counts)."""
    faces = bytes(what for _stamp, what in entries if type(what) is int)
    tallies = [Tally(stamp, "", what) for stamp, what in entries if type(what) is tuple]
    places = {t.stamp: sum(type(w) is int for s, w in entries if s < t.stamp) for t in tallies}
    return Timeline(shape, Steps(shape.outcome_count, faces, tallies, places))


def falls(analysis):
    return {model: evidence.ruled_out_at for model, evidence in analysis.evidence.items()}


def check(timeline, entries):
    counts, counts_at, fallen = np.zeros(6, int), {}, dict.fromkeys(Model if entries else ())
    for _stamp, what in entries:
        counts = counts + (what if type(what) is tuple else np.arange(1, 7) == what)
        counts_at[counts.sum()] = counts
        fallen = {m: fallen[m] or n for m, n in falls(analyse(Sample(BLOCK, counts))).items()}
    history, analysis = timeline.history(), timeline.analysis()
    assert (analysis.sample.counts, falls(analysis)) == (tuple(counts), fallen)
    assert history.n[-1:].tolist() == list(counts_at)[-1:]
    assert min(len(entries), 64) <= len(history.n) <= 140
    assert history.n.tolist() == timeline_of(entries).history().n.tolist()
    for place, n in enumerate(history.n.astype(int)):
        fit = fit_beta([Sample(BLOCK, counts_at[n])])
        found = history.beta[place], history.low[place], history.high[place]
        np.testing.assert_allclose(found, np.array([fit.beta, *fit.interval], float), atol=1e-9)
        assert history.frequencies[place].tolist() == (counts_at[n] / n).tolist()


def test_the_history_stays_true_and_bounded_while_throws_come_and_go():
    timeline, lengths = timeline_of([]), (0, 1, 17, 127, 128, 129, 257, 700)
    for n, face in enumerate(FACES, 1):
        timeline.insert(n - 1, face, n)
        if n in lengths:
            check(timeline, list(enumerate(FACES[:n])))
    for n in reversed(range(len(FACES))):
        timeline.remove(n)
        if n in lengths:
            check(timeline, list(enumerate(FACES[:n])))


@pytest.mark.parametrize("seed", range(4))
def test_throws_change_anywhere_among_tallies_and_any_moment_can_be_replayed(seed):
    random = np.random.default_rng(seed)
    entries = dict(enumerate(FACES[seed * 40 :][:40]))
    for stamp in (0, 9, 10, 39):
        entries[stamp] = tuple(random.multinomial(15, ODDS).tolist())
    timeline = timeline_of(sorted(entries.items()))
    for _round in range(12):
        for stamp in random.choice([1, 2, 8, 11, 12, 25, 38, 40, 41], 2).tolist():
            index = sum(type(what) is int for s, what in entries.items() if s < stamp)
            face = int(random.integers(1, 7))
            if stamp not in entries:
                timeline.insert(index, entries.setdefault(stamp, face), stamp)
            elif face % 2:
                timeline.remove(index)
                del entries[stamp]
            else:
                timeline.correct(index, face)
                entries[stamp] = face
        in_order, moment = sorted(entries.items()), int(random.integers(len(entries)))
        check(timeline.first(moment), in_order[:moment])
        check(timeline, in_order)
        assert timeline.samples_before([10])[0].n == 30 + sum(s in entries for s in range(1, 9))


def test_a_long_session_has_the_same_verdicts_live_and_reopened():
    shape = FairDie(6)
    faces = (np.random.default_rng(3).choice(6, 9000, p=[0.162] * 5 + [0.19]) + 1).tolist()
    live, seen = timeline_of([], shape), []
    for n, face in enumerate(faces):
        live.insert(n, face, n)
        if n % 7 == 0:
            seen.append(falls(live.analysis())[Model.FAIR])
    fell_at = falls(timeline_of(list(enumerate(faces)), shape).analysis())[Model.FAIR]
    assert fell_at > 2048
    assert seen == [fell_at if n + 1 >= fell_at else None for n in range(0, 9000, 7)]


@pytest.mark.parametrize("descending", [False, True])
@pytest.mark.parametrize(("sixes", "fell_at"), [(20, None), (80, 180)])
def test_a_list_sorted_by_face_is_looked_at_whole(descending, sixes, fell_at):
    faces, shape = sorted([1, 2, 3, 4, 5] * 20 + [6] * sixes, reverse=descending), FairDie(6)
    keyed_in = timeline_of([], shape)
    for n, face in enumerate(faces):
        keyed_in.insert(n, face, n)
        keyed_in.analysis()
    for timeline in (keyed_in, timeline_of(list(enumerate(faces)), shape)):
        assert falls(timeline.analysis())[Model.FAIR] == fell_at


def test_an_unbounded_beta_is_a_gap_in_the_curve():
    history = timeline_of([(0, 3), (1, 1)]).history()
    assert np.isnan([history.beta, history.low, history.high]).T.tolist() == [
        *([True, False, True], [False, False, False])
    ]
