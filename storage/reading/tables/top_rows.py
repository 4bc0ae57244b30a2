"""Tells titles and details from the headings, and the headings from the first throws."""

from collections.abc import Sequence

from storage.reading.cells import is_date_or_time, is_number, is_strokes, read_count
from storage.reading.faces import FaceReader
from storage.reading.headings import KNOWN_ROLES, Role, is_setting, role_of
from storage.reading.tables.column import TELLING_CELLS

_MOST_DETAILS = 20
_MOST_MERGED = 500
_ONLY_AS_HEADING = ("face", "result", "outcome", "augenzahl", "ergebnis")
Row = Sequence[str]


class TopRows:
    """The first rows, among which the table begins."""

    def __init__(self, rows: Sequence[Row], lines: Sequence[int], faces: FaceReader) -> None:
        self._rows, self._lines, self._faces = rows, lines, faces
        self._values = [[p for p, cell in enumerate(row) if faces.is_value(cell)] for row in rows]

    def start(self) -> int:
        """The first row of the table's body."""
        labelled = None  # where rows like "Class, 7" begin, which are details if a table follows
        for index in range(len(self._rows)):
            is_under_heading = index > 0 and self.could_head(index - 1)
            if is_under_heading and self._belongs_under_heading(index):
                return index
            if self.could_head(index):
                continue
            if not self._is_labelled(index) or index - (labelled or 0) > _MOST_DETAILS:
                if labelled is None or is_under_heading:
                    return index
                if all(map(self._is_detail, range(labelled, index))):
                    return index
                break
            labelled = index if labelled is None else labelled
        if labelled is None:
            return len(self._rows)
        above = self._rows[labelled - 1] if labelled else ()
        if len(_filled(above)) > 1 and not self._is_note(labelled - 1):
            return labelled
        rest = range(labelled, len(self._rows))
        return next((i for i in rest if self._values[i] and not self._is_setting(i)), labelled)

    def headings(self, start: int) -> tuple[list[str], list[str]] | None:
        """The headings of the body at `start`, and those above them."""
        index = start - 1
        if not 0 < start < len(self._rows) or not self.could_head(index) or self._is_title(index):
            return None
        row = list(self._rows[index])
        if self._lacks_first_heading(row, self._rows[start:]):
            row = ["", *row[:-1]]
        above = self._rows[index - 1] if index else []
        is_apart = self._values[index - 1] or self._lines[index - 1] + 1 < self._lines[index]
        if (
            sum(map(bool, above)) < 2
            or is_apart
            or _first(above).endswith(":")
            or self._is_note(index - 1)
        ):
            return row, []
        # A merged cell keeps its text in its top left corner.
        merged = [_first(above[place::-1]) for place in range(min(len(above), _MOST_MERGED))]
        merged += above[len(merged) :]
        return [cell or over for cell, over in zip(row, above, strict=True)], merged

    def _lacks_first_heading(self, row: Row, below: Sequence[Row]) -> bool:
        """R writes no heading, not even an empty one, above its row names."""
        width = len(_filled(row))
        if not 1 < width < len(row) or row[width] or not all(cells[width] for cells in below):
            return False
        faces = [self._faces.number(cells[1]) for cells in below]
        if None in faces or any(cells[0] != str(n) for n, cells in enumerate(below, 1)):
            return False
        if role_of(row[1]) is Role.COUNT:
            are_faces = 2 * sum(bool(self._faces.face(cells[1])) for cells in below) >= len(below)
            are_whole = all(cells[2].isdecimal() for cells in below)
            return (
                are_faces
                and are_whole
                and len(set(faces)) == len(faces)
                and not _are_percentages(below)
            )
        return role_of(row[0]) is Role.FACE and len(below) > self._faces.last + 2

    def _is_note(self, index: int) -> bool:
        """Like "Die:, beech block" or "Date, 1.3.2026"."""
        label, *rest = list(filter(None, self._rows[index])) or [""]
        if len(rest) != 1 or rest[0].endswith(":"):
            return False
        return label.endswith(":") or (is_setting(label) and is_date_or_time(rest[0]))

    def _is_title(self, index: int) -> bool:
        row, below = self._rows[index], self._values[index + 1 :]
        filled, used = _filled(row), {place for values in below for place in values}
        if not used.intersection(filled):
            return not self._is_sure_heading(index)
        if self._is_note(index):
            return True
        if len(filled) > 1:
            prose = any(len(cell.split()) > 2 for cell in row)
            is_short = len(used) > 2 * len(filled) + 1 and filled[-1] < len(filled) > 2
            return is_short or (
                prose and len(used) > len(filled) + 1 and not self._is_sure_heading(index)
            )
        wide_share = sum(len(values) > 1 for values in below) / len(below)
        is_likely_heading = row[filled[0]].casefold() in _ONLY_AS_HEADING
        return wide_share > (0.5 if is_likely_heading else 0.3) and filled[0] == min(used)

    def _is_sure_heading(self, index: int) -> bool:
        row, under = self._rows[index], self._values[index + 1]
        known = {place for place, cell in enumerate(row) if role_of(cell) in KNOWN_ROLES}
        if len(self._values[index]) > 1 or self._is_note(index):
            return len(self._values[index]) > 1
        if len(_filled(row)) == 1 or any(cell.endswith(":") for cell in row):
            return bool(known.intersection(under)) and not self._is_labelled(index + 1)
        says_what = any(role_of(row[p]) in (Role.FACE, Role.THROW, Role.COUNT) for p in under)
        return bool(known) and (says_what or not self._is_setting(index + 1))

    def _belongs_under_heading(self, index: int) -> bool:
        """Also a spoilt first row, which holds no value."""
        above, row = self._rows[index - 1], self._rows[index]
        if self._values[index]:
            return self._is_sure_heading(index - 1) and not self.could_head(index)
        roles = set(map(role_of, row))
        if roles.intersection(KNOWN_ROLES):
            return False
        if len(self._values[index - 1]) > 1:
            return roles.isdisjoint((Role.SHARE, Role.TOTAL))
        if not any(row) or not set(_filled(row)) <= set(_filled(above)):
            return False
        if any(cell.casefold() in _ONLY_AS_HEADING for cell in above):
            return _filled(row)[0] == _filled(above)[0]
        has_headings = len(_filled(above)) > 1 and Role.THROW in map(role_of, above)
        return has_headings and sum(map(is_date_or_time, row)) == 1

    def _is_setting(self, index: int) -> bool:
        return is_setting(_first(self._rows[index]))

    def _is_labelled(self, index: int) -> bool:
        """A label and a number or two, but no row of throws or counts."""
        row, faces = self._rows[index], self._faces
        label, values = _first(row), [row[place] for place in self._values[index]]
        if is_date_or_time(label) or faces.is_value(label) or faces.is_typo(label):
            return False
        are_throws = (len(values) > 2 and all(map(faces.face, values))) or len(values) > 4
        return self._is_setting(index) or not (are_throws or faces.holds_several(values))

    def _is_detail(self, index: int) -> bool:
        row = self._rows[index]
        if self._is_setting(index) or not self._values[index]:
            return True
        if role_of(_first(row)) in (Role.UNKNOWN, Role.ONE_GROUP, Role.FACE, Role.UNRELATED):
            return False
        return not any(self._faces.face(cell) or len(cell) > 4 for cell in filter(is_number, row))

    def could_head(self, index: int) -> bool:
        row, places, faces = self._rows[index], self._values[index], self._faces
        if not places:
            return not (len(_filled(row)) == 1 and faces.is_typo(_first(row)))
        later = (self._rows[i] for i in range(index + 1, len(self._rows)) if self._values[i])
        if (below := next(later, None)) is None:
            return False
        if not any(is_number(row[place].partition(" #")[0]) for place in places):
            # "Heads, Tails" or "Face 1, Face 2", above counts.
            under = [below[place] for place in places if below[place]]
            worded = all(faces.number(row[place]) is not None for place in places)
            worded &= len(places) > 1 or any(role_of(cell) in KNOWN_ROLES for cell in row)
            are_counts = all(is_number(cell) or is_strokes(cell) or cell == "-" for cell in under)
            return worded and ((bool(under) and are_counts) or Role.COUNT in map(role_of, row))
        above = [self._rows[index - 1][place] for place in places] if index else [""]
        has_headings = (
            all(above[len(above) > 1 :])
            and not any(map(is_number, above))
            and not self._is_note(index - 1)
        )
        if has_headings and (len(set(above)) > 1 or len(row) == 1):
            return False
        return not is_date_or_time(_first(row)) and self._numbers_head(row, places, below)

    def _numbers_head(self, row: Row, places: Sequence[int], below: Row) -> bool:
        faces = self._faces
        if role_of(row[places[0]]) is Role.THROW and len(places) > 2:  # "Zahl" is also a face
            places = places[1:]
        numbers = [faces.number(row[place]) for place in places]
        is_run = numbers == list(range(1, len(numbers) + 1))
        from_zero = numbers == list(range(len(numbers)))
        lists_faces = len(numbers) == faces.last and set(numbers) == set(range(1, faces.last + 1))
        label, under_label = _first(row[: places[0]]), _first(below[: places[0]])
        are_distinct = None not in numbers and len(set(numbers)) == len(numbers)
        over_counts = are_distinct and not all(faces.face(below[p] or "1") for p in places)
        if not label and under_label:  # an empty corner
            return is_run or lists_faces or from_zero or (over_counts and len(numbers) > 2)
        if role_of(label) in KNOWN_ROLES and under_label and under_label != label:
            no_faces = are_distinct and not any(faces.face(row[place]) for place in places)
            is_wide = (
                is_run or lists_faces or from_zero or (over_counts and role_of(label) is Role.FACE)
            )
            return len(numbers) > 1 and (is_wide or (no_faces and faces.is_value(under_label)))
        over_no_face = not any(faces.face(below[place]) for place in places)
        if from_zero:
            return len(numbers) > 2 or (len(numbers) == 2 and over_no_face)
        if len(numbers) > faces.last or faces.shape is None:
            return is_run and len(numbers) > 3
        is_long = is_run and len(numbers) >= min(faces.last, TELLING_CELLS)
        return is_long and (len(numbers) > 3 or over_no_face)


def _are_percentages(rows: Sequence[Row]) -> bool:
    """Whether the third column only repeats the second."""
    pairs = [(read_count(row[1]) or 0, read_count(row[2]) or 0) for row in rows]
    n = sum(count for count, _share in pairs)
    return n > 0 and all(abs(100 * count - share * n) <= n for count, share in pairs)


def _first(row: Row) -> str:
    return next(filter(None, row), "")


def _filled(row: Row) -> list[int]:
    return [place for place, cell in enumerate(row) if cell]
