"""What the user may decide about a file, and what comes of reading it."""

from dataclasses import dataclass, field

from model.text import _, ngettext, some_listed, throws
from storage.batch import Batch
from storage.reading.marks import Patch, Use

THROWS, COUNTS = "throws", "counts"
SPLIT, POOL = "split", "pool"
POOL_ONE_DIE = "pool_one_die"  # surfaces and sessions, but never several dice
_MOST_NAMED = 8


@dataclass(frozen=True)
class Choices:
    """`columns` are headings in any letter case, or numbers from 1. Several give a group each."""

    columns: tuple[str, ...] = ()
    layout: str | None = None  # THROWS or COUNTS
    sheet: str | None = None
    skip_bad_rows: bool = False
    range: str | None = None  # like B3:G9
    mixed: str | None = None  # SPLIT, POOL or POOL_ONE_DIE, for several dice, surfaces or sessions
    count_hidden: bool = False
    counts: tuple[int, ...] | None = None  # of the reading that was picked among its rivals


@dataclass(frozen=True)
class Reading:
    """A batch for each session. `mixed` names the dice, surfaces or sessions of a plain file."""

    batches: tuple[Batch, ...]
    layout: str  # a phrase for the preview
    columns: tuple[str, ...]
    skipped: tuple[str, ...] = ()
    mixed: tuple[str, ...] = ()
    patches: tuple[Patch, ...] = field(default=(), compare=False)

    def counts(self) -> list[tuple[int, ...]]:
        return [batch.counts() for batch in self.batches]

    def describe(self) -> str:
        """What was read and what was left out, in one line."""
        n = throws(sum(map(sum, self.counts())))
        sentences = [_("Read: {throws} · {layout}.").format(throws=n, layout=self.layout)]
        if self.columns:
            names = some_listed(self.columns, _MOST_NAMED)
            sentences.append(_("Columns used: {names}.").format(names=names))
        reasons: dict[str, list[Patch]] = {}
        for patch in self.patches:
            if patch.use is Use.LEFT_OUT:
                reasons.setdefault(patch.reason, []).append(patch)
        what = [f"{_named(patches)} ({reason})".strip() for reason, patches in reasons.items()]
        if aside := sum(batch.size() for batch in self.batches) - sum(map(sum, self.counts())):
            what.append(_("{throws} (set aside)").format(throws=throws(aside)))
        left_out = _("Left out: {what}.").format(what="; ".join(what))
        return " ".join([*sentences, left_out if what else _("No number was left out.")])


@dataclass(frozen=True)
class Rival:
    """One of several readings that differ, and the choices that would settle on it."""

    title: str
    choices: Choices
    counts: tuple[int, ...]


def _named(patches: list[Patch]) -> str:
    names = some_listed([patch.name for patch in patches if patch.name], _MOST_NAMED)
    lines = sorted({line for patch in patches if not patch.name for line in patch.lines})
    numbers = ", ".join(map(str, lines[:_MOST_NAMED])) + " …" * (len(lines) > _MOST_NAMED)
    if len(lines) > 2 and lines[-1] - lines[0] == len(lines) - 1:
        numbers = f"{lines[0]}–{lines[-1]}"
    text = ngettext("line {numbers}", "lines {numbers}", len(lines)).format(numbers=numbers)
    return ", ".join(filter(None, (names, text if lines else "")))
