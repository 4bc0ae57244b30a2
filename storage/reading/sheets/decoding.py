"""Turns the bytes of a text file into text."""

import codecs
import re

from model.text import _
from storage.reading.refusals import ReadError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE_BYTES = 65_536
_WESTERN_PAGES = ("cp1252", "mac_roman", "cp850")
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f\ufffd]")
_UNDECODED = re.compile("[\udc80-\udcff]")
_HIGH_BYTE = re.compile(rb"[\x80-\xff]")
_OTHER_SCRIPT = re.compile(rb"[\x80-\xff]{4}")


def decode(content: bytes) -> str:
    text = _detected(content).rstrip("\0\x1a")
    sample = text[:_SAMPLE_BYTES]
    if len(_CONTROL.findall(sample)) > 2 + len(sample) // 25:
        raise not_a_table()
    return text


def not_a_table() -> ReadError:
    return ReadError(_("This is neither text nor a spreadsheet. Save it as CSV, XLSX or ODS."))


def _detected(content: bytes) -> str:
    if wide := _wide_encoding(content):
        return content.decode(wide, "replace")
    try:
        # A view, since a slice would copy the whole file.
        return str(memoryview(content)[3 * content.startswith(codecs.BOM_UTF8) :], "utf-8")
    except UnicodeDecodeError as error:
        start = max(0, error.start - _SAMPLE_BYTES // 2)
    sample = content[content.find(b"\n", start) + 1 if start else 0 :][:_SAMPLE_BYTES]
    as_utf8 = sample.decode("utf-8", "surrogateescape")
    strays = len(_UNDECODED.findall(as_utf8))
    if content.startswith(codecs.BOM_UTF8) or len(_HIGH_BYTE.findall(sample)) >= 3 * strays:
        # UTF-8 into which an older editor has typed a few letters.
        return _UNDECODED.sub(_as_cp1252, content.decode("utf-8-sig", "surrogateescape"))
    return content.decode(_code_page(sample), "replace")


def _as_cp1252(stray: re.Match[str]) -> str:
    return stray[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace")


def _wide_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    sample = content[:_SAMPLE_BYTES]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 4 and min(even, odd) <= len(sample) / 20:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _code_page(sample: bytes) -> str:
    # Statistical detection needs more than the few accents of a western table, so it is only
    # asked about whole words in another script.
    if _OTHER_SCRIPT.search(sample):
        from charset_normalizer import from_bytes

        lines = dict.fromkeys(line for line in sample.splitlines() if not line.isascii())
        if guess := from_bytes(b"\n".join(lines), cp_exclusion=["utf_16_be", "utf_16_le"]).best():
            return guess.encoding
    return max(_WESTERN_PAGES, key=lambda page: _plausibility(sample.decode(page, "replace")))


def _plausibility(text: str) -> int:
    score = 0
    for match in re.finditer(r"[^\x00-\x7f]", text):
        letter, before = match[0], text[match.start() - 1 : match.start()]
        if letter.isupper() and before.islower():
            score -= 1
        elif letter in "äöüßÄÖÜ":
            score += 3
        elif letter in "éèêëàáâçíîïñóôúøåÉØ" or (letter in "×°–„“”€µ²³" and not before.isalpha()):
            score += 2
    return score
