"""Writing to a console that may not know β, or a true minus sign."""

import codecs
import io
import sys
import unicodedata

_SPELLINGS = {"β": "beta", "χ": "chi", "ε": "eps", "²": "^2", "³": "^3", "×": "x", "▸": ">"}
_SPELLINGS |= {"−": "-", "–": "-", "≈": "~", "≥": ">=", "≤": "<=", "“": '"', "”": '"', "„": '"'}
_SPELLINGS |= {"ä": "ae", "ö": "oe", "ü": "ue", "Ä": "Ae", "Ö": "Oe", "Ü": "Ue", "ß": "ss"}


def _in_ascii(character: str) -> str:
    plain = _SPELLINGS.get(character) or unicodedata.normalize("NFKD", character)
    return plain.encode("ascii", "ignore").decode() or "?"


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_in_ascii, error.object[error.start : error.end])), error.end


def spell_out_unknown_characters() -> None:
    codecs.register_error("spell_out", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell_out")
