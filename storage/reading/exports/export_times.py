"""The times in our own export, also after a spreadsheet has spelled them its own way."""

import re
from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from typing import Any

from model.text import read_decimal
from storage.progress import Progress
from storage.reading.cells import clean
from storage.reading.sheets.grid import in_steps

_AS_WRITTEN = "0000-00-00T00:00:00.000+00:00"
_SPELLED = re.compile(
    r"(?:[^\W\d]+,? )??(\w{1,9})[-./ ]+(\w{1,9})[-./, ]+(\d{1,4}),?[ t]"
    r"(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)? ?([ap]m)? ?(?:z|utc|([+-]\d\d):?(\d\d)?)?"
)
_MONTHS = "jan feb mar|mär|mrz apr may|mai jun jul aug sep oct|okt nov dec|dez"
_MONTH_BY_NAME = {n: i for i, names in enumerate(_MONTHS.split(), 1) for n in names.split("|")}
_SPREADSHEET_EPOCH = datetime(1899, 12, 30, tzinfo=UTC)
_TIMES_PER_STEP = 20_000


class _Times(Sequence[str | None]):
    """Leaves a long column packed."""

    def __init__(self, cells: Sequence[str]) -> None:
        self._cells = cells

    def __len__(self) -> int:
        return len(self._cells)

    def __iter__(self) -> Iterator[str | None]:
        return (cell or None for cell in self._cells)

    def __getitem__(self, rows: Any) -> Any:
        return _Times(self._cells[rows]) if isinstance(rows, slice) else self._cells[rows] or None


def read_times(cells: Sequence[str], progress: Progress) -> tuple[Sequence[str | None], int]:
    """Also returns how many are left out, because they are unreadable or ambiguous."""
    if all(map(_are_as_written, in_steps(filter(None, cells), _TIMES_PER_STEP))):
        return [cell or None for cell in cells] if len(cells) < _TIMES_PER_STEP else _Times(
            cells
        ), 0
    filled = list(filter(None, cells))
    distinct = {cell: clean(cell).lower() for cell in filled}
    day_first = _is_day_first(list(distinct.values()))
    times: dict[str, str | None] = {"": None}
    for done, (cell, text) in enumerate(distinct.items()):
        if not done % _TIMES_PER_STEP:
            progress(done / len(distinct))
        times[cell] = None
        with suppress(ValueError, OverflowError):
            times[cell] = _moment(text, day_first).astimezone(UTC).isoformat("T", "milliseconds")
    lost = sum(times[cell] is None and bool(distinct[cell]) for cell in filled)
    return list(map(times.__getitem__, cells)), lost


def _are_as_written(times: Sequence[str]) -> bool:
    joined, width = "".join(times), len(_AS_WRITTEN)
    fixed = [place for place, mark in enumerate(_AS_WRITTEN) if mark != "0" or place > 23]
    if any(joined[place::width] != _AS_WRITTEN[place] * len(times) for place in fixed):
        return False
    try:
        deque(map(datetime.fromisoformat, times), maxlen=0)
    except ValueError:
        return False
    return True


def _is_day_first(texts: Sequence[str]) -> bool | None:
    """For dates with slashes. Only a day past the twelfth tells."""
    dates = {text.partition(" ")[0] for text in texts if "/" in text}
    pairs = [found for date in dates if (found := re.match(r"(\d\d?)/(\d\d?)/", date))]
    first, second = (any(int(pair[part]) > 12 for pair in pairs) for part in (1, 2))
    return first if first != second else None


def _moment(text: str, day_first: bool | None) -> datetime:
    """A time without an offset is in UTC, as it was exported."""
    match = _SPELLED.fullmatch(text)
    if match is None:
        days = read_decimal(text)
        if days is None or days == int(days) or not 30_000 < days < 100_000:
            raise ValueError(text)
        return _SPREADSHEET_EPOCH + timedelta(milliseconds=round(days * 86_400_000))
    first, second, third, hour, minute, seconds, part, half, offset, offset_minutes = match.groups()
    if len(first) == 4 and first.isdecimal():
        year, month, day = first, second, third
    elif first.isdecimal() and (
        "." in text[:3] or second.isalpha() or first == second or day_first
    ):
        day, month, year = first, second, third
    elif first.isalpha() or day_first is False:
        month, day, year = first, second, third
    else:
        raise ValueError(text)
    moment = datetime(
        int(year) + (2000 if len(year) == 2 else 0),
        _MONTH_BY_NAME.get(month[:3]) or int(month),
        int(day),
        int(hour) % 12 + 12 * (half == "pm") if half else int(hour),
        int(minute),
        int(seconds or 0),
        tzinfo=UTC,
    ) + timedelta(milliseconds=round(1000 * float(f"0.{part or 0}")))
    if offset:
        moment -= timedelta(hours=int(offset), minutes=int(offset[0] + (offset_minutes or "0")))
    return moment
