"""Measures a workbook before it is opened.

The workbook library fills the whole rectangle around a sheet's cells and copies repeated text,
so a tiny file could otherwise exhaust the memory.
"""

import re
from collections.abc import Iterator
from xml.parsers import expat
from zipfile import ZipFile

from storage.progress import Progress
from storage.reading.sheets.limits import check_bytes, check_extent

_BYTES_PER_STEP = 1 << 20
# A cell that closes itself has only a format, and takes no room.
_FILLED_CELL = re.compile(rb"""[<:]c\s[^>]*?\br=["']([A-Za-z]+)([0-9]{1,12})["'][^>]*(?<!/)>""")
_SHARED_TEXT_USE = re.compile(rb"""\bt=["']s["'][^>]*>\s*<(?:\w+:)?v>([0-9]{1,12})<""")
_SHARED_TEXT_START = re.compile(rb"<(?:\w+:)?si\b")
_MARKUP_PER_TEXT = len("><t></t></si>")
_ROW_END = re.compile(rb"</(?:\w+:)?row>")


def check_workbook_size(archive: ZipFile, progress: Progress) -> None:
    unpacked = sum(member.file_size for member in archive.infolist())
    check_bytes(unpacked)
    done = 0

    def pieces(name: str) -> Iterator[bytes]:
        nonlocal done
        with archive.open(name) as member:
            while piece := member.read(_BYTES_PER_STEP):
                done += len(piece)
                progress(min(1.0, done / unpacked))
                yield piece

    names = archive.namelist()
    if "content.xml" in names:
        _OdsMeasure().check(pieces("content.xml"))
        return
    shared = [name for name in names if name.lower().endswith("sharedstrings.xml")]
    texts = _SHARED_TEXT_START.split(b"".join(pieces(shared[0])))[1:] if shared else []
    lengths = [max(0, len(text) - _MARKUP_PER_TEXT) for text in texts]
    text_bytes = cells = 0
    for name in names:
        if name.lower().endswith(".xml") and name not in shared:
            sheet_cells, sheet_text_bytes = _measure_xlsx_sheet(pieces(name), lengths)
            cells, text_bytes = cells + sheet_cells, text_bytes + sheet_text_bytes
            _check_all_sheets(cells, text_bytes)


def _check_all_sheets(cells: int, text_bytes: int) -> None:
    check_bytes(text_bytes + 8 * cells)


def _measure_xlsx_sheet(pieces: Iterator[bytes], text_lengths: list[int]) -> tuple[int, int]:
    rows = columns = text_bytes = row_ends = 0
    overlap = b""
    for piece in pieces:
        row_ends += len(_ROW_END.findall(piece))
        piece, overlap = overlap + piece, piece[-200:]
        if found := _FILLED_CELL.findall(piece):
            letters, numbers = zip(*found, strict=True)
            rows = max(rows, *map(int, numbers))
            columns = max(columns, *map(_column_number, set(letters)))
        uses = map(int, _SHARED_TEXT_USE.findall(piece))
        text_bytes += sum(text_lengths[use] for use in uses if use < len(text_lengths))
        check_extent(rows or row_ends, columns)
    return rows * columns, text_bytes


def _column_number(letters: bytes) -> int:
    number = 0
    for letter in letters[:8].upper():
        number = 26 * number + letter - ord("A") + 1
    return number


class _OdsMeasure:
    """Adds up the repeats. Empty ones at the end of a row or sheet are usual, and free."""

    def __init__(self) -> None:
        self._cells = self._text_bytes = 0
        self._row = self._column = self._height = self._width = 0
        self._row_repeats = self._copies = 1

    def check(self, pieces: Iterator[bytes]) -> None:
        parser = expat.ParserCreate()
        parser.StartElementHandler = self._element
        parser.CharacterDataHandler = self._text
        for piece in pieces:
            parser.Parse(piece)
            check_extent(self._height, self._width)
            _check_all_sheets(self._cells + self._height * self._width, self._text_bytes)

    def _element(self, name: str, attributes: dict[str, str]) -> None:
        if name in ("table:table-cell", "table:covered-table-cell"):
            repeats = abs(int(attributes.get("table:number-columns-repeated", 1)))
            self._column += repeats
            self._copies = 0
            if any(key.startswith(("office:", "table:formula")) for key in attributes):
                self._copies = repeats * self._row_repeats
                self._height, self._width = self._row, max(self._width, self._column)
                self._text(attributes.get("office:string-value", ""))
        elif name == "table:table-row":
            self._row_repeats = abs(int(attributes.get("table:number-rows-repeated", 1)))
            self._row, self._column = self._row + self._row_repeats, 0
        elif name == "text:s":
            self._text_bytes += abs(int(attributes.get("text:c", 1))) * max(1, self._copies)
        elif name == "table:table":
            check_extent(self._height, self._width)
            self._cells += self._height * self._width
            self._row = self._height = self._width = 0

    def _text(self, text: str) -> None:
        self._text_bytes += len(text) * self._copies
