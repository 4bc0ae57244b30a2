"""The one rule that chooses among the layouts' proposals.

Those that account for every column, and for most cells, stand unless another beats them.
If what stands agrees, that is the result. If it differs, the user chooses. If nothing stands,
the best proposal says where it failed.
"""

from collections.abc import Sequence

from storage.reading.choices import THROWS, Choices
from storage.reading.proposals import advice
from storage.reading.proposals.proposal import Proposal
from storage.reading.tables.table import Table


def decide(table: Table, proposals: Sequence[Proposal], choices: Choices) -> Proposal:
    if not proposals:
        raise advice.no_proposal(table, choices)
    whole = [proposal for proposal in proposals if not proposal.unaccounted]
    fitting = [proposal for proposal in whole if _mostly_fits(proposal)]
    standing = [p for p in fitting if not any(_beats(other, p) for other in fitting)]
    if len({proposal.counts for proposal in standing}) > 1:
        raise advice.readings_differ(table, standing, choices)
    if standing:
        # Single throws say more than their counts.
        return min(standing, key=lambda proposal: (proposal.kind != THROWS, len(proposal.faults)))
    best = max(proposals, key=lambda p: (p.is_named and not p.unaccounted, _share_read(p)))
    if best.unaccounted:
        raise advice.not_accounted_for(best)
    return best


def _mostly_fits(proposal: Proposal) -> bool:
    """A reading with a few bad cells is still a rival, as the file may hold a typo."""
    bad, good = len(proposal.faults), proposal.good_cells
    return not bad or (bad < good and (bad <= 2 or 3 * bad < good))


def _beats(one: Proposal, other: Proposal) -> bool:
    """By the headings or by having no bad cell, without being behind in the other respect."""
    if one.is_named != other.is_named:
        return one.is_named and (not one.faults or bool(other.faults) or other.assumes)
    return bool(other.faults) and not one.faults and not one.assumes


def _share_read(proposal: Proposal) -> float:
    unread = len(proposal.faults) + sum(len(column.sample) for column in proposal.unaccounted)
    return proposal.good_cells / max(1, proposal.good_cells + unread)
