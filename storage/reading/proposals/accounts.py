"""Every column of numbers that a proposal does not read needs a reason to be left out."""

import re
from collections.abc import Iterable

from model.text import _
from storage.reading.cells import is_date_or_time, is_number
from storage.reading.choices import THROWS, Choices
from storage.reading.headings import Role, is_plain_count_heading
from storage.reading.marks import Use
from storage.reading.proposals.proposal import Proposal
from storage.reading.tables.column import TELLING_CELLS, Column
from storage.reading.tables.table import reason_for

_BEGINS_AS_NUMBER = re.compile(r"[~≈(]?\d+\b").match


def account_for(proposal: Proposal, columns: Iterable[Column], choices: Choices) -> None:
    """Those for which there is no reason become `proposal.unaccounted`."""
    for column in columns:
        if column in proposal.used or column in proposal.left_out:
            continue
        if column in proposal.table.conditions.values():
            proposal.patches.append(column.patch(Use.GROUP))
        elif column.mostly(is_date_or_time):
            proposal.leave_out([column], _("dates or times"))
        elif not (column.holds_values or column.is_numbering or column.mostly(_BEGINS_AS_NUMBER)):
            continue
        elif reason := _reason(proposal, column, choices):
            proposal.leave_out([column], reason)
        else:
            proposal.unaccounted.append(column)


def _reason(proposal: Proposal, column: Column, choices: Choices) -> str:
    if reason := reason_for(column.role):
        return reason
    if column.holds_shares:
        return _("decimal numbers")
    if column.role is Role.COUNT and proposal.kind == THROWS and not choices.layout:
        return _("keeps score") if _keeps_score(proposal, column) else ""
    if column.is_numbering and (len(column.sample) > 2 or column is proposal.table.columns[0]):
        return reason_for(Role.INDEX)
    if choices.columns:
        return _("not chosen")
    counts_a_face = proposal.kind != THROWS and column.faces.counted_under(column.heading)
    is_text = not (column.holds_throws or any(map(is_number, column.sample)))
    is_other = proposal.is_named and not counts_a_face and (column.heading or column.holds_numbers)
    return reason_for(Role.UNRELATED) if is_text or is_other else ""


def _keeps_score(proposal: Proposal, count: Column) -> bool:
    """Whether counts beside throws add nothing to them."""
    table, faces = proposal.table, proposal.sources[0].numbers
    so_far = [faces[:row].count(face) + 1 for row, face in enumerate(faces)]
    has_throw_numbers = any(
        c.is_numbering for c in table.with_role(Role.THROW, Role.INDEX) if c.heading
    )
    is_running = count.numbers == so_far or not is_plain_count_heading(count.heading)
    numbers_rows = count.is_numbering and len(count.sample) > TELLING_CELLS
    return set(count.cells) == {"1"} or numbers_rows or (has_throw_numbers and is_running)
