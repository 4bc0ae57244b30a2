"""The names of groups, as the store will keep them."""

from storage.reading.cells import clean, read_small_number
from storage.reading.layouts.table import Column
from storage.records.values import LONGEST_NAME, checked_line, name_key


def group_name(cell: str) -> str:
    text = clean(cell)
    if text.endswith((".0", ",0")) and read_small_number(text) is not None:
        text = text[:-2]
    return checked_line(text[:LONGEST_NAME])


def row_groups(column: Column) -> list[str]:
    """Names that differ only in case or spacing get the first spelling."""
    spellings: dict[str, str] = {}
    names = {}
    for cell in dict.fromkeys(column.cells):
        name = group_name(cell)
        names[cell] = spellings.setdefault(name_key(name), name)
    return list(map(names.__getitem__, column.cells))
