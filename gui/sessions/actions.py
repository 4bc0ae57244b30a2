"""Removing, restoring and splitting sessions, and opening the examples."""

from PySide6.QtWidgets import QWidget

from gui.sessions.restore import RestoreDialog
from gui.state.workspace import Workspace
from gui.widgets.messages import Act, ask, present
from model.errors import InputError
from model.models import Model
from model.text import _, plain_number
from storage.batch import SessionKind
from storage.records import sessions
from storage.records.labels import conditions, labelled_name
from storage.records.last_used import last_used
from storage.transfer.examples import load_examples


def remove_session(window: QWidget, workspace: Workspace) -> None:
    session, store = workspace.required_session(), workspace.store

    def remove(everything: bool = False) -> None:
        examples = [s for s in store.sessions() if s.kind is SessionKind.EXAMPLE]
        with workspace.step(_("removal of the session")):
            sessions.remove_sessions(store, examples if everything else [session])
        workspace.open_session(last_used(store))

    choices: dict[str, Act] = {_("Remove"): remove}
    if session.kind is SessionKind.EXAMPLE:
        choices[_("Remove All Examples")] = lambda: remove(everything=True)
    text = _("Remove “{name}”? Session ▸ Restore Removed brings it back.")
    ask(window, text.format(name=session.name), choices)


def restore_session(window: QWidget, workspace: Workspace) -> None:
    store = workspace.store
    removed = [s for s in store.catalog.removed_sessions[::-1] if sessions.is_missed(store, s)]
    if not removed:
        raise InputError(_("No session has been removed."))

    def restore(place: int) -> None:
        with workspace.step(_("restoring the session")):
            session = sessions.restore_session(workspace.store, removed[place])
        workspace.open_session(session)

    names = [f"{labelled_name(s.name, s.kind)} · {conditions(s)}" for s in removed]
    text = _("A removed session comes back with all its throws.")
    present(RestoreDialog(window, _("Removed Sessions"), text, names, restore))


def split_pool(workspace: Workspace) -> None:
    session = workspace.required_session()
    if not sessions.is_pool(workspace.store, session):
        raise InputError(_("This session is not a pool of other sessions."))
    with workspace.step(_("splitting the pool")):
        sessions.split_pool(workspace.store, session)


def open_examples(workspace: Workspace) -> None:
    with workspace.step(_("opening the examples")):
        examples = load_examples(workspace.store)
    workspace.open_session(examples[0])


def reveal_mystery(workspace: Workspace) -> None:
    with workspace.step(_("revealing β")):
        sessions.reveal_mystery(workspace.store, workspace.required_session())
    workspace.set_shown(Model.GIBBS, True)
    if simulation := workspace.required_session().simulation:
        text = _("The computer threw with β = {beta}.")
        workspace.stated.emit(text.format(beta=plain_number(simulation.beta or 0)), False)


def start_replay(workspace: Workspace) -> None:
    if not len(workspace.required_recorder().live.timeline.steps):
        raise InputError(_("This session has no throws to replay."))
    workspace.replay(0 if workspace.replay_n is None else None)
