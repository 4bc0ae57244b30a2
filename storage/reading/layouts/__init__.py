"""A module for each layout, each with `propose(table, choices)`."""

from collections.abc import Iterator

from storage.reading.choices import Choices
from storage.reading.layouts import bare_counts, count_tables, one_outcome, throw_lists
from storage.reading.proposals.proposal import Proposal
from storage.reading.tables.table import Table
from storage.reading.tables.turning import both_ways

LAYOUTS = (bare_counts.propose, count_tables.propose, one_outcome.propose, throw_lists.propose)


def proposals_for(table: Table, choices: Choices) -> Iterator[Proposal]:
    """Each layout is shown the table as it stands, and on its side."""
    for view, own in both_ways(table, choices):
        for propose in LAYOUTS:
            yield from propose(view, own)
