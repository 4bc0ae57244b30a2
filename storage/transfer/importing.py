"""Storing what the reader found, all or nothing."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path

from model.errors import InputError
from model.shapes import Shape
from model.simulation import Simulation
from model.text import _, some_listed, throws
from storage.batch import Batch, CountRow, KnownShapes, Origin, SessionKind
from storage.file import schema
from storage.progress import Progress, part_of, unwatched
from storage.records.catalog import find_named
from storage.records.entries import session_sample, throw_total
from storage.records.equipment import obtain_die, obtain_surface
from storage.records.sessions import (
    add_session,
    create_session,
    restore_session,
    taking_real_throws,
)
from storage.records.store import Store
from storage.records.tallies import insert_counts
from storage.records.throws import append_batch
from storage.records.values import (
    LONGEST_NAME,
    Session,
    checked_line,
    checked_name,
    name_key,
    new_id,
)
from storage.transfer.repeats import (
    Changed,
    digest_of,
    find_overlap,
    refuse_overlaps,
    repeated,
    replace_counts,
)


@dataclass(frozen=True)
class Destination:
    """Where an ordinary file goes, by name. What does not exist yet is created."""

    session: str
    die: str | None = None
    surface: str | None = None


@dataclass(frozen=True)
class ImportReport:
    """`added` and `known` are numbers of throws; known ones were in the store already."""

    sessions: tuple[Session, ...]
    added: int
    known: int
    batch_id: str | None
    replaced: tuple[str, ...] = ()  # groups

    def describe(self) -> str:
        lines = [_("Imported: {throws}.").format(throws=throws(self.added))]
        if self.replaced:
            names = some_listed(self.replaced, 5)
            lines.append(_("The counts of {groups} were replaced.").format(groups=names))
        if self.known:
            lines.append(_("Already in this file: {throws}.").format(throws=throws(self.known)))
        lines += [
            _("“{name}” is among the removed sessions.").format(name=session.name)
            for session in self.sessions
            if session.removed
        ]
        return " ".join(lines)


def import_file(
    store: Store,
    path: str | PathLike[str],
    shape: Shape | None = None,
    *,
    session: str | None = None,
    die: str | None = None,
    surface: str | None = None,
    columns: Sequence[str] = (),
    again: bool = False,
    mixed: str | None = None,
) -> ImportReport:
    """Do what `gibbs-dice import` does."""
    from storage.reading import Choices, interpret, load_file

    document = load_file(Path(path))
    destination = Destination(session or Path(path).stem, die, surface)
    if not document.is_own_export:
        shape = destination_shape(store, destination, shape)
    choices = Choices(columns=tuple(columns), mixed=mixed)
    reading = interpret(document, shape, choices, known=known_shapes(store))
    return store_batches(store, reading.batches, document.name, destination, again=again)


def known_shapes(store: Store) -> KnownShapes:
    sessions = {name_key(session.name): session.die.shape for session in store.sessions()}
    return KnownShapes(sessions, {name_key(die.name): die.shape for die in store.catalog.dice})


def destination_shape(store: Store, destination: Destination, given: Shape | None) -> Shape | None:
    """The shape that the names stand for. Names that contradict each other are refused."""
    session = find_named(store.sessions(), destination.session)
    die = find_named(store.catalog.dice, destination.die) if destination.die else None
    if session:
        wanted = ((destination.die, session.die), (destination.surface, session.surface))
        for name, record in wanted:
            if name and name_key(name) != name_key(record.name):
                text = _(
                    "The session “{session}” uses “{used}”, not “{given}”. Name a new session."
                )
                raise InputError(text.format(session=session.name, used=record.name, given=name))
        die = session.die
    if die and given and given != die.shape:
        text = _("The die “{die}” has other measurements ({shape}). Name a new die and session.")
        raise InputError(text.format(die=die.name, shape=die.shape.describe()))
    return die.shape if die else given


def store_batches(
    store: Store,
    batches: Sequence[Batch],
    source: str,
    destination: Destination,
    *,
    again: bool = False,
    changed: Changed | None = None,
    progress: Progress = unwatched,
) -> ImportReport:
    """What a session already holds is refused, unless `again` counts it or `changed` skips it."""
    digest = None if any(batch.exported for batch in batches) else digest_of(batches)
    sessions, overlaps, added, known = [], [], 0, 0
    replaced: list[str] = []
    with store.writing():
        source = checked_line(source[:LONGEST_NAME])
        driver = store.database.driver
        driver.execute("SAVEPOINT import")
        batch_id = store.add(schema.batches, source=source, digest=digest)
        for done, batch in enumerate(batches):
            driver.execute("SAVEPOINT batch")
            revived, replacing = 0, False
            if digest is None:
                session, revived = _exported_session(store, batch, again)
            else:
                own = _own_destination(store, batch, batches, destination)
                session = _named_session(store, batch.shape, own)
            if digest and not again:
                overlaps.append(overlap := find_overlap(store, session, batch, digest))
                replacing = changed is Changed.REPLACE and bool(overlap.earlier)
                batch = replace_counts(store, overlap) if replacing else overlap.rest
                replaced += overlap.earlier if replacing else ()
                known += overlap.known
            part = part_of(progress, done / len(batches), (done + 1) / len(batches))
            new = _add_batch(store, session, batch, batch_id, part) + revived
            added, known = added + new, known + max(0, batch.size() - new)
            if not (new or replacing):  # leave no empty session or group behind
                driver.execute("ROLLBACK TO batch")
                store.forget_catalog()
            if session.id in store.catalog.pool_of:
                sessions.append(store.catalog.session(session.id))
        if changed is None:
            refuse_overlaps(overlaps)
        if not (added or replaced):
            driver.execute("ROLLBACK TO import")
        progress(1)
    return ImportReport(tuple(sessions), added, known, batch_id if added else None, tuple(replaced))


def _add_batch(
    store: Store, session: Session, batch: Batch, batch_id: str, progress: Progress
) -> int:
    """Returns how many throws were new."""
    _check_belongs(batch, session)
    closed = session.kind is SessionKind.EXAMPLE and session_sample(store, session).n
    origin = Origin.SIMULATED if session.kind is SessionKind.SIMULATED else Origin.IMPORTED
    new = append_batch(store, session, batch, batch_id, origin, progress)
    new += insert_counts(store, session, _with_origin(batch, session), batch_id)
    if new and closed:
        text = _("“{session}” is an example from the paper, and takes no further throws.")
        raise InputError(text.format(session=session.name))
    return new


def _own_destination(
    store: Store, batch: Batch, batches: Sequence[Batch], given: Destination
) -> Destination:
    """For a part of a file. What its rows do not name is as in the given session."""
    part = batch.part
    if part is None or not any(part):
        return given
    namesakes = sum(
        other.part is not None and other.part.session == part.session for other in batches
    )
    name = part.title() if part.session else f"{given.session} · {part.title()}"
    name = (part.session if part.session and namesakes == 1 else name)[-LONGEST_NAME:]
    if find_named(store.catalog.sessions, name):
        return Destination(name, part.die or None, part.surface or None)
    model = find_named(store.catalog.sessions, given.session)
    die, surface = (model.die.name, model.surface.name) if model else (given.die, given.surface)
    return Destination(name, part.die or die, part.surface or surface)


def _check_belongs(batch: Batch, session: Session) -> None:
    """The last check before the rows are written, whoever made the batch."""
    for face in {*batch.faces, *(row.face for row in batch.count_rows)}:
        session.die.shape.check_face(face)
    origins = {*(batch.origins or ()), *(row.origin for row in _with_origin(batch, session))}
    simulated = session.kind is SessionKind.SIMULATED
    if origins - ({Origin.SIMULATED} if simulated else {Origin.LOGGED, Origin.IMPORTED}):
        text = _("This would mix real and simulated throws in “{session}”. Nothing was imported.")
        raise InputError(text.format(session=session.name))


def _with_origin(batch: Batch, session: Session) -> Sequence[CountRow]:
    if session.kind is not SessionKind.SIMULATED:
        return batch.count_rows
    return [replace(row, origin=Origin.SIMULATED) for row in batch.count_rows]


def _named_session(store: Store, shape: Shape, destination: Destination) -> Session:
    destination_shape(store, destination, shape)
    if session := find_named(store.catalog.sessions, destination.session):
        return taking_real_throws(store, session)
    die = obtain_die(store, destination.die or shape.describe(), shape)
    surface = obtain_surface(store, destination.surface or _("Unknown surface"))
    return create_session(store, destination.session, die, surface)


def _exported_session(store: Store, batch: Batch, again: bool) -> tuple[Session, int]:
    """And how many throws came back with it, if its import had been undone."""
    about = batch.exported
    assert about is not None
    if about.id in store.catalog.pool_of:
        session, revived = store.catalog.session(about.id), 0
        if session.id in store.catalog.withdrawn:
            session = restore_session(store, session)
            revived = throw_total(store, session)
        shape = session.die.shape
        if session.kind is not about.kind or shape.multiplicities != batch.shape.multiplicities:
            text = _("“{session}” is another kind of session, or has another die, in this file.")
            raise InputError(text.format(session=session.name))
        return session, revived
    # An export of counts has no ids, so only its name and its counts can tell that it is known.
    namesake = find_named(store.catalog.sessions, about.name)
    unchecked = not about.id and not again
    if namesake and unchecked and session_sample(store, namesake).counts == batch.counts():
        raise repeated(namesake)
    settings = about.simulation if about.kind is SessionKind.SIMULATED else None
    session = add_session(
        store,
        obtain_die(store, about.die, batch.shape),
        obtain_surface(store, about.surface),
        about.technique,
        about.notes,
        id=about.id or new_id(),
        name=checked_name(about.name),
        kind=about.kind,
        simulation=Simulation.from_json(settings).to_json() if settings else None,
    )
    return session, 0
