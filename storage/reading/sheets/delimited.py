"""Splits text into cells, at whichever separator it uses."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, chain, islice

from storage.progress import Progress
from storage.reading.cells import clean, is_number
from storage.reading.headings import Role, marks_own_export, role_of
from storage.reading.sheets.grid import ROWS_PER_STEP, Grid, GridBuilder
from storage.reading.sheets.limits import MAX_BYTES, MAX_COLUMNS, SPARE_ROWS, check_rows

_SEPARATORS = "\t;|,"  # The comma loses a tie, as it may be a decimal comma.
_CHARACTERS_PER_STEP = 1 << 18
_DECLARATION = re.compile(r'"?sep=([^\r\n"])"?[;,\t ]*(?=[\r\n])', re.IGNORECASE)
_LINE_END = re.compile(r"\r\n|\r|\n")
_LONE_DECIMAL = re.compile(r"\d+,0+|0,\d+")
_LABELLED = re.compile(r"([^:=]+?) ?(?::(?!\d\d:)(?:\s|(?<!\d:))|=)\s*(\S.*)")
# A list as Python or a calculator prints it.
_BRACKETED = re.compile(r"\s*[\[{(]+ ?\d+[, ] ?\d")
_BRACKETS = str.maketrans("", "", "[]{}()")
_GAP = re.compile(r"[,;]?\s+|;")
_WIDE_GAP = re.compile(r"\s{2,}")

Splitter = Callable[[str], list[str]]


def split_text(text: str, progress: Progress) -> Grid:
    text = text.lstrip("\ufeff")
    if '"' not in text:
        check_rows(text.count("\n") or text.count("\r"), SPARE_ROWS)
    # The default limit would refuse a long string of digits.
    csv.field_size_limit(MAX_BYTES)
    if _BRACKETED.match(text):
        text = text.translate(_BRACKETS)
    sample = _sample(text)
    if declared := _DECLARATION.match(text):
        text, separator = text[declared.end() :], declared[1]
    else:
        separator = _separator(sample)
    if separator in ("", " "):
        return _by_line(text, _space_splitter(sample) if separator else _unsplit, progress)
    if any(line.count(separator) >= MAX_COLUMNS for line in sample):
        return _by_line(text, _unsplit, progress)
    padded = all(separator + " " in line for line in sample if separator in line)
    try:
        grid = _by_record(text, separator, padded, progress)
    except csv.Error:
        # A stray quotation mark must not swallow the lines after it.
        grid = _by_line(text, lambda line: _cells(line, separator), progress)
    return replace(grid, split_at_commas=separator == ",")


def _sample(text: str) -> list[str]:
    lines = map(str.strip, _LINE_END.split(text[:_CHARACTERS_PER_STEP], 500)[:500], [" "] * 500)
    return [line for line in lines if line and not _is_comment(line)][:200]


def _is_comment(line: str) -> bool:
    return line.startswith(("# ", "##", "//", "```"))


def _cells(line: str, separator: str) -> list[str]:
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])


def _unsplit(line: str) -> list[str]:
    return [line]


def _separator(sample: Sequence[str]) -> str:
    """The one that sets most numbers free; " " for spaces, and "" for a single column."""
    best, best_score, lines_split = "", 0, 0
    for separator in _SEPARATORS:
        rows = [_cells(line, separator) for line in sample]
        if any(map(marks_own_export, rows[:30])):
            return separator
        rows = [row for row in rows if len(row) > 1]
        score = len(rows) + sum(is_number(clean(cell)) for row in rows for cell in row[:200])
        if score > best_score:
            best, best_score, lines_split = separator, score, len(rows)
    if sum(map(_has_spaced_values, sample)) > max(lines_split, len(sample) / 3):
        return " "
    if best == "," and all(_LONE_DECIMAL.fullmatch(line) for line in sample if "," in line):
        return ""
    # Without any separator, quotes around the cells are still read as in CSV.
    return best or ";"


def _has_spaced_values(line: str) -> bool:
    if line[0] == line[-1] == '"' and line.count('"') == 2:
        return False
    if labelled := _LABELLED.fullmatch(line[:200]):
        return is_number(_GAP.split(labelled[2])[0])
    *words, last = _GAP.split(line[:200].rstrip(",; "))
    is_name = len(words) == 1 and role_of(words[0]) in (Role.FACE, Role.GROUP)
    return bool(words) and is_number(last) and not is_name


def _space_splitter(sample: Sequence[str]) -> Splitter:
    """In aligned columns, single spaces belong to the names."""
    wide_cells = [_WIDE_GAP.split(line) for line in sample if _has_spaced_values(line)]
    if all(len(row) > 1 and not re.search(r"\d \d", "|".join(row)) for row in wide_cells):
        return lambda line: [line] if _is_comment(line) else _aligned_cells(line)
    pairs_are_usual = sum(len(_GAP.split(line)) == 2 for line in sample) > len(sample) / 2
    return lambda line: _spaced_cells(line, pairs_are_usual)


def _aligned_cells(line: str) -> list[str]:
    cells = _WIDE_GAP.split(line.strip())
    return cells if len(cells) > 1 else _spaced_cells(line, pairs_are_usual=False)


def _spaced_cells(line: str, pairs_are_usual: bool) -> list[str]:
    line = line.strip()
    if line.startswith(("#", "//")) or len(line) >= MAX_COLUMNS:
        return [line]
    if line.replace(" ", "").isdecimal():
        return line.split()
    line = line.partition(" # ")[0].rstrip()
    if labelled := _LABELLED.fullmatch(line):
        label, cells = labelled[1], _GAP.split(labelled[2])
        return [label, *cells] if any(map(is_number, cells)) else [line]
    cells = _GAP.split(line)
    numbers = sum(is_number(clean(cell)) for cell in cells)
    # "Table 2" above rows of throws is a title, and its 2 is no throw.
    is_pair = pairs_are_usual and not (len(cells) == 2 and role_of(cells[0]) is Role.GROUP)
    is_title = numbers == 1 and not is_pair and line[0].isalpha()
    is_title |= line[:1].isalpha() and numbers > 0 and len(cells) - numbers > 3
    return [line] if is_title or 0 < numbers < len(cells) / 3 else cells


def _lines(text: str, progress: Progress) -> Iterator[str]:
    def pieces() -> Iterator[io.StringIO]:
        start = 0
        while start < len(text):
            progress(start / len(text))
            line_end = _LINE_END.search(text, start + _CHARACTERS_PER_STEP)
            end = line_end.end() if line_end else len(text)
            yield io.StringIO(text[start:end], newline="")
            start = end

    return chain.from_iterable(pieces())


def _by_line(text: str, split: Splitter, progress: Progress) -> Grid:
    builder, lines, first = GridBuilder(), _lines(text, progress), 1
    while rows := [split(line.rstrip("\r\n")) for line in islice(lines, ROWS_PER_STEP)]:
        builder.add(rows, range(first, first + len(rows)))
        first += len(rows)
    return builder.finish()


def _by_record(text: str, separator: str, padded: bool, progress: Progress) -> Grid:
    lines = _lines(text, progress)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=padded, strict=True)
    builder, first = GridBuilder(), 1
    while rows := list(islice(reader, ROWS_PER_STEP)):
        if reader.line_num - first + 1 == len(rows):
            builder.add(rows, range(first, first + len(rows)))
        else:
            builder.add(rows, accumulate(map(_lines_spanned, rows[:-1]), initial=first))
        first = reader.line_num + 1
    return builder.finish()


def _lines_spanned(row: list[str]) -> int:
    text = " ".join(row)
    return 1 + text.count("\n") + text.count("\r") - text.count("\r\n")
