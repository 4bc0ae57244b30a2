"""Throws and counts on their way from a file into one session."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from model.shapes import Shape

MAX_COUNT = 10**12


class Origin(StrEnum):
    LOGGED = "logged"
    IMPORTED = "imported"
    SIMULATED = "simulated"


class SessionKind(StrEnum):
    REAL = "real"
    SIMULATED = "simulated"
    EXAMPLE = "example"


@dataclass(frozen=True)
class CountRow:
    """How often a group saw a face. The group "" is no group."""

    group: str
    face: int
    count: int
    id: str | None = None
    origin: str = Origin.IMPORTED
    aside: bool = False


@dataclass(frozen=True)
class ExportedSession:
    """What our own export says about the session that its rows came from."""

    id: str
    name: str
    die: str
    surface: str
    technique: str
    notes: str
    kind: SessionKind
    simulation: str | None  # JSON, as stored


@dataclass(frozen=True)
class Batch:
    """Single throws are parallel columns, in order; only our own export fills the optional ones."""

    shape: Shape
    faces: Sequence[int] = ()
    groups: Sequence[str] | None = None
    ids: Sequence[str] | None = None
    times: Sequence[str | None] | None = None  # like 2026-03-01T09:30:00.000+00:00, always UTC
    origins: Sequence[str] | None = None
    count_rows: Sequence[CountRow] = ()
    exported: ExportedSession | None = None
    aside: Sequence[bool] | None = None

    def counts_by_group(self) -> dict[str, list[int]]:
        if self.groups is None:
            seen = Counter({("", face): n for face, n in Counter(self.faces).items()})
        else:
            seen = Counter(zip(self.groups, self.faces, strict=True))
        for row in self.count_rows:
            seen[row.group, row.face] += row.count
        counts: dict[str, list[int]] = {}
        for (group, face), n in seen.items():
            counts.setdefault(group, [0] * self.shape.outcome_count)[face - 1] += n
        return counts

    def counts(self) -> tuple[int, ...]:
        groups = self.counts_by_group().values()
        return tuple(sum(row[i] for row in groups) for i in range(self.shape.outcome_count))
