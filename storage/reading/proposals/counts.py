"""Reads counts per face out of columns. Totals are checked, and shares are never counted."""

from collections import Counter
from collections.abc import Sequence
from functools import partial
from itertools import compress, repeat

from model.text import _
from storage.batch import MAX_COUNT
from storage.reading.cells import (
    NOTHING,
    clean,
    is_one_or_thousand,
    is_ones,
    read_count,
    read_marked_count,
)
from storage.reading.headings import Role, reason_for
from storage.reading.marks import Patch, Use
from storage.reading.proposals import checks
from storage.reading.proposals.proposal import Proposal
from storage.reading.refusals import LimitError, count_complaint
from storage.reading.sheets.grid import rows_holding
from storage.reading.tables.column import Column, as_name
from storage.reading.tables.table import Table

_MOST_NUMBERED_GROUPS = 200


def read_counts(proposal: Proposal) -> None:
    table, series = proposal.table, proposal.sources
    label = proposal.label = _label(table, proposal.keys[0], series)
    has_groups = len(series) > 1 or label
    down = _("Counts per face and group") if has_groups else _("Counts per face")
    proposal.title = _("Counts with the faces across") if table.is_turned else down
    if all(total.heading for total in proposal.totals):
        checks.check_split_numbers(proposal)
    counts = {column: _counts(proposal, column) for column in series}
    faces = list(map(partial(_faces, proposal), proposal.keys, series, counts.values()))
    checks.check_count_totals(proposal, counts)
    labels = label.names() if label else [""] * len(table.lines)
    if len(series) == 1:
        _check_missing_counts(proposal, list(zip(labels, faces[0], strict=True)))
    spoilt = {fault.line for fault in proposal.faults}
    kept = [table.is_turned or line not in spoilt for line in table.lines]
    for column, listed in zip(series, faces, strict=True):
        name, parts = _group_of(column, len(series)), table.parts or repeat(column.part)
        rows = compress(zip(parts, labels, listed, counts[column], strict=False), kept)
        for (part, group, face, count), times in Counter(rows).items():
            if face and column.line not in spoilt:
                full_name = " · ".join(filter(None, (group, name)))
                proposal.tallies[part, full_name, face] += count * times
    if label:
        checks.drop_total_groups(proposal, label)
    if max(proposal.tallies.values(), default=0) > MAX_COUNT:
        raise LimitError(_("The counts are too large. Check that this is the right file."))
    cells = sum(len(column.cells) - column.cells.count("") for column in series)
    proposal.good_cells = cells - len(proposal.faults)


def _label(table: Table, key: Column, series: Sequence[Column]) -> Column | None:
    """Where each face stands once, names beside them are no groups, and "Class" may be a sum."""
    label = table.label_before(key)
    if label is None or label is key or key.place < 0 or label in series:
        return None
    is_series = label.holds_numbers and label.place > key.place and key.has_every_face
    return label if not key.is_distinct or (label.role is Role.GROUP and not is_series) else None


def _group_of(column: Column, among: int) -> str:
    is_named_row = column.line and column.heading and column.role is Role.UNKNOWN
    if among == 1 and column.role is not Role.ONE_GROUP and not is_named_row:
        return ""
    if among > _MOST_NUMBERED_GROUPS and (not column.heading or column.heading.isdecimal()):
        return ""
    return as_name(column.name)


def _counts(proposal: Proposal, column: Column) -> list[int]:
    texts = {cell: clean(cell) for cell in set(column.cells)}
    # A format with three decimals would have given them to the other counts too.
    has_thousands = any(read_count(text) and not text.endswith("000") for text in texts.values())
    counts, wrong = {}, set()
    for cell, text in texts.items():
        count = 0 if text in NOTHING else read_count(text)
        if is_ones(text):
            count = (
                read_marked_count(text.replace("1", "|")) if proposal.ones_are_strokes else count
            )
        elif count is None and (column.holds_marks or text[:-1].isdecimal()):
            count = read_marked_count(text)
        if has_thousands and is_one_or_thousand(text):
            count = 1000 * int(text[:-4])
        if count is None or count > MAX_COUNT:
            wrong.add(cell)
        counts[cell] = count or 0
    for row in rows_holding(column.cells, wrong):
        proposal.fault(column, row, count_complaint(texts[column.cells[row]]))
    is_lone = len(column.cells) > 3 and len(column.sample) == 1 and column.cells[0]
    if column.line and is_lone and all(c.line != column.line - 1 for c in proposal.table.columns):
        proposal.fault(column, 0, _("one number alone is no row of counts."))
    return list(map(counts.__getitem__, column.cells))


def _faces(proposal: Proposal, key: Column, column: Column, counts: Sequence[int]) -> list[int]:
    """0 stands for a row that has no face."""
    read = {cell: key.faces.listed(clean(cell)) or 0 for cell in set(key.cells)}
    for row in rows_holding(key.cells, {cell for cell, face in read.items() if not face}):
        text = clean(key.cells[row])
        if not text and row == len(counts) - 1 and row > 1:  # a total that does not say so
            line, place = column.at(row)
            checks.check_total(proposal, (line, place), clean(column.cells[row]), sum(counts[:-1]))
            proposal.patches.append(Patch(Use.LEFT_OUT, (line,), (place,), reason_for(Role.TOTAL)))
        elif counts[row] or text == "0":
            proposal.fault(key, row, key.faces.complaint(text), text)
    return list(map(read.__getitem__, key.cells))


def _check_missing_counts(proposal: Proposal, entries: Sequence[tuple[str, int]]) -> None:
    """On a tally sheet an empty cell is zero. Where faces repeat, it may as well mean once."""
    if len(set(Counter(entries).values())) > 1:
        for row in rows_holding(proposal.sources[0].cells, {""}):
            if entries[row][1]:
                proposal.fault(proposal.sources[0], row, count_complaint(""))
