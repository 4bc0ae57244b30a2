"""Looks through a workbook before it is opened, for its size and for what the library drops.

The library fills the whole rectangle around a sheet's cells and copies repeated text, so a tiny
file could exhaust the memory. It returns errors as empty cells, and hidden rows like any other.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree import ElementTree
from xml.parsers import expat
from zipfile import ZipFile

from storage.progress import Progress
from storage.reading.sheets.limits import MAX_COLUMNS, MAX_ROWS, check_bytes, check_extent

_BYTES_PER_STEP = 1 << 20
# A cell that closes itself has only a format, and takes no room.
_FILLED_CELL = re.compile(rb"""[<:]c\s[^>]*?\br=["']([A-Za-z]+)([0-9]{1,12})["'][^>]*(?<!/)>""")
_SHARED_TEXT_USE = re.compile(rb"""\bt=["']s["'][^>]*>\s*<(?:\w+:)?v>([0-9]{1,12})<""")
_SHARED_TEXT_START = re.compile(rb"<(?:\w+:)?si\b")
_MARKUP_PER_TEXT = len("><t></t></si>")
_ROW_END = re.compile(rb"</(?:\w+:)?row>")
_ADDRESS = rb"""[<:]c\s(?=[^>]*?\br=["']([A-Z]+)([0-9]+))"""
_FORMULA = rb"<(?:\w+:)?f\b[^>]*?(?:/>|>([^<]*)</[^>]*>)"
_ERROR = re.compile(_ADDRESS + rb"""[^>]*\bt=["']e["'][^>]*>(?:%s)?<[^>]*>([^<]*)""" % _FORMULA)
_UNCALCULATED = re.compile(
    _ADDRESS + rb"""(?![^>]*\bt=["']str)[^>]*>%s(?!<(?:\w+:)?(?:v>[^<]|is>))""" % _FORMULA
)
_HIDDEN = rb"""\s(?=[^>]*\bhidden=["'](?:1|true))"""
_HIDDEN_ROW = re.compile(rb"""[<:]row%s[^>]*?\br=["']([0-9]+)""" % _HIDDEN)
_HIDDEN_COLUMNS = re.compile(rb"""[<:]col%s(?=[^>]*min=.([0-9]+))[^>]*max=.([0-9]+)""" % _HIDDEN)
_MERGED_DOWN = re.compile(rb"""[<:]mergeCell\s+ref=["']([A-Z]+)([0-9]+):[A-Z]+([0-9]+)""")


@dataclass
class SheetFacts:
    """Cells are given as (line, place), lines from 1 and places from 0."""

    errors: dict[tuple[int, int], str] = field(default_factory=dict)
    merged_down_to: dict[tuple[int, int], int] = field(default_factory=dict)
    hidden_lines: set[int] = field(default_factory=set)
    hidden_places: set[int] = field(default_factory=set)


def scan_workbook(archive: ZipFile, progress: Progress) -> dict[str, SheetFacts]:
    unpacked = sum(member.file_size for member in archive.infolist())
    check_bytes(unpacked)
    done = 0

    def pieces(name: str) -> Iterator[bytes]:
        """Cut after a cell or a text where there is one, so that no pattern is torn."""
        nonlocal done
        rest = b""
        with archive.open(name) as member:
            while piece := member.read(_BYTES_PER_STEP):
                done += len(piece)
                progress(min(1.0, done / unpacked))
                end = max(piece.rfind(tag) for tag in (b"c><", b"si><", b"/><m"))
                end = piece.index(b"><", end) + 1 if end >= 0 else len(piece)
                yield rest + piece[:end]
                rest = piece[end:]
        yield rest

    names = archive.namelist()
    if "content.xml" in names:
        return _OdsScan().scan(pieces("content.xml"))
    shared = [name for name in names if name.lower().endswith("sharedstrings.xml")]
    lengths = _text_lengths(pieces(shared[0]) if shared else iter(()))
    text_bytes = cells = 0
    facts = {}
    for name in names:
        if name.lower().endswith(".xml") and name not in shared:
            found = facts[name.rpartition("/")[2]] = SheetFacts()
            sheet_cells, sheet_text_bytes = _scan_xlsx_sheet(pieces(name), lengths, found)
            cells, text_bytes = cells + sheet_cells, text_bytes + sheet_text_bytes
            _check_all_sheets(cells, text_bytes)
    return {sheet: facts.get(file, SheetFacts()) for sheet, file in _sheet_files(archive)}


def _sheet_files(archive: ZipFile) -> Iterator[tuple[str, str]]:
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    named = ({key.lower(): value for key, value in link.items()} for link in links)
    files = {link.get("id"): link.get("target", "").rpartition("/")[2] for link in named}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        link = next(value for key, value in sheet.items() if key.endswith("}id"))
        yield sheet.get("name", ""), files.get(link, "")


def _text_lengths(pieces: Iterator[bytes]) -> list[int]:
    lengths = [0]
    for piece in pieces:
        rest, *texts = _SHARED_TEXT_START.split(piece)
        lengths[-1] += len(rest)
        lengths += (max(0, len(text) - _MARKUP_PER_TEXT) for text in texts)
    return lengths[1:]


def _check_all_sheets(cells: int, text_bytes: int) -> None:
    check_bytes(text_bytes + 8 * cells)


def _scan_xlsx_sheet(
    pieces: Iterator[bytes], text_lengths: list[int], facts: SheetFacts
) -> tuple[int, int]:
    rows = columns = text_bytes = row_ends = 0
    for piece in pieces:
        row_ends += len(_ROW_END.findall(piece))
        if found := _FILLED_CELL.findall(piece):
            letters, numbers = zip(*found, strict=True)
            rows = max(rows, *map(int, numbers))
            columns = max(columns, *map(_column_number, set(letters)))
        uses = map(int, _SHARED_TEXT_USE.findall(piece))
        text_bytes += sum(text_lengths[use] for use in uses if use < len(text_lengths))
        check_extent(rows or row_ends, columns)
        _note_xlsx_facts(piece, facts)
    return rows * columns, text_bytes


def _note_xlsx_facts(piece: bytes, facts: SheetFacts) -> None:
    for letters, line, formula in _UNCALCULATED.findall(piece) if b"f>" in piece else ():
        facts.errors[int(line), _column_number(letters) - 1] = f"={(formula or b'f').decode()}"
    for letters, line, _formula, text in _ERROR.findall(piece) if b">#" in piece else ():
        facts.errors[int(line), _column_number(letters) - 1] = text.decode()
    for letters, line, last in _MERGED_DOWN.findall(piece) if b"mergeCell" in piece else ():
        facts.merged_down_to[int(line), _column_number(letters) - 1] = int(last)
    if b"hidden" in piece:
        facts.hidden_lines.update(map(int, _HIDDEN_ROW.findall(piece)))
        for first, last in _HIDDEN_COLUMNS.findall(piece):
            facts.hidden_places.update(range(int(first) - 1, min(int(last), MAX_COLUMNS)))


def _column_number(letters: bytes) -> int:
    number = 0
    for letter in letters[:8].upper():
        number = 26 * number + letter - ord("A") + 1
    return number


class _OdsScan:
    """Adds up the repeats. Empty ones at the end of a row or sheet are usual, and free."""

    def __init__(self) -> None:
        self._cells = self._text_bytes = 0
        self._row = self._column = self._height = self._width = 0
        self._row_repeats = self._copies = 1
        self._sheets: dict[str, SheetFacts] = {}
        self._facts = SheetFacts()

    def scan(self, pieces: Iterator[bytes]) -> dict[str, SheetFacts]:
        parser = expat.ParserCreate()
        parser.StartElementHandler = self._element
        parser.CharacterDataHandler = self._text
        for piece in pieces:
            parser.Parse(piece)
            check_extent(self._height, self._width)
            _check_all_sheets(self._cells + self._height * self._width, self._text_bytes)
        return self._sheets

    def _element(self, name: str, attributes: dict[str, str]) -> None:
        is_hidden = attributes.get("table:visibility", "visible") != "visible"
        if name == "table:table-column":
            first = self._column
            self._column += abs(int(attributes.get("table:number-columns-repeated", 1)))
            self._facts.hidden_places.update(
                range(first, min(self._column, MAX_COLUMNS) * is_hidden)
            )
        elif name in ("table:table-cell", "table:covered-table-cell"):
            repeats = abs(int(attributes.get("table:number-columns-repeated", 1)))
            self._note_cell(attributes)
            self._column += repeats
            self._copies = 0
            if any(key.startswith(("office:", "table:formula")) for key in attributes):
                self._copies = repeats * self._row_repeats
                self._height, self._width = self._row, max(self._width, self._column)
                self._text(attributes.get("office:string-value", ""))
        elif name == "table:table-row":
            self._row_repeats = abs(int(attributes.get("table:number-rows-repeated", 1)))
            first, self._row, self._column = self._row + 1, self._row + self._row_repeats, 0
            self._facts.hidden_lines.update(range(first, min(self._row + 1, MAX_ROWS) * is_hidden))
        elif name == "text:s":
            self._text_bytes += abs(int(attributes.get("text:c", 1))) * max(1, self._copies)
        elif name == "table:table":
            check_extent(self._height, self._width)
            self._cells += self._height * self._width
            self._row = self._column = self._height = self._width = 0
            self._facts = self._sheets[attributes.get("table:name", "")] = SheetFacts()

    def _note_cell(self, attributes: dict[str, str]) -> None:
        cell = self._row, self._column
        if (spanned := int(attributes.get("table:number-rows-spanned", 1))) > 1:
            self._facts.merged_down_to[cell] = self._row + spanned - 1
        if attributes.get("calcext:value-type") == "error":
            self._facts.errors[cell] = "#ERROR!"

    def _text(self, text: str) -> None:
        self._text_bytes += len(text) * self._copies
