"""What a fit is made from: a die and how often each outcome came."""

from collections.abc import Sequence
from dataclasses import dataclass
from operator import index

from model.errors import InputError
from model.shapes import Shape
from model.text import _


@dataclass(frozen=True)
class Sample:
    """Samples with one `die_id` share a physical die, and so its manufacturing error."""

    shape: Shape
    counts: Sequence[int]
    die_id: str | None = None

    def __post_init__(self) -> None:
        try:
            counts = tuple(map(index, self.counts))
        except TypeError:
            counts = ()
        if len(counts) != self.shape.outcome_count or min(counts) < 0:
            raise InputError(
                _("This die needs {count} counts, each a whole number from zero up.").format(
                    count=self.shape.outcome_count
                )
            )
        object.__setattr__(self, "counts", counts)

    @property
    def n(self) -> int:
        return sum(self.counts)
