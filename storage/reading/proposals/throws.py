"""Reads single throws out of columns: one to a cell, or several, as in "3 4 4" and "344"."""

from collections.abc import Sequence
from itertools import chain, compress, repeat

from model.text import _, shortened
from storage.reading.cells import NOTHING, PADDING, clean, is_date_or_time, is_number
from storage.reading.headings import Role, role_of
from storage.reading.proposals.checks import check_column_totals, check_split_numbers
from storage.reading.proposals.proposal import Proposal
from storage.reading.sheets.grid import Item, rows_holding, rows_where
from storage.reading.sheets.limits import check_rows
from storage.reading.tables.column import Column, as_name
from storage.reading.tables.table import Table

_MOST_UNHEADED_GROUPS = 100


def read_throws(proposal: Proposal) -> None:
    table, columns = proposal.table, proposal.sources
    check_split_numbers(proposal)
    _check_labels(proposal)
    spoilt = {fault.line for fault in proposal.faults}
    strings = table.faces.holds_strings([cell for column in columns for cell in column.sample])
    cells = []
    for column in columns:
        thrown = _read_column(proposal, column, strings)
        for row in rows_holding(table.lines, spoilt):
            thrown[row] = b""
        cells.append(thrown)
        proposal.good_cells += sum(map(len, thrown))
        check_rows(proposal.good_cells)
    for column, thrown in zip(columns, cells, strict=True) if table.totals else ():
        sums = [list(map(len, thrown)), list(map(sum, thrown))]
        check_column_totals(proposal, column, sums, also=proposal.good_cells)
    _arrange(proposal, cells)
    proposal.title = _("Throws across the page") if table.is_turned else proposal.title


def _arrange(proposal: Proposal, cells: list[list[bytes]]) -> None:
    """Row by row, or column by column if each is a group's or continues the one before."""
    table, columns = proposal.table, proposal.sources
    several = len(columns) > 1 or max(map(len, cells[0])) > 1
    label = table.group_column or (_unheaded_label(table, columns[0], several))
    label = proposal.label = None if label in columns else label
    headings, first = {column.heading.casefold() for column in columns}, table.columns[0]
    in_tens = first.is_numbering and first.sample[1:2] not in (["1"], ["2"])
    is_grid = headings == {""} or (in_tens and all(map(str.isdecimal, headings)))
    if label or len(columns) == 1 or is_grid:
        cells = [cells[0] if len(cells) == 1 else list(map(b"".join, zip(*cells, strict=True)))]
        proposal.title = _("Several throws per row") if several else _("A throw per row")
        if label:
            proposal.groups = _for_each_throw(label.names(), cells[0], several)
        elif columns[0].role is Role.ONE_GROUP:
            proposal.groups = [as_name(columns[0].name)] * proposal.good_cells
    elif len(headings) == 1 and all(column.name.startswith(column.heading) for column in columns):
        proposal.title = _("One list in several columns")
    else:
        proposal.title = _("A column of throws per group")
        names = [as_name(column.name) for column in columns]
        proposal.groups = _for_each_throw(names, list(map(b"".join, cells)), several)
    # Joining a million pieces at once would take 80 bytes for each.
    proposal.faces = bytes(chain.from_iterable(chain.from_iterable(cells)))
    if parts := table.parts:
        proposal.parts = [p for thrown in cells for p in _for_each_throw(parts, thrown, several)]


def _for_each_throw(values: Sequence[Item], thrown: Sequence[bytes], several: bool) -> list[Item]:
    spread = chain.from_iterable(map(repeat, values, map(len, thrown)))
    return list(spread if several else compress(values, thrown))


def _unheaded_label(table: Table, first: Column, several: bool) -> Column | None:
    label = table.label_before(first) if several or not table.is_headed else None
    if label is None or label.role is Role.UNRELATED or label.mostly(table.faces.is_typo):
        return None
    names_throws = all(role_of(cell) in (Role.FACE, Role.THROW) for cell in label.sample)
    return None if names_throws or len(set(label.sample)) > _MOST_UNHEADED_GROUPS else label


def _read_column(proposal: Proposal, column: Column, strings: bool) -> list[bytes]:
    """Each row's throws. Every distinct text is read only once."""
    faces, n = column.faces, 0
    thrown: dict[str, bytes] = {}
    wrong: dict[str, list[str]] = {}
    # Among single throws, "3 4" is a slip or a correction.
    several = strings or not column.heading or faces.holds_several(column.sample)
    for cell in set(column.cells):
        text = clean(cell)
        if text in NOTHING and not faces.face(text):
            thrown[cell], wrong[cell] = b"", [""]
            continue
        pieces = (faces.pieces(text, strings) if several else None) or [text]
        check_rows(n := n + len(pieces))
        read = {piece: faces.thrown(piece) or 0 for piece in dict.fromkeys(pieces)}
        thrown[cell] = bytes(filter(None, map(read.__getitem__, pieces)))
        if not all(read.values()):
            wrong[cell] = [piece for piece in pieces if not read[piece]]
            if 2 * len(thrown[cell]) <= len(pieces) and not all(map(is_number, wrong[cell])):
                thrown[cell], wrong[cell] = b"", [text]  # a remark, whose numbers are no throws
    end, filler = len(column.cells), PADDING if len(proposal.sources) > 1 else NOTHING
    while end and clean(column.cells[end - 1]).casefold() in filler:
        end -= 1
    if _may_have_gaps(proposal, column):
        wrong = {cell: texts for cell, texts in wrong.items() if texts != [""]}
    causes = {text: faces.complaint(text) for texts in wrong.values() for text in set(texts)}
    for row in rows_holding(column.cells[:end], wrong):
        for text in wrong[column.cells[row]]:
            if text or _is_numbered_or_dated(proposal.table, row):
                proposal.fault(column, row, causes[text], text)
    return list(map(thrown.__getitem__, column.cells))


def _may_have_gaps(proposal: Proposal, column: Column) -> bool:
    """Whether a row may be there for the sake of another column's throw."""
    if len(proposal.sources) > 1 or column.role is Role.ONE_GROUP:
        return True
    others = proposal.table.with_role(Role.ONE_GROUP, Role.FACE, Role.UNKNOWN)
    return any(c is not column and c.holds_faces and not c.is_numbering for c in others)


def _is_numbered_or_dated(table: Table, row: int) -> bool:
    cells = (clean(column.cells[row]) for column in table.columns)
    return any(is_number(cell) or is_date_or_time(cell) for cell in cells)


def _check_labels(proposal: Proposal) -> None:
    """A row like "Sixes, 4" among numbered rows is a remark, and its 4 is no throw."""
    first, faces = proposal.table.columns[0], proposal.table.faces
    if first not in proposal.used and first.is_numbering and first.role is not Role.GROUP:
        for row in rows_where(first.cells, lambda c: c[:1].isalpha() and c.lower() not in PADDING):
            if any(faces.is_value(clean(column.cells[row])) for column in proposal.sources):
                cause = _("“{text}” is not the number of a throw.")
                proposal.fault(first, row, cause.format(text=shortened(first.cells[row])))
