"""The one rule that chooses among the layouts' proposals.

Each is as surprising as what it has to assume, counted in bits. All that come near the least
surprising one stand. If they agree, that is the result. If they differ, the user chooses.
"""

from collections import Counter
from collections.abc import Iterable
from math import log2

from storage.reading.cells import may_be_marked_count, read_small_number
from storage.reading.choices import THROWS, Choices
from storage.reading.faces import FaceReader
from storage.reading.headings import Role, reason_for
from storage.reading.proposals import advice
from storage.reading.proposals.accounts import account_for
from storage.reading.proposals.counts import read_counts
from storage.reading.proposals.proposal import Proposal
from storage.reading.proposals.throws import read_throws
from storage.reading.tables.table import Table

_MARGIN = 6  # Odds of 64 to 1 settle it.
_FAR_FETCHED = 15
_CELLS_PER_SLIP = 50
_LONGEST_COUNT = 7


def decide(table: Table, proposed: Iterable[Proposal], choices: Choices) -> Proposal:
    proposals = [proposal for proposal in proposed if choices.layout in (None, proposal.kind)]
    if not choices.layout:  # Almost any numbers could be counts, if nothing else is on offer.
        proposals = [p for p in proposals if p.kind == THROWS or p.surprise < _FAR_FETCHED]
    if not proposals:
        raise advice.no_proposal(table, choices)
    for proposal in proposals:
        account_for(proposal, choices)
        _weigh_cells(proposal)
    least = min(proposal.surprise for proposal in proposals)
    near = (p for p in proposals if p.surprise < least + _MARGIN or p.always_stands)
    standing = [variant for proposal in near for variant in proposal.variants()]
    for proposal in standing:
        (read_throws if proposal.kind == THROWS else read_counts)(proposal)
    standing = [proposal for proposal in standing if proposal.counts == choices.counts] or standing
    if any(proposal.ones_are_strokes for proposal in standing):  # A total or a gap may tell.
        standing = [proposal for proposal in standing if not proposal.faults] or standing
    # Single throws say more than their counts.
    best = min(standing, key=lambda p: (bool(p.unaccounted), p.kind != THROWS, p.surprise))
    if best.unaccounted:
        raise advice.not_accounted_for(best, choices)
    if any(proposal.counts != best.counts for proposal in standing):
        raise advice.readings_differ(table, standing, choices)
    return best


def _weigh_cells(proposal: Proposal) -> None:
    """Bad cells speak against a reading. That all are faces speaks a little for throws."""
    faces, sources = proposal.table.faces, proposal.sources
    cells = Counter(text for column in sources for text in column.sample)
    if proposal.kind == THROWS:
        numbers = [text for text in cells if text.isdecimal()]
        # Counts in the thousands would hardly consist of faces alone.
        in_blocks = sum(len(text) > 3 for text in numbers) > 2
        in_blocks &= all(map(faces.face, set("".join(numbers))))
        strings = in_blocks or not all(map(_is_count, numbers))
        bad = sum(n for text, n in cells.items() if not _could_be_throws(text, faces, strings))
        bad -= max(0, cells["0"] - 2) * (not faces.face("0"))  # Numbering from 0 is one mistake.
        proposal.weigh(could_all_be_faces=(-1, min(log2(cells.total() + 1), _MARGIN - 1)))
    else:
        key = proposal.keys[0]
        marks = {text for c in sources if c.holds_marks for text in c.sample}
        wrong = {text for text in cells if not _is_count(text)}
        wrong -= {text for text in marks if may_be_marked_count(text)}
        # A series that is bad throughout is one mistake, such as giving percentages.
        bad = sum(min(2, sum(map(wrong.__contains__, column.sample))) for column in sources)
        bad += sum(not faces.listed(c) and c != "0" for c in key.sample)
        bad += max(0, len(sources[0].sample) - len(key.sample) - 1)  # One may be a total.
        headings = {faces.counted_under(column.heading) for column in sources}
        proposal.weigh(faces_name_the_groups=(4, headings == set(range(1, faces.last + 1))))
    others = [c.role for c, why in proposal.left_out.items() if why == reason_for(Role.UNRELATED)]
    proposal.weigh(
        bad_cells=(9, max(0, bad - cells.total() // _CELLS_PER_SLIP)),
        unaccounted=(9, sum(3 if c.role is Role.COUNT else 1 for c in proposal.unaccounted)),
        leaves_out_likely=(7, sum(map(others.count, (Role.ONE_GROUP, Role.THROW, Role.FACE)))),
        leaves_out_unknown=(4, Role.UNKNOWN in others and not proposal.table.indexes),
    )


def _could_be_throws(text: str, faces: FaceReader, strings: bool) -> bool:
    pieces = faces.pieces(text[:200], strings or not text.isdecimal())
    return bool(faces.thrown(text)) or 2 * sum(map(bool, map(faces.thrown, pieces))) > len(pieces)


def _is_count(text: str) -> bool:
    """Longer ones are more likely throws without gaps."""
    return (n := read_small_number(text)) is not None and n < 10**_LONGEST_COUNT
