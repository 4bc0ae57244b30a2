"""Reads our own exports back, whatever a spreadsheet or its user has done to them."""

import hashlib
from array import array
from bisect import bisect_right
from collections.abc import Callable, Hashable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import compress, repeat
from operator import eq
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from model.errors import InputError
from model.text import _, shortened, whole
from storage.batch import MAX_COUNT, Batch, CountRow, Origin, SessionKind
from storage.progress import Progress, part_of
from storage.reading.cells import clean, is_one_or_thousand, read_count, read_small_number
from storage.reading.choices import Reading
from storage.reading.exports.export_sessions import (
    FoundSession,
    is_id,
    mixed_origins,
    rows_by_session,
)
from storage.reading.exports.export_times import read_times
from storage.reading.faces import FaceReader
from storage.reading.headings import export_headings
from storage.reading.marks import Patch, Use
from storage.reading.refusals import BadRows, ReadError, count_complaint, no_throws
from storage.reading.sheets.grid import Grid, in_steps, rows_holding, rows_where
from storage.reading.tables.table import Table
from storage.records.values import checked_group
from storage.spreadsheet_text import unguard

_SHEET_COLUMNS = ("sheet", "sheet_order", "after_throw")
_ENTRY_COLUMNS = (
    *("group", "face", "outcome", "count", "throw", "origin", "id", "set_aside"),
    *_SHEET_COLUMNS,
)
_SHOWN_COLUMNS = {"session": Use.GROUP, "group": Use.GROUP, "face": Use.FACE, "count": Use.COUNT}
_ASIDE = {"": False, "no": False, "nein": False, "yes": True, "ja": True}
_ONLY_WITH_COUNTS = frozenset({"frequency", "gibbs", "simpson", "n", "beta"})
_LAST = 2**62
Cell = TypeVar("Cell", bound=Hashable)
Value = TypeVar("Value")


def read_export(grid: Grid, file_name: str, bad: BadRows, progress: Progress) -> Reading:
    """The grid begins with the row of headings."""
    names = export_headings(grid.row(0))
    face = grid.columns[names.index("face")]
    # A row without a face is empty, repeats the headings, or is left to be refused.
    doubtful = {*rows_where(face, lambda cell: not cell.strip().isdecimal()), len(face) - 1}
    body = grid.without([row for row in doubtful if _is_no_entry(grid, row)])
    if not body.lines:
        raise no_throws()
    columns = dict(reversed(list(zip(names, body.columns, strict=True))))
    is_counts = "id" not in columns and not _ONLY_WITH_COUNTS.isdisjoint(columns)
    if is_counts and "count" not in columns:
        raise ReadError(_("The column “count” is missing. Export the counts again."))
    sessions = rows_by_session(columns, body.lines, file_name, bad)
    if "id" in columns:
        columns["id"] = _checked_ids(columns["id"], body.lines, bad)
    times, lost = read_times(columns.get("time", ()), part_of(progress, 0.3, 0.6))
    batches = []
    if not all(isinstance(rows, range) for rows in sessions.values()):  # sorted anew
        columns = {name: list(columns[name]) for name in _ENTRY_COLUMNS if name in columns}
        times = list(times)
    for done, (session, rows) in enumerate(sessions.items()):
        progress(0.6 + 0.4 * done / len(sessions))
        cells = {name: _taken(columns[name], rows) for name in _ENTRY_COLUMNS if name in columns}
        entries = _Entries(session, cells, _taken(body.lines, rows), bad)
        batches.append(entries.batch(_taken(times, rows) if times else None, is_counts))
    layout = _("Counts exported by Gibbs Dice") if is_counts else _("Throws exported by Gibbs Dice")
    if lost:
        note = _("{layout} (unreadable or ambiguous times left out: {n})")
        layout = note.format(layout=layout, n=whole(lost))
    used = [name for name in _SHOWN_COLUMNS if name in columns]
    lines = range(body.lines[0], body.lines[-1] + 1)
    patches = [Patch(_SHOWN_COLUMNS[name], lines, (names.index(name),)) for name in used]
    return Reading(tuple(batches), layout, tuple(used), bad.listing(), patches=tuple(patches))


def refuse_mixed_remains(table: Table) -> None:
    """Without its `shape`, an export is an ordinary table: real throws that all count."""
    columns = {column.heading.casefold(): column for column in table.columns}
    for name in ("origin", "session_kind"):
        cells = columns[name].cells if name in columns else ()
        if (row := next(rows_holding(cells, {Origin.SIMULATED}), None)) is not None:
            message = _(
                "Line {line}: this throw is simulated, and must not be counted as a real one. "
                "Export the session again, and keep all columns."
            )
            raise ReadError(message.format(line=table.lines[row]))
    aside = columns["set_aside"].cells if "set_aside" in columns else ()
    if (row := next(rows_holding(aside, {"yes"}), None)) is not None:
        message = _("Line {line}: this throw is set aside. Export again, and keep all columns.")
        raise ReadError(message.format(line=table.lines[row]))


def _is_no_entry(grid: Grid, row: int) -> bool:
    cells = export_headings(map(clean, grid.row(row)))
    is_comment = cells[0].startswith("#_") and sum(map(bool, cells)) < 4
    is_total = cells[0] in ("total", "sum", "summe") and not any("{" in cell for cell in cells)
    is_blank = not any(map(str.isalnum, "".join(cells)))
    return is_blank or is_comment or is_total or cells == export_headings(map(clean, grid.row(0)))


def _taken(cells: Sequence[Value], rows: Sequence[int]) -> Sequence[Value]:
    if isinstance(rows, range):
        return cells if len(rows) == len(cells) else cells[rows.start : rows.stop]
    is_scattered = len(rows) > len(cells) // 100
    return list(map((list(cells) if is_scattered else cells).__getitem__, rows))


def _checked_ids(cells: Sequence[str], lines: Sequence[int], bad: BadRows) -> Sequence[str]:
    joined = ("".join(step).encode(errors="replace") for step in in_steps(cells))
    # Their hashes take a tenth of the room of the ids, and differ only if those do.
    hashes = np.sort(np.fromiter(map(hash, cells), np.int64, len(cells)))
    if all(text.isalnum() and text.islower() for text in joined) and np.diff(hashes).all():
        return cells
    ids = [unguard(cell.strip()).lower() for cell in cells]
    first_lines: dict[str, int] = {}
    for line, text in compress(zip(lines, ids, strict=True), ids):
        if not is_id(text):
            bad.report(line, _("“{text}” is not an id.").format(text=shortened(text)), True)
        elif first_lines.setdefault(text, line) != line:
            cause = _("line {other} has the same id. A new throw needs an empty id.")
            bad.report(line, cause.format(other=first_lines[text]), whole_line=True)
    return ids


class _Entries:
    """The rows of one session."""

    def __init__(
        self,
        session: FoundSession,
        cells: Mapping[str, Sequence[str]],
        lines: Sequence[int],
        bad: BadRows,
    ) -> None:
        self._session, self._cells, self._lines, self._bad = session, cells, lines, bad
        self._faces = FaceReader(session.shape)

    def batch(self, times: Sequence[str | None] | None, is_counts: bool) -> Batch:
        faces = self._read_faces()
        groups = self._read(self._column("group"), lambda c: checked_group(unguard(c.strip())), "")
        origins = self._read(self._column("origin"), self._origin, "")
        counts = self._read(self._column("count"), _count, None)
        aside = self._read(self._column("set_aside"), _is_aside, False)
        ids, about = self._column("id"), self._session.about
        if about.kind is SessionKind.EXAMPLE and any(ids):
            for row in rows_holding(ids, {""}):
                cause = _("nothing can be added to an example from the paper.")
                self._bad.report(self._lines[row], cause, whole_line=True)
        order, tallies = self._order(counts, ids, is_counts)
        sheets = self._sheets(tallies, order)
        # Without ids, or without knowing which rows were tallies, known rows cannot be matched.
        has_ids = any(ids) and ("throw" in self._cells or not tallies)
        if not has_ids:
            about = replace(about, id="")
        elif not all(ids):
            ids = _with_derived_ids(ids, groups, faces, counts)
        return Batch(
            self._session.shape,
            _taken(faces, order),
            _taken(groups, order),
            _taken(ids, order) if has_ids else None,
            _taken(times, order) if times else None,
            _taken(origins, order),
            [
                CountRow(groups[r], faces[r], counts[r] or 0, key, origins[r], aside[r], *sheets[r])
                for r, key in zip(
                    sheets, _taken(ids, [*sheets]) if has_ids else repeat(None), strict=False
                )
            ],
            about,
            _taken(aside, order) if any(aside) else None,
        )

    def _sheets(
        self, tallies: Sequence[int], order: Sequence[int]
    ) -> dict[int, tuple[str | None, int | None]]:
        """For each tally's row, in the order of the sheets: its sheet and the throws before it."""
        if not tallies or self._cells.keys().isdisjoint(_SHEET_COLUMNS):
            return dict.fromkeys(tallies, (None, None))
        # By their numbers, since rows may have been deleted.
        thrown = _taken(self._column("throw"), order)
        numbers = array("q", (min(_whole(cell.strip()) or _LAST, _LAST) for cell in thrown))
        found = []
        columns = (_taken(self._column(name), tallies) for name in _SHEET_COLUMNS)
        for row, *cells in zip(tallies, *columns, strict=True):
            sheet, *texts = (unguard(cell.strip()).lower() for cell in cells)
            place, after = map(_whole, texts)
            if sheet and not is_id(sheet):
                cause = _("“{text}” is not an id.").format(text=shortened(sheet))
                self._bad.report(self._lines[row], cause, whole_line=True)
            elif wrong := [text for text in texts if text and _whole(text) is None]:
                cause = _("“{text}” is not the number of a throw or a sheet.")
                self._bad.report(self._lines[row], cause.format(text=shortened(wrong[0])), True)
            else:
                before = None if after is None else bisect_right(numbers, after)
                found.append((_LAST if place is None else place, row, sheet or None, before))
        return {row: (sheet, before) for _place, row, sheet, before in sorted(found)}

    def _column(self, name: str) -> Sequence[str]:
        return self._cells[name] if name in self._cells else [""] * len(self._lines)

    def _read(
        self, cells: Sequence[Cell], read: Callable[[Cell], Value], stand_in: Value
    ) -> list[Value]:
        """Every distinct cell is read once. `read` raises InputError with the cause."""
        values, causes = {}, {}
        is_constant = cells.count(cells[0]) == len(cells)
        for cell in cells[:1] if is_constant else set(cells):
            try:
                values[cell] = read(cell)
            except InputError as error:
                values[cell], causes[cell] = stand_in, str(error)
        for row in rows_holding(cells, causes):
            self._bad.report(self._lines[row], causes[cells[row]], whole_line=True)
        return [values[cells[0]]] * len(cells) if is_constant else [*map(values.__getitem__, cells)]

    def _read_faces(self) -> list[int]:
        faces, outcomes = self._column("face"), self._cells.get("outcome")
        if outcomes is None or (self._faces.name(1) == "1" and all(map(eq, outcomes, faces))):
            return self._read(faces, lambda cell: self._face((cell, "")), 0)
        pairs: dict[tuple[str, str], tuple[str, str]] = {}
        shared = [pairs.setdefault(pair, pair) for pair in zip(faces, outcomes, strict=True)]
        return self._read(shared, self._face, 0)

    def _face(self, cells: tuple[str, str]) -> int:
        text, outcome = clean(cells[0]), unguard(cells[1].strip())
        named = self._faces.face(outcome) if outcome else None
        face = read_small_number(text) or self._faces.face(text) if text else named
        if not face or face > self._faces.last:
            raise InputError(self._faces.complaint(text))
        if named not in (None, face) and outcome != self._faces.name(face):
            cause = _("the face {face} and the outcome “{outcome}” do not agree.")
            raise InputError(cause.format(face=face, outcome=shortened(outcome)))
        return face

    def _origin(self, cell: str) -> str:
        text, is_simulated = clean(cell).lower(), self._session.about.kind is SessionKind.SIMULATED
        if "origin" not in self._cells and is_simulated:
            return Origin.SIMULATED.value
        origin = Origin.IMPORTED.value if text in ("", "observed", "example") else text
        if origin not in list(Origin):
            raise InputError(_("“{text}” is not an origin.").format(text=shortened(text)))
        if (origin == Origin.SIMULATED) != is_simulated:
            raise InputError(mixed_origins())
        return origin

    def _order(
        self, counts: Sequence[int | None], ids: Sequence[str], is_counts: bool
    ) -> tuple[Sequence[int], list[int]]:
        """The rows that are single throws, in the order thrown, and the rows that are tallies."""
        cells = self._column("throw")
        numbered = len(cells) - cells.count("")
        are_whole = counts[:numbered].count(1) == numbered and None not in counts[numbered:]
        if are_whole and "throw" in self._cells and all(ids[numbered:]) and not self._bad.lines:
            # Most exports are untouched: numbered throws, and then tallies.
            with suppress(ValueError, OverflowError):
                return _sorting(np.fromiter(map(int, cells[:numbered]), np.int64)), [
                    *range(numbered, len(cells))
                ]
        placed, appended, tallies = [], [], []
        for row, (line, cell, count) in enumerate(zip(self._lines, cells, counts, strict=True)):
            text = cell.strip()
            was_tally = is_counts or (bool(ids[row]) and not text and "throw" in self._cells)
            place = _whole(text)
            if text and place is None:
                cause = _("“{text}” is not the number of a throw.").format(text=shortened(text))
                self._bad.report(line, cause, whole_line=True)
            elif was_tally and count is None:
                self._bad.report(line, count_complaint(""), whole_line=True)
            elif text and ids[row] and count not in (1, None):
                self._bad.report(line, _("a single throw must have the count 1."), whole_line=True)
            if line in self._bad.lines:
                continue
            if was_tally or count not in (1, None):
                tallies.append(row)
            elif place is None:
                appended.append(row)
            else:
                placed.append((place, row))
        return [row for _place, row in sorted(placed)] + appended, tallies


def _sorting(places: NDArray[np.int64]) -> Sequence[int]:
    is_sorted = (np.diff(places) >= 0).all()
    return range(len(places)) if is_sorted else np.argsort(places, kind="stable").tolist()


def _is_aside(cell: str) -> bool:
    if (aside := _ASIDE.get(clean(cell).lower())) is None:
        cause = _("under “set_aside”, write “yes” or nothing, not “{text}”.")
        raise InputError(cause.format(text=shortened(cell)))
    return aside


def _whole(text: str) -> int | None:
    return 1000 * int(text[:-4]) if is_one_or_thousand(text) else read_count(text)


def _count(cell: str) -> int | None:
    text = clean(cell)
    count = read_count(text)
    if text and (count is None or count > MAX_COUNT):
        raise InputError(count_complaint(text))
    return count


def _with_derived_ids(
    ids: Sequence[str], groups: Sequence[str], faces: Sequence[int], counts: Sequence[int | None]
) -> list[str]:
    """Typed-in rows get ids from their contents, so that a second import knows them."""
    digest, complete = hashlib.sha256(min(filter(None, ids)).encode()), list(ids)
    for row in rows_holding(ids, {""}):
        digest.update(repr((groups[row], faces[row], counts[row] or 1)).encode())
        complete[row] = "t" + digest.hexdigest()[:26]
    return complete
