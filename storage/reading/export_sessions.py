"""Which session each row of our own export belongs to, and what is said about that session."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import repeat
from typing import NamedTuple

from model.errors import InputError
from model.shapes import Shape, shape_from_json
from model.simulation import Simulation
from model.text import _
from storage.batch import ExportedSession, SessionKind
from storage.reading.refusals import BadRows, shortened
from storage.records import checked_line, checked_name, checked_text, name_key
from storage.spreadsheet_text import unguard

_LONGEST_ID = 64


class _Description(NamedTuple):
    """The cells that every row of a session repeats, under the names of their columns."""

    session_id: str
    session: str
    die: str
    surface: str
    shape: str
    session_kind: str
    simulation: str
    technique: str
    notes: str


@dataclass(frozen=True, eq=False)
class FoundSession:
    about: ExportedSession
    shape: Shape


def is_id(text: str) -> bool:
    return text.isascii() and text.isalnum() and len(text) <= _LONGEST_ID


def rows_by_session(
    columns: Mapping[str, Sequence[str]], lines: Sequence[int], file_name: str, bad: BadRows
) -> dict[FoundSession, Sequence[int]]:
    """Where the rows of one session differ, most of them are right."""
    present = {name: columns[name] for name in _Description._fields if name in columns}
    if "session_kind" not in present and "origin" in columns:
        kinds = {cell: _kind_of_origin(cell) for cell in set(columns["origin"])}
        present["session_kind"] = list(map(kinds.__getitem__, columns["origin"]))
    varying = {name: c for name, c in present.items() if c.count(c[0]) < len(c)}
    constant = dict.fromkeys(_Description._fields, "") | {n: c[0] for n, c in present.items()}
    seen = Counter(zip(*varying.values(), strict=True)) if varying else Counter({(): len(lines)})
    descriptions = {
        cells: _described(constant | dict(zip(varying, cells, strict=True)))
        for cells, _n in seen.most_common()
    }
    sessions, verdicts = _Sessions(file_name), {}
    # Rows that were typed in later say less, so the full ones come first.
    for cells, row in sorted(descriptions.items(), key=lambda d: (not d[1].shape, not d[1][0])):
        verdicts[cells] = sessions.place(row)
    only = next(iter(verdicts.values()))
    if len(verdicts) == 1 and isinstance(only, FoundSession):
        return {only: range(len(lines))}
    rows: dict[FoundSession, list[int]] = {}
    keys = zip(*varying.values(), strict=True) if varying else repeat((), len(lines))
    for index, verdict in enumerate(map(verdicts.__getitem__, keys)):
        if isinstance(verdict, str):
            bad.report(lines[index], verdict)
        else:
            rows.setdefault(verdict, []).append(index)
    return dict(rows)


def _kind_of_origin(cell: str) -> str:
    origin = cell.strip().lower()
    return origin if origin in ("", *SessionKind) else SessionKind.REAL


def _described(cells: Mapping[str, str]) -> _Description:
    row = _Description(**{name: unguard(cell.strip()) for name, cell in cells.items()})
    return row._replace(session_id=row.session_id.lower(), session_kind=row.session_kind.lower())


class _Sessions:
    def __init__(self, file_name: str) -> None:
        self._fallback_name = file_name.rpartition(".")[0] or file_name
        self._by_id: dict[str, FoundSession] = {}
        self._by_name: dict[str, list[FoundSession]] = {}
        self._all: list[FoundSession] = []

    def place(self, row: _Description) -> FoundSession | str:
        """The row's session, or else what is wrong with the row."""
        try:
            if row.session_id:
                known = [self._by_id[row.session_id]] if row.session_id in self._by_id else []
            else:
                known = self._by_name.get(name_key(row.session), []) if row.session else self._all
            if len(known) > 1:
                return _("it is not clear which session this row belongs to.")
            return _agreeing(row, known[0]) if known else self._add(row)
        except InputError as error:
            return str(error)

    def _add(self, row: _Description) -> FoundSession | str:
        if not row.shape:
            return _("the description of the die is missing.")
        if row.session_id and not is_id(row.session_id):
            return _("“{text}” is not an id.").format(text=shortened(row.session_id))
        if row.session_kind not in ("", *SessionKind):
            return _("“{text}” is not a kind of session.").format(text=shortened(row.session_kind))
        shape, kind = shape_from_json(row.shape), SessionKind(row.session_kind or "real")
        if row.simulation and kind is not SessionKind.SIMULATED:
            return mixed_origins()
        about = ExportedSession(
            row.session_id,
            checked_name(row.session or self._fallback_name),
            checked_name(row.die or shape.describe()),
            checked_name(row.surface or _("Unknown surface")),
            checked_line(row.technique),
            checked_text(row.notes),
            kind,
            Simulation.from_json(row.simulation).to_json() if row.simulation else None,
        )
        session = self._by_id[row.session_id] = FoundSession(about, shape)
        self._by_name.setdefault(name_key(about.name), []).append(session)
        self._all.append(session)
        return session


def _agreeing(row: _Description, session: FoundSession) -> FoundSession | str:
    about = session.about
    names = ((row.session, about.name), (row.die, about.die), (row.surface, about.surface))
    if row.session_kind not in ("", about.kind):
        return mixed_origins()
    if (row.shape and shape_from_json(row.shape) != session.shape) or any(
        name and name_key(name) != name_key(known) for name, known in names
    ):
        cause = _("the die, surface or name differs from the other rows of “{session}”.")
        return cause.format(session=about.name)
    return session


def mixed_origins() -> str:
    return _("simulated and real throws cannot share a session.")
