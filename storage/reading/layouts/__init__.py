"""A module for each layout. Each has `propose(table, choices)`, and is found by being here."""

from collections.abc import Callable, Iterable
from functools import cache
from importlib import import_module
from pkgutil import iter_modules

from storage.reading.choices import Choices
from storage.reading.proposals.accounts import account_for
from storage.reading.proposals.proposal import Proposal
from storage.reading.tables.table import Table


@cache
def _layouts() -> list[Callable[[Table, Choices], Iterable[Proposal]]]:
    return [import_module(f"{__name__}.{module.name}").propose for module in iter_modules(__path__)]


def proposals_for(table: Table, choices: Choices) -> list[Proposal]:
    """Those that suit the user's choices, each with its account of the other columns."""
    proposals = [
        proposal
        for propose in _layouts()
        for proposal in propose(table, choices)
        if choices.layout in (None, proposal.kind) and choices.reading in (None, proposal.title)
    ]
    for proposal in proposals:
        account_for(proposal, proposal.table.columns, choices)
    return proposals
