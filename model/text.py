"""The language that every layer speaks to the user: gettext messages and written numbers."""

import gettext
import math
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence

MISSING = "–"
_THIN_SPACE = "\u202f"
_DECIMAL = re.compile(r"[+-]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)")
_catalogue = gettext.NullTranslations()
_shown_names: Mapping[str, str] = {}


def use_translations(
    catalogue: gettext.NullTranslations, shown_names: Mapping[str, str] | None = None
) -> None:
    """Only the window gives `shown_names`. Commands and programs get names as they are stored."""
    global _catalogue, _shown_names
    _catalogue, _shown_names = catalogue, shown_names or {}


def shown_name(stored: str) -> str:
    """A preset's name in the user's language, whichever it was stored in. Others stay."""
    return _shown_names.get(stored, stored)


def _(message: str) -> str:
    return _catalogue.gettext(message)


def ngettext(singular: str, plural: str, n: int) -> str:
    return _catalogue.ngettext(singular, plural, n)


def _is_german() -> bool:
    return _catalogue.info().get("language") == "de"


def _localised(digits: str) -> str:
    digits = digits.replace("-", "−")
    return digits.replace(".", ",") if _is_german() else digits


def decimal(value: float | None, places: int = 2) -> str:
    if value is None:
        return MISSING
    return _localised(f"{value:z.{places}f}" if abs(value) < 1e9 else f"{value:.2e}")


def plain_number(value: float, digits: int = 12) -> str:
    """Without padding zeros, as a person would type it."""
    return _localised(f"{value:z.{digits}g}")


def whole(value: int) -> str:
    return f"{value:,}".replace(",", "." if _is_german() else ",")


def percent(share: float | None, places: int = 1) -> str:
    if share is None:
        return MISSING
    return decimal(100 * share, places) + (_THIN_SPACE + "%" if _is_german() else "%")


def p_value(p: float | None) -> str:
    if p is None or p >= 0.001:
        return decimal(p, 3)
    return f"< {decimal(0.001, 3)}"


def throws(n: int) -> str:
    return ngettext("{n} throw", "{n} throws", n).format(n=whole(n))


def listed(names: Iterable[str]) -> str:
    return ", ".join(_("“{name}”").format(name=name) for name in names)


def shortened(text: str) -> str:
    return text if len(text) <= 40 else text[:39] + "…"


def some_listed(names: Sequence[str], most: int) -> str:
    """Short enough for a message, however many and long the names are."""
    return listed(map(shortened, names[:most])) + (" …" if len(names) > most else "")


def one_line(typed: str) -> str:
    """With single spaces, and without the control characters that a file could not hold."""
    kept = (" " if unicodedata.category(c) in ("Cc", "Cs") else c for c in typed)
    return " ".join(unicodedata.normalize("NFC", "".join(kept)).split())


def read_decimal(typed: str) -> float | None:
    """Read "13,5" and "13.5" alike in every language; None if it is not a number."""
    typed = typed.strip().replace("−", "-")
    if not _DECIMAL.fullmatch(typed):
        return None
    value = float(typed.replace(",", "."))
    return value if math.isfinite(value) else None
