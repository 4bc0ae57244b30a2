"""Removing, restoring and splitting sessions, and opening the examples."""

from PySide6.QtWidgets import QWidget

from gui.dialogs.restore import RestoreDialog
from gui.widgets.messages import Act, ask, present
from gui.workspace import Workspace
from model.errors import InputError
from model.text import _
from storage.batch import SessionKind
from storage.records import sessions
from storage.records.labels import conditions, labelled_name
from storage.records.last_used import last_used
from storage.transfer.examples import load_examples


def remove_session(window: QWidget, workspace: Workspace) -> None:
    session, store = workspace.required_session(), workspace.store

    def remove(everything: bool = False) -> None:
        examples = [s for s in store.sessions() if s.kind is SessionKind.EXAMPLE]
        sessions.remove_sessions(store, examples if everything else [session])
        workspace.open_session(last_used(store))

    choices: dict[str, Act] = {_("Remove"): remove}
    if session.kind is SessionKind.EXAMPLE:
        choices[_("Remove All Examples")] = lambda: remove(everything=True)
    text = _("Remove “{name}”? Session ▸ Restore Removed brings it back.")
    ask(window, text.format(name=session.name), choices)


def restore_session(window: QWidget, workspace: Workspace) -> None:
    removed = workspace.store.catalog.removed_sessions[::-1]
    if not removed:
        raise InputError(_("No session has been removed."))

    def restore(place: int) -> None:
        workspace.open_session(sessions.restore_session(workspace.store, removed[place]))

    names = [f"{labelled_name(s.name, s.kind)} · {conditions(s)}" for s in removed]
    text = _("A removed session comes back with all its throws.")
    present(RestoreDialog(window, _("Removed Sessions"), text, names, restore))


def split_pool(workspace: Workspace) -> None:
    session = workspace.required_session()
    if not sessions.is_pool(workspace.store, session):
        raise InputError(_("This session is not a pool of other sessions."))
    sessions.split_pool(workspace.store, session)
    workspace.refresh()


def open_examples(workspace: Workspace) -> None:
    workspace.open_session(load_examples(workspace.store)[0])


def start_replay(workspace: Workspace) -> None:
    if not len(workspace.required_recorder().live.timeline):
        raise InputError(_("Only single throws have an order, and this session has none."))
    workspace.replay(0 if workspace.replay_n is None else None)
