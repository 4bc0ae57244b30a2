"""A table on its side, with rows like "Throw, 1, 2, 3" and "Face, 4, 4, 6"."""

from collections.abc import Iterator

from model.text import _
from storage.reading.choices import THROWS, Choices
from storage.reading.headings import Role, role_of
from storage.reading.layouts import counts_down, throw_lists
from storage.reading.proposals.proposal import Proposal
from storage.reading.tables.table import Table

_MOST_ROWS = 60


def propose(table: Table, choices: Choices) -> Iterator[Proposal]:
    labels, *rest = table.columns
    if len(table.lines) > _MOST_ROWS or not labels.holds_names or len(rest) < 2:
        return
    has_words = any(c.heading and table.faces.number(c.heading) is None for c in rest[:2])
    are_groups = labels.role is Role.GROUP or any(map(str.isdecimal, "".join(labels.sample)))
    if has_words or are_groups or labels.role is Role.FACE:
        return
    if Role.FACE in map(role_of, labels.sample):
        turned = table.turned(labels, rest, [column.heading for column in rest])
        for layout in (throw_lists, counts_down):
            for proposal in layout.propose(turned, choices):
                is_list = proposal.kind == THROWS
                proposal.title = (
                    _("Throws across the page") if is_list else _("Counts with the faces across")
                )
                yield proposal
