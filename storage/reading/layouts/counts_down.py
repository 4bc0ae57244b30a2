"""A row for each face, with a column of counts or one for each group."""

from collections.abc import Iterator, Sequence

from storage.reading.choices import COUNTS, THROWS, Choices
from storage.reading.headings import OPEN_ROLES, Role, is_plain_count_heading
from storage.reading.proposals.across import face_share
from storage.reading.proposals.proposal import Proposal
from storage.reading.proposals.series import propose_counts
from storage.reading.tables.column import TELLING_CELLS, Column
from storage.reading.tables.table import Table


def propose(table: Table, choices: Choices) -> Iterator[Proposal]:
    table = table.without_summaries
    chosen = table.matching(choices.columns)
    if choices.layout == THROWS or chosen is None or not table.lines:
        return
    for key in _face_lists(table, chosen, choices.layout == COUNTS):
        is_orderly = key.has_every_face or key.rises
        is_told = choices.layout == COUNTS and (
            key.heading or is_orderly or len(table.columns) == 2
        )
        for proposal in propose_counts(table, key, chosen):
            roles = {column.role for column in proposal.sources}
            adds_up = (
                table.with_role(Role.TOTAL) and not proposal.faults and key.role is not Role.THROW
            )
            proposal.is_named = (
                _says_faces(key) or Role.COUNT in roles or bool(adds_up and key.has_every_face)
            )
            is_index = _is_index(key, table) and (bool(key.heading) or len(proposal.sources) == 1)
            may_number_rows = is_index or not key.has_every_face
            proposal.assumes = (
                key.is_numbering and may_number_rows and not (proposal.is_named or table.totals)
            )
            if list(chosen) == [key] and not (is_orderly or choices.layout or Role.COUNT in roles):
                continue  # The user has chosen a column of throws.
            if (is_told and (len(table.lines) > 1 or table.faces.last > 2)) or _is_plausible(
                proposal, key
            ):
                yield proposal


def _says_faces(key: Column) -> bool:
    return key.role is Role.FACE or not key.holds_numbers


def _is_index(column: Column, table: Table) -> bool:
    """By its heading, which R and pandas leave empty."""
    is_unheaded = bool(table.heading_line) and not column.heading
    return column.is_numbering and (is_unheaded or column.role in (Role.THROW, Role.INDEX))


def _face_lists(table: Table, chosen: Sequence[Column], are_counts: bool) -> list[Column]:
    """The columns that could say which face a row counts."""
    if named := [column for column in table.with_role(Role.FACE) if column.sample]:
        ranks = {
            c: (c in chosen, c.heading.casefold() == "face", c.holds_faces, c.is_distinct)
            for c in named
        }
        return [max(named, key=ranks.__getitem__)]
    has_counts = any(column.sample for column in table.with_role(Role.COUNT))
    roles = (*OPEN_ROLES, Role.INDEX) if has_counts else (Role.THROW, Role.UNKNOWN)
    columns = [c for c in table.with_role(*roles) if c not in table.conditions.values()]
    columns = [column for column in columns if column.holds_values][:2]
    if (
        are_counts
        and table.columns[0].goes_round
        and not any(c.is_distinct and c.holds_faces for c in columns)
    ):
        columns.insert(0, table.columns[0])  # The corner may as well be about the headings.
    if sum(table.faces.counted_under(column.heading) is not None for column in columns) > 1:
        return []
    if len(columns) == 2 and columns[0].is_numbering and _names_each_once(columns[1], table):
        return columns[1:] if has_counts and _is_index(columns[0], table) else columns
    return [column for column in columns[:1] if column.holds_faces or column.is_numbering]


def _names_each_once(key: Column, table: Table) -> bool:
    """For each group, if there are groups."""
    labels = [table.label_before(key), *table.conditions.values()]
    entries = list(zip(key.sample, *(c.names() for c in labels if c), strict=False))
    has_blocks = len({entry[1:] for entry in entries}) < len(set(entries)) == len(entries)
    is_once_a_group = has_blocks and (key.goes_round or not key.heading)
    is_short = _says_faces(key) or len(set(key.numbers)) <= table.faces.last + 2
    is_once = key.is_distinct or is_once_a_group or (key.goes_round and _says_faces(key))
    return key.holds_faces and is_short and is_once


def _is_plausible(proposal: Proposal, key: Column) -> bool:
    table, series = proposal.table, proposal.sources
    is_list, is_orderly = _names_each_once(key, table), key.has_every_face or key.rises
    if counting := [column for column in series if column.role is Role.COUNT]:
        return is_list or not table.numbers_throws or is_plain_count_heading(counting[0].heading)
    cells = [cell for column in series for cell in column.sample]
    if not cells:  # a tally sheet that nobody has filled in
        return is_orderly and key.is_distinct and len(key.numbers) == len(key.sample)
    are_strings = table.faces.holds_strings(cells) and max(map(len, cells)) > 7
    is_left = series[0].place < key.place
    is_orderly_left = is_orderly and key.is_distinct and not table.numbers_throws
    if not is_list or are_strings or (is_left and (series[0].is_numbering or not is_orderly_left)):
        return False
    if _says_faces(key):
        return is_orderly or not all(c.is_patterned or c.is_numbering for c in series)
    if face_share(series) == 1 and len(series) > 1 and len(cells) + len(key.cells) >= TELLING_CELLS:
        is_short = len(key.numbers) < 3 or len(series) > 2 * len(key.numbers)
        return key.has_every_face and (not is_short or bool(table.heading_line))
    if key.has_every_face or len(key.numbers) < 2:
        return key.has_every_face
    if face_share(series) < 1 and (key.is_numbering or not any(c.holds_throws for c in series)):
        return True
    return (
        not _is_index(key, table)
        and (is_orderly or len(series) == 1)
        and (not key.heading or key.is_numbering)
    )
