"""The commands that list, export, import and merge."""

import io
import shutil
import sys
import tempfile
from argparse import Namespace
from typing import BinaryIO

from cli.arguments import given_shape
from cli.columns import print_columns
from model.shapes import Shape
from model.text import _, throws, whole
from storage import Store, export_csv, merge_stores, session_sample
from storage.errors import StoreError
from storage.exporting import Dialect, write_sessions
from storage.importing import Destination, destination_shape, store_batches
from storage.labels import labelled_name
from storage.last_used import mark_used
from storage.opening import require_file
from storage.reading import Choices, Document, Reading, interpret, load_file
from storage.records import Session


def list_sessions(options: Namespace) -> None:
    rows = []
    if options.db.exists():
        with Store(options.db, read_only=True) as store, store.reading():
            for s in store.sessions():
                names = (labelled_name(s.name, s.kind), s.die.name, s.surface.name)
                rows.append((*names, whole(session_sample(store, s).n)))
    if rows:
        print_columns([(_("Session"), _("Die"), _("Surface"), _("Throws")), *rows], text_columns=3)
    else:
        print(_("No sessions yet in “{file}”.").format(file=options.db))


def export(options: Namespace) -> None:
    with Store(options.db, read_only=True) as store:
        sessions = [store.session(name) for name in options.session] if options.session else None
        target = options.output
        if target is None or str(target) == "-":
            _export_to_stream(store, sessions, options, sys.stdout.buffer)
        elif target.is_char_device() or target.is_fifo():
            with target.open("wb") as stream:
                _export_to_stream(store, sessions, options, stream)
        else:
            export_csv(store, target, sessions, counts=options.counts, dialect=options.dialect)


def _export_to_stream(
    store: Store, sessions: list[Session] | None, options: Namespace, stream: BinaryIO
) -> None:
    # By way of a file, because a slow reader such as a pager must not keep the store locked.
    with io.TextIOWrapper(tempfile.TemporaryFile(), encoding="utf-8", newline="") as spool:
        write_sessions(store, spool, sessions, options.counts, Dialect(options.dialect))
        spool.seek(0)
        shutil.copyfileobj(spool.buffer, stream)


def read_table(document: Document, shape: Shape | None, options: Namespace) -> Reading:
    choices = Choices(tuple(options.column), options.layout, options.sheet, options.skip_bad_rows)
    reading = interpret(document, shape, choices)
    for row in reading.skipped:
        print(_("Skipped: {row}").format(row=row), file=sys.stderr)
    return reading


def import_throws(options: Namespace) -> None:
    shape, document = given_shape(options), load_file(options.file)
    destination = Destination(options.session or options.file.stem, options.die, options.surface)
    # A refused file must not leave a new, empty store behind.
    if options.db.exists() and not document.is_own_export:
        with Store(options.db) as store:
            shape = destination_shape(store, destination, shape)
    reading = read_table(document, shape, options)
    with Store(options.db) as store:
        _back_up(store)
        report = store_batches(
            store, reading.batches, document.name, destination, again=options.again
        )
        print(report.describe())
        if report.added:
            mark_used(store, report.sessions[0])
        for session in report.sessions:
            name, n = labelled_name(session.name, session.kind), session_sample(store, session).n
            print(_("“{name}” now holds {throws}.").format(name=name, throws=throws(n)))


def merge(options: Namespace) -> None:
    for source in options.sources:
        require_file(source)
    with Store(options.db) as store:
        _back_up(store)
        print(merge_stores(store, options.sources).describe())


def _back_up(store: Store) -> None:
    try:
        if store.sessions():
            store.back_up()
    except StoreError as error:
        print(_("No backup was made: {cause}").format(cause=error), file=sys.stderr)
