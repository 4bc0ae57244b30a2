"""Counts that run across the page are turned, so that all counts are read downwards."""

from collections.abc import Sequence
from dataclasses import replace

from model.text import _
from storage.reading.choices import Choices
from storage.reading.headings import Role, summary_role
from storage.reading.marks import Use
from storage.reading.proposals.accounts import account_for
from storage.reading.proposals.proposal import Proposal
from storage.reading.proposals.series import propose_counts
from storage.reading.tables.column import Column
from storage.reading.tables.table import Table

_SUMS = (Role.TOTAL, Role.COUNT, Role.THROW)


def face_share(columns: Sequence[Column]) -> float:
    cells = [cell for column in columns for cell in column.sample]
    return sum(map(bool, map(columns[0].faces.face, cells))) / max(1, len(cells))


def propose_across(table: Table, faces: dict[Column, str], choices: Choices) -> list[Proposal]:
    """`faces` names the face that each column counts. The user may choose columns or rows."""
    first, *_between, last = faces
    others = [column for column in table.columns if column not in faces]
    before = [column for column in others if column.place < first.place]
    label = table.label_before(first) or next(iter(before), None)
    top = dict(faces)
    for column in (c for c in others if c is not label and c.holds_numbers and not c.holds_shares):
        is_next = column.place == last.place + 1
        if column.role is Role.TOTAL or (is_next and (column.role in _SUMS or not column.heading)):
            # Unless its heading says so, it may be a stray number, which the check then finds.
            says_total = summary_role(column.heading) is Role.TOTAL
            top[column] = column.heading if says_total else _("Total")
        elif column.role is Role.UNKNOWN and len(faces) < table.faces.last:
            top[column] = column.name
    turned = table.turned(label, list(top), list(top.values()))
    key = replace(turned.columns[0], role=Role.FACE)
    turned = replace(turned, columns=[key, *turned.columns[1:]]).without_summaries
    chosen, rows = table.matching(choices.columns), turned.matching(choices.columns)
    if chosen is not None and set(chosen) >= set(faces):
        rows = []
    if rows is None:
        return []
    proposals = propose_counts(turned, turned.columns[0], rows)
    for proposal in proposals:
        proposal.title = _("Counts with the faces across")
        proposal.named_columns = tuple(column.name for column in faces if column in table.columns)
        # The columns that were not turned are accounted for as they stand.
        rest = Proposal(table, proposal.kind, "", is_named=bool(table.heading_line))
        account_for(rest, (c for c in others if c not in top and c is not label), choices)
        proposal.patches += [p for p in rest.marks() if p not in table.patches]
        proposal.patches += [label.patch(Use.GROUP)] if label else []
        proposal.unaccounted += rest.unaccounted
        proposal.labelled_by = label
    return proposals
