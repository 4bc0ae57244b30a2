"""A module for each layout. Each has `propose(table, choices)`, and is found by being here."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from importlib import import_module
from pkgutil import iter_modules

from storage.reading.choices import COUNTS, Choices
from storage.reading.proposals.proposal import Proposal
from storage.reading.tables.table import Table
from storage.reading.tables.turning import turned


def proposals_for(table: Table, choices: Choices) -> Iterator[Proposal]:
    """Each layout is shown the table as it stands, and on its side."""
    views, are_counts = [(table, choices)], choices.layout == COUNTS
    if side := turned(table, (), are_counts):
        # The user may have chosen the columns of the faces, or the rows of groups.
        picked = table.matching(choices.columns) or ()
        if not picked or (len(picked) < table.faces.last and side.matching(choices.columns)):
            views.append((side, choices))
        elif side := turned(table, picked, are_counts):
            views.append((side, replace(choices, columns=())))
    for whole, own in views:
        view = whole.without_summaries
        for propose in _layouts() if view.lines else ():
            yield from propose(view, own)


@cache
def _layouts() -> list[Callable[[Table, Choices], Iterator[Proposal]]]:
    return [import_module(f"{__name__}.{module.name}").propose for module in iter_modules(__path__)]
