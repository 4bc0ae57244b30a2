"""From a key to the screen."""

import subprocess
from itertools import count, groupby, takewhile
from statistics import median

from tests.benchmarks.own_screen import on_own_screen
from tests.benchmarks.report import (
    Row,
    at_most,
    duration,
    faster,
    in_frames,
    percentile_99,
    require,
    timed,
)
from tests.benchmarks.stores import BLOCK, D20, MILLION, stored_faces, thrown_faces

APP, FLOOR = "app_window:AppWindow", "floor_window:FloorWindow"
_WARM_UP, _KEYS, _FEWER_KEYS, _SCENE_KEYS, _BURST = 20, 1500, 200, 100, 500
_TABS = {"over_time": "Over time", "details": "Details", "groups": "Groups", "compare": "Compare"}


def _keys(count, shape=BLOCK):
    return thrown_faces(_WARM_UP + count, shape, seed=3)


def _require_stored(paths, faces):
    for path in paths:
        require(stored_faces(path)[-len(faces) :] == faces, "all throws are stored in order")


def _beside(reference, stores, n, count):
    """Key by key in turn. The reference draws what the app has just drawn."""
    paths, faces = (stores.holding(n), stores.holding(n)), _keys(count)
    with (
        on_own_screen(APP, paths[0]) as app,
        on_own_screen(reference, paths[1], app.geometry(), app.drawn()) as other,
    ):
        times = [(app.throw(face), other.throw(face, app.drawn())) for face in faces]
    _require_stored(paths, faces)
    return zip(*times[_WARM_UP:], strict=True)


def _both_at_most(what, ours, name, theirs, limit, slow_limit):
    yield at_most(f"{what}, median", median(ours), name, median(theirs), limit)
    slow, their_slow = percentile_99(ours), percentile_99(theirs)
    yield at_most(f"{what}, 99th percentile", slow, name, their_slow, slow_limit)


def against_the_floor(stores):
    ours, references = _beside(FLOOR, stores, 1000, _KEYS)
    floor, commits = zip(*references, strict=True)
    what = "Key to saved, refitted and repainted"
    yield from _both_at_most(what, ours, "the floor", floor, 1.25, 1.5)
    yield in_frames("The floor's commit alone, median / 99th percentile", commits)
    yield in_frames("Key, median / 99th percentile: Faces tab", ours)


def at_a_million(stores):
    paths, faces = (stores.holding(MILLION), stores.holding(1000)), _keys(_KEYS)
    with on_own_screen(APP, paths[0]) as large, on_own_screen(APP, paths[1]) as small:
        times = [(large.throw(face), small.throw(face)) for face in faces]
    _require_stored(paths, faces)
    many, few = zip(*times[_WARM_UP:], strict=True)
    yield from _both_at_most("Key with 1,000,000 throws", many, "with 1,000", few, 1.2, 1.2)


def against_the_usual_way(stores):
    ours, usual = _beside("usual_window:UsualWindow", stores, 100_000, _FEWER_KEYS)
    name = "SQL, SciPy, matplotlib"
    yield faster("Key with 100,000 throws, median", median(ours), name, median(usual), 3)


def burst(stores):
    # Sent with no pause, the same key twice is what X calls a held key.
    faces = [face for face, _run in groupby(thrown_faces(2 * _BURST, seed=4))][:_BURST]
    path, command = stores.holding(1000), ["xdotool", "key", "--delay", "0", *map(str, faces)]
    with on_own_screen(APP, path) as app, subprocess.Popen(command, env=app.environment):
        seconds, paints = timed(app.paints_until, 1000 + _BURST)
    in_order = stored_faces(path)[1000:] == faces
    figure = f"{'in order' if in_order else 'NOT in order'}, {duration(seconds)}, {paints} repaints"
    met = in_order and paints <= _BURST / 5
    yield Row(f"Burst of {_BURST} X keys", figure, target="all in order, ≤ 100 repaints", met=met)


def in_scenes(stores):
    """The floor draws the first tab's plots, as large as a window on that screen has them."""
    for size in ((1024, 768), (1920, 1080)):
        paths = stores.holding(800, groups=15), stores.holding(800), stores.holding(800)
        with (
            on_own_screen(APP, paths[0], size=size) as app,
            on_own_screen(APP, paths[1], size=size) as model,
            on_own_screen(FLOOR, paths[2], model.maximised(), model.drawn(), size=size) as floor,
        ):
            app.hold_a_lesson()
            app.toggle_projector()
            for title in takewhile(bool, map(app.show_scene, count())):
                times = []
                for face in _keys(_SCENE_KEYS):
                    model.throw(face)
                    times.append((app.throw(face), floor.throw(face, model.drawn())[0]))
                ours, theirs = map(median, zip(*times[_WARM_UP:], strict=True))
                what = f"Key in the scene {title}, {size[0]}×{size[1]}, median"
                yield at_most(what, ours, "the floor", theirs, 1.3)


def in_other_views(stores):
    def keys_in(what, app, shape=BLOCK):
        return in_frames(f"Key: {what}", app.throw_all(_keys(_FEWER_KEYS, shape))[_WARM_UP:])

    with on_own_screen(APP, stores.holding(1000, groups=6)) as app:
        for name, title in _TABS.items():
            app.show_tab(name)
            yield keys_in(f"{title} tab", app)
        app.start_bootstrap()
        yield keys_in("during a long bootstrap", app)
    with on_own_screen(APP, stores.holding(1000, D20)) as app:
        yield keys_in("d20, Faces tab", app, D20)
        app.show_tab("over_time")
        yield keys_in("d20, Over time tab", app, D20)
    with on_own_screen(APP, stores.holding(MILLION)) as app:
        app.start_backup()
        yield keys_in("during a backup of 1,000,000 throws", app)
        app.end_job(True)
        yield in_frames("Key: undo with 1,000,000 throws", app.undo_all(_FEWER_KEYS))
