"""From a document's cells to throws and counts."""

from dataclasses import replace

from model.shapes import Shape
from model.text import _
from storage.progress import Progress, part_of, unwatched
from storage.reading.choices import COUNTS, THROWS, Choices, Reading
from storage.reading.document import Document, export_heading_row
from storage.reading.exports.own_export import read_export, refuse_mixed_remains
from storage.reading.faces import FaceReader
from storage.reading.layouts.column_choice import (
    chosen_columns,
    counts_by_face,
    matching_columns,
    throw_columns,
    without_side_summary,
)
from storage.reading.layouts.count_sheets import read_counts
from storage.reading.layouts.orientation import (
    face_columns,
    turned_by_faces,
    turned_by_labels,
    unheaded_face_columns,
)
from storage.reading.layouts.table import Table
from storage.reading.layouts.table_finding import find_table
from storage.reading.layouts.throw_lists import read_throws
from storage.reading.refusals import BadRows, ReadError, no_throws
from storage.reading.sheets.grid import Grid


def interpret(
    document: Document, shape: Shape | None, choices: Choices, progress: Progress = unwatched
) -> Reading:
    """Our own exports describe their dice and their layout, whatever else is given."""
    if choices.layout not in (None, THROWS, COUNTS):
        raise ReadError(_("The layout must be “throws” or “counts”."), "layout")
    progress(0)
    grid, bad = document.grid(choices.sheet), BadRows(choices.skip_bad_rows)
    heading_row = export_heading_row(grid)
    if heading_row is not None:
        reading = read_export(grid.between(heading_row), document.name, bad, progress)
    elif shape is None:
        raise ReadError(_("The file does not say which die was thrown. Describe the die."), "die")
    else:
        reading = _read_table(grid, shape, choices, bad, progress)
    if not any(b.faces or any(row.count for row in b.count_rows) for b in reading.batches):
        raise no_throws(bad.listing())
    progress(1)
    return replace(reading, skipped=bad.listing())


def _read_table(
    grid: Grid, shape: Shape, choices: Choices, bad: BadRows, progress: Progress
) -> Reading:
    faces, layout = FaceReader(shape), choices.layout
    table = find_table(grid, faces, bad, only_throws=layout == THROWS)
    if not table.lines or not table.columns:
        raise no_throws(bad.listing())
    refuse_mixed_remains(table)
    progress(0.3)
    progress = part_of(progress, 0.3, 1)
    turned = turned_by_labels(table, faces)
    if turned and matching_columns(turned, choices.columns) is not None:
        return _read_downwards(turned, shape, choices, bad, progress)
    counting = face_columns(table, faces, layout) or unheaded_face_columns(table, faces, layout)
    chosen = matching_columns(table, choices.columns)
    if not counting or (chosen and not set(chosen).issuperset(counting)):
        return _read_downwards(table, shape, choices, bad, progress)
    turned = turned_by_faces(table, counting, faces).without_summaries()
    # What is not a column's name may be a row's, which chooses among the groups.
    if chosen is None and matching_columns(turned, choices.columns) is None:
        chosen_columns(table, choices.columns)
    rows = chosen_columns(turned, choices.columns) if chosen is None else []
    reading = read_counts(turned, turned.columns[0], rows, shape, bad, progress)
    return replace(reading, columns=tuple(column.name for column in counting))


def _read_downwards(
    table: Table, shape: Shape, choices: Choices, bad: BadRows, progress: Progress
) -> Reading:
    table, faces = table.without_summaries(), table.columns[0].faces
    if not table.lines:
        raise no_throws()
    chosen = chosen_columns(table, choices.columns)
    narrowed = without_side_summary(table, faces)
    if choices.layout != COUNTS and set(chosen).issubset(narrowed.columns):
        table = narrowed
    if counts := counts_by_face(table, faces, chosen, choices.layout):
        return read_counts(table, counts.faces, chosen, shape, bad, progress)
    return read_throws(table, throw_columns(table, faces, chosen), shape, bad, progress)
