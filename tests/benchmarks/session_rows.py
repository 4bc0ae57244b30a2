"""Opening, holding and correcting a session of a million throws."""

from statistics import median

from tests.benchmarks.key_rows import APP
from tests.benchmarks.own_screen import on_own_screen
from tests.benchmarks.report import Row, at_most, duration, require, timed
from tests.benchmarks.stores import MILLION, stored_faces, thrown_faces

_MB = 10**6
_WARM_UP, _FURTHER_KEYS = 500, 20_000


def opening(stores):
    path, ours, theirs = stores.holding(MILLION), [], []
    with on_own_screen(APP, path) as app:
        for _round in range(7):
            seconds, counts = app.reopen_session()
            ours.append(seconds)
            seconds, faces = timed(stored_faces, path)
            theirs.append(seconds)
            require(counts == tuple(map(faces.count, range(1, 7))), "both read the same throws")
    yield at_most("Opening 1,000,000 throws", median(ours), "`sqlite3`", median(theirs), 2)


def memory(stores):
    path, faces = stores.holding(MILLION), thrown_faces(_WARM_UP + _FURTHER_KEYS, seed=5)
    with on_own_screen(APP, path) as app:
        app.start_backup()
        app.end_job(False)
        app.use_every_view()
        app.press_all(faces[:_WARM_UP])
        before, _peak, blocks_before = app.memory()
        app.press_all(faces[_WARM_UP:])
        after, peak, blocks = app.memory()
    require(stored_faces(path)[MILLION:] == faces, "all throws are stored in order")
    what, figure = "Peak memory with 1,000,000 throws", f"{peak / _MB:.0f} MB"
    yield Row(what, figure, target="< 300 MB", met=peak < 300 * _MB)
    figure = f"{(after - before) / _MB:+.2f} MB, {blocks - blocks_before:+,} Python blocks"
    met = after - before <= 5 * _MB
    yield Row("Its growth over 20,000 keys", figure, target="≤ 5 MB", met=met)


def table_of_throws(stores):
    path = stores.holding(MILLION)
    faces = stored_faces(path)
    with on_own_screen(APP, path) as app:
        for where, around in (("a recent throw", MILLION - 100), ("the middle", MILLION // 2)):
            times = []
            for place in range(around, around + 5):
                faces[place] = faces[place] % 6 + 1
                times.append(app.correct_in_table(place, faces[place]))
            medians = " / ".join(duration(median(step)) for step in zip(*times, strict=True))
            yield Row(f"Table of 1,000,000 throws: open / go to {where} / correct it", medians)
    require(stored_faces(path) == faces, "the corrections are stored, and nothing else changed")
