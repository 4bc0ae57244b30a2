"""Single throws, in one column or in several."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from model.text import _
from storage.reading.cells import NOTHING, clean
from storage.reading.choices import THROWS, Choices
from storage.reading.headings import (
    OPEN_ROLES,
    Role,
    die_size,
    is_weak_heading,
    names_a_die,
    role_of,
    summary_role,
    words_of,
)
from storage.reading.proposals.proposal import Proposal
from storage.reading.tables.chance import coincidence, is_orderly
from storage.reading.tables.column import SAMPLE_CELLS, Column
from storage.reading.tables.table import Table

_SURE_HEADINGS = ("face", "augenzahl")


def propose(table: Table, choices: Choices) -> Iterator[Proposal]:
    if (chosen := table.matching(choices.columns)) is None:
        return
    side = [column for column in _summary_beside(table) if column not in chosen]
    table = replace(table, columns=[c for c in table.columns if c not in side]) if side else table
    labels = {table.group_column, *table.conditions.values()}
    free = [column for column in table.columns if column not in labels and column.sample]
    is_pointed = bool(choices.range) and choices.layout == THROWS
    columns = [c for c in chosen if c not in labels] or chosen or _likely(table, free, is_pointed)
    named = [c for c in columns if c.role is Role.FACE and table.faces.number(c.heading) is None]
    if not columns or (table.is_turned and not any(role_of(c.heading) is Role.FACE for c in named)):
        return
    if not (chosen or choices.layout) and _is_about_faces(
        table, free, (named or columns)[0], columns
    ):
        return
    is_one_die = chosen or is_pointed or len(columns) == 1 or _belong_together(table, columns)
    proposal = Proposal(table, THROWS, columns, is_named=is_pointed or bool(named))
    proposal.alone = () if is_one_die else columns
    proposal.weigh((-6, bool(side)))
    _weigh(proposal, (named or columns)[0])
    proposal.leave_out(side, _("a summary beside the throws"))
    yield proposal


def _weigh(proposal: Proposal, key: Column) -> None:
    """What speaks for the numbers being counts, or for the table running across."""
    table, columns, first = proposal.table, proposal.sources, proposal.table.columns[0]
    counted = [face for c in table.columns if (face := table.faces.counted_under(c.heading))]
    every_face = [*range(1, table.faces.last + 1)]
    under_faces = bool(table.faces.counted_under(columns[-1].heading))
    is_complete = under_faces and sorted(counted) == every_face
    labels = set(map(role_of, first.sample)) if first.holds_names else set()
    # Faces that never came up leave gaps, whereas throws only end early.
    lists = [c.cells[:SAMPLE_CELLS] for c in table.columns if c in columns or not c.sample]
    lists = (
        [*zip(*lists, strict=True)]
        if under_faces or first.holds_names or not table.is_headed
        else lists
    )
    gaps = sum(
        a in NOTHING and (b not in NOTHING or (under_faces and b != ""))
        for cells in lists
        for a, b in pairwise(cells)
    )
    skips_faces = len(first.numbers) < max(first.numbers, default=0) <= every_face[-1]
    may_number_rows = proposal.alone and key.is_numbering and key.role is not Role.FACE
    has_amounts = any(
        c.holds_numbers and c not in (key, *table.indexes) and c.role in OPEN_ROLES
        for c in table.columns
    )
    proposal.weigh(
        (1, coincidence(key) * ((key.is_distinct or key.has_every_face) and not may_number_rows)),
        (3, key.role is Role.FACE and key.is_distinct and has_amounts and not table.indexes),
        (12, any(column.role is Role.COUNT for column in columns)),
        (18, Role.FACE in labels or Role.COUNT in labels),
        (6, len({column.holds_numbers for column in columns if column.holds_faces}) > 1),
        (6, is_complete),
        (7, is_complete and (counted != every_face or not columns[-1].heading.isdecimal())),
        (5, first in table.indexes and skips_faces),
        (6, bool(table.with_role(Role.TOTAL))),
        (8, min(gaps, 2) * (len(lists) > 1 or first.has_every_face)),
        (-3, all(column.role is Role.THROW for column in columns) and not is_complete),
    )


def _is_about_faces(
    table: Table, free: Sequence[Column], key: Column, columns: Sequence[Column]
) -> bool:
    """Whether it lists the faces beside shares or an empty tally, or counts one, like "Sixes"."""
    if key.role is not Role.FACE and key.faces.counted_under(key.heading) and len(columns) == 1:
        return key.faces.last > 2 and not key.heading.isdecimal()
    others = [c for c in table.columns if c.place > key.place and (c in free or not c.sample)]
    others = [c for c in others if c.role not in (Role.UNRELATED, Role.GROUP) and c not in columns]
    is_said = any(
        c.holds_shares or c.role in (Role.STATISTIC, Role.COUNT) or not c.sample for c in others
    )
    is_list = (
        key.is_distinct and len(key.sample) > 1 and (key.role is Role.FACE or len(columns) == 1)
    )
    return is_list and is_said and (is_orderly(key) or not table.indexes)


def _likely(table: Table, free: Sequence[Column], is_pointed: bool) -> list[Column]:
    values = [c for c in free if c.holds_values and c not in table.indexes]
    open_ = [c for c in values if is_pointed or (c.role in OPEN_ROLES and not c.holds_shares)]
    likely = [column for column in open_ if column.holds_throws]
    named = [c for c in free if c.role is Role.FACE and not is_pointed]
    if thrown := [column for column in named if column.holds_values]:
        sure = [column for column in thrown if column.heading.casefold() in _SURE_HEADINGS]
        return sure or table.among(thrown + [c for c in likely if _rivals(c, thrown[0])])
    if len(likely) > 1 or (likely and not table.is_headed and len(table.lines) < 3):
        return table.among(likely + [c for c in free if _is_slip(c, likely[0])])
    # Reading the only candidate names its first bad cell.
    return (
        likely
        or named
        or open_
        or [c for c in values if len(table.columns) == 1 and not c.holds_shares]
    )


def _rivals(column: Column, named: Column) -> bool:
    """Whether it may hold the throws although another column's heading claims them."""
    is_weak = is_weak_heading(named.heading)
    counts_up = all(after in (1, before + 1) for before, after in pairwise(column.numbers))
    if counts_up and column.role is Role.THROW and len(words_of(column.heading)) == 1:
        return False
    says_throws = (
        column.role is not Role.UNKNOWN or names_a_die(column.heading) or not column.heading
    )
    is_full = 2 * len(column.sample) > len(named.sample)
    return is_full and (is_weak or (says_throws and not is_orderly(column)))


def _is_slip(column: Column, first_throws: Column) -> bool:
    """In typed rows, one bad throw may be a whole column."""
    is_label = column.is_numbering or (
        column.sample[0][0].isalpha() and not column.faces.is_typo(column.sample[0])
    )
    is_left_label = is_label and column.place < first_throws.place
    is_alike = column.role is first_throws.role and (
        column.holds_values or column.role is Role.THROW or not column.heading
    )
    return len(column.sample) < 3 and is_alike and not column.holds_dates and not is_left_label


def _belong_together(table: Table, columns: Sequence[Column]) -> bool:
    """Whether all are throws of one die, and not, say, of two dice that were added up."""
    roles = {column.role for column in columns}
    if Role.FACE in roles or roles == {Role.ONE_GROUP}:
        shared = set.intersection(*(set(words_of(column.heading)) for column in columns))
        return len(roles) == 1 and (bool(shared) or Role.FACE not in roles)
    sizes = {die_size(column.heading) for column in columns}
    are_dice = any(names_a_die(c.heading) for c in columns) or len(sizes - {None}) > 1
    suspects = [
        c
        for c in columns[: 3 if len(columns) < 4 else 1]
        if len(c.sample) > (2 if len(columns) < 4 or c.is_numbering else 7)
    ]
    suspects = [c for c in suspects if c is columns[0] or not c.is_distinct]
    are_alike = len({(column.role is Role.THROW, bool(column.heading)) for column in columns}) == 1
    return are_alike and not (
        are_dice or any(map(is_orderly, suspects)) or table.with_role(Role.TOTAL)
    )


def _summary_beside(table: Table) -> Sequence[Column]:
    """The columns from a list of faces or of labels like "Mean" on, to the right of throws."""
    thrown: list[Column] = []
    for at, (labels, numbers) in enumerate(pairwise(table.columns)):
        if thrown and numbers.holds_numbers and _sums_up(labels, numbers, thrown):
            return table.columns[at:]
        if labels.holds_throws and labels.role in (*OPEN_ROLES, Role.FACE):
            thrown += [labels] * (labels not in table.indexes)
    return []


def _sums_up(labels: Column, numbers: Column, thrown: Sequence[Column]) -> bool:
    faces, is_short = labels.faces, len(labels.sample) < len(thrown[0].sample)
    listed = [face for face in map(faces.listed, labels.sample) if face]
    if not listed:
        return is_short and labels.mostly(lambda text: summary_role(text, among_numbers=True))
    if len(set(listed)) < max(2, len(listed)) or labels.role is Role.ONE_GROUP:
        return False
    if numbers.role is Role.COUNT or (is_short and thrown[0].holds_numbers > labels.holds_numbers):
        return True
    rows = zip(labels.cells[:SAMPLE_CELLS], numbers.amounts, strict=True)
    stated = {face: n for text, n in rows if n and (face := faces.counted_under(clean(text)))}
    is_telling = (
        not labels.holds_numbers
        or len(listed) > 3
        or (is_short and labels.has_every_face and len(thrown) < 3)
    )
    found = [Counter(filter(None, map(faces.face, c.cells))) for c in thrown[: 3 * is_telling]]
    return bool(stated) and stated in (*found, sum(found, Counter()))
