"""Tells titles and details from the headings, and the headings from the first throws."""

from collections.abc import Sequence

from storage.reading.cells import is_date_or_time, is_number
from storage.reading.faces import FaceReader
from storage.reading.headings import KNOWN_ROLES, NAMING_ROLES, Role, role_of

_ROWS_COMPARED = 120
_MOST_MERGED = 500
_MOST_DETAILS = 20
_ONLY_AS_HEADING = ("face", "result", "outcome", "augenzahl", "ergebnis")
Row = Sequence[str]


class TopRows:
    """The first rows, among which the table begins."""

    def __init__(
        self, rows: Sequence[Row], lines: Sequence[int], faces: FaceReader, only_throws: bool
    ) -> None:
        self._lines = lines
        self._rows, self._faces, self._only_throws = rows, faces, only_throws
        self._values = [[p for p, cell in enumerate(row) if faces.is_value(cell)] for row in rows]

    def heading_and_start(self) -> tuple[int | None, int]:
        heading = start = None
        for index in range(len(self._rows)):
            if heading == index - 1 and self._is_spoilt_first_row(index):
                return heading, index
            if self._could_head(index):
                heading = index
                continue
            if heading == index - 1 and self._is_sure_heading(index - 1):
                return heading, index
            # A labelled number may be a detail like "Class, 7", if a real table follows.
            if start is not None and index - start > _MOST_DETAILS:
                break
            if not self._is_detail(index):
                if start is None or heading == index - 1:
                    return heading, index
                if all(map(self._is_short_detail, range(start, index))):
                    return None, index
                break
            start = index if start is None else start
        if start is None:
            return None, len(self._rows)
        # Details may also stand above rows that all begin with a name.
        above = self._rows[start - 1] if start else ()
        has_headings = sum(bool(cell) and not is_date_or_time(cell) for cell in above) > 1
        first = next((i for i in range(start, len(self._rows)) if not self._is_setting(i)), start)
        if first > start and not has_headings:
            return None if self._values[first - 1] else first - 1, first
        return start - 1 if start else None, start

    def headings(self, index: int | None, start: int) -> tuple[list[str], list[str]] | None:
        """The headings and those above them. None if the row is only a title."""
        if index is None or self._is_title(index, start):
            return None
        row = list(self._rows[index])
        if self._lacks_first_heading(row, start):
            row = ["", *row[:-1]]
        above = self._rows[index - 1] if index else []
        is_detail = self._values[index - 1] or _first(above).endswith(":")
        if (
            sum(map(bool, above)) < 2
            or is_detail
            or self._lines[index - 1] + 1 < self._lines[index]
        ):
            return row, []
        # A merged cell keeps its text in its top left corner.
        merged = [_first(above[place::-1]) for place in range(min(len(above), _MOST_MERGED))]
        merged += above[len(merged) :]
        return [cell or over for cell, over in zip(row, above, strict=True)], merged

    def _is_title(self, index: int, start: int) -> bool:
        filled = [place for place, cell in enumerate(self._rows[index]) if cell]
        below = self._values[start : start + _ROWS_COMPARED]
        used = {place for values in below for place in values}
        if not used.intersection(filled):
            return not self._is_sure_heading(index)
        if len(filled) == 2 and [self._rows[index][p][-1] == ":" for p in filled] == [True, False]:
            return True  # like "Die:, beech block"
        if len(filled) > 1:
            prose = any(len(cell.split()) > 2 for cell in self._rows[index])
            return prose and len(used) > len(filled) + 1 and not self._is_sure_heading(index)
        wide_share = sum(len(values) > 1 for values in below) / len(below)
        is_likely_heading = self._rows[index][filled[0]].casefold() in _ONLY_AS_HEADING
        return wide_share > (0.5 if is_likely_heading else 0.3) and filled[0] == min(used)

    def _lacks_first_heading(self, row: Row, start: int) -> bool:
        """R writes no heading, not even an empty one, above its row numbers."""
        below = self._rows[start : start + _ROWS_COMPARED]
        is_numbered = all(cells[0] == str(n) for n, cells in enumerate(below, 1))
        is_short = len(row) > 2 and all(row[:-1]) and not row[-1] and all(r[-1] for r in below)
        is_long = len(below) > self._faces.last + 2
        return is_numbered and is_short and is_long and role_of(row[0]) is Role.FACE

    def _is_sure_heading(self, index: int) -> bool:
        row = self._rows[index]
        if len(self._values[index]) > 1:
            return True
        known = [p for p, cell in enumerate(row) if role_of(cell) in KNOWN_ROLES]
        below = self._rows[index + 1]
        if sum(map(bool, row)) == 1 or any(cell.endswith(":") for cell in row):
            return bool(set(known) & set(self._values[index + 1])) and not self._is_detail(
                index + 1
            )
        over_values = [row[place] for place in self._values[index + 1]]
        says_what = any(
            role_of(cell) in (Role.FACE, Role.THROW, Role.COUNT) for cell in over_values
        )
        return bool(known) and (says_what or role_of(_first(below)) is not Role.UNRELATED)

    def _is_spoilt_first_row(self, index: int) -> bool:
        """Whether a row without a value still belongs under the headings above it."""
        above, row = self._rows[index - 1], self._rows[index]
        if self._values[index] or any(role_of(cell) in KNOWN_ROLES for cell in row):
            return False
        if len(self._values[index - 1]) > 1:
            return not any(role_of(cell) in (Role.SHARE, Role.TOTAL) for cell in row)
        if any(cell and not over for cell, over in zip(row, above, strict=True)):
            return False
        if any(cell.casefold() in _ONLY_AS_HEADING for cell in above):
            return row.index(_first(row)) == above.index(_first(above)) if any(row) else False
        has_headings = sum(map(bool, above)) > 1 and Role.THROW in map(role_of, above)
        return has_headings and sum(map(is_date_or_time, row)) == 1

    def _is_detail(self, index: int) -> bool:
        row, faces = self._rows[index], self._faces
        label, values = _first(row), [row[place] for place in self._values[index]]
        if is_date_or_time(label) or faces.is_value(label):
            return False
        if self._is_setting(index):
            return True
        are_throws = len(values) > 2 and all(map(faces.face, values))
        return len(values) < 5 and not are_throws and not faces.holds_several(values)

    def _is_setting(self, index: int) -> bool:
        """Like "Height, 1", whereas "Day 1, 3" may be a throw."""
        label = _first(self._rows[index])
        is_unrelated = role_of(label) is Role.UNRELATED and not any(map(str.isdecimal, label))
        return is_unrelated or not self._values[index]

    def _is_short_detail(self, index: int) -> bool:
        row = self._rows[index]
        if self._is_setting(index):
            return True
        if role_of(_first(row)) in (Role.UNKNOWN, Role.ONE_GROUP, Role.FACE, Role.UNRELATED):
            return False
        return not any(self._faces.face(cell) or len(cell) > 4 for cell in filter(is_number, row))

    def _could_head(self, index: int) -> bool:
        row, places = self._rows[index], self._values[index]
        if not places:
            return True
        later = (i for i in range(index + 1, len(self._rows)) if self._values[i])
        next_filled = next(later, None)
        if next_filled is None:
            return False
        below = self._rows[next_filled]
        if not any(is_number(row[place].partition(" #")[0]) for place in places):
            # "Heads, Tails" or "Face 1, Face 2", above numbers.
            under = [below[place] for place in places if below[place]]
            worded = all(self._faces.number(row[place]) is not None for place in places)
            worded &= len(places) > 1 or any(role_of(cell) in KNOWN_ROLES for cell in row)
            return worded and bool(under) and all(map(is_number, under))
        is_under_headings = index > 0 and not self._values[index - 1] and all(self._rows[index - 1])
        if is_under_headings and len(places) == len(row):
            return False
        return self._are_numbered_headings(row, places, below)

    def _are_numbered_headings(self, row: Row, places: Sequence[int], below: Row) -> bool:
        faces = self._faces
        numbers = [faces.number(row[place]) for place in places]
        if role_of(row[places[0]]) is Role.THROW and len(places) > 2:  # "Zahl" is also a face
            places, numbers = places[1:], numbers[1:]
        if None in numbers or not any(faces.is_value(cell) for cell in below):
            return False
        is_run = numbers == list(range(1, len(numbers) + 1))
        lists_faces = len(numbers) == faces.last and set(numbers) == set(range(1, faces.last + 1))
        label = _first(row[: places[0]])
        under_label = _first(below[: places[0]])
        if not label and under_label:  # an empty corner
            return is_run or lists_faces or numbers == list(range(len(numbers)))
        role = role_of(label)
        if role in NAMING_ROLES and under_label and under_label != label:
            no_faces = not any(faces.face(row[place]) for place in places)
            is_wide = len(numbers) > 1 and (is_run or lists_faces)
            return is_wide or (no_faces and len(numbers) > 1 and faces.is_value(under_label))
        if not is_run or len(numbers) > faces.last or faces.shape is None:
            return is_run and len(numbers) > 3
        stands_out = len(numbers) > 3 or not any(faces.face(below[place]) for place in places)
        return lists_faces and stands_out and not self._only_throws


def _first(row: Row) -> str:
    return next(filter(None, row), "")
