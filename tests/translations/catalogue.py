"""Bring the German catalogue up to date with the source: `python run.py translations`."""

import ast
import sys
from io import BytesIO
from itertools import takewhile
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).resolve().parents[2]
PO = ROOT / "resources" / "translations" / "de.po"
MO = PO.with_suffix(".mo")
HEADER_COMMENT = """\
# German for Gibbs Dice, model-translated. After an edit, run `python run.py translations`.
#
# Address the user as Sie, or use the infinitive. Buttons, tabs and verdicts must stay short.
# die: Würfel; face: Seite; side (a length): Kante; throw: Wurf; surface: Unterlage;
# session: Versuch; tally sheet: Strichliste; count: Anzahl; guess: Tipp; estimate: Schätzwert;
# to pool: zusammenlegen; to merge: zusammenführen; seed: Startwert; the paper: der Artikel."""


class GermanCatalogue(Catalog):
    """Babel's own header has dates and made-up addresses; without them the files reproduce."""

    def __init__(self):
        super().__init__(locale="de", header_comment=HEADER_COMMENT, fuzzy=False)

    @property
    def mime_headers(self):
        return [
            ("Project-Id-Version", "Gibbs Dice"),
            ("Language", "de"),
            ("MIME-Version", "1.0"),
            ("Content-Type", "text/plain; charset=utf-8"),
            ("Content-Transfer-Encoding", "8bit"),
            ("Plural-Forms", "nplurals=2; plural=(n != 1);"),
        ]


def source_files():
    yield ROOT / "main.py"
    for package in ("cli", "gui", "storage", "model"):
        yield from sorted((ROOT / package).rglob("*.py"), key=Path.as_posix)


def marked_arguments(node):
    """The texts that a call of `_` or `ngettext` looks up; none for any other node."""
    if isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
        return node.args[: {"_": 1, "ngettext": 2}.get(node.func.id, 0)]
    return []


def extract(source):
    """Each message with its "Translators:" comment. Babel's own scanner skips f-strings on 3.11."""
    lines = [line.strip() for line in source.splitlines()]
    for node in ast.walk(ast.parse(source)):
        arguments = marked_arguments(node)
        if arguments and all(isinstance(argument, ast.Constant) for argument in arguments):
            texts = tuple(argument.value for argument in arguments)
            above = takewhile(lambda line: line.startswith("#"), reversed(lines[: node.lineno - 1]))
            comment = " ".join(line.lstrip("# ") for line in reversed([*above]))
            comments = [comment] if comment.startswith("Translators:") else []
            yield texts if len(texts) > 1 else texts[0], comments


def stored_catalogue():
    with PO.open("rb") as file:
        return read_po(file)


def updated_catalogue(stored):
    """The source's messages, with the translations that `stored` has for them."""
    catalogue = GermanCatalogue()
    for path in source_files():
        for text, comments in extract(path.read_text(encoding="utf-8")):
            message = catalogue.add(text, auto_comments=comments)
            message.flags.discard("python-format")  # Babel takes the "% i" of "95% interval" for it
            if (known := stored.get(text)) and known.id == message.id:
                message.string, message.user_comments = known.string, known.user_comments
                message.flags |= known.flags & {"fuzzy"}
    return catalogue


def forms(text):
    return list(text) if isinstance(text, tuple | list) else [text]


def unfinished(catalogue):
    return [m.id for m in catalogue if m.id and (m.fuzzy or not all(forms(m.string)))]


def as_po(catalogue):
    file = BytesIO()
    # Sorted and without locations, so that moving code changes nothing here.
    write_po(file, catalogue, width=0, no_location=True, sort_output=True)
    return file.getvalue().rstrip() + b"\n"


def as_mo(catalogue):
    file = BytesIO()
    write_mo(file, catalogue)
    return file.getvalue()


def main():
    stored = stored_catalogue()
    catalogue = updated_catalogue(stored)
    PO.write_bytes(as_po(catalogue))
    MO.write_bytes(as_mo(catalogue))
    for message in stored:
        if message.id and message.id not in catalogue:
            print(f"Dropped: {message.id!r}, which was {message.string!r}")
    missing = unfinished(catalogue)
    for text in missing:
        print(f"Untranslated: {text!r}")
    print(f"{len(catalogue) - len(missing)} of {len(catalogue)} are translated in {PO.name}.")
    return 1 if missing else 0


if __name__ == "__main__":
    sys.exit(main())
