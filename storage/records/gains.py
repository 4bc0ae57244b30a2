"""How many throws a transaction gives to each session or takes from it.

Most steps count only the sessions that they touch, and so cost no more in a full store.
"""

from collections.abc import Iterator
from contextlib import contextmanager

from storage.records.catalog import Catalog
from storage.records.store import Store

_COUNTED = (
    "session_id = {0} AND NOT removed AND NOT aside "
    "AND (batch_id IS NULL OR batch_id NOT IN (SELECT id FROM batches WHERE removed))"
)
_TOTAL = (
    f"(SELECT count(*) FROM throws WHERE {_COUNTED}) "
    f"+ (SELECT coalesce(sum(count), 0) FROM tallies WHERE {_COUNTED})"
)


def _noting(session: str, source: str = "") -> str:
    return (
        f"INSERT INTO totals SELECT {session}, {_TOTAL.format(session)} {source} "
        f"WHERE NOT EXISTS (SELECT 1 FROM totals WHERE totals.id = {session});"
    )


# A batch notes all sessions at once, so that its million rows need not each ask.
_IS_FIRST = (
    "WHEN NEW.batch_id IS NULL AND NOT EXISTS (SELECT 1 FROM totals WHERE id = NEW.session_id)"
)
_ALL = _noting("sessions.id", "FROM sessions")
_NEW, _OLD = _noting("NEW.session_id"), _noting("OLD.session_id")
# Each notes a session's total before the first change to it.
_TRIGGERS = (
    *(f"INSERT ON main.{table} {_IS_FIRST} BEGIN {_NEW} END" for table in ("throws", "tallies")),
    *(f"UPDATE ON main.{table} BEGIN {_OLD} {_NEW} END" for table in ("throws", "tallies")),
    *(f"{event} ON main.batches BEGIN {_ALL} END" for event in ("INSERT", "UPDATE")),
)


def _shown(catalog: Catalog) -> dict[str, list[str]]:
    return {session.id: catalog.member_ids[session.id] for session in catalog.sessions}


@contextmanager
def counting_gains(store: Store, of_all: bool) -> Iterator[dict[str, int]]:
    """Within the open transaction. The result is filled in when the block ends."""
    gains: dict[str, int] = {}
    run, before = store.database.driver.execute, _shown(store.catalog)
    run("CREATE TEMP TABLE totals (id TEXT PRIMARY KEY, n) WITHOUT ROWID")
    triggers = () if of_all else _TRIGGERS
    if of_all:
        run(_ALL)
    for number, trigger in enumerate(triggers):
        run(f"CREATE TEMP TRIGGER totalling_{number} BEFORE {trigger}")
    yield gains
    earlier = dict(run("SELECT id, n FROM totals"))
    for number in range(len(triggers)):
        run(f"DROP TRIGGER temp.totalling_{number}")
    run("DROP TABLE temp.totals")

    def total(member: str) -> int:
        return int(run(f"SELECT {_TOTAL.format(':id')}", {"id": member}).fetchone()[0])

    after, pool_of = _shown(store.catalog), store.catalog.pool_of
    touched = {pool_of.get(member) for member in earlier}
    for session_id in before.keys() | after.keys():
        old, new = before.get(session_id, []), after.get(session_id, [])
        if (old != new or session_id in touched) and pool_of[session_id] == session_id:
            gain = sum(map(total, new)) - sum(earlier[m] if m in earlier else total(m) for m in old)
            if gain or not (old and new):
                gains[session_id] = gain
