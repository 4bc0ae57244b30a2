"""Keeps a user's text intact on its way through a spreadsheet program."""

import re

_APOSTROPHE = "'"
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_MONTH = (
    r"(?:jan|feb|mar|mär|mrz|apr|may|mai|jun|jul|aug|sep|oct|okt|nov|dec|dez)"
    r"(?:uary?|ruary?|ch|z|il|e|i|y|ust|t|tember|ober|ember)?"
)
_NUMERIC = r"[\d\s.,:/()%€$£+-]"
# Numbers, dates, times, amounts and truth values: a spreadsheet saves them in its own spelling.
_REWRITTEN = re.compile(
    rf"true|false|wahr|falsch|#\w[\w/]*[!?]?|(?=\D*\d){_NUMERIC}*"
    rf"(?:(?:e|t|am|pm|{_MONTH}){_NUMERIC}*(?:[ap]m)?)?",
    re.IGNORECASE,
)
# From twelve digits on, Excel saves a number as 1.23457E+11.
_PLAIN_INTEGER = re.compile(r"0|[1-9][0-9]{0,10}")


def guard(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run as a formula or rewrite."""
    bare = text.strip()
    at_risk = (
        text.startswith((_APOSTROPHE, *_FORMULA_STARTS))
        or bare.startswith(_FORMULA_STARTS)
        or (_REWRITTEN.fullmatch(bare) and not _PLAIN_INTEGER.fullmatch(text))
    )
    return _APOSTROPHE + text if at_risk else text


def unguard(cell: str) -> str:
    """The text that `guard` was given."""
    return cell.removeprefix(_APOSTROPHE)
