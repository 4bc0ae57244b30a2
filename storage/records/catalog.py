"""The dice, surfaces, sessions and groups of a store, as the user sees them.

A merge only ever adds and updates rows, which is why its order cannot matter. What follows
from several laptops' rows meeting is worked out here, on reading: twins (same name, same
measurements) are one record, other namesakes are numbered, and pooled sessions are groups.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import chain
from typing import Any, TypeVar

from sqlalchemy import Connection, Table, select

from model.errors import InputError
from model.shapes import shape_from_json
from model.simulation import Simulation
from model.text import _
from storage.batch import SessionKind
from storage.file import schema
from storage.records.values import LONGEST_NAME, NO_GROUP, Die, Session, Surface, name_key

Named = TypeVar("Named", Die, Surface, Session)


def find_named(records: Iterable[Named], name: str) -> Named | None:
    """Or else the preset that is shown under this name."""
    key, records = name_key(name), list(records)
    stored = (record for record in records if name_key(record.name) == key)
    shown = (r for r in records if not isinstance(r, Session) and name_key(r.title) == key)
    return next(chain(stored, shown), None)


def free_name(wanted: str, taken: Iterable[str]) -> str:
    keys = set(map(name_key, taken))
    name, number = wanted, 1
    while name_key(name) in keys:
        number += 1
        ending = f" ({number})"
        name = wanted[: LONGEST_NAME - len(ending)] + ending
    return name


def _distinct_names(rows: Sequence[Any]) -> list[str]:
    """The oldest of several namesakes keeps the name."""
    taken = [row.name for row in rows]
    seen: set[str] = set()
    names = []
    for row in rows:
        names.append(free_name(row.name, taken) if name_key(row.name) in seen else row.name)
        seen.add(name_key(row.name))
        taken.append(names[-1])
    return names


class Catalog:
    def __init__(self, connection: Connection) -> None:
        def rows(table: Table) -> Sequence[Any]:
            return connection.execute(select(table).order_by(table.c.created, table.c.id)).all()

        self.twin_ids: dict[str, list[str]] = {}
        self.die_by_id = {
            twin.id: Die(twins[0].id, name, shape_from_json(twin.shape), archived)
            for name, twins, archived in self._united(rows(schema.dice), lambda row: row.shape)
            for twin in twins
        }
        self.surface_by_id = {
            twin.id: Surface(twins[0].id, name, archived)
            for name, twins, archived in self._united(rows(schema.surfaces), lambda row: None)
            for twin in twins
        }
        self.dice = list(dict.fromkeys(self.die_by_id.values()))
        self.surfaces = list(dict.fromkeys(self.surface_by_id.values()))

        self.group_rows: dict[str, list[Any]] = defaultdict(list)
        for group in rows(schema.groups):
            self.group_rows[group.session_id].append(group)
        self.session_by_id: dict[str, Session] = {}
        # For each session: the sessions whose entries it shows, and the name of the group behind
        # each group id. An entry without a group goes by its session's id.
        self.member_ids: dict[str, list[str]] = {}
        self.group_names: dict[str, dict[str, str]] = {}
        self._members: dict[str | None, list[Any]] = defaultdict(list)
        sessions = rows(schema.sessions)
        self.withdrawn = {row.id for row in sessions if row.revision < 0}
        for row in sessions:
            self._members[row.pool_id].append(row)
        self.sessions = self._add_sessions([r for r in self._members[None] if not r.removed])
        self.removed_sessions = self._add_sessions([r for r in self._members[None] if r.removed])
        self.pool_of = {m: pool for pool, members in self.member_ids.items() for m in members}

    def session(self, session_id: str) -> Session:
        """The session as it is now; for one that was pooled, the pool that shows it."""
        if session_id not in self.pool_of:
            raise InputError(_("This session is not in this file."))
        return self.session_by_id[self.pool_of[session_id]]

    def members(self, session: Session) -> list[str]:
        """The ids under which the session's entries are stored, also if it was pooled since."""
        return self.member_ids[self.session(session.id).id]

    def groups(self, session: Session) -> dict[str, str]:
        """The session's `group_names`, also if it was pooled since."""
        return self.group_names[self.session(session.id).id]

    def die(self, die_id: str) -> Die:
        if die_id not in self.die_by_id:
            raise InputError(_("This die or surface is not in this file."))
        return self.die_by_id[die_id]

    def surface(self, surface_id: str) -> Surface:
        if surface_id not in self.surface_by_id:
            raise InputError(_("This die or surface is not in this file."))
        return self.surface_by_id[surface_id]

    def belongs_to_example(self, record: Die | Surface) -> bool:
        return any(
            session.kind is SessionKind.EXAMPLE
            and record.id in (session.die.id, session.surface.id)
            for session in self.session_by_id.values()
        )

    def _united(
        self, rows: Sequence[Any], measurements: Callable[[Any], Hashable]
    ) -> list[tuple[str, list[Any], bool]]:
        alike: dict[Hashable, list[Any]] = defaultdict(list)
        for row in rows:
            alike[name_key(row.name), measurements(row)].append(row)
        for twins in alike.values():
            self.twin_ids.update({twin.id: [t.id for t in twins] for twin in twins})
        names = _distinct_names([twins[0] for twins in alike.values()])
        return [
            (name, twins, all(twin.removed for twin in twins))
            for name, twins in zip(names, alike.values(), strict=True)
        ]

    def _add_sessions(self, rows: Sequence[Any]) -> list[Session]:
        for row, name in zip(rows, _distinct_names(rows), strict=True):
            self.member_ids[row.id], self.group_names[row.id] = [], {}
            spelling: dict[str, str] = {}
            listed: dict[str, None] = {}
            for key, group, is_listed in self._groups_within(row.id, row, NO_GROUP):
                group = self.group_names[row.id][key] = spelling.setdefault(name_key(group), group)
                if is_listed:
                    listed[group] = None
            self.session_by_id[row.id] = Session(
                row.id,
                name,
                self.die_by_id[row.die_id],
                self.surface_by_id[row.surface_id],
                row.technique,
                row.notes,
                SessionKind(row.kind),
                tuple(listed),
                row.removed,
                Simulation.from_json(row.simulation) if row.simulation else None,
            )
        return [self.session_by_id[row.id] for row in rows]

    def _groups_within(self, top_id: str, row: Any, prefix: str) -> list[tuple[str, str, bool]]:
        def within(name: str) -> str:
            return f"{prefix} · {name}" if prefix else name

        self.member_ids[top_id].append(row.id)
        own, members = self.group_rows[row.id], self._members[row.id]
        found = [(row.id, prefix, bool(prefix) and not own and not members)]
        for member, name in zip(members, _distinct_names(members), strict=True):
            found += self._groups_within(top_id, member, within(name))
        return found + [(group.id, within(group.name), not group.removed) for group in own]
