"""What ten times the sessions cost: importing them all, and starting one more."""

import os
from statistics import median

from storage import Store, create_die, create_session, create_surface, export_csv, import_file
from storage.batch import Batch
from storage.file import schema
from storage.records.entries import session_totals
from storage.records.throws import append_batch
from tests.benchmarks.own_screen import on_own_screen
from tests.benchmarks.report import Row, at_most, duration, require, timed
from tests.benchmarks.stores import BLOCK, thrown_faces

_THROWS_PER_GROUP = 5


def _school(stores, sessions, groups):
    names = [f"Table {1 + place % groups}" for place in range(groups * _THROWS_PER_GROUP)]
    batch = Batch(BLOCK, thrown_faces(len(names)), names)
    path = stores.new_folder() / "throws.db"
    with Store(path) as store, store.writing():
        die, surface = create_die(store, "Beech block", BLOCK), create_surface(store, "Wood")
        for number in range(sessions):
            session = create_session(store, f"Lesson {number}", die, surface)
            append_batch(store, session, batch, store.add(schema.batches, source=""))
    os.sync()
    return path


def _seconds_to_import(stores, export, totals):
    with Store(stores.new_folder() / "throws.db") as store:
        seconds = timed(import_file, store, export)[0]
        require(session_totals(store) == totals, "the import stores every session whole")
    return seconds


def whole_store_import(stores):
    exports = []
    for sessions in (45, 450):
        with Store(path := _school(stores, sessions, groups=15)) as store:
            export_csv(store, path.with_suffix(".csv"))
            exports.append((path.with_suffix(".csv"), session_totals(store)))
    rounds = [[_seconds_to_import(stores, *export) for export in exports] for _round in range(5)]
    few, many = map(median, zip(*rounds, strict=True))
    yield at_most("Import of 450 sessions of 15 groups", many, "45 sessions", few, 12)


def new_session(stores):
    window = "growth_window:RepeatingWindow"
    with (
        on_own_screen(window, _school(stores, 50, groups=60)) as small,
        on_own_screen(window, _school(stores, 500, groups=60)) as large,
    ):
        rounds = [(small.repeat_session(), large.repeat_session()) for _round in range(9)]
        searches = [large.search() for _round in range(9)]
    few, many = map(median, zip(*rounds, strict=True))
    yield at_most("Same Set-up Again among 500 sessions of 60 groups", many, "50 sessions", few, 2)
    yield Row("A key in the search among 500 sessions, median", duration(median(searches)))
