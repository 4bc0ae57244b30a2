"""Turns the bytes of a text file into text, a piece at a time."""

import codecs
import re
from collections.abc import Callable, Iterator
from typing import BinaryIO

from model.text import _
from storage.progress import Progress
from storage.reading.refusals import ReadError

PIECE_SIZE = 65_536
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN = ("äöüßé", "éèêëàâçîïôûùœ", "áéíóúñü", "áâãàçéêíóôõú", "àèéìòù", "åäöé", "åæøé")
# The letters of each language that a code page serves. Among equals, the first page wins.
_ALPHABETS = {
    "cp1252": (*_WESTERN, "áéíóúýðæöþ"),
    "mac_roman": _WESTERN,
    "cp850": _WESTERN,
    "cp1250": ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíľňóôšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ"),
    "cp1254": ("çğıİöşü",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"),
    "iso8859_2": ("ąćęłńóśźż", "áčďéěíňóřšťúůýž"),
}
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f\ufffd]")
_UNDECODED = re.compile("[\udc80-\udcff]")
_HIGH_BYTE = re.compile(rb"[\x80-\xff]")
_FOREIGN_WORD = re.compile(rb"(?<![a-zA-Z\x80-\xff])[\x80-\xff]{4,}")


def text_pieces(file: BinaryIO, size: int, progress: Progress) -> Callable[[], Iterator[str]]:
    """What is returned starts from the beginning whenever it is called."""
    encoding, errors = _encoding(file)

    def pieces() -> Iterator[str]:
        for done, text in enumerate(codecs.iterdecode(_bytes(file), encoding, errors)):
            progress(min(1, done * PIECE_SIZE / size))
            if not done and len(_CONTROL.findall(text.rstrip("\0"))) > 2 + len(text) // 25:
                raise not_a_table()
            text = text.replace("\0", "").replace("\x1a", "").lstrip("" if done else "\ufeff")
            yield _UNDECODED.sub(_as_cp1252, text) if errors == "surrogateescape" else text

    return pieces


def not_a_table() -> ReadError:
    return ReadError(_("This is neither text nor a spreadsheet. Save it as CSV, XLSX or ODS."))


def _bytes(file: BinaryIO) -> Iterator[bytes]:
    file.seek(0)
    return iter(lambda: file.read(PIECE_SIZE), b"")


def _encoding(file: BinaryIO) -> tuple[str, str]:
    """And how to treat bytes that do not fit it."""
    start = next(_bytes(file), b"")
    if wide := _wide_encoding(start):
        return wide, "replace"
    try:
        for _text in codecs.iterdecode(_bytes(file), "utf-8"):
            pass
        return "utf-8", "strict"
    except UnicodeDecodeError as error:
        sample = error.object + file.read(PIECE_SIZE)
    strays = len(_UNDECODED.findall(sample.decode("utf-8", "surrogateescape")))
    if start.startswith(codecs.BOM_UTF8) or len(_HIGH_BYTE.findall(sample)) >= 3 * strays:
        return "utf-8", "surrogateescape"  # An older editor has typed a few letters into it.
    return _code_page(sample), "replace"


def _as_cp1252(stray: re.Match[str]) -> str:
    return stray[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace")


def _wide_encoding(sample: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if sample.startswith(mark):
            return encoding
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 4 and min(even, odd) <= len(sample) / 20:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _code_page(sample: bytes) -> str:
    # Statistical detection needs more than the few accents of a table in Latin letters, so it
    # is only asked about whole words in another script.
    if 2 * sum(map(len, _FOREIGN_WORD.findall(sample))) > len(_HIGH_BYTE.findall(sample)):
        from charset_normalizer import from_bytes

        lines = dict.fromkeys(line for line in sample.splitlines() if not line.isascii())
        if guess := from_bytes(b"\n".join(lines), cp_exclusion=["utf_16_be", "utf_16_le"]).best():
            return guess.encoding
    return max(_ALPHABETS, key=lambda page: _plausibility(sample.decode(page, "replace"), page))


def _plausibility(text: str, page: str) -> float:
    """Letters count fully if one language has them all, and a little less otherwise."""
    letters, signs = [], 0
    for before, letter in set(re.findall(r"(?=(.)([^\x00-\x7f]))", " " + text, re.DOTALL)):
        if letter in "×°–„“”€µ²³":
            signs += not before.isalpha()
        elif not (letter.isupper() and before.islower()):
            letters.append(letter if letter == "İ" else letter.lower())
    alphabets = _ALPHABETS[page]
    in_one = max(sum(map(alphabet.__contains__, letters)) for alphabet in alphabets)
    in_any = sum(map("".join(alphabets).__contains__, letters))
    # Ð, ý and þ are Icelandic in this page, but far more often Turkish letters of another.
    return signs + (in_one + 3 * in_any) / 4 - 0.1 * any(letter in "ðýþ" for letter in letters)
