"""From a pupil's tap to its acknowledgement and to the screen, and the keyboard meanwhile."""

import sqlite3
from bisect import bisect_left
from contextlib import closing
from functools import partial
from statistics import median, quantiles

from tests.benchmarks.crowd import crowd_beside
from tests.benchmarks.own_screen import on_own_screen
from tests.benchmarks.report import Row, at_most, duration, percentile_99, require

APP = "device_window:DeviceWindow"
_N, _CLASS, _HALL = 1000, 40, 400
_TURNS, _TURN_S, _HALL_S = 3, 7, 15
# For joining before the throws are timed, and for the last answers after them.
_MARGIN_S = 1.5


def _percentile_95(times):
    return quantiles(times, n=20, method="inclusive")[18]


def _stored_ids(path):
    with closing(sqlite3.connect(path)) as connection:
        query = "SELECT id FROM throws WHERE NOT removed ORDER BY created, id"
        return [throw_id for (throw_id,) in connection.execute(query)]


def _all_stored(path, timings, keys=0):
    ids = _stored_ids(path)
    return len(ids) == _N + len(timings) + keys and {t.throw_id for t in timings} <= set(ids)


def _waits(timings):
    return [timing.acknowledged - timing.tapped for timing in timings]


def taps(stores):
    paths = stores.holding(_N, groups=10), stores.holding(_N, groups=10)
    ours, theirs, paints, seconds = [], [], [], _TURN_S + _MARGIN_S
    with (
        on_own_screen(APP, paths[0]) as app,
        on_own_screen("bare_server:BareServer", paths[1]) as bare,
    ):
        for turn in range(_TURNS):
            crowd = _CLASS, _TURN_S, turn
            painted, timings = crowd_beside(partial(app.paints_in, seconds), app.invite(), *crowd)
            paints, ours = paints + painted, ours + timings
            theirs += crowd_beside(partial(bare.run_for, seconds), bare.join_address(), *crowd)[1]
    require(_all_stored(paths[0], ours) and _all_stored(paths[1], theirs), "every tap is stored")
    slow, their_slow = _percentile_95(_waits(ours)), _percentile_95(_waits(theirs))
    what = f"Tap to acknowledgement, {_CLASS} devices, 95th percentile"
    yield at_most(what, slow, "bare aiohttp", their_slow, 1.3)
    places = {throw_id: n for n, throw_id in enumerate(_stored_ids(paths[0]), 1)}
    shown = [paints[bisect_left(paints, (places[t.throw_id], 0))][1] - t.tapped for t in ours]
    both = " / ".join(duration(figure(shown)) for figure in (median, _percentile_95))
    acknowledged = " / ".join(duration(figure(_waits(ours))) for figure in (median, _percentile_95))
    what = f"Tap to repaint, {_CLASS} devices, median / 95th percentile"
    yield Row(what, both, f"to acknowledgement: {acknowledged}")


def _typing_among(app, count, seconds, seed):
    """The times of the keys while all devices throw, and the timings of the taps."""

    def work():
        app.run_for(_MARGIN_S)
        keys = app.type_for(seconds)
        app.run_for(2 * _MARGIN_S)
        return keys

    return crowd_beside(work, app.invite(), count, _MARGIN_S + seconds, seed)


def keys(stores):
    path, among, alone, timings = stores.holding(_N, groups=10), [], [], []
    with on_own_screen(APP, path) as app:
        for turn in range(_TURNS):
            alone += app.type_for(_TURN_S)
            times, tapped = _typing_among(app, _CLASS, _TURN_S, turn)
            app.end_invitation()
            among, timings = among + times, timings + tapped
    require(_all_stored(path, timings, len(among + alone)), "every key and tap is stored")
    yield at_most(f"Key with {_CLASS} devices, median", median(among), "none", median(alone), 1.2)
    what = f"Key with {_CLASS} devices, 99th percentile"
    yield at_most(what, percentile_99(among), "none", percentile_99(alone), 1.5)


def hall(stores):
    path = stores.holding(_N, groups=100)
    with on_own_screen(APP, path) as app:
        alone = app.type_for(3)
        times, timings = _typing_among(app, _HALL, _HALL_S, 0)
        n, peak = app.shown_n(), app.memory()[1]
    typed = len(times + alone)
    is_whole = _all_stored(path, timings, typed) and n == _N + typed + len(timings)
    figure = (
        f"{len(timings):,} taps and {len(times)} keys, {'all' if is_whole else 'NOT all'} stored"
    )
    yield Row(f"{_HALL} devices for {_HALL_S} s", figure, target="all stored", met=is_whole)
    yield Row(
        f"… peak memory with {_HALL} devices",
        f"{peak / 1e6:.0f} MB",
        "",
        "",
        "< 300 MB",
        peak < 3e8,
    )
    both = [
        f"{duration(median(each))} / {duration(percentile_99(each))}" for each in (times, alone)
    ]
    yield Row(f"Key with {_HALL} devices, median / 99th percentile", both[0], f"none: {both[1]}")
    slow = duration(_percentile_95(_waits(timings)))
    yield Row(f"Tap to acknowledgement, {_HALL} devices, 95th percentile", slow)
