"""How large a file may be. All limits lie far above anything that a class produces."""

from model.text import _, whole
from storage.reading.refusals import LimitError

MAX_ROWS = 2_000_000
MAX_BYTES = 500_000_000
# Rows times columns, since one stray cell far out makes every row that wide.
MAX_CELLS = 50_000_000
MAX_COLUMNS = 16_384
# Characters in very long lines: room for MAX_ROWS throws like "Heads, ".
MAX_LONG_TEXT = 16_000_000
# Titles, headings and footers do not count against MAX_ROWS.
SPARE_ROWS = 100


def check_bytes(size: int) -> None:
    if size > MAX_BYTES:
        message = _("The contents are larger than {most} MB. Split them into smaller files.")
        raise LimitError(message.format(most=whole(MAX_BYTES // 1_000_000)))


def check_rows(rows: int, spare: int = 0) -> None:
    if rows > MAX_ROWS + spare:
        message = _("There are more than {most} rows or throws. Split them into smaller files.")
        raise LimitError(message.format(most=whole(MAX_ROWS)))


def check_extent(rows: int, columns: int) -> None:
    check_rows(rows, SPARE_ROWS)
    if rows * columns > MAX_CELLS or columns > MAX_COLUMNS:
        message = _(
            "The table spans {rows} rows and {columns} columns, which is too large. "
            "Copy the throws alone into a new file."
        )
        raise LimitError(message.format(rows=whole(rows), columns=whole(columns)))


def check_long_text(characters: int) -> None:
    if characters > MAX_LONG_TEXT:
        message = _("Lines run on for more than {most} characters. Split them into smaller files.")
        raise LimitError(message.format(most=whole(MAX_LONG_TEXT)))
