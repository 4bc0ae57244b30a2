"""As many counts as the die has faces, down or across, with nothing that names the faces."""

from collections.abc import Iterator, Sequence

from storage.reading.choices import COUNTS, THROWS, Choices
from storage.reading.headings import Role
from storage.reading.proposals.across import face_share, propose_across
from storage.reading.proposals.checks import sums_up
from storage.reading.proposals.proposal import Proposal
from storage.reading.proposals.series import propose_counts
from storage.reading.tables.column import TELLING_CELLS, Column
from storage.reading.tables.table import Table


def propose(table: Table, choices: Choices) -> Iterator[Proposal]:
    if choices.layout != THROWS and not any(c.sample for c in table.with_role(Role.FACE)):
        yield from _down(table.without_summaries, choices)
        yield from _across(table, choices)


def _down(table: Table, choices: Choices) -> Iterator[Proposal]:
    chosen, values = table.matching(choices.columns), [c for c in table.columns if c.holds_values]
    if chosen is None or len(table.lines) != table.faces.last or _lists_faces(table):
        return
    if any(table.faces.counted_under(column.heading) for column in values[1:]):
        return
    for proposal in propose_counts(table, None, chosen):
        roles = {column.role for column in proposal.sources}
        proposal.is_named = roles == {Role.COUNT}
        proposal.assumes = _may_be_slips(proposal.sources)
        are_thrown = Role.THROW in roles or _look_thrown(
            proposal.sources,
            len(proposal.sources) > 1 and len({sum(c.amounts) for c in proposal.sources}) > 1,
        )
        if proposal.is_named or choices.layout == COUNTS or not are_thrown:
            yield proposal


def _across(table: Table, choices: Choices) -> Iterator[Proposal]:
    last = table.faces.last
    numeric = [c for c in table.columns if c.holds_numbers and not c.holds_shares]
    is_told = choices.layout == COUNTS
    if _lists_faces(table) or (table.heading_line and not is_told):
        return
    if len(chosen := table.matching(choices.columns) or []) == last:
        numeric = chosen
    sums = sums_up(numeric[-1], numeric[-1 - last : -1]) if len(numeric) > last else []
    if 2 * sum(sums) > len(sums):
        # Two throws and their sum are no rarity, but a whole row of throws is not added up.
        numeric.pop()
        is_told |= last > 3
    if numeric and numeric[0].is_numbering and len(table.lines) > 1 + (len(numeric) == last):
        numeric.pop(0)
    if len(numeric) != last or any(table.faces.counted_under(c.heading) for c in numeric):
        return
    is_ragged = len({len(column.sample) for column in numeric}) > 1
    row_sums = set(map(sum, zip(*(column.amounts for column in numeric), strict=True)))
    if is_told or not _look_thrown(
        numeric, len(row_sums) > 1 and (is_ragged or len(table.lines) > 3)
    ):
        names = {column: table.faces.name(face) for face, column in enumerate(numeric, 1)}
        for proposal in propose_across(table, names, choices):
            proposal.assumes = _may_be_slips(numeric)
            yield proposal


def _lists_faces(table: Table) -> bool:
    """Whether the first column says which face each row counts, even if it begins at 0."""
    table = table.without_summaries
    first = table.columns[0]
    is_list = (
        first.has_every_face
        or first.is_numbering
        or (first.holds_faces and first.is_distinct and (first.rises or bool(first.heading)))
    )
    is_square = len(table.lines) == table.faces.last and len(table.columns) > 1
    return (first.holds_faces and not first.holds_numbers) or (is_square and is_list)


def _may_be_slips(columns: Sequence[Column]) -> bool:
    """One 0 may be a slip among throws, but several are counts."""
    return sum(column.sample.count("0") for column in columns) < 2


def _look_thrown(columns: Sequence[Column], are_many: bool) -> bool:
    """Many counts would hardly all be faces, so several series of unlike sums `are_many`."""
    cells = [cell for column in columns for cell in column.sample]
    if not cells or (columns[0].faces.holds_strings(cells) and max(map(len, cells)) > 7):
        return True
    slips = 0.03 if len(cells) > 6 * TELLING_CELLS else 0
    return are_many and face_share(columns) >= 1 - slips
