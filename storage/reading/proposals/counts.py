"""Reads counts per face out of columns. Totals are checked, and shares are never counted."""

from collections import Counter
from collections.abc import Sequence
from itertools import compress, repeat

from model.text import _
from storage.batch import MAX_COUNT
from storage.reading.cells import (
    NOTHING,
    clean,
    is_one_or_thousand,
    is_tally,
    read_count,
    read_strokes,
)
from storage.reading.headings import Role, reason_for
from storage.reading.marks import Patch, Use
from storage.reading.proposals.checks import check_column_totals, check_split_numbers, check_total
from storage.reading.proposals.proposal import Proposal
from storage.reading.refusals import LimitError, count_complaint
from storage.reading.sheets.grid import rows_holding
from storage.reading.tables.column import Column, as_name

_MOST_NUMBERED_GROUPS = 200


def read_counts(proposal: Proposal) -> None:
    table, series, totals, key = proposal.table, proposal.sources, proposal.totals, proposal.keys[0]
    label = table.label_before(key)
    # Where each face stands once, names beside them are no groups.
    label = proposal.label = (
        label
        if label
        and label is not key
        and (
            not key.is_distinct
            or (
                label.role is Role.GROUP
                and not (label.holds_numbers and label.place > key.place and key.has_every_face)
            )
        )
        else None
    )
    proposal.title = (
        _("Counts per face and group") if len(series) > 1 or label else _("Counts per face")
    )
    proposal.title = _("Counts with the faces across") if table.is_turned else proposal.title
    if all(total.heading for total in totals):
        check_split_numbers(proposal)
    counts = {column: _counts(proposal, column) for column in series}
    listings = {
        c: _faces(proposal, k, c, counts[c]) for c, k in zip(series, proposal.keys, strict=True)
    }
    spoilt = {fault.line for fault in proposal.faults}
    for column in series:
        if column.line not in spoilt:
            check_column_totals(proposal, column, [counts[column]])
    _check_total_columns(proposal, totals, counts)
    labels = label.names() if label else [""] * len(table.lines)
    if len(series) == 1:
        _check_missing_counts(
            proposal, series[0], list(zip(labels, listings[series[0]], strict=True))
        )
    spoilt = {fault.line for fault in proposal.faults}
    kept = [table.is_turned or line not in spoilt for line in table.lines]
    for column in (column for column in series if column.line not in spoilt):
        name, parts = _group_of(column, len(series)), table.parts or repeat(column.part)
        rows = zip(parts, labels, listings[column], counts[column], strict=False)
        for (part, group, face, count), times in Counter(compress(rows, kept)).items():
            if face:
                proposal.tallies[part, " · ".join(filter(None, (group, name))), face] += (
                    count * times
                )
    if max(proposal.tallies.values(), default=0) > MAX_COUNT:
        raise LimitError(_("The counts are too large. Check that this is the right file."))
    cells = sum(len(column.cells) - column.cells.count("") for column in series)
    proposal.good_cells = cells - len(proposal.faults)


def _group_of(column: Column, among: int) -> str:
    is_named_row = column.line and column.heading and column.role is Role.UNKNOWN
    if among == 1 and column.role is not Role.ONE_GROUP and not is_named_row:
        return ""
    if among > _MOST_NUMBERED_GROUPS and (not column.heading or column.heading.isdecimal()):
        return ""
    if column.line and not column.heading:
        return _("Line {line}").format(line=column.line)
    return as_name(column.name)


def _counts(proposal: Proposal, column: Column) -> list[int]:
    texts = {cell: clean(cell) for cell in set(column.cells)}
    # A format with three decimals would have given them to the other counts too.
    has_thousands = any(read_count(text) and not text.endswith("000") for text in texts.values())
    counts, wrong = {}, set()
    for cell, text in texts.items():
        count = 0 if text in NOTHING else read_count(text)
        if count is None and column.mostly(is_tally):
            count = read_strokes(text)
        if has_thousands and is_one_or_thousand(text):
            count = 1000 * int(text[:-4])
        if count is None or count > MAX_COUNT:
            wrong.add(cell)
        counts[cell] = count or 0
    for row in rows_holding(column.cells, wrong):
        proposal.fault(column, row, count_complaint(texts[column.cells[row]]))
    is_lone = len(column.cells) > 3 and len(column.sample) == 1 and column.cells[0]
    if (
        column.line
        and is_lone
        and all(other.line != column.line - 1 for other in proposal.table.columns)
    ):
        proposal.fault(column, 0, _("one number alone is no row of counts."))
    return list(map(counts.__getitem__, column.cells))


def _faces(proposal: Proposal, key: Column, column: Column, counts: Sequence[int]) -> list[int]:
    """0 stands for a row that has no face."""
    read = {cell: key.faces.listed(clean(cell)) or 0 for cell in set(key.cells)}
    for row in rows_holding(key.cells, {cell for cell, face in read.items() if not face}):
        text = clean(key.cells[row])
        if not text and row == len(counts) - 1 and row > 1:  # a total that does not say so
            check_total(proposal, column.at(row), clean(column.cells[row]), sum(counts[:-1]))
            line, place = column.at(row)
            proposal.patches.append(Patch(Use.LEFT_OUT, (line,), (place,), reason_for(Role.TOTAL)))
        elif counts[row] or text == "0":
            proposal.fault(key, row, key.faces.complaint(text), text)
    return list(map(read.__getitem__, key.cells))


def _check_missing_counts(
    proposal: Proposal, column: Column, entries: Sequence[tuple[str, int]]
) -> None:
    """On a tally sheet an empty cell is zero. Where faces repeat, it may as well mean once."""
    empty = [row for row in rows_holding(column.cells, {""}) if entries[row][1]]
    if empty and len(set(Counter(entries).values())) > 1:
        for row in empty:
            proposal.fault(column, row, count_complaint(""))


def _check_total_columns(
    proposal: Proposal, totals: Sequence[Column], counts: dict[Column, list[int]]
) -> None:
    """A total may cover all groups, those before it, or those since the last total."""
    every = [sum(row) for row in zip(*counts.values(), strict=True)] if totals else []
    before, since, grand = [0] * len(every), [0] * len(every), sum(every)
    for column in proposal.table.columns if totals else ():
        if column in counts:
            before = [a + b for a, b in zip(before, counts[column], strict=True)]
            since = [a + b for a, b in zip(since, counts[column], strict=True)]
        elif column in totals:
            for row, cell in enumerate(column.cells):
                allowed = {every[row], before[row], grand if len(counts) == 1 else every[row]}
                check_total(
                    proposal, column.at(row), clean(cell), since[row] or every[row], *allowed
                )
            check_column_totals(proposal, column, [since, before, every])
            since = [0] * len(every)
