"""The one rule that chooses among the layouts' proposals.

Each is as surprising as what it has to assume, counted in bits. All that come near the least
surprising one stand. If they agree, that is the result. If they differ, the user chooses.
"""

import re
from collections.abc import Iterable
from math import log2

from model.text import _
from storage.reading.cells import is_number, is_tally, read_small_number
from storage.reading.choices import THROWS, Choices
from storage.reading.faces import FaceReader
from storage.reading.headings import Role, is_plain_count_heading, reason_for
from storage.reading.proposals import advice
from storage.reading.proposals.counts import read_counts
from storage.reading.proposals.proposal import Proposal
from storage.reading.proposals.throws import read_throws
from storage.reading.tables.column import TELLING_CELLS, Column
from storage.reading.tables.table import Table

_MARGIN = 6  # Odds of 64 to 1 settle it.
_CELLS_PER_SLIP = 50
_LONGEST_COUNT = 7
_BEGINS_AS_NUMBER = re.compile(r"[~≈(]?\d+\b").match


def decide(table: Table, proposed: Iterable[Proposal], choices: Choices) -> Proposal:
    proposals = [proposal for proposal in proposed if choices.layout in (None, proposal.kind)]
    if not proposals:
        raise advice.no_proposal(table, choices)
    for proposal in proposals:
        _account_for(proposal, choices)
        _weigh_cells(proposal)
    least = min(proposal.surprise for proposal in proposals)
    near = (proposal for proposal in proposals if proposal.surprise < least + _MARGIN)
    standing = [variant for proposal in near for variant in proposal.variants()]
    for proposal in standing:
        (read_throws if proposal.kind == THROWS else read_counts)(proposal)
    standing = [proposal for proposal in standing if proposal.counts == choices.counts] or standing
    # Single throws say more than their counts.
    best = min(standing, key=lambda p: (bool(p.unaccounted), p.kind != THROWS, p.surprise))
    if best.unaccounted:
        raise advice.not_accounted_for(best)
    if any(proposal.counts != best.counts for proposal in standing):
        raise advice.readings_differ(table, standing, choices)
    return best


def _weigh_cells(proposal: Proposal) -> None:
    """Bad cells speak against a reading. That all are faces speaks a little for throws."""
    faces, sources = proposal.table.faces, proposal.sources
    cells = [text for column in sources for text in column.sample]
    if proposal.kind == THROWS:
        strings = not all(map(_is_count, filter(str.isdecimal, cells)))
        bad = sum(not _could_be_throws(text, faces, strings) for text in cells)
        proposal.weigh((-1, min(log2(len(cells) + 1), _MARGIN - 1)))
    else:
        key = proposal.keys[0]
        bad = sum(not (_is_count(text) or is_tally(text)) for text in cells)
        bad += sum(not faces.listed(c) and (c != "0" or key.has_every_face) for c in key.sample)
        headings = {faces.counted_under(column.heading) for column in sources}
        proposal.weigh((4, headings == set(range(1, faces.last + 1))))
    others = {c.role for c, why in proposal.left_out.items() if why == reason_for(Role.UNRELATED)}
    proposal.weigh(
        (9, max(0, bad - len(cells) // _CELLS_PER_SLIP)),
        (9, sum(3 if column.role is Role.COUNT else 1 for column in proposal.unaccounted)),
        (7, not others.isdisjoint((Role.ONE_GROUP, Role.THROW, Role.FACE))),
        (4, Role.UNKNOWN in others and not proposal.table.indexes),
    )


def _could_be_throws(text: str, faces: FaceReader, strings: bool) -> bool:
    pieces = faces.pieces(text[:200], strings or not text.isdecimal())
    return bool(faces.thrown(text)) or 2 * sum(map(bool, map(faces.thrown, pieces))) > len(pieces)


def _is_count(text: str) -> bool:
    """Longer ones are more likely throws without gaps."""
    return (n := read_small_number(text)) is not None and n < 10**_LONGEST_COUNT


def _account_for(proposal: Proposal, choices: Choices) -> None:
    """Every column of numbers that is not read needs a reason to be left out."""
    known = {*proposal.used, *proposal.left_out}
    for column in (*proposal.table.columns, *(proposal.table.unturned or ())):
        holds_numbers = (
            column.holds_values
            or column.is_numbering
            or column.holds_dates
            or column.mostly(is_tally)
        )
        if column not in known and (holds_numbers or column.mostly(_BEGINS_AS_NUMBER)):
            if reason := _reason(proposal, column, choices):
                proposal.leave_out([column], reason)
            else:
                proposal.unaccounted.append(column)


def _reason(proposal: Proposal, column: Column, choices: Choices) -> str:
    if column.holds_dates:
        return _("dates or times")
    if reason := reason_for(column.role):
        return reason
    if column.holds_shares:
        return _("decimal numbers")
    if column.role is Role.COUNT and proposal.kind == THROWS and not choices.layout:
        return _("keeps score") if _keeps_score(proposal, column) else ""
    if column in proposal.table.indexes or (column.is_numbering and proposal.kind != THROWS):
        return reason_for(Role.INDEX)
    if choices.columns:
        return _("not chosen")
    counts_a_face = proposal.kind != THROWS and column.faces.counted_under(column.heading)
    is_text = not (
        column.holds_throws
        or any(map(is_number, column.sample))
        or (column.mostly(is_tally) and proposal.kind == THROWS)
    )
    is_other = (
        proposal.is_named and not counts_a_face and bool(column.heading or column.holds_numbers)
    )
    is_beside_throws = [c.role for c in proposal.sources] == [
        Role.THROW
    ] and proposal.kind == THROWS
    is_other |= is_beside_throws and bool(column.heading) and not column.holds_throws
    return reason_for(Role.UNRELATED) if is_text or is_other else ""


def _keeps_score(proposal: Proposal, count: Column) -> bool:
    """Whether counts beside throws add nothing to them."""
    faces = proposal.sources[0].numbers
    so_far = [faces[:row].count(face) + 1 for row, face in enumerate(faces)]
    numbers = [column for column in proposal.table.indexes if column.heading]
    is_running = count.numbers == so_far or not is_plain_count_heading(count.heading)
    numbers_rows = count.is_numbering and len(count.sample) > TELLING_CELLS
    return (
        (set(count.cells) == {"1"} and not proposal.sources[0].is_distinct)
        or numbers_rows
        or (bool(numbers) and is_running)
    )
