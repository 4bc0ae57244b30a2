"""Which session the window opens with."""

from storage.batch import SessionKind
from storage.records.store import Store
from storage.records.values import Session

_PREFERENCE = "session"


def mark_used(store: Store, session: Session) -> None:
    store.remember(_PREFERENCE, session.id)


def last_used(store: Store) -> Session | None:
    """The session that was used last; failing that the newest, and one's own before an example."""
    sessions = store.sessions()
    wanted = store.catalog.pool_of.get(store.recall(_PREFERENCE) or "")
    return max(
        reversed(sessions),
        key=lambda session: (session.id == wanted, session.kind is not SessionKind.EXAMPLE),
        default=None,
    )
