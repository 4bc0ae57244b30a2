"""Seeded files of known throws, and a user who follows the reader's advice."""

import csv
import io
import random
from dataclasses import dataclass, replace

from model.shapes import FairDie, NamedOutcomes, Shape
from storage.reading import Choices, ReadError, interpret, load_file
from tests.storage.reading.generated.forms import FORMS, GROUP_NAMES, Thrown, Written
from tests.storage.reading.spreadsheets import write_xlsx

TITLES = (["Dice experiment, class 7b"], ["# thrown on 1.3.2026"], ["Date", "1.3.2026"])
TYPOS = ("{}x", "{}{}{}", "?", "cocked", "{}.5", "-{}")
RIGHT, ADVISED, REFUSED, MISREAD = "right at once", "right after advice", "refused", "misread"


@dataclass
class Case:
    """`shape` is the die that the user names at first, and `true_shape` the one thrown."""

    form: str
    written: Written
    counts: list
    shape: Shape
    true_shape: Shape
    needs_option: bool
    area: str | None = None


def throw_some(rng):
    sides = rng.choice([2, 2, 4, 6, 6, 6, 6, 6, 8, 12, 20])
    weights = [rng.choice([1, 1, 1, 3, 6]) for _face in range(sides)]
    names = rng.choice(GROUP_NAMES)[: rng.choice([1, 1, 2, 3, 4, 6, 7])]
    size = rng.choice([2, 3, 5, 6, 10, 20, 20, 30, 50, 100])
    lengths = [size - (rng.randint(0, size // 3) if rng.random() < 0.3 else 0) for _name in names]
    groups = [rng.choices(range(1, sides + 1), weights, k=length) for length in lengths]
    is_worded = sides == 2 and rng.random() < 0.7
    labels = ("Heads", "Tails") if is_worded else tuple(map(str, range(1, sides + 1)))
    return Thrown(sides, dict(zip(names, groups, strict=True)), labels)


def write_case(seed, path):
    rng = random.Random(seed)
    thrown, write = throw_some(rng), rng.choice(FORMS)
    counts, mishap = thrown.counts(), rng.random()
    shape = true_shape = FairDie(thrown.sides)
    # These two mistakes can be noticed only if the throws show them. Six numbered throws from 0
    # to 5 are, cell for cell, a table of counts.
    is_plain = write.__name__ in ("log", "frequency_table", "bare_list", "r_or_pandas_table")
    if is_plain and mishap < 0.05 and counts[0] > 1 and sum(counts) != thrown.sides:
        thrown.labels = tuple(map(str, range(thrown.sides)))
        true_shape = NamedOutcomes(thrown.labels)
    elif is_plain and mishap < 0.1 and thrown.sides > 6 and all(counts):
        shape = FairDie(6)
    written = write(rng, thrown)
    rows = written.rows = [list(row) for row in written.rows]
    has_typo = mishap > 0.85 and len(written.throw_cells) > 10
    if has_typo:
        row, place = rng.choice([written.throw_cells[0], rng.choice(written.throw_cells)])
        face = thrown.labels.index(str(rows[row][place])) + 1
        # A word above a list is its heading, for all that anyone can tell.
        typos = [typo for typo in TYPOS if row or typo != "cocked"]
        rows[row][place] = rng.choice(typos).format(face % 10, 9, 9)
        counts[face - 1] -= 1
    is_table = len(written.separators) > 1 and len(rows[0]) > 1
    above = [rng.choice(TITLES), *[[]] * rng.randint(0, 1)] * (is_table and rng.random() < 0.25)
    case = Case(write.__name__, written, counts, shape, true_shape, has_typo or shape != true_shape)
    if written.area:
        first, last, place = written.area
        case.area = f"A{len(above) + first + 1}:{'AB'[place]}{len(above) + last + 1}"
    save(rng, path, [*above, *rows], written.separators)
    return case


def save(rng, path, rows, separators):
    if len(separators) > 2 and rng.random() < 0.03:
        cells = [[int(c) if str(c).isdecimal() and len(str(c)) < 9 else c for c in r] for r in rows]
        write_xlsx(path, {"Sheet1": [[None if c == "" else c for c in row] for row in cells]})
        return
    separator, text = rng.choice(separators), io.StringIO()
    if separator != " " and rng.random() < 0.5:  # as spreadsheets pad them
        rows = [row + [""] * (max(map(len, rows)) - len(row)) for row in rows]
    quoting = (
        csv.QUOTE_NONNUMERIC if separator != " " and rng.random() < 0.15 else csv.QUOTE_MINIMAL
    )
    end = rng.choice(["\n", "\r\n"])
    if separator == " ":
        text.write("".join(" ".join(map(str, row)) + end for row in rows))
    else:
        csv.writer(text, delimiter=separator, quoting=quoting, lineterminator=end).writerows(rows)
    encodings = [
        "utf-8",
        "utf-8",
        "utf-8-sig",
        "utf-16",
        *["cp1252"] * ("卌" not in text.getvalue()),
    ]
    path.write_bytes(text.getvalue().encode(rng.choice(encodings)))


def outcome(case, path):
    """What comes of reading the file, and of answering each refusal truthfully."""
    document, shape, choices = load_file(path), case.shape, Choices()
    for attempt in range(4):
        try:
            (counts,) = interpret(document, shape, choices).counts()
        except ReadError as refusal:
            answers = {
                "layout": case.written.kind,
                "columns": case.written.columns,
                "range": case.area,
                "skip_bad_rows": True,
            }
            if refusal.remedy in ("die", "outcomes"):
                shape = case.true_shape
            elif answers.get(refusal.remedy):
                choices = replace(choices, **{refusal.remedy: answers[refusal.remedy]})
        else:
            return MISREAD if list(counts) != case.counts else ADVISED if attempt else RIGHT
    return REFUSED
