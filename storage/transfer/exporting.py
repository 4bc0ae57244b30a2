"""Writing sessions as CSV. The column names are part of the format and are never translated."""

import csv
import io
from collections.abc import Iterable, Sequence
from enum import Enum, StrEnum, auto
from os import PathLike
from pathlib import Path
from typing import Any, TextIO

from model.analysis import analyse
from model.errors import InputError
from model.models import THEORIES
from model.shapes import shape_to_json
from model.text import _
from storage.batch import SessionKind
from storage.file import schema
from storage.file.whole_file import refuse_same_file, replacing
from storage.progress import Progress, part_of, unwatched
from storage.records.course import throws_before
from storage.records.entries import (
    ORDER,
    counts_by_group,
    kept,
    session_sample,
    set_aside_counts,
    tally_rows,
    throw_query,
)
from storage.records.store import Store
from storage.records.values import Session
from storage.spreadsheet_text import guard

THROW_COLUMNS = (
    *("session", "die", "surface", "group", "face", "outcome", "count", "throw", "time", "origin"),
    *("id", "technique", "notes", "shape", "session_kind", "simulation", "session_id"),
    *("set_aside", "sheet", "sheet_order", "after_throw"),
)
COUNT_COLUMNS = (
    *("session", "die", "surface", "face", "outcome", "count", "frequency", "frequency_low"),
    *("frequency_high", *THEORIES, "n", "beta", "beta_low", "beta_high", "beta_status"),
    *("origin", "shape"),
)
# Without the byte-order mark, Excel reads UTF-8 as the local code page.
EXCEL_ENCODING = "utf-8-sig"
_ROWS_AT_ONCE = 20_000

Cell = str | int | float | None


class Content(Enum):
    THROWS = auto()
    COUNTS = auto()
    BY_GROUP = auto()

    @classmethod
    def chosen(cls, counts: bool, by_group: bool) -> "Content":
        if counts and by_group:
            raise InputError(_("An export has a row per face or a row per group, not both."))
        return cls.COUNTS if counts else cls.BY_GROUP if by_group else cls.THROWS


class Dialect(StrEnum):
    STANDARD = "standard"
    SEMICOLON = "semicolon"

    @property
    def separator(self) -> str:
        return "," if self is Dialect.STANDARD else ";"

    def line(self, cells: Iterable[Cell]) -> str:
        """One row without its line end. Text stays text in a spreadsheet."""
        buffer = io.StringIO()
        csv.writer(buffer, delimiter=self.separator).writerow(map(self._written, cells))
        return buffer.getvalue().removesuffix("\r\n")

    def _written(self, cell: Cell) -> Cell:
        if isinstance(cell, float):
            digits = repr(float(cell))
            return digits if self is Dialect.STANDARD else digits.replace(".", ",")
        return guard(cell) if isinstance(cell, str) else cell


def write_table(output: TextIO, rows: Iterable[Iterable[Cell]], dialect: Dialect) -> None:
    output.writelines(dialect.line(row) + "\r\n" for row in rows)


def export_table(target: Path, rows: Iterable[Iterable[Cell]], dialect: Dialect) -> None:
    with replacing(target) as draft, draft.open("w", encoding=EXCEL_ENCODING, newline="") as output:
        write_table(output, rows, dialect)


def export_csv(
    store: Store,
    target: str | PathLike[str],
    sessions: Sequence[Session] | None = None,
    *,
    counts: bool = False,
    by_group: bool = False,
    dialect: str = "standard",
    progress: Progress = unwatched,
) -> None:
    """Write the sessions' throws (all sessions by default), or a row per face or per group."""
    content = Content.chosen(counts, by_group)
    if dialect not in list(Dialect):
        raise InputError(_("The dialect must be “standard” or “semicolon”."))
    export_sessions(store, Path(target), sessions, content, Dialect(dialect), progress)


def export_sessions(
    store: Store,
    target: Path,
    sessions: Sequence[Session] | None,
    content: Content,
    dialect: Dialect,
    progress: Progress = unwatched,
) -> None:
    refuse_same_file(target, store.path)
    with replacing(target) as draft, draft.open("w", encoding=EXCEL_ENCODING, newline="") as output:
        write_sessions(store, output, sessions, content, dialect, progress)


def write_sessions(
    store: Store,
    output: TextIO,
    sessions: Sequence[Session] | None,
    content: Content,
    dialect: Dialect,
    progress: Progress = unwatched,
) -> None:
    # From a copy, since the window could save no throw while this reads or waits for a pipe.
    with store.frozen(part_of(progress, 0, 0.05)) as store, store.reading():
        progress = part_of(progress, 0.05, 1)
        chosen = store.catalog.sessions if sessions is None else sessions
        chosen = list(dict.fromkeys(store.catalog.session(session.id) for session in chosen))
        faces = range(1, max((s.die.shape.outcome_count for s in chosen), default=0) + 1)
        columns = {Content.THROWS: THROW_COLUMNS, Content.COUNTS: COUNT_COLUMNS}
        write_table(output, [columns.get(content, ("session", "group", *faces, "total"))], dialect)
        for done, session in enumerate(chosen):
            part = part_of(progress, done / len(chosen), (done + 1) / len(chosen))
            part(0)
            if content is Content.COUNTS:
                write_table(output, _count_rows(store, session), dialect)
            elif content is Content.BY_GROUP:
                write_table(output, _group_rows(store, session, len(faces)), dialect)
            else:
                _write_entries(store, output, session, dialect, part)


def _names(session: Session) -> tuple[str, str, str]:
    return session.name, session.die.name, session.surface.name


def _count_rows(store: Store, session: Session) -> Iterable[list[Cell]]:
    analysis = analyse(session_sample(store, session))
    shape, fit = session.die.shape, analysis.own_fit
    low, high = analysis.frequency_intervals or (None, None)
    per_face = (analysis.frequencies, low, high, *map(analysis.expected.get, THEORIES))
    for i, count in enumerate(analysis.sample.counts):
        yield [
            *(*_names(session), i + 1, shape.labels[i], count),
            *(None if column is None else column[i] for column in per_face),
            *(analysis.sample.n, fit.beta, *fit.interval, fit.status),
            session.kind if session.kind is not SessionKind.REAL else "observed",
            shape_to_json(shape),
        ]


def _group_rows(store: Store, session: Session, most_faces: int) -> Iterable[list[Cell]]:
    for group, counts in counts_by_group(store, session).items():
        yield [session.name, group, *counts, *[None] * (most_faces - len(counts)), sum(counts)]


def _write_entries(
    store: Store, output: TextIO, session: Session, dialect: Dialect, progress: Progress
) -> None:
    shape, s = session.die.shape, dialect.separator
    simulation = session.simulation.to_json() if session.simulation else None
    # All free text is quoted here, once. Ids, times and origins never need quoting.
    heads = {
        key: [dialect.line((*_names(session), group, *face)) for face in enumerate(shape.labels, 1)]
        for key, group in store.catalog.group_names[session.id].items()
    }
    about = (session.technique, session.notes, shape_to_json(shape), session.kind, simulation)
    abouts = [f"{s}{dialect.line((*about, session.id, aside))}{s}" for aside in (None, "yes")]
    tails = [f"{text}{s}{s}\r\n" for text in abouts]
    # These two also prove that the faces are valid.
    total = session_sample(store, session).n + sum(
        map(sum, set_aside_counts(store, session).values())
    )
    written = 0
    query = throw_query().add_columns(schema.throws.c.aside)
    query = query.where(kept(store, schema.throws, session)).order_by(*ORDER)
    with store.database.connection.execute(query) as result:
        while rows := result.cursor.fetchmany(_ROWS_AT_ONCE):
            output.writelines(
                f"{heads[key][face - 1]}{s}1{s}{place}{s}{time or ''}{s}{origin}{s}{throw_id}"
                f"{tails[bool(aside)]}"
                for place, (throw_id, face, key, time, origin, aside) in enumerate(
                    rows, written + 1
                )
            )
            written += len(rows)
            progress(written / total)
    output.writelines(
        f"{heads[row.group_key][row.face - 1]}{s}{row.n}{s}{s}{s}{row.origin}{s}{row.id}"
        f"{abouts[row.aside]}{dialect.line(sheet)}\r\n"
        for row, sheet in _tallies_with_sheets(store, session, written)
    )


def _tallies_with_sheets(
    store: Store, session: Session, thrown: int
) -> Iterable[tuple[Any, tuple[str, int, int]]]:
    """Each count with its sheet's id, its place among the sheets, and the throws before it."""
    names, rows = store.catalog.groups(session), tally_rows(store, session, with_aside=True)
    keys = [(row.sheet, names[row.group_key], row.aside) for row in rows]
    stamps = {key: row.created for key, row in zip(keys[::-1], rows[::-1], strict=True)}
    filled = [(row, key) for row, key in zip(rows, keys, strict=True) if row.n]
    in_order = sorted({key for _row, key in filled}, key=lambda key: (stamps[key], key[1:]))
    numbers = {key: number for number, key in enumerate(in_order, 1)}
    before = throws_before(store, session, stamps.values(), thrown, with_aside=True)
    return ((row, (row.sheet, numbers[key], before[stamps[key]])) for row, key in filled)
