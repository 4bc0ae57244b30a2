"""What can be done about a group that differs from the others."""

from PySide6.QtWidgets import QWidget

from gui.repairs.renumber import RenumberDialog
from gui.state.workspace import Workspace
from gui.widgets.messages import present
from model.text import _
from storage.records.labels import group_title
from storage.records.repairs import of_group, set_aside


def offer_renumbering(parent: QWidget, workspace: Workspace, group: str) -> None:
    present(RenumberDialog(parent, workspace, group))


def set_group_aside(workspace: Workspace, group: str, aside: bool = True) -> None:
    store, session = workspace.store, workspace.required_session()
    title = _("setting “{group}” aside") if aside else _("counting “{group}” again")
    with workspace.step(title.format(group=group_title(group))):
        set_aside(store, session, of_group(store, session, group), aside)
