"""Known throws, laid out as spreadsheets, R, pandas, online forms and people do.

A form marks its file as unclear by what it wrote, never by asking the reader.
"""

from collections import Counter
from dataclasses import dataclass, field

FORMS = []
GROUP_NAMES = (
    ("Table 1", "Table 2", "Table 3", "Table 4", "Table 5", "Table 6", "Table 7"),
    ("Gruppe A", "Gruppe B", "Gruppe C", "Gruppe D", "Gruppe E", "Gruppe F", "Gruppe G"),
    ("Bats", "Cod", "Elk", "Füchse", "Gnus", "Hares", "Ibis"),
)
FACE = (
    "face",
    "Face",
    "Result",
    "Outcome",
    "Augenzahl",
    "Ergebnis",
    "Side",
    "value",
    "Roll result",
)
COUNT = ("count", "Frequency", "Anzahl", "Häufigkeit", "n", "Observed", "How often", "Freq")
NUMBER = ("throw", "Throw", "Nr.", "Wurf", "Trial", "#", "No.", "Roll number", "id")
GROUP = ("group", "Gruppe", "Name", "Team", "Tisch", "Student")


@dataclass
class Written:
    """`kind`, `columns` and `area` are what its author would answer if asked."""

    rows: list
    kind: str
    columns: tuple = ()
    unclear: bool = False
    throw_cells: list = field(default_factory=list)  # where a typo may go, as (row, place)
    area: tuple | None = None  # first and last row, and the last place
    separators: str = ",;\t"


@dataclass
class Thrown:
    sides: int
    groups: dict
    labels: tuple

    @property
    def faces(self):
        return [face for faces in self.groups.values() for face in faces]

    def counts(self, faces=None):
        seen = Counter(self.faces if faces is None else faces)
        return [seen[face] for face in range(1, self.sides + 1)]

    def label(self, face):
        return self.labels[face - 1]

    def could_be_throws(self, counts):
        """Allowing for a typo or two."""
        return 2 * sum(1 <= n <= self.sides for n in counts) >= len(counts)

    def could_be_guess_and_result(self):
        """Two words that are neither numbered nor first names."""
        return tuple(self.groups) == GROUP_NAMES[2][:2]

    def could_be_counts(self, rows):
        """So few rows may each stand for a face."""
        return rows <= self.sides + 2


def form(write):
    FORMS.append(write)
    return write


def cells_in(rows, places, start=1):
    rows = enumerate(rows[start:], start)
    return [(r, p) for r, row in rows for p in places if p < len(row) and row[p] != ""]


def decoy(rng, t):
    """A heading, and its cell for a row."""
    return rng.choice(
        [
            ("Date", lambda row: f"{1 + row % 28}.3.2026"),
            ("time", lambda row: f"09:{row % 60:02}"),
            ("Height (m)", lambda row: rng.choice([1, 1, 2])),
            ("bounces", lambda row: rng.randint(1, t.sides)),
            ("Fallhöhe", lambda row: "0.5"),
            ("Notes", lambda row: rng.choice(["", "", "hit the wall", "2 hops"])),
            ("Running mean", lambda row: f"{rng.uniform(1, t.sides):.2f}"),
            ("surface", lambda row: "felt"),
            ("distance", lambda row: rng.randint(10, 90)),
        ]
    )


def listed_faces(rng, t):
    """In any order, and perhaps without those that never came up."""
    counts = dict(enumerate(t.counts(), 1))
    faces = [face for face in counts if counts[face]] if rng.random() < 0.5 else list(counts)
    order = rng.choice([None, None, lambda face: -counts[face], lambda _face: rng.random()])
    return [(face, counts[face]) for face in sorted(faces, key=order)]


@form
def log(rng, t):
    columns = [(heading := rng.choice(FACE), lambda row: t.label(faces[row]))]
    faces, owners = t.faces, [name for name, own in t.groups.items() for _face in own]
    if len(t.groups) > 1:
        columns.append((rng.choice(GROUP), owners.__getitem__))
    columns += dict(decoy(rng, t) for _n in range(rng.randint(0, 2))).items()
    rng.shuffle(columns)
    place = [name for name, _cell in columns].index(heading)
    if rng.random() < 0.7:
        name, first = rng.choice([(rng.choice(NUMBER), 1), ("", 0), ("", 1), ("Unnamed: 0", 0)])
        columns.insert(0, (name, lambda row: row + first))
        place += 1
    rows = [[name for name, _cell in columns]]
    rows += ([cell(row) for _name, cell in columns] for row in range(len(faces)))
    unclear = len(set(faces)) == len(faces)
    return Written(rows, "throws", (heading,), unclear, cells_in(rows, [place]))


@form
def bare_list(rng, t):
    numbered, heading = rng.random() < 0.4, rng.choice([None, None, "x", "V1", "Roll", "Bats"])
    rows = [[n] * numbered + [t.label(face)] for n, face in enumerate(t.faces, 1)]
    rows[:0] = [[rng.choice(["", "Nr"])] * numbered + [heading]] if heading else []
    unclear = t.could_be_counts(len(t.faces))
    cells = cells_in(rows, [int(numbered)], bool(heading))
    return Written(rows, "throws", (str(1 + numbered),), unclear, cells)


@form
def typed_rows(rng, t):
    width, faces = rng.choice([5, 10, 12, 20, 25]), t.faces
    rows = [[*map(t.label, faces[at : at + width])] for at in range(0, len(faces), width)]
    unclear = t.could_be_counts(len(faces)) or t.sides in (len(rows), width, width - 1)
    if t.sides < 10 and t.labels[0] == "1" and width > 7 and rng.random() < 0.3:
        return Written([["".join(row)] for row in rows], "throws", unclear=unclear)
    cells = cells_in(rows, range(width), 0)
    return Written(rows, "throws", (), unclear, cells, separators=",;\t ")


@form
def column_per_group(rng, t):
    numbered, filler = rng.random() < 0.5, rng.choice(["", "", "NA"])
    longest = max(map(len, t.groups.values()))
    rows = [[rng.choice((*NUMBER, ""))] * numbered + list(t.groups)]
    for row in range(longest):
        cells = [t.label(own[row]) if row < len(own) else filler for own in t.groups.values()]
        rows.append([row + 1] * numbered + cells)
    unclear = t.could_be_counts(longest) or t.could_be_guess_and_result()
    return Written(rows, "throws", tuple(t.groups), unclear)


@form
def row_per_group(rng, t):
    longest = max(map(len, t.groups.values()))
    if rng.random() < 0.5:
        gap = rng.choice([" ", " ", ", ", "; "])
        rows = [[f"{name}: {gap.join(map(t.label, own))}"] for name, own in t.groups.items()]
        return Written(rows, "throws", unclear=t.could_be_counts(longest), separators="\t")
    rows = [[rng.choice(GROUP), *(f"Roll {n + 1}" for n in range(longest))]] * rng.randint(0, 1)
    rows += ([name, *map(t.label, own)] for name, own in t.groups.items())
    return Written(rows, "throws", unclear=t.could_be_counts(longest))


@form
def throws_and_their_summary(rng, t):
    headed, numbered = rng.random() < 0.7, rng.random() < 0.5
    rows = [["Throw"] * numbered + ["Result"]] * headed
    rows += ([n] * numbered + [t.label(face)] for n, face in enumerate(t.faces, 1))
    name = rng.choice(["{}", "{}", "{}s:", "Face {}"]) if t.labels[0] == "1" else "{}"
    summary = [[rng.choice(FACE), rng.choice(COUNT)]] * headed
    summary += ([name.format(t.label(face)), n] for face, n in enumerate(t.counts(), 1))
    area, where = (0, len(rows) - 1, int(numbered)), rng.choice(["beside", "below", "above"])
    if where == "beside":
        rows += [[""] * (1 + numbered)] * (len(summary) - len(rows))
        gap = [""] * rng.randint(0, 1)
        rows = [row + gap + (summary[at : at + 1] or [[]])[0] for at, row in enumerate(rows)]
    elif where == "below":
        rows = [*rows, [], *summary]
    else:
        rows, area = [*summary, [], *rows], (len(summary) + 1, len(summary) + len(rows), area[2])
    return Written(rows, "throws", unclear=t.could_be_counts(len(t.faces)), area=area)


@form
def frequency_table(rng, t):
    n, listed = len(t.faces), listed_faces(rng, t)
    extras = {
        "%": lambda count: f"{100 * count / n:.0f}",
        "Relative frequency": lambda count: f"{count / n:.3f}",
        "Expected": lambda _count: round(n / t.sides),
        "Tally": lambda count: " ".join(["IIIII"] * min(count // 5, 9) + ["I" * (count % 5)]),
    }
    extras = dict(rng.sample(list(extras.items()), rng.randint(0, 2)))
    heading = rng.choice(COUNT)
    rows = [[rng.choice((*FACE, "Number", "Zahl", "x")), heading, *extras]]
    rows += ([t.label(f), count, *(cell(count) for cell in extras.values())] for f, count in listed)
    rows += [[rng.choice(["Total", "Summe", "Sum"]), n]] * rng.randint(0, 1)
    return Written(rows, "counts", (heading,))


@form
def r_or_pandas_table(rng, t):
    listed = [(t.label(face), count) for face, count in listed_faces(rng, t)]
    heading, first, separators = rng.choice(
        [
            (["", "Var1", "Freq"], 1, ",;"),
            (["", "rolls", "Freq"], 1, ",;"),
            (["face", "count"], 1, " \t"),
            (["Var1", "Freq"], 1, " "),
            (["", "face", "count"], 0, ","),
            (["", "index", "count"], 0, ","),
            (["", "count"], None, ","),
            (["roll", "count"], None, ","),
        ]
    )
    rows = [[] if first is None else [at + first] for at in range(len(listed))]
    rows = [heading, *([*row, *pair] for row, pair in zip(rows, listed, strict=True))]
    return Written(rows, "counts", (heading[-1],), separators=separators)


@form
def bare_counts(rng, t):
    counts, listed = t.counts(), [(t.label(face), n) for face, n in listed_faces(rng, t)]
    if len(listed) < 2:  # A lone "3, 2" is two throws, for all that anyone can tell.
        return frequency_table(rng, t)
    pairs = rng.choice([", ", "; "]).join(f"{face}: {n}" for face, n in listed)
    unclear = t.could_be_throws([n for _face, n in listed])
    rows, unclear = rng.choice(
        [
            ([counts], t.could_be_throws(counts)),
            ([[n] for n in counts], t.could_be_throws(counts)),
            ([list(t.labels), counts], t.could_be_throws(counts)),
            ([list(pair) for pair in listed], unclear),
            ([[pairs]], unclear),
            ([["{" + pairs.replace(";", ",") + "}"]], unclear),
        ]
    )
    return Written(
        rows, "counts", unclear=unclear, separators="\t" if len(rows[0]) < 2 else ",;\t "
    )


@form
def strokes(rng, t):
    if len(t.faces) > 20 * t.sides:
        return frequency_table(rng, t)
    five, one = rng.choice([("|||||", "|"), ("卌", "|"), ("IIIII", "I"), ("||||/", "|")])
    rows = [[rng.choice(FACE), rng.choice(["Tally", "Strichliste"])]]
    for face, n in enumerate(t.counts(), 1):
        rows.append([t.label(face), " ".join([five] * (n // 5) + [one * (n % 5)]).strip()])
    return Written(rows, "counts")


@form
def class_sheet(rng, t):
    series = {name: t.counts(own) for name, own in t.groups.items()}
    unclear = t.could_be_throws([n for counts in series.values() for n in counts])
    order = list(range(t.sides))
    rng.shuffle(order if rng.random() < 0.2 else [])
    series |= (
        {rng.choice(["Total", "Gesamt", "Class total"]): t.counts()} if rng.random() < 0.5 else {}
    )
    zero, totals = rng.choice([0, 0, "", "-"]), rng.random() < 0.5
    rows = [["", *(t.labels[at] for at in order), *["Sum"] * totals]]
    for name, counts in series.items():
        rows.append([name, *(counts[at] or zero for at in order), *[sum(counts)] * totals])
    is_down = rng.random() < 0.5
    rows = [list(row) for row in zip(*rows, strict=True)] if is_down else rows
    rows[0][0] = rng.choice([*(FACE if is_down else GROUP), ""])
    unclear = (unclear and not (is_down and rows[0][0])) or t.could_be_guess_and_result()
    return Written(rows, "counts", tuple(t.groups), unclear)


@form
def long_counts(rng, t):
    rows = [[rng.choice(GROUP), rng.choice(FACE), rng.choice(COUNT)]]
    for name, own in t.groups.items():
        rows += ([name, t.label(face), n] for face, n in enumerate(t.counts(own), 1) if n)
    rows = (
        [[at - 1 if at else "", *row] for at, row in enumerate(rows)]
        if rng.random() < 0.3
        else rows
    )
    return Written(rows, "counts", (rows[0][-1],))


@form
def online_form(rng, t):
    question = rng.choice(["How many {}s?", "Number of {}s", "Wie oft kam die {}?", "Anzahl {}"])
    question = question if t.labels[0] == "1" else "Number of {}"
    rows = [["Timestamp", "Your name", *map(question.format, t.labels)]]
    for at, (name, own) in enumerate(t.groups.items()):
        rows.append([f"2026/03/01 9:{10 + at}:07 AM GMT+1", name, *t.counts(own)])
    return Written(rows, "counts")


@form
def with_a_look_alike(rng, t):
    """Another column that could as well be the throws."""
    own, other = rng.choice([("red", "score"), ("red", "blue"), ("Wurf A", "value"), ("a", "Wert")])
    rows = [["throw", own, other]]
    rows += ([n, face, rng.randint(1, t.sides)] for n, face in enumerate(t.faces, 1))
    return Written(rows, "throws", (own,), unclear=True)


@form
def cumulative_counts(rng, t):
    faces = t.faces
    ends = sorted({len(faces) * step // 4 for step in (1, 2, 3, 4)} - {0})
    rows = [[rng.choice(["Throws", "Würfe", "n"]), *t.labels]]
    rows += ([end, *t.counts(faces[:end])] for end in ends)
    rows = [row[:2] for row in rows] if t.labels[0] == "Heads" and len(faces) > 20 else rows
    return Written(rows, "counts", (str(len(faces)),), unclear=True)
