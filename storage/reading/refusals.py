"""Why a file is not read, and which choice would settle it."""

from collections.abc import Iterable, Sequence

from model.errors import InputError
from model.text import _, shortened, some_listed
from storage.reading.cells import is_fraction, is_one_or_thousand


class ReadError(InputError):
    """`remedy` is "columns", "layout", "sheet", "skip_bad_rows", "die" or None.

    `candidates` are the columns or sheets to choose from.
    """

    def __init__(
        self, message: str, remedy: str | None = None, candidates: Iterable[str] = ()
    ) -> None:
        super().__init__(message)
        self.remedy = remedy
        self.candidates = tuple(candidates)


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
    return ReadError(" ".join([message, *skipped[:1]]))


def count_complaint(text: str) -> str:
    if not text:
        return _("the count is missing.")
    if is_one_or_thousand(text):
        cause = _("“{text}” could have decimals or be thousands. Write it in digits alone.")
    elif is_fraction(text):
        cause = _("“{text}” is a percentage or a decimal number, and no count.")
    else:
        cause = _("“{text}” is not a possible count.")
    return cause.format(text=shortened(text))


def throws_or_counts(line: int) -> ReadError:
    message = _(
        "From line {line} on, the numbers could be single throws or counts per face. "
        "Choose which they are."
    )
    return ReadError(message.format(line=line), "layout")


def which_columns(line: int, names: Iterable[str]) -> ReadError:
    names = tuple(names)
    message = _(
        "From line {line} on, it is not clear which columns hold the throws or counts. "
        "Choose one or more of {names}."
    )
    return ReadError(message.format(line=line, names=some_listed(names, 20)), "columns", names)


def only_shares(line: int) -> ReadError:
    message = _(
        "From line {line} on, the numbers are percentages or relative frequencies, which do not "
        "tell how many throws there were. Add the whole counts to the file."
    )
    return ReadError(message.format(line=line))
