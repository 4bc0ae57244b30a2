"""Shortening a title without cutting what tells it from the others."""

import re
from collections.abc import Callable, Iterable

# A word with the space after it. Long ones can be cut within.
_PIECE = re.compile(r"\S{1,12}\s*|\s+")


def _parting(title: str, other: str) -> int:
    """The place of the first character in which they differ."""
    places = (place for place, (a, b) in enumerate(zip(title, other, strict=False)) if a != b)
    return next(places, min(len(title), len(other)))


def telling_title(title: str, others: Iterable[str], fits: Callable[[str], bool]) -> str:
    """Keeps the word at which it parts from each other title, and then as much as fits."""
    if fits(title):
        return title
    pieces = list(_PIECE.finditer(title))
    partings = {_parting(title, other) for other in others if other != title}
    kept = {
        i
        for i, piece in enumerate(pieces)
        if any(piece.start() <= p < piece.end() for p in partings)
    }

    def written(chosen: set[int]) -> str:
        parts = (
            piece[0] if i in chosen else "… " if i == 0 or i - 1 in chosen else ""
            for i, piece in enumerate(pieces)
        )
        return "".join(parts).strip()

    for place in range(len(pieces)):
        if kept and not fits(written(kept | {place})):
            break
        kept.add(place)
    return written(kept)
