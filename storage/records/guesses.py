"""The probabilities that the class and its groups guessed."""

import json
import math

from sqlalchemy import select

from model.errors import InputError
from model.shapes import Probabilities
from model.text import _
from storage.file import schema
from storage.file.errors import decoding
from storage.records.entries import group_key, session_sample
from storage.records.groups import obtain_group
from storage.records.store import Store
from storage.records.values import Guess, Session, new_id


def record_guess(
    store: Store,
    session: Session,
    group: str,
    probabilities: Probabilities,
    guess_id: str | None = None,
) -> None:
    """A revised guess is a new one; the earlier stays, with the N at which it was made."""
    with store.writing():
        session = store.catalog.session(session.id)
        probabilities = tuple(map(float, probabilities))
        add_up = math.isclose(sum(probabilities), 1, abs_tol=1e-6) and min(probabilities) >= 0
        if len(probabilities) != session.die.shape.outcome_count or not add_up:
            raise InputError(_("A guess needs one probability for each face, adding up to 1."))
        store.add(
            schema.guesses,
            id=guess_id or new_id(),
            session_id=session.id,
            group_id=obtain_group(store, session, group),
            probabilities=json.dumps(probabilities),
            n=session_sample(store, session).n,
        )


def remove_guess(store: Store, guess: Guess) -> None:
    store.revise(schema.guesses, [guess.id], removed=True)


def list_guesses(store: Store, session: Session) -> tuple[Guess, ...]:
    return tuple(stamped_guesses(store, session))


def stamped_guesses(store: Store, session: Session) -> dict[Guess, int]:
    """Oldest first. Guesses made when the die had another number of faces are left out."""
    table = schema.guesses
    with store.reading() as connection:
        session = store.catalog.session(session.id)
        names = store.catalog.group_names[session.id]
        query = select(table, group_key(table)).where(
            table.c.session_id.in_(store.catalog.member_ids[session.id]), ~table.c.removed
        )
        rows = connection.execute(query.order_by(table.c.created, table.c.id)).all()
    with decoding(store.path):
        guesses = {
            Guess(r.id, names[r.group_key], tuple(json.loads(r.probabilities)), r.n): r.created
            for r in rows
        }
    outcomes = session.die.shape.outcome_count
    return {g: stamp for g, stamp in guesses.items() if len(g.probabilities) == outcomes}
