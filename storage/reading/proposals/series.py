"""Tells the series of counts from totals, percentages and the like."""

from collections.abc import Iterator, Sequence

from model.text import _
from storage.reading import headings
from storage.reading.cells import is_failed_value, is_number, read_marked_count
from storage.reading.choices import COUNTS, Choices
from storage.reading.headings import OPEN_ROLES, Role, reason_for
from storage.reading.proposals import derived
from storage.reading.proposals.derived import row_sums
from storage.reading.proposals.group_names import sure_groups
from storage.reading.proposals.pooling import find_doubts
from storage.reading.proposals.proposal import Proposal
from storage.reading.tables.chance import coincidence
from storage.reading.tables.column import Column
from storage.reading.tables.table import Table

_PROOF = 1 / 500  # Real throws must be less likely than this to follow a formula by accident.


def propose_series(table: Table, key: Column, choices: Choices) -> Iterator[Proposal]:
    """The chosen series, or else all that can be meant. `key` gives each row's face."""
    if (chosen := table.matching(choices.columns)) is None:
        return
    free = table.among([*table.unlabelled, _counts_of_a_class(table, key)])
    free = [column for column in free if not _lists_faces(column, key)]
    chosen = table.among({*chosen} & {*free})
    again = [] if chosen else _tallied_again(free)
    free = [column for column in free if column not in again]
    reasons = {} if chosen else _worked_out(free, key)
    free = [column for column in free if column not in reasons]
    series, totals = (chosen, []) if chosen else _find_series(free, key, bool(choices.range))
    if all(column.holds_shares for column in series):
        return
    if not chosen:
        totals += derived.unnamed_totals(series, bool(totals))
        series = [column for column in series if column not in totals]
        totals += [c for c in free if c.role is Role.GROUP and c.amounts == row_sums(series)]
        wholes = [c for c in free if c.role in (Role.TOTAL, Role.GROUP) and _exceeds(c, series)]
        series, totals = table.among([*series, *wholes]), [c for c in totals if c not in wholes]
    # Tables that stand side by side each have their own list of faces.
    twins = [c for c in reversed(table.with_role(Role.FACE)) if c.heading == key.heading]
    keys = [next((twin for twin in twins if twin.place < c.place), key) for c in series]
    proposal = Proposal(table, COUNTS, series, keys, totals)
    proposal.left_out |= reasons
    if not chosen and len(series) > 1:
        find_doubts(proposal, is_pointed=bool(choices.range) and choices.layout == COUNTS)
    _weigh(proposal)
    proposal.leave_out(totals, reason_for(Role.TOTAL))
    proposal.leave_out(again, _("the same counts again"))
    yield proposal


def _weigh(proposal: Proposal) -> None:
    table, series = proposal.table, proposal.sources
    sums = [sum(column.amounts) for column in series]
    stated = [total.cells[series[0].place] for total in table.totals]
    unnamed = [column for column in series if column.role is Role.THROW or not column.heading]
    adds_up = str(sums[0]) in stated or any(c.amounts == row_sums(series) for c in proposal.totals)
    runs_up = series[0].is_numbering and not table.is_turned
    runs_up &= table.is_headed or len(table.lines) > 2
    proposal.weigh(
        counts_run_up=(coincidence(series[0]), runs_up),
        unnamed_groups=(min(len(unnamed) - 1, 12), len(unnamed) > 2),
        groups_threw_equally_often=(-3, len(set(sums)) == 1 < len(sums)),
        total_adds_up=(-5, adds_up),
        total_does_not=(2, bool(stated) and not adds_up),
    )


def _counts_of_a_class(table: Table, key: Column) -> Column | None:
    """Beside one row for each face, the numbers under "Class" are counts and not names."""
    column = table.group_column
    if column is None or not (key.is_distinct and key.has_every_face):
        return None
    are_counts = column.holds_numbers and len(set(column.sample)) > 1
    return column if are_counts and column.place > key.place else None


def _lists_faces(column: Column, key: Column) -> bool:
    """Small counts under "Result" look like faces, but they repeat where the faces do not."""
    is_like_key = column.heading == key.heading or column.is_distinct or not key.is_distinct
    return column is key or (column.role is Role.FACE and column.holds_faces and is_like_key)


def _worked_out(free: Sequence[Column], key: Column) -> dict[Column, str]:
    """The series that surely follow from others, each with the reason to leave it out."""
    whole = [c for c in free if (c.holds_numbers or c.holds_marks) and not c.holds_shares]
    whole = [c for c in whole if _may_count(c, key) or c.role is Role.TOTAL]
    sure = sure_groups(whole)
    tries = max(1, len(whole) - len(sure) - 1)
    reasons = {
        column: likeness.reason
        for column, likeness in derived.likenesses(whole, key).items()
        if likeness.reason and likeness.chance * tries < _PROOF and column not in sure
    }
    return reasons if len(reasons) < len(whole) else {}


def _tallied_again(free: Sequence[Column]) -> list[Column]:
    """The strokes that also stand there as numbers."""
    strokes = {c: c.as_strokes or (c.amounts if c.holds_marks else None) for c in free}
    stated = {tuple(c.amounts) for c in free if not strokes[c] and c.role is not Role.STATISTIC}
    groups = sure_groups(free)
    return [c for c in free if c not in groups and tuple(strokes[c] or ()) in stated]


def _find_series(
    free: Sequence[Column], key: Column, is_pointed: bool
) -> tuple[list[Column], list[Column]]:
    """Those to count, and those that state totals."""
    numeric = list(filter(_is_numeric, free))
    sums = {str(sum(column.amounts)) for column in numeric if not column.is_numbering} - {"0"}
    # "n" may repeat the number of throws in every row.
    sizes = {c for c in numeric if len(c.sample) > 1 == len({*c.sample}) and c.sample[0] in sums}
    totals = [c for c in numeric if c.role is Role.TOTAL or (c.role is Role.COUNT and c in sizes)]
    possible = [c for c in free if _is_numeric(c) or (c.holds_marks and _is_legible(c))]
    possible = [c for c in possible if _may_count(c, key) and c not in totals]
    whole = [column for column in possible if not column.holds_shares]
    # With nothing to add up but its own tally, "Total" is the count itself.
    if len(totals) == 1 and (not whole or (len(whole) == 1 and whole[0].holds_marks)):
        return totals, []
    digits = [column for column in whole if not column.holds_marks]
    named = {column for column in digits or whole if column.role is Role.COUNT}
    if named := {column for column in named if column.heading.casefold() == "count"} or named:
        return [c for c in whole if c in named or c.role is Role.ONE_GROUP], totals
    if whole:
        # A group that gave percentages is read, and so refused, rather than passed over.
        is_sheet = key.line or len(whole) > 1
        odd = {c for c in possible if c.holds_shares and c.heading and c.place > key.place}
        odd = {c for c in odd if is_sheet and not derived.explains_decimals(whole, c)}
        return [c for c in possible if not c.holds_shares or c in odd], totals
    if is_pointed and len(numeric) == 1:
        return numeric, []
    unread = [c for c in free if c.role in (Role.COUNT, Role.ONE_GROUP) or c.holds_amounts]
    return [c for c in free if c.holds_marks] or [c for c in unread if not numeric], []


def _is_numeric(column: Column) -> bool:
    has_numbers = any(map(is_number, column.sample)) or column.mostly(is_failed_value)
    is_filled = column.holds_values and bool(column.heading or column.holds_numbers)
    return has_numbers and (bool(column.line) or is_filled)


def _is_legible(marked: Column) -> bool:
    """Bundles of four are not, so that the numbers beside them are read instead."""
    return all(text.isdecimal() or read_marked_count(text) is not None for text in marked.sample)


def _may_count(column: Column, key: Column) -> bool:
    if column.role is Role.UNRELATED:
        return not headings.is_setting(column.heading)
    numbers_rows = column.place < key.place and column.is_numbering
    is_named_by_number = column.role is Role.INDEX and len(column.heading.split()) > 1
    is_open = column.role in (*OPEN_ROLES, Role.FACE) or (
        is_named_by_number and not column.is_numbering
    )
    return column.role is Role.COUNT or (is_open and not numbers_rows)


def _exceeds(total: Column, series: Sequence[Column]) -> bool:
    """Whether it counts more throws than the table lists, and is not merely added up wrongly."""
    if total in series or len(set(total.amounts)) < 2:
        return False
    larger = sum(map(int.__gt__, total.amounts, row_sums(series)))
    return 2 * larger > len(total.amounts) and derived.includes(total, series)
