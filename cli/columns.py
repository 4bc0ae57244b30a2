"""Tables for a terminal."""

from collections.abc import Sequence


def print_columns(rows: Sequence[Sequence[str]], text_columns: int = 1) -> None:
    """The first columns hold text and align left; the others hold numbers and align right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (
            cell.ljust(width) if place < text_columns else cell.rjust(width)
            for place, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        print("  ".join(cells).rstrip())
