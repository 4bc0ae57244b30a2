"""What a single cell says: a number, a count, or nothing."""

import re
import unicodedata
from decimal import Decimal

NOTHING = frozenset(("", "-", "–", "—"))
# R and pandas pad the shorter columns.
PADDING = NOTHING | {"na", "nan", "n/a", "#n/a", "#nv", "null", "none"}
_INVISIBLE = re.compile("\x1b\\[[0-9;]*m|[\x00-\x08\x0e-\x1b\x7f\u200b\u200e\u200f\ufeff]")
_NUMBER = re.compile(r"[+−-]?(?:\d+(?:[.,'’]\d+|\s\d{3}\b)*[.,]?|[.,]\d+)(?:[eE][+-]?\d+)?\s?%?")
_WHOLE = re.compile(r"\+?([0-9]{1,18})(?:[.,]0*)?")
_THOUSANDS = re.compile(r"([1-9][0-9]{0,2}([.,'’ ])[0-9]{3}(?:\2[0-9]{3}){0,4})(?:(?!\2)[.,]0+)?")
_ONE_OR_THOUSAND = re.compile(r"[1-9][0-9]{0,2}[.,]000")
_EXPONENT = re.compile(r"[0-9]{1,18}(?:[.,][0-9]{1,20})?[eE][+-]?[0-9]{1,2}")
_FAILED = re.compile(r"#[\w/]+[!?]|#?n/?[av]|nan|null|none|-?inf(inity)?|err:\d+|\?+|=\w.*", re.I)
_STROKES = re.compile(r"[|/\\Il卌正𝍷𝍸\u0335\u0336 ]+")
_STRUCK_FOUR = re.compile(r"(?:[|/Il][\u0335\u0336]){4}(?![|/Il][\u0335\u0336](?: |$))|[卌正𝍸]")
_DOTTED_DATE = re.compile(r"\d\d?\.\d\d?\.(?:\d\d){0,2}")
_DATE_OR_TIME = re.compile(r"\d[-./]\d+[-./]\d|\d:\d\d|\d[-. ]+\w{3,9}[-., ]+\d\d|\w \d+, \d{4}")


def clean(cell: str) -> str:
    """Without padding, invisible characters and leftover quotes."""
    if cell.isascii() and cell.isalnum():
        return cell
    text = " ".join(_INVISIBLE.sub("", unicodedata.normalize("NFC", cell)).split())
    if len(text) > 1 and text[0] == text[-1] == '"':
        return text[1:-1].strip()
    return text.removeprefix("'").strip()


def is_number(text: str) -> bool:
    return _NUMBER.fullmatch(text) is not None and not _DOTTED_DATE.fullmatch(text)


def is_failed_value(text: str) -> bool:
    """Whether it stands where a value should be, like #DIV/0! or NaN."""
    return _FAILED.fullmatch(text) is not None


def is_date_or_time(text: str) -> bool:
    return _DATE_OR_TIME.search(text) is not None


def is_strokes(text: str) -> bool:
    """Without the letters I and l, which only their column can show to be strokes."""
    return _STROKES.fullmatch(text) is not None and bool(text.strip("Il "))


def read_strokes(text: str) -> int | None:
    """None also if bundles of four may stand for five, since nobody can type the fifth across.

    >>> [read_strokes(text) for text in ("|||", "IIIII II", "卌 卌 |", "||||/ |", "|||| ||")]
    [3, 7, 11, 6, None]
    """
    if not _STROKES.fullmatch(text):
        return None
    bundles = re.sub("[\u0335\u0336]", "", _STRUCK_FOUR.sub("|||||", text)).split()
    return None if 4 in map(len, bundles[:-1]) else sum(map(len, bundles))


def is_tally(text: str) -> bool:
    return _STROKES.fullmatch(text) is not None


def is_one_or_thousand(text: str) -> bool:
    """Whether it is like 1.000, the only spelling with two readings that are both whole."""
    return _ONE_OR_THOUSAND.fullmatch(text) is not None


def read_count(text: str) -> int | None:
    """A whole count as people type it; None if it is not one, or if it is ambiguous.

    >>> [read_count(text) for text in ("12", "12,0", "1.234", "0,435", "1.000")]
    [12, 12, 1234, None, None]
    """
    text = unicodedata.normalize("NFKC", text).strip()
    if is_one_or_thousand(text):
        return None
    if match := _WHOLE.fullmatch(text):
        return int(match[1])
    if match := _THOUSANDS.fullmatch(text):
        return int(match[1].replace(match[2], ""))
    if _EXPONENT.fullmatch(text):
        value = Decimal(text.replace(",", "."))
        return int(value) if value == int(value) else None
    return None


def read_small_number(text: str) -> int | None:
    """Like `read_count`, where thousands are out of the question and 3.000 can only be 3."""
    return int(text[:-4]) if is_one_or_thousand(text) else read_count(text)


def is_fraction(text: str) -> bool:
    """Whether it is a percentage or has decimals."""
    is_whole = text.isdecimal() or read_small_number(text) is not None
    return not is_whole and is_number(text) and text[0] not in "−-"
