"""Single throws, in one column or in several."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from model.text import _
from storage.reading.cells import clean, is_date_or_time
from storage.reading.choices import COUNTS, THROWS, Choices
from storage.reading.headings import OPEN_ROLES, Role, die_size, names_a_die, summary_role, words_of
from storage.reading.proposals.proposal import Proposal
from storage.reading.proposals.series import MOST_RIVALS
from storage.reading.proposals.throws import read_throws
from storage.reading.tables.column import SAMPLE_CELLS, TELLING_CELLS, Column
from storage.reading.tables.table import Table, reason_for

_SURE_HEADINGS = ("face", "augenzahl")
# As often something that was worked out from the throws.
_WEAK_HEADINGS = frozenset(
    word for each in ("score", "value", "values", "wert") for word in words_of(each)
)
_AMOUNT = re.compile(r"\W*\d|#|\?").match
_LONGEST_CHANCE_RUN = 8
_SUMMARY_COLUMNS = 4


def propose(table: Table, choices: Choices) -> Iterator[Proposal]:
    table = table.without_summaries
    chosen = table.matching(choices.columns)
    if choices.layout == COUNTS or chosen is None or not table.lines:
        return
    side = _summary_beside(table)
    side = side if set(side).isdisjoint(chosen) else []
    table = (
        replace(table, columns=table.columns[: len(table.columns) - len(side)]) if side else table
    )
    labels = {table.group_column, *table.conditions.values()}
    free = [c for c in table.columns if c not in labels and c.sample]
    is_pointed = bool(choices.range) and choices.layout == THROWS
    if chosen:
        columns, together = [c for c in chosen if c not in labels] or chosen, True
    elif is_pointed:
        filled = [c for c in free if c.holds_values and not _numbers_the_rows(c, table)]
        columns, together = [c for c in filled if c.holds_throws] or filled, True
    else:
        columns, together = _likely_columns(table, free)
    named = [c for c in columns if c.role is Role.FACE and table.faces.number(c.heading) is None]
    keys = named[:1] or columns[: len(columns) == 1]
    is_key = any(_lists_faces(table, column) or _counts_one_face(column) for column in keys)
    if is_key and not (choices.layout or chosen):
        return
    alone = [] if together or len(columns) < 2 else [[c] for c in columns[:MOST_RIVALS]]
    for sources in filter(None, [*alone, columns]):
        proposal = read_throws(table, sources)
        proposal.is_named = is_pointed or (bool(named) and not is_key)
        proposal.leave_out(side, _("a summary beside the throws"))
        proposal.leave_out(columns, _("not chosen"))
        if len(sources) == 1 and sources[0].role is Role.THROW:
            others = [c for c in free if c.role is Role.UNKNOWN and not c.holds_throws]
            numeric = [c for c in others if c.holds_values and not c.is_numbering]
            proposal.leave_out(
                () if sources[0].is_distinct else numeric, reason_for(Role.UNRELATED)
            )
        yield proposal


def _lists_faces(table: Table, column: Column) -> bool:
    """Whether it names each face once, and other columns may say something about each."""
    others = [c for c in table.columns if c is not column]
    others = [c for c in others if c.role is Role.COUNT or not c.is_numbering]
    roles = {c.role for c in others if c.mostly(_AMOUNT) or c.holds_strokes or not c.sample}
    has_shares = any(
        c.holds_shares and c.role in (*OPEN_ROLES, Role.SHARE, Role.COUNT) for c in others
    )
    says_counts = has_shares or (column.role is Role.FACE and roles & {Role.ONE_GROUP, Role.TOTAL})
    if column.is_distinct and len(column.sample) > 1 and says_counts and not table.numbers_throws:
        return True
    is_listed = column.goes_round or (column.rises and not table.numbers_throws)
    return is_listed and bool(roles - {Role.UNRELATED, Role.GROUP, Role.INDEX, Role.FACE})


def _counts_one_face(column: Column) -> bool:
    """Like "Sixes". Under "Heads" or "Result 1" there may well be throws."""
    is_face = column.role is not Role.FACE and column.faces.counted_under(column.heading)
    return bool(is_face) and column.faces.last > 2 and not column.heading.isdecimal()


def _likely_columns(table: Table, free: Sequence[Column]) -> tuple[list[Column], bool]:
    """And whether they are surely all throws of the one die."""
    named = [c for c in free if c.role is Role.FACE and c.holds_values]
    open_ = [c for c in free if c.role in OPEN_ROLES and c.holds_values and not c.holds_shares]
    open_ = [c for c in open_ if not _numbers_the_rows(c, table)]
    likely = [column for column in open_ if column.holds_throws]
    if named:
        sure = [column for column in named if column.heading.casefold() in _SURE_HEADINGS]
        named = sure or named
        rivals = [c for c in likely if _rivals(c, named[0], bool(sure))]
        shared = set.intersection(*(set(words_of(column.heading)) for column in named))
        return table.among(named + rivals), bool(shared) and not rivals
    if not likely:  # Reading the only candidate names its first bad cell.
        unread = [c for c in free if c.role is Role.FACE] or open_
        is_lone = [c for c in table.columns if c.sample or c.role is Role.FACE] == list(free[:1])
        return unread or [
            c for c in free if is_lone and c.holds_values and not c.holds_shares
        ], True
    if not table.heading_line and (len(likely) > 1 or len(table.lines) < 3):
        # In typed rows, one bad throw may be a whole column.
        likely = table.among(likely + [c for c in free if _is_slip(c, likely[0])])
    return likely, _belong_together(table, likely)


def _rivals(column: Column, named: Column, is_sure: bool) -> bool:
    """Whether it may hold the throws although another column's heading claims them."""
    is_weak = _WEAK_HEADINGS.issuperset(words_of(named.heading))
    is_orderly = column.is_numbering or column.is_patterned
    if is_orderly and (
        not is_weak or (column.is_numbering and len(column.sample) >= TELLING_CELLS)
    ):
        return False
    if 2 * len(column.sample) <= len(named.sample):
        return False
    counts_up = all(after in (1, before + 1) for before, after in pairwise(column.numbers))
    numbers_anew = column.role is Role.THROW and counts_up and len(words_of(column.heading)) == 1
    says_throws = (
        column.role is not Role.UNKNOWN or names_a_die(column.heading)
    ) and not numbers_anew
    are_faces = all(map(column.faces.face, column.sample)) or len(column.sample) > 20
    return are_faces and (
        not column.heading or (not is_sure and ((is_weak and not numbers_anew) or says_throws))
    )


def _numbers_the_rows(column: Column, table: Table) -> bool:
    """A short run like 1, 2, 3 could be thrown, so it needs a heading or the first place."""
    if len(table.columns) == 1 or not column.is_numbering:
        return False
    is_short = len(column.sample) < 3 and column is not table.columns[0]
    are_faces = is_short or all(map(table.faces.face, column.sample))
    if len(column.sample) > _LONGEST_CHANCE_RUN or not are_faces:
        return True
    if column.role in (Role.THROW, Role.INDEX):
        return not any(map(str.isdecimal, words_of(column.heading)))
    is_first = column is table.columns[0] and len(column.sample) >= len(table.columns[1].sample)
    is_pair = len(table.columns) == 2 and len(column.sample) > 1
    return is_first and not column.heading and (bool(table.heading_line) or is_pair)


def _is_slip(column: Column, first_throws: Column) -> bool:
    cells = column.sample
    if len(cells) > 2 or any(map(is_date_or_time, cells)):
        return False
    is_label = cells[0][0].isalpha() and not column.faces.is_typo(cells[0])
    return column.place > first_throws.place or not (is_label or column.is_numbering)


def _belong_together(table: Table, columns: Sequence[Column]) -> bool:
    """Whether all are throws of one die, and not, say, of two dice that were added up."""
    if all(column.role is Role.ONE_GROUP for column in columns):
        return True
    sizes = {die_size(column.heading) for column in columns}
    are_dice = any(names_a_die(c.heading) for c in columns) or (
        len(sizes) > 1 and None not in sizes
    )
    suspects = columns if len(columns) < 4 else [c for c in columns[:1] if len(c.sample) > 7]
    is_orderly = any(column.is_patterned for column in suspects)
    is_orderly |= columns[0].is_numbering and len(columns[0].sample) == len(table.lines) > 2
    are_alike = len({(column.role is Role.THROW, bool(column.heading)) for column in columns}) == 1
    return are_alike and not (are_dice or is_orderly or table.with_role(Role.TOTAL))


def _summary_beside(table: Table) -> list[Column]:
    """The columns from a list of faces or of labels like "Mean" on, to the right of throws."""
    thrown: list[Column] = []
    for at, (labels, numbers) in enumerate(pairwise(table.columns)):
        is_last = len(table.columns) - at <= _SUMMARY_COLUMNS or labels.role is Role.FACE
        is_apart = (
            is_last or not labels.holds_numbers or labels.place > table.columns[at - 1].place + 1
        )
        is_apart &= labels.role is not Role.ONE_GROUP
        if thrown and is_apart and numbers.holds_numbers and _sums_up(labels, numbers, thrown):
            return list(table.columns[at:])
        if labels.holds_throws and labels.role in (*OPEN_ROLES, Role.FACE):
            thrown += [labels] * (not _numbers_the_rows(labels, table))
    return []


def _sums_up(labels: Column, numbers: Column, thrown: Sequence[Column]) -> bool:
    faces, is_short = labels.faces, len(labels.sample) < len(thrown[0].sample)
    listed = [face for face in map(faces.counted_under, labels.sample) if face]
    if not listed:
        return is_short and labels.mostly(lambda cell: summary_role(cell, among_numbers=True))
    if len(set(listed)) < max(2, len(listed)):
        return False
    if numbers.role is Role.COUNT or (
        not labels.holds_numbers and is_short and not thrown[0].mostly(str.isalpha)
    ):
        return True
    rows = zip(labels.cells[:SAMPLE_CELLS], numbers.amounts, strict=True)
    stated = {face: n for cell, n in rows if n and (face := faces.counted_under(clean(cell)))}
    found = [Counter(filter(None, map(faces.face, column.cells))) for column in thrown]
    is_telling = (
        not labels.holds_numbers
        or len(listed) > 3
        or (is_short and labels.has_every_face and len(thrown) < 3)
    )
    return is_telling and stated in (*found, sum(found, Counter()))
