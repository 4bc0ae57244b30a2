"""A column for each face, with a row of counts or one for each group."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from storage.reading.cells import NOTHING, is_number
from storage.reading.choices import COUNTS, THROWS, Choices
from storage.reading.headings import Role, role_of
from storage.reading.proposals.across import face_share, propose_across
from storage.reading.proposals.proposal import Proposal
from storage.reading.tables.column import Column
from storage.reading.tables.table import Table

_MOST_ROWS_ON_A_SHEET = 60


def propose(table: Table, choices: Choices) -> Iterator[Proposal]:
    faces, first = table.faces, table.columns[0]
    numbers = {c: n for c in table.columns if (n := faces.counted_under(c.heading)) is not None}
    if sum(is_number(column.heading) for column in numbers) == len(numbers) - 1 > 1:
        numbers.pop(first, None)  # "Zahl" above the labels is not a coin's tails
    if choices.layout == THROWS or not 1 < len(numbers) == len(set(numbers.values())):
        return
    if any(c.holds_faces for c in table.with_role(Role.FACE)[:2] if c not in (*numbers, first)):
        return  # running counts beside a list of throws
    is_complete = set(numbers.values()) >= set(range(1, faces.last + 1))
    is_worded = not any(is_number(column.heading) for column in numbers)
    is_shuffled = list(numbers.values()) != sorted(numbers.values())
    corner = Role.UNKNOWN if first in numbers else first.role
    lists_faces = corner is Role.FACE or (corner is Role.UNKNOWN and first.has_every_face)
    if first not in numbers and first.holds_faces and lists_faces and not is_complete:
        return  # The numbers in the headings are those of groups.
    says_counts = first not in numbers and Role.COUNT in map(role_of, first.sample)
    says_counts |= is_complete and first.holds_names and _has_gaps(list(numbers))
    is_named = corner is Role.FACE or says_counts or (is_complete and (is_worded or is_shuffled))
    share = face_share(list(numbers))
    numbers_throws = corner in (Role.THROW, Role.INDEX) and share >= 0.8
    if not is_named and choices.layout != COUNTS:
        are_strings = all(faces.holds_strings(column.sample) for column in numbers)
        if not is_complete and (share >= 0.7 or are_strings):
            return
        if numbers_throws and len(table.lines) > _MOST_ROWS_ON_A_SHEET:
            return
    names = {c: faces.name(n) if 0 < n <= faces.last else c.heading for c, n in numbers.items()}
    for proposal in propose_across(table, names, choices):
        has_totals = is_complete and bool(table.with_role(Role.TOTAL)) and not numbers_throws
        proposal.is_named, proposal.assumes = is_named or has_totals, numbers_throws
        yield proposal


def _has_gaps(columns: Sequence[Column]) -> bool:
    """Faces that never came up leave gaps, whereas a row of throws only ends early."""
    rows = zip(*(column.cells[:_MOST_ROWS_ON_A_SHEET] for column in columns), strict=True)
    has_gap = any(a in NOTHING and b not in NOTHING for row in rows for a, b in pairwise(row))
    return has_gap or (not columns[-1].sample and any(columns[-1].cells))
