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
_CROSS = "[xX×✓✔✗✘☒☑*•●]"
_CROSSES = re.compile(f"(?:{_CROSS} ?)+")
_ONES = re.compile(r"1+(?: 1+)*")
# A number that says of itself that it is a count: "12x", "12 times", "6 (12%)" or "IIII (4)".
_MARKED = re.compile(
    r"(\d{1,12}) ?(?:[x×]|-?mal|times?|throws?|rolls?|würfe|fois|veces|volte|keer)\.?"
    r"|[x×] ?(\d{1,12})"
    r"|(\d{1,12}) ?(?:[(\[] ?(?:[=≈~] ?)?(?:[\d.,]+ ?%|[01][.,]\d+|\d+/\d+) ?[)\]]"
    r"|[ =≈/–-] ?[\d.,]+ ?%)"
    r"|[\d.,]+ ?% ?\((?:n ?= ?)?(\d{1,12})\)"
    r"|[|/\\Il卌 ]+[(=] ?(\d{1,12})\)?"
    r"|(\d{1,12}) \([|/\\Il卌 ]+\)",
    re.I,
)
_LIST = re.compile(r",\d{1,2},")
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
    """Neither 1.3.26 nor 3,4,4 is."""
    is_spelt_so = _NUMBER.fullmatch(text) is not None
    return is_spelt_so and not (_DOTTED_DATE.fullmatch(text) or _LIST.search(text))


def is_failed_value(text: str) -> bool:
    """Whether it stands where a value should be, like #DIV/0! or NaN."""
    return _FAILED.fullmatch(text) is not None


def is_date_or_time(text: str) -> bool:
    return _DATE_OR_TIME.search(text) is not None


def is_cross(text: str) -> bool:
    """Or any other single sign that ticks a box."""
    return len(text) == 1 and (text in "oO○|/Il" or _CROSSES.fullmatch(text) is not None)


def is_marked_count(text: str) -> bool:
    """Whether it can only be a count. "III" and "xx" can only where their column shows it."""
    is_short = len(text) < 4 and not _CROSSES.sub("", text).strip("Il")
    return not is_short and may_be_marked_count(text)


def may_be_marked_count(text: str) -> bool:
    is_bundled = " " in text and _ONES.fullmatch(text) and text.startswith("11111")
    return bool(is_bundled or any(p.fullmatch(text) for p in (_STROKES, _CROSSES, _MARKED)))


def is_ones(text: str) -> bool:
    """Whether it may be strokes that were typed with the digit 1."""
    return _ONES.fullmatch(text) is not None


def read_marked_count(text: str) -> int | None:
    """None also if bundles of four may stand for five, since nobody can type the fifth across.

    >>> [read_marked_count(text) for text in ("|||", "IIIII II", "卌 卌 |", "||||/ |", "|||| ||")]
    [3, 7, 11, 6, None]
    >>> [read_marked_count(text) for text in ("12x", "6 (12%)", "xxx", "12")]
    [12, 6, 3, None]
    """
    if found := _MARKED.fullmatch(text):
        return int(next(filter(None, found.groups())))
    if _CROSSES.fullmatch(text):
        return len(text.replace(" ", ""))
    if not may_be_marked_count(text):
        return None
    bundles = re.sub("[\u0335\u0336]", "", _STRUCK_FOUR.sub("|||||", text)).split()
    return None if 4 in map(len, bundles[:-1]) else sum(map(len, bundles))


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
