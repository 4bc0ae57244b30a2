"""Single throws, in one column or in several."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from model.text import _
from storage.reading import headings
from storage.reading.cells import NOTHING
from storage.reading.choices import THROWS, Choices
from storage.reading.headings import OPEN_ROLES, Role, role_of, words_of
from storage.reading.proposals.group_names import look_like_groups
from storage.reading.proposals.proposal import Proposal
from storage.reading.tables.beside import summary_beside
from storage.reading.tables.chance import coincidence, is_orderly
from storage.reading.tables.column import SAMPLE_CELLS, Column
from storage.reading.tables.table import Table

_SURE_HEADINGS = ("face", "augenzahl")


def propose(table: Table, choices: Choices) -> Iterator[Proposal]:
    if (chosen := table.matching(choices.columns)) is None:
        return
    side = [column for column in summary_beside(table) if column not in chosen]
    table = replace(table, columns=[c for c in table.columns if c not in side]) if side else table
    is_pointed = bool(choices.range) and choices.layout == THROWS
    columns = [c for c in chosen if c in table.unlabelled] or chosen or _likely(table, is_pointed)
    named = [c for c in columns if role_of(c.heading) is c.role is Role.FACE]
    named = [column for column in named if table.faces.number(column.heading) is None]
    if not (named if table.is_turned else columns):
        return
    if not (chosen or choices.layout) and _is_about_faces(table, (named or columns)[0], columns):
        return
    proposal = Proposal(table, THROWS, columns, is_named=is_pointed or bool(named))
    if len(columns) > 1 and not (chosen or is_pointed or _belong_together(table, columns)):
        proposal.subsets = [[column] for column in columns]
    proposal.leave_out(side, _("a summary beside the throws"))
    _weigh(proposal, (named or columns)[0])
    yield proposal


def _weigh(proposal: Proposal, key: Column) -> None:
    """What speaks for `key` listing the faces, or for the table running across."""
    table, columns, first = proposal.table, proposal.sources, proposal.table.columns[0]
    counted = [face for c in table.columns if (face := table.faces.counted_under(c.heading))]
    every_face = [*range(1, table.faces.last + 1)]
    under_faces = sorted(counted) == every_face and bool(table.faces.counted_under(key.heading))
    labels = set(map(role_of, first.sample)) if first.holds_names else set()
    may_number_rows = bool(proposal.subsets) and key.role is not Role.FACE and is_orderly(key)
    is_list = (key.is_distinct or key.has_every_face) and not may_number_rows
    has_amounts = any(c.holds_numbers and c.role in OPEN_ROLES for c in table.columns)
    has_amounts &= not table.indexes
    are_words = [not column.holds_numbers for column in columns if column.holds_faces]
    is_index = first in table.indexes
    proposal.weigh(
        in_order=(coincidence(key), is_list),
        may_list_faces=(3, key.role is Role.FACE and key.is_distinct and has_amounts),
        index_skips=(5, is_index and len(table.lines) < max(first.amounts) <= len(every_face)),
        index_is_every_face=(2, is_index and not first.heading and first.amounts == every_face),
        under_faces=(6, under_faces),
        under_no_run=(7, under_faces and (counted != every_face or not key.heading.isdecimal())),
        dashes=(3, under_faces and "-" in table.columns[-1].cells[:SAMPLE_CELLS]),
        gaps=(8, min(2, _gaps(table, columns, across=under_faces or first.holds_names))),
        beside_totals=(6, bool(table.with_role(Role.TOTAL))),
        words_and_numbers=(12, any(are_words) and not all(are_words)),
        headed_as_counts=(12, any(column.role is Role.COUNT for column in columns)),
        labelled_across=(18, Role.FACE in labels or Role.COUNT in labels),
        headed_as_throws=(-3, len(table.indexes) + len(columns) > 1 and key.role is Role.THROW),
        explain_a_summary=(-6, bool(proposal.left_out)),
    )


def _gaps(table: Table, columns: Sequence[Column], across: bool) -> int:
    """Faces that never came up leave gaps, whereas throws only end early."""
    empty = (column for column in table.columns if not column.sample)
    down = [column.cells[:SAMPLE_CELLS] for column in table.among([*columns, *empty])]
    lists = zip(*down, strict=True) if across else down
    return sum(a in NOTHING and b not in NOTHING for cells in lists for a, b in pairwise(cells))


def _is_about_faces(table: Table, key: Column, columns: Sequence[Column]) -> bool:
    """Whether it counts one face, like "Sixes", or lists them beside shares or an empty tally."""
    if key.role is not Role.FACE and key.faces.counted_under(key.heading) and len(columns) == 1:
        return key.faces.last > 2 and not key.heading.isdecimal()
    others = [c for c in table.unlabelled if c.place > key.place and c.role is not Role.UNRELATED]
    if all(c.faces.face(c.heading) and c.mostly("0".__eq__) for c in columns):
        return len(columns) == key.faces.last > 2  # a 1 for the face of each throw, or else a 0
    if key.holds_names and sum(bool(key.faces.face(c.heading)) for c in others) == key.faces.last:
        return True  # "Face" stands in the corner, before 1, 2, 3 and so on.
    is_said = any(c.holds_shares or c.role is Role.STATISTIC or not c.sample for c in others)
    if key.has_every_face and is_orderly(key):
        is_said |= any(column.holds_amounts for column in table.columns)
        is_said |= not table.indexes and any(c.holds_names and len({*c.sample}) > 1 for c in others)
    is_list = key.is_distinct and len(key.sample) > 1 and len(columns) == 1
    return is_list and is_said and (is_orderly(key) or not table.indexes)


def _likely(table: Table, is_pointed: bool) -> list[Column]:
    free = [column for column in table.unlabelled if column.sample]
    values = [c for c in free if c.holds_values and not c.holds_shares]
    open_ = [c for c in values if (is_pointed or c.role in OPEN_ROLES) and c not in table.indexes]
    likely = [column for column in open_ if column.holds_throws]
    named = [c for c in (values if likely else free) if c.role is Role.FACE]
    if named and not is_pointed:
        sure = [column for column in named if column.heading.casefold() in _SURE_HEADINGS]
        return sure or table.among(named + [c for c in likely if _rivals(c, named[0])])
    if len(likely) > 1 or (likely and not table.is_headed):
        return table.among(likely + [c for c in free if _is_slip(c, likely[0])])
    # Reading the only candidate names its first bad cell.
    return likely or open_ or values * (len(table.unlabelled) == 1)


def _rivals(column: Column, named: Column) -> bool:
    """Whether it may hold the throws although another column's heading claims them."""
    counts_up = all(after in (1, before + 1) for before, after in pairwise(column.numbers))
    numbers_anew = counts_up and column.role is Role.THROW and len(words_of(column.heading)) == 1
    says_throws = column.role is not Role.UNKNOWN or headings.names_a_die(column.heading)
    is_claimed = headings.is_weak_heading(named.heading) or (says_throws and not is_orderly(column))
    is_full = 2 * len(column.sample) > len(named.sample)
    return is_full and not numbers_anew and (is_claimed or not column.heading)


def _is_slip(column: Column, throws: Column) -> bool:
    """In typed rows, one bad throw may be a whole column."""
    is_word = column.sample[0][0].isalpha() and not column.faces.is_typo(column.sample[0])
    is_label = (is_word or column.is_numbering) and column.place < throws.place
    is_alike = column.role is throws.role and (column.role is Role.THROW or not column.heading)
    return len(column.sample) < 3 and is_alike and not (column.holds_dates or is_label)


def _belong_together(table: Table, columns: Sequence[Column]) -> bool:
    """Whether all are throws of one die, and not, say, of two dice that were added up."""
    roles, names = {column.role for column in columns}, [column.heading for column in columns]
    if Role.FACE in roles:
        return len(roles) == 1 and bool(set.intersection(*(set(words_of(n)) for n in names)))
    are_dice = any(map(headings.names_a_die, names)) or len({*map(headings.die_size, names)}) > 1
    # Among many short columns, one is bound to look orderly.
    few, first = len(columns) < 4, columns[0]
    suspects = [c for c in columns[1:] if few and not c.is_distinct]
    suspects += [first] * (len(first.sample) > (2 if few or first.is_numbering else 7))
    is_odd = are_dice or any(map(is_orderly, suspects)) or table.with_role(Role.TOTAL)
    are_alike = len({(column.role is Role.THROW, bool(column.heading)) for column in columns}) == 1
    # A guess beside each throw would make a column of the same length.
    are_ragged = len({len(column.sample) for column in columns}) > 1
    are_groups = are_ragged or roles == {Role.THROW} or look_like_groups(columns)
    return roles == {Role.ONE_GROUP} or (are_alike and are_groups and not is_odd)
