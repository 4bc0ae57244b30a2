"""Every column of numbers that a proposal does not read needs a reason to be left out."""

import re

from model.text import _
from storage.reading.cells import is_number
from storage.reading.choices import THROWS, Choices
from storage.reading.headings import Role, is_plain_count_heading, reason_for
from storage.reading.proposals.proposal import Proposal
from storage.reading.tables.column import TELLING_CELLS, Column

_BEGINS_AS_NUMBER = re.compile(r"[~≈(]?\d+\b").match


def account_for(proposal: Proposal, choices: Choices) -> None:
    """Those for which there is no reason become `proposal.unaccounted`."""
    known = {*proposal.used, *proposal.left_out}
    for column in (*proposal.table.columns, *(proposal.table.unturned or ())):
        if column in known or not column.sample:
            continue
        if not column.holds_names or column.holds_marks or column.mostly(_BEGINS_AS_NUMBER):
            if reason := _reason(proposal, column, choices):
                proposal.leave_out([column], reason)
            else:
                proposal.unaccounted.append(column)


def _reason(proposal: Proposal, column: Column, choices: Choices) -> str:
    are_throws = proposal.kind == THROWS
    if column.holds_dates:
        return _("dates or times")
    if reason := reason_for(column.role):
        return reason
    if column.holds_shares:
        return _("decimal numbers")
    if column.role is Role.COUNT and are_throws and not choices.layout:
        return _("keeps score") if _keeps_score(proposal, column) else ""
    if column in proposal.table.indexes or (column.is_numbering and not are_throws):
        return reason_for(Role.INDEX)
    if choices.columns:
        return _("not chosen")
    is_text = not (column.holds_throws or any(map(is_number, column.sample)))
    is_other = proposal.is_named and (are_throws or not column.faces.counted_under(column.heading))
    if are_throws and [source.role for source in proposal.sources] == [Role.THROW]:
        is_other |= not (column.holds_throws or proposal.sources[0].is_distinct)
    is_tallied = are_throws and column.holds_marks
    is_tallied &= proposal.sources[0].is_distinct or not proposal.is_named
    return reason_for(Role.UNRELATED) if (is_text or is_other) and not is_tallied else ""


def _keeps_score(proposal: Proposal, count: Column) -> bool:
    """Whether counts beside throws add nothing to them."""
    throws, faces = proposal.sources[0], proposal.sources[0].numbers
    so_far = [faces[:row].count(face) + 1 for row, face in enumerate(faces)]
    is_running = count.numbers == so_far or not is_plain_count_heading(count.heading)
    is_numbered = any(column.heading for column in proposal.table.indexes)
    counts_one_face = len(proposal.sources) > 1 and count.faces.counted_under(count.heading)
    if counts_one_face or (is_running and is_numbered):
        return True
    numbers_rows = count.is_numbering and len(count.sample) > TELLING_CELLS
    return numbers_rows or (set(count.cells) == {"1"} and not throws.is_distinct)
