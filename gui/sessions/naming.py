"""Asking for one name."""

import re
from collections.abc import Callable
from itertools import count

from PySide6.QtWidgets import QWidget

from gui.state.workspace import Workspace
from gui.widgets.fields import Form, name_field
from gui.widgets.form_dialog import FormDialog
from gui.widgets.messages import present
from model.text import _
from storage.records.groups import add_group
from storage.records.values import name_key


class NameDialog(FormDialog):
    def __init__(
        self, parent: QWidget, title: str, name: str, save: Callable[[str], object]
    ) -> None:
        super().__init__(parent, title, _("Save"))
        self._save = save
        self.name = name_field(name)
        self.name.selectAll()
        self.set_body(Form((_("Name"), self.name)))
        self.setMinimumWidth(24 * self.fontMetrics().height())
        self.name.setFocus()

    def save(self) -> None:
        self._save(self.name.text())


def ask_for_name(parent: QWidget, title: str, name: str, save: Callable[[str], object]) -> None:
    present(NameDialog(parent, title, name, save))


def next_group_name(taken: list[str]) -> str:
    """After "Table 6" comes "Table 7"."""
    keys = set(map(name_key, taken))
    last = re.fullmatch(r"(.{,100}?)([0-9]{1,3})", taken[-1]) if taken else None
    if last:
        names = (f"{last[1]}{n}" for n in count(int(last[2]) + 1))
    else:
        names = (_("Group {n}").format(n=n) for n in count(1))
    return next(name for name in names if name_key(name) not in keys)


def ask_for_group(parent: QWidget, workspace: Workspace) -> None:
    session = workspace.required_session()

    def save(name: str) -> None:
        with workspace.step(_("new group")):
            name = add_group(workspace.store, session, name)
        workspace.set_group(name)

    ask_for_name(parent, _("Add Group"), next_group_name([*session.groups]), save)
