"""A summary that stands beside the throws."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from storage.reading.cells import clean
from storage.reading.headings import OPEN_ROLES, Role, summary_role
from storage.reading.tables.column import SAMPLE_CELLS, Column
from storage.reading.tables.table import Table

_FEW, _MOST_COLUMNS = 6, 110


def summary_beside(table: Table) -> Sequence[Column]:
    """The columns from a list of faces or of labels like "Mean" on, to the right of throws."""
    thrown: list[Column] = []
    for at, (labels, numbers) in enumerate(pairwise(table.columns[:_MOST_COLUMNS])):
        # Among many columns of throws, two are bound to look like the counts of a third.
        is_apart = labels.role is Role.FACE or labels.place > table.columns[at - 1].place + 1
        is_apart |= not labels.holds_numbers or numbers.role is Role.COUNT or len(thrown) < _FEW
        if thrown and is_apart and numbers.holds_numbers and _sums_up(labels, numbers, thrown):
            return table.columns[at:]
        if labels.holds_throws and labels.role in (*OPEN_ROLES, Role.FACE):
            thrown += [labels] * (labels not in table.indexes)
    return []


def _sums_up(labels: Column, numbers: Column, thrown: Sequence[Column]) -> bool:
    faces, is_short = labels.faces, len(labels.sample) < len(thrown[0].sample)
    if not labels.holds_faces:
        return is_short and labels.mostly(lambda text: summary_role(text, among_numbers=True))
    if len(labels.numbers) < 2 or not labels.is_distinct or labels.role is Role.ONE_GROUP:
        return False
    is_worded = thrown[0].holds_numbers and not labels.holds_numbers
    if is_short and (numbers.role is Role.COUNT or is_worded):
        return True
    rows = zip(labels.cells[:SAMPLE_CELLS], numbers.amounts, strict=True)
    stated = {face: n for text, n in rows if n and (face := faces.listed(clean(text)))}
    is_telling = not labels.holds_numbers or len(labels.numbers) > 3 or numbers.role is Role.COUNT
    is_telling |= is_short and labels.has_every_face and len(thrown) < 3
    found = [Counter(filter(None, map(faces.face, c.cells))) for c in thrown if is_telling]
    return bool(stated) and stated in (*found, sum(found, Counter()))
