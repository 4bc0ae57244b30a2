"""Adding series of counts together needs a reason, or else the user's word."""

from collections.abc import Sequence
from itertools import pairwise

from storage.reading.headings import Role, is_plain_count_heading, role_of, words_of
from storage.reading.proposals.derived import includes, likenesses, row_sums
from storage.reading.proposals.group_names import look_like_groups, sure_groups
from storage.reading.proposals.proposal import Proposal
from storage.reading.tables.column import Column

_TELLING_RISES = 6
_SUSPICION = 1 / 8  # Numbers that real groups would give less often than this raise a question.


def find_doubts(proposal: Proposal, is_pointed: bool) -> None:
    """Fills in which of the series could be meant without the others."""
    series = proposal.sources
    if _may_be_cumulative(series):
        proposal.may_be_cumulative, proposal.subsets = True, [series[-1:]]
        return
    if _is_added_up(proposal):
        return
    sure = sure_groups(series)
    unsure = [column for column in series if column not in sure]
    suspects = _suspects(proposal, unsure)
    if suspects or not (is_pointed or _are_groups(proposal, unsure)):
        rest = [column for column in series if column not in suspects]
        proposal.subsets = [rest] * (1 < len(rest) < len(series)) + [[c] for c in series]


def _is_added_up(proposal: Proposal) -> bool:
    """By the table itself, in one total or in several subtotals."""
    totals, last = proposal.totals, proposal.table.faces.last
    stated = [row_sums(totals), *(total.amounts for total in totals)]
    return row_sums(proposal.sources)[:last] in (sums[:last] for sums in stated)


def _are_groups(proposal: Proposal, unsure: Sequence[Column]) -> bool:
    series = proposal.sources
    if proposal.keys[0].role is Role.GROUP or series[0].part is not None:
        return True  # "Name" or "Surface" stands in the corner.
    says_count = any(c.role is Role.COUNT and is_plain_count_heading(c.heading) for c in series)
    if says_count and unsure and len({column.heading.casefold() for column in series}) > 1:
        return False
    # Where one unknown word heads percentages or the like, the others are hardly names.
    if proposal.left_out and any(c.heading and c.role is Role.UNKNOWN for c in unsure):
        return False
    return look_like_groups(series)


def _suspects(proposal: Proposal, unsure: Sequence[Column]) -> set[Column]:
    """Those that look made up, that may include the others, or that are a stray number."""
    series = proposal.sources
    found = likenesses(series, proposal.keys[0])
    suspects = {c for c in unsure if c in found and found[c].chance * len(unsure) < _SUSPICION}
    largest = max(series, key=lambda column: sum(column.amounts))
    if largest in unsure and _may_include(largest, [c for c in series if c is not largest]):
        suspects.add(largest)
    if len(series[0].sample) > 3:
        suspects |= {c for c in unsure if len(c.sample) == 1 and not (c.heading or c.line)}
    return suspects


def _may_include(largest: Column, others: Sequence[Column]) -> bool:
    """A name under "Group" may simply have thrown more, unless it has the very sums."""
    is_listed = largest.role is Role.ONE_GROUP and role_of(largest.heading) is Role.UNKNOWN
    return includes(largest, others) and (largest.amounts == row_sums(others) or not is_listed)


def _may_be_cumulative(series: Sequence[Column]) -> bool:
    """Counts after 10, 20 and 30 throws may each include the ones before."""
    pairs = list(pairwise(column.amounts for column in series))
    rises = bool(pairs) and all(a != b and all(map(int.__le__, a, b)) for a, b in pairs)
    say_size = all(str(sum(c.amounts)) in words_of(c.heading) for c in series)
    risen = sum(sum(map(int.__lt__, a, b)) for a, b in pairs)
    return rises and (say_size or (len(pairs) > 1 and risen >= _TELLING_RISES))
