"""The one reader behind every import: load a file once, then interpret it as often as needed."""

from storage.reading.cells import read_count
from storage.reading.choices import Choices, Reading
from storage.reading.document import Document, load_file, load_text
from storage.reading.interpretation import interpret
from storage.reading.refusals import ReadError
from storage.reading.sheets.limits import MAX_BYTES, MAX_ROWS

__all__ = [
    "MAX_BYTES",
    "MAX_ROWS",
    "Choices",
    "Document",
    "ReadError",
    "Reading",
    "interpret",
    "load_file",
    "load_text",
    "read_count",
]
