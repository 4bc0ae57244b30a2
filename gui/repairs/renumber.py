"""Giving a group's throws other faces, because its die was numbered differently."""

from functools import partial

from PySide6.QtWidgets import QComboBox, QWidget

from gui.state.workspace import Workspace
from gui.widgets.fields import picker
from gui.widgets.form_dialog import FormDialog
from gui.widgets.layouts import column
from gui.widgets.table import TextTable
from gui.widgets.text import MUTED, Paragraph
from model.errors import InputError
from model.groups import best_renumbering
from model.text import _, percent
from storage.records.labels import group_title
from storage.records.repairs import of_group, renumber
from storage.records.sessions import taking_real_throws


class RenumberDialog(FormDialog):
    def __init__(self, parent: QWidget, workspace: Workspace, group: str) -> None:
        session = taking_real_throws(workspace.store, workspace.required_session())
        snapshot = workspace.required_recorder().live.snapshot(workspace.hidden)
        super().__init__(parent, _("Renumber"), _("Renumber"))
        self._workspace, self._session, self._group = workspace, session, group
        self._labels, self._own = snapshot.shape.labels, snapshot.group_counts[group]
        everyone = snapshot.analysis.sample.counts
        self._others = [total - own for total, own in zip(everyone, self._own, strict=True)]
        self.new_faces = list(best_renumbering(snapshot.shape, self._own, self._others))
        self.table, self.summary = TextTable(_("Renumber"), text_columns=2), Paragraph()
        self.table.setSelectionMode(TextTable.SelectionMode.NoSelection)
        self.choices: list[QComboBox] = []
        self._show()
        self.table.verticalHeader().setDefaultSectionSize(2 * self.fontMetrics().height())
        for place, label in enumerate(self._labels):
            box = picker((name, None) for name in self._labels)
            box.setMinimumContentsLength(3)
            box.setAccessibleName(_("What “{face}” really was").format(face=label))
            box.setCurrentIndex(self.new_faces[place] - 1)
            box.activated.connect(partial(self._choose, place))
            self.table.setCellWidget(place, 1, box)
            self.choices.append(box)
        text = _(
            "This changes the throws so far. Look at the group's die first, and number it like "
            "the others before they throw again."
        )
        self.set_body(column(self.summary, (self.table, 1), Paragraph(text, MUTED)))
        self.resize_in_lines(38, 14 + 2 * min(len(self._labels), 10))

    def _choose(self, place: int, index: int) -> None:
        """The face that had this number gets the one that falls free."""
        faces, other = self.new_faces, self.new_faces.index(index + 1)
        faces[place], faces[other] = faces[other], faces[place]
        self.choices[other].setCurrentIndex(faces[other] - 1)
        self._show()

    def _show(self) -> None:
        labels, own, others = self._labels, self._own, self._others

        def share(n: int, counts: list[int] | tuple[int, ...]) -> str:
            return percent(n / sum(counts) if any(counts) else None, 0)

        self.table.show_rows(
            [_("Logged as"), _("Really was"), _("This group"), _("The others")],
            [
                [labels[place], "", share(own[place], own), share(others[face - 1], others)]
                for place, face in enumerate(self.new_faces)
            ],
        )
        changes = [
            f"{labels[old - 1]} {'↔' if self.new_faces[new - 1] == old else '→'} {labels[new - 1]}"
            for old, new in enumerate(self.new_faces, 1)
            if new > old or self.new_faces[new - 1] != old
        ]
        text = _("For “{group}”: {changes}") if changes else _("For “{group}”: no change")
        self.summary.setText(
            text.format(group=group_title(self._group), changes=",  ".join(changes))
        )

    def save(self) -> None:
        if self.new_faces == sorted(self.new_faces):
            raise InputError(_("Choose which faces to swap."))
        workspace, store = self._workspace, self._workspace.store
        title = _("renumbering of “{group}”").format(group=group_title(self._group))
        with workspace.step(title):
            renumber(
                store, self._session, of_group(store, self._session, self._group), self.new_faces
            )
        workspace.stated.emit(_("Done: {step}").format(step=title), False)
