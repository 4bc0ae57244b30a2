"""What the user may decide about a file, and what comes of reading it."""

from dataclasses import dataclass

from storage.batch import Batch

THROWS, COUNTS = "throws", "counts"


@dataclass(frozen=True)
class Choices:
    """`columns` are headings in any letter case, or numbers from 1. Several give a group each."""

    columns: tuple[str, ...] = ()
    layout: str | None = None  # THROWS or COUNTS
    sheet: str | None = None
    skip_bad_rows: bool = False


@dataclass(frozen=True)
class Reading:
    """One batch for an ordinary file, and one per session for our own export."""

    batches: tuple[Batch, ...]
    layout: str  # a phrase for the preview
    columns: tuple[str, ...]
    skipped: tuple[str, ...] = ()
