"""Reads counts per face. Totals are checked, and percentages are never taken for counts."""

from collections import Counter
from collections.abc import Sequence
from itertools import compress, repeat

from model.shapes import Shape
from model.text import _
from storage.batch import MAX_COUNT, Batch, CountRow
from storage.progress import Progress
from storage.reading.cells import (
    clean,
    is_one_or_thousand,
    read_count,
)
from storage.reading.choices import Reading
from storage.reading.faces import FaceReader
from storage.reading.headings import Role, summary_role
from storage.reading.layouts.count_columns import count_columns, holds_shares, sums_up
from storage.reading.layouts.groups import group_name, row_groups
from storage.reading.layouts.table import Column, Table
from storage.reading.layouts.totals import check_column_totals, check_total, report_split_numbers
from storage.reading.refusals import (
    BadRows,
    ReadError,
    count_complaint,
    only_shares,
)
from storage.reading.sheets.grid import rows_holding

_NONE_SEEN = frozenset(("", "-", "–", "—"))


def read_counts(
    table: Table,
    key: Column | None,
    chosen: Sequence[Column],
    shape: Shape,
    bad: BadRows,
    progress: Progress,
) -> Reading:
    faces = table.columns[0].faces
    label = table.group_column() if key and not key.line else None
    chosen = [c for c in chosen if c not in (key, label) and c.role is not Role.FACE]
    columns, totals = (chosen, []) if chosen else count_columns(table, key)
    if all(column.role is Role.SHARE or holds_shares(column) for column in columns):
        raise only_shares(table.first_line)
    if key is None and len(table.lines) != faces.last:
        message = _(
            "From line {line} on, there are {rows} rows of counts for {faces} faces. "
            "Add a column that says which face each row counts."
        )
        raise ReadError(
            message.format(line=table.first_line, rows=len(table.lines), faces=faces.last)
        )
    if not any(sums_up(total, columns, by_place=False) for total in totals if not total.heading):
        report_split_numbers(table, columns, bad)
    keys = {column: _key_of(column, key, table) for column in columns}
    counts, listed = {}, {}
    for done, column in enumerate(columns):
        progress(done / len(columns))
        counts[column] = _counts(table, column, bad)
        listed[column] = _faces(table, keys[column], column, counts[column], faces, bad)
    for column in columns:
        if not column.line or column.line not in bad.lines:
            check_column_totals(table, column, [counts[column]], bad)
    _check_total_columns(table, totals, counts, bad)

    labels = row_groups(label) if label else None
    if len(columns) == 1:
        _report_missing_counts(table, columns[0], listed[columns[0]], labels, bad)
    seen: Counter[tuple[str, int]] = Counter()
    for column in columns:
        if column.line in bad.lines:
            continue
        name = _group_of(column, len(columns))
        rows = zip(labels or repeat(""), listed[column], counts[column], strict=False)
        kept = [line not in bad.lines for line in table.lines] if bad.lines else repeat(True)
        for (group, face, count), times in Counter(compress(rows, kept)).items():
            if face:
                seen[" · ".join(filter(None, (group, name))), face] += count * times
    if label:
        _drop_total_groups(seen, table, label, bad)
    if max(seen.values(), default=0) > MAX_COUNT:
        raise ReadError(_("The counts are too large. Check that this is the right file."))
    batch = Batch(shape, count_rows=[CountRow(group, face, n) for (group, face), n in seen.items()])
    used = {*columns, *keys.values(), label}
    has_groups = len(columns) > 1 or label
    layout = _("Counts per face and group") if has_groups else _("Counts per face")
    return Reading((batch,), layout, table.names(used))


def _key_of(column: Column, key: Column | None, table: Table) -> Column | None:
    """Tables that stand side by side each have their own list of faces."""
    if key is None or key.line:
        return key
    twins = [c for c in table.with_role(Role.FACE) if c.heading == key.heading]
    return next((c for c in reversed(twins) if c.place < column.place), key)


def _group_of(column: Column, among: int) -> str:
    is_named_row = column.line and column.heading and column.role is Role.UNKNOWN
    if among == 1 and column.role is not Role.ONE_GROUP and not is_named_row:
        return ""
    if not column.heading:
        return _("Line {line}").format(line=column.line) if column.line else column.name
    return group_name(column.name)


def _counts(table: Table, column: Column, bad: BadRows) -> list[int]:
    texts = {cell: clean(cell) for cell in set(column.cells)}
    # A format with three decimals would have given them to the other counts too.
    has_thousands = any(read_count(text) and not text.endswith("000") for text in texts.values())
    counts, wrong = {}, set()
    for cell, text in texts.items():
        count = 0 if text in _NONE_SEEN else read_count(text)
        if has_thousands and is_one_or_thousand(text):
            count = 1000 * int(text[:-4])
        if count is None or count > MAX_COUNT:
            wrong.add(cell)
        counts[cell] = count or 0
    for row in rows_holding(column.cells, wrong):
        bad.report(table.line(row, column), count_complaint(texts[column.cells[row]]), True)
    is_lone = len(column.cells) > 3 and len(column.sample) == 1 and column.cells[0]
    if column.line and is_lone and column.role is Role.UNKNOWN:
        bad.report(column.line, _("one number alone is no row of counts."), whole_line=True)
    return list(map(counts.__getitem__, column.cells))


def _report_missing_counts(
    table: Table, column: Column, listed: list[int], labels: list[str] | None, bad: BadRows
) -> None:
    """On a tally sheet an empty cell is zero. Where faces repeat, it may as well mean once."""
    empty = [row for row in rows_holding(column.cells, {""}) if listed[row]]
    entries = list(zip(labels or repeat(""), listed, strict=False)) if empty else []
    seen = Counter(entries)
    if len(set(seen.values())) > 1:
        for row in empty:
            bad.report(table.line(row, column), count_complaint(""), whole_line=True)


def _faces(
    table: Table,
    key: Column | None,
    column: Column,
    counts: Sequence[int],
    faces: FaceReader,
    bad: BadRows,
) -> list[int]:
    """0 stands for a row that has no face."""
    if key is None:
        return list(range(1, faces.last + 1))
    read = {cell: faces.face(clean(cell)) or 0 for cell in set(key.cells)}
    listed = list(map(read.__getitem__, key.cells))
    for row in rows_holding(key.cells, {cell for cell, face in read.items() if not face}):
        text = clean(key.cells[row])
        is_bare_total = not text and row == len(counts) - 1 and row > 1
        if is_bare_total:
            stated = clean(column.cells[row])
            check_total(stated, sum(counts[:-1]), (), table.line(row, column), bad)
        elif counts[row]:
            bad.report(table.line(row, key), faces.complaint(text), whole_line=not key.line)
    return listed


def _check_total_columns(
    table: Table, totals: Sequence[Column], counts: dict[Column, list[int]], bad: BadRows
) -> None:
    """A total may cover all groups, those before it, or those since the last total."""
    if not totals:
        return
    every = [sum(row) for row in zip(*counts.values(), strict=True)]
    before, since, grand = [0] * len(every), [0] * len(every), sum(every)
    for column in table.columns:
        if column in counts:
            before = [a + b for a, b in zip(before, counts[column], strict=True)]
            since = [a + b for a, b in zip(since, counts[column], strict=True)]
        elif column in totals:
            for row, cell in enumerate(column.cells):
                allowed = {every[row], before[row], grand if len(counts) == 1 else every[row]}
                line = table.line(row, column)
                check_total(clean(cell), since[row] or every[row], allowed, line, bad)
            check_column_totals(table, column, [since, before, every], bad)
            since = [0] * len(every)


def _drop_total_groups(
    seen: Counter[tuple[str, int]], table: Table, label: Column, bad: BadRows
) -> None:
    """In a list of group, face and count, the group "Total" repeats the others."""
    groups = {group for group, _face in seen}
    totals = {group for group in groups if summary_role(group) is Role.TOTAL}
    if not totals or totals == groups:
        return
    stated = {cell: seen.pop(cell) for cell in list(seen) if cell[0] in totals}
    sums: Counter[int] = Counter()
    for (_group, face), count in seen.items():
        sums[face] += count
    line = table.lines[next(rows_holding(row_groups(label), totals), 0)]
    for (_group, face), count in stated.items():
        check_total(str(count), sums[face], (), line, bad)
