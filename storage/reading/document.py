"""A file or pasted text, split into cells but not yet interpreted."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from model.text import _, listed
from storage.progress import Progress, unwatched
from storage.reading.faces import FaceReader
from storage.reading.headings import marks_own_export
from storage.reading.layouts.table_finding import column_names, holds_values
from storage.reading.refusals import ReadError
from storage.reading.sheets.decoding import decode, not_a_table
from storage.reading.sheets.delimited import split_text
from storage.reading.sheets.grid import Grid
from storage.reading.sheets.limits import MAX_BYTES, SPARE_ROWS, check_bytes
from storage.reading.sheets.workbooks import read_workbook


@dataclass(frozen=True)
class Document:
    """`grids` holds the sheets that are not empty. Text is one sheet, named ""."""

    name: str
    grids: dict[str, Grid]

    @property
    def sheet_names(self) -> tuple[str, ...]:
        return tuple(name for name in self.grids if name)

    @cached_property
    def is_own_export(self) -> bool:
        return any(export_heading_row(grid) is not None for grid in self.grids.values())

    def column_names(self, sheet: str | None = None) -> tuple[str, ...]:
        """The names that `Choices.columns` accepts."""
        return column_names(self._previewed(sheet))

    def first_rows(self, sheet: str | None = None, limit: int = 30) -> list[list[str]]:
        return self._previewed(sheet).first_rows(limit)

    def grid(self, sheet: str | None) -> Grid:
        """The chosen sheet, or else the only one that can be meant."""
        names = self._matching(sheet)
        if len(names) == 1:
            return self.grids[names[0]]
        if names:
            message = _("The workbook has several sheets. Choose one of {names}.")
        else:
            message = _("The workbook has no filled sheet “{sheet}”. Choose one of {names}.")
            names = list(self.grids)
        raise ReadError(message.format(sheet=sheet, names=listed(names)), "sheet", names)

    def _previewed(self, sheet: str | None) -> Grid:
        names = self._matching(sheet)
        return self.grids[names[0]] if names else Grid([], [])

    def _matching(self, sheet: str | None) -> list[str]:
        names = list(self.grids)
        if not self.sheet_names:
            return names
        if sheet is None:
            exports = [name for name in names if export_heading_row(self.grids[name]) is not None]
            faces = FaceReader(None)
            return exports or [n for n in names if holds_values(self.grids[n], faces)] or names
        if sheet in names:
            return [sheet]
        named = [name for name in names if name.strip().casefold() == sheet.strip().casefold()]
        return named or [name for place, name in enumerate(names, 1) if str(place) == sheet]


def export_heading_row(grid: Grid) -> int | None:
    rows = enumerate(grid.first_rows(SPARE_ROWS))
    return next((index for index, row in rows if marks_own_export(row)), None)


def load_file(path: Path, progress: Progress = unwatched) -> Document:
    """The format is recognised by the content, whatever the file is called."""
    content = _content(path)
    if content.startswith(b"SQLite format 3\0"):
        raise ReadError(_("This is a store or another database, not a table. Merge it instead."))
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        message = _(
            "This is an old or password-protected Office file. "
            "Save it as XLSX, ODS or CSV, without a password."
        )
        raise ReadError(message)
    if content.startswith((b"%PDF-", b"{\\rtf", b"<?xml")):
        raise not_a_table()
    if content.startswith(b"PK\3\4"):
        return _document(path.name, read_workbook(content, progress))
    text = decode(content)
    del content
    return _document(path.name, {"": split_text(text, progress)})


def load_text(text: str, name: str) -> Document:
    check_bytes(len(text))
    return _document(name, {"": split_text(text, unwatched)})


def _document(name: str, grids: dict[str, Grid]) -> Document:
    filled = {
        sheet: grid
        for sheet, grid in grids.items()
        if any(any(map(str.strip, column)) for column in grid.columns)
    }
    if not filled:
        raise ReadError(_("“{name}” is empty. Check that it was saved.").format(name=name))
    return Document(name, filled)


def _content(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise ReadError(_("“{path}” is a folder. Choose a file in it.").format(path=path))
        size = path.stat().st_size
        check_bytes(size)
        with path.open("rb") as file:
            # A pipe has no size, and may have no end.
            content = file.read() if size else file.read(MAX_BYTES + 1)
    except FileNotFoundError as error:
        message = _("There is no file “{path}”. Check its name and folder.")
        raise ReadError(message.format(path=path)) from error
    except OSError as error:
        message = _("“{path}” cannot be opened ({reason}). Close it in other programs, or copy it.")
        raise ReadError(message.format(path=path, reason=error.strerror)) from error
    check_bytes(len(content))
    return content
