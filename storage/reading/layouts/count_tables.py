"""A row for each face, with a column of counts or one for each group."""

from collections.abc import Iterator

from storage.reading.choices import COUNTS, Choices
from storage.reading.headings import Role, is_plain_count_heading
from storage.reading.proposals.proposal import Proposal
from storage.reading.proposals.series import propose_series
from storage.reading.tables.chance import is_orderly
from storage.reading.tables.column import TELLING_CELLS, Column
from storage.reading.tables.table import Table

_KEY_ROLES = (Role.THROW, Role.UNKNOWN, Role.INDEX)


def propose(table: Table, choices: Choices) -> Iterator[Proposal]:
    keys, chosen = _face_lists(table), table.matching(choices.columns) or []
    is_told = len(chosen) == 2 and chosen[0] in keys and chosen[1].role is Role.COUNT
    for key in chosen[:1] if is_told else keys:
        says_faces = key.role is Role.FACE or not key.holds_numbers
        for proposal in propose_series(table, key, choices):
            is_list = _names_each_once(key, table) and (says_faces or len(key.sample) > 1)
            counting = [c.heading for c in proposal.sources if c.role is Role.COUNT]
            says_counts = any(is_plain_count_heading(h) or not table.indexes for h in counting)
            says_counts |= is_orderly(key) and all(c.holds_marks for c in proposal.sources)
            if is_list or says_counts or choices.layout == COUNTS:
                proposal.is_named = says_faces or bool(counting) or table.is_turned
                _weigh(proposal, key, is_list, says_faces, says_counts=bool(counting))
                proposal.always_stands = _may_count_each_face(proposal, key)
                yield proposal


def _may_count_each_face(proposal: Proposal, key: Column) -> bool:
    """Under "Roll", 1 to 20 are a d20's faces as much as the numbers of twenty throws."""
    first, *others = proposal.sources
    is_every_face = key.has_every_face and len(key.cells) == key.faces.last >= TELLING_CELLS
    are_counts = first.role is Role.UNKNOWN and all(map(str.isdecimal, first.sample))
    return key.role is Role.THROW and is_every_face and are_counts and not others


def _face_lists(table: Table) -> list[Column]:
    """The columns that could say which face a row counts."""
    if named := [column for column in table.with_role(Role.FACE) if column.sample]:
        named.sort(key=lambda c: (c.holds_faces, c.has_every_face and c.is_distinct), reverse=True)
        return [next((c for c in named if c.heading.casefold() == "face"), named[0])]
    free = [column for column in table.columns if column not in table.conditions.values()]
    # Numbers that rise past the last face may be those of a larger die.
    lists = [c for c in free if c.holds_faces or (c.is_numbering and c is free[0])]
    if worded := [c for c in lists if c.has_every_face and not c.holds_numbers]:
        return worded[:1]
    lists = [
        c for c in lists if c.role in _KEY_ROLES or (c.has_every_face and c.role is Role.GROUP)
    ]
    return [column for column in lists[:3] if column.line or not column.heading.isdecimal()]


def _names_each_once(key: Column, table: Table) -> bool:
    """For each group, if there are groups."""
    labels = {table.label_before(key), *table.conditions.values()} - {key}
    entries = list(zip(key.sample, *(label.names() for label in labels if label), strict=False))
    has_blocks = len({entry[1:] for entry in entries}) < len(set(entries)) == len(entries)
    last, is_named = table.faces.last, key.role is Role.FACE
    goes_round = is_named and key.has_every_face and key.numbers[last:] == key.numbers[:-last]
    is_short = is_named or len(set(key.numbers)) <= last + 2
    return is_short and (key.is_distinct or has_blocks or goes_round)


def _weigh(
    proposal: Proposal, key: Column, is_list: bool, says_faces: bool, says_counts: bool
) -> None:
    table, series = proposal.table, proposal.sources
    is_blank = table.is_headed and not (key.heading or key.line)  # as R and pandas write
    is_index = key.is_numbering and (key.role in (Role.THROW, Role.INDEX) or is_blank)
    others = (c for c in table.with_role(*_KEY_ROLES) if c is not key and c.holds_faces)
    lists = [column for column in others if column.is_distinct]
    is_outdone = key.is_numbering and any(key.place < c.place < series[-1].place for c in lists)
    is_outdone |= is_blank and any(column.role is not Role.INDEX for column in lists)
    has_counts = bool(table.with_role(Role.COUNT))
    proposal.weigh(
        may_number_throws=(2, is_index),
        may_number_throws_of_groups=(2, is_index and bool(key.heading) and len(series) > 1),
        numbers_a_list_of_faces=(8, is_outdone and has_counts and not says_faces),
        may_name_groups=(3, key.role is Role.GROUP),
        no_list=(6, not (is_list or says_faces)),
        once_for_each_group=(-0.5, min(len(key.sample), 12) * (is_list and not key.is_distinct)),
    )
    if says_counts:
        return
    is_partial = not key.has_every_face
    proposal.weigh(
        lacks_faces=(3, is_partial),
        lacks_faces_across=(3, is_partial and table.is_turned),
        lacks_faces_from_zero=(3, "0" in key.sample and len(key.sample) < table.faces.last),
        lacks_faces_for_groups=(6, is_partial and len(series) > 1 and not says_faces),
        other_heading=(5, is_partial and (is_index or bool(key.heading)) and not says_faces),
        repeats_faces=(3, not key.is_distinct),
        rows_are_numbered=(4, any(c.heading and c.place < key.place for c in table.indexes)),
        counts_come_first=(6 + 3 * is_partial, series[0].place < key.place),
        below_the_top=(9, table.is_turned and key is not table.columns[0] and not says_faces),
    )
