"""Why a file is not read, and which choice would settle it."""

from collections.abc import Iterable, Sequence

from model.errors import InputError
from model.text import _, shortened
from storage.reading.cells import (
    is_fraction,
    is_one_or_thousand,
    may_be_marked_count,
    read_marked_count,
)
from storage.reading.choices import Rival
from storage.reading.marks import Patch


class ReadError(InputError):
    """`remedy` is the field of `Choices` that would settle it, or "die", "outcomes" or None.

    `candidates` are the columns, sheets or ranges to choose from, `rivals` the readings that
    differ, and `patches` show how the best reading took the cells.
    """

    def __init__(
        self,
        message: str,
        remedy: str | None = None,
        candidates: Iterable[str] = (),
        rivals: Iterable[Rival] = (),
    ) -> None:
        super().__init__(message)
        self.remedy = remedy
        self.candidates, self.rivals = tuple(candidates), tuple(rivals)
        self.patches: tuple[Patch, ...] = ()


class LimitError(ReadError):
    """No choice would help."""


class NothingToReadError(ReadError):
    """The table holds neither throws nor counts."""


class BadRows:
    """Refuses the first bad row, or lists them all if the user chose to skip them."""

    def __init__(self, skip: bool) -> None:
        self.skip = skip
        self.lines: set[int] = set()
        self._texts: dict[str, int] = {}

    def report(self, line: int, cause: str, whole_line: bool = False) -> None:
        """With `whole_line`, the line joins `lines`, of which nothing may be counted."""
        text = _("Line {line}: {cause}").format(line=line, cause=cause)
        if not self.skip:
            advice = _("Nothing was imported. Correct line {line}, or choose to skip bad rows.")
            raise ReadError(f"{text} {advice.format(line=line)}", "skip_bad_rows")
        self._texts[text] = line
        if whole_line:
            self.lines.add(line)

    def listing(self) -> tuple[str, ...]:
        return tuple(sorted(self._texts, key=self._texts.__getitem__))


def no_throws(skipped: Sequence[str] = ()) -> ReadError:
    message = _("No throws or counts were found. Check that this is the right file.")
    return NothingToReadError(" ".join([message, *skipped[:1]]))


def count_complaint(text: str) -> str:
    if not text:
        return _("the count is missing.")
    if is_one_or_thousand(text):
        cause = _("“{text}” could have decimals or be thousands. Write it in digits alone.")
    elif may_be_marked_count(strokes := text.replace("1", "|")) and not read_marked_count(strokes):
        cause = _("in “{text}”, a bundle of four strokes could mean five. Write the number.")
    elif is_fraction(text):
        cause = _("“{text}” is a percentage or a decimal number, and no count.")
    else:
        cause = _("“{text}” is not a possible count.")
    return cause.format(text=shortened(text))


def only_shares(line: int) -> ReadError:
    message = _(
        "From line {line} on, the numbers are percentages or relative frequencies, which do not "
        "tell how many throws there were. Add the whole counts to the file."
    )
    return NothingToReadError(message.format(line=line))
