"""Each group beside the whole class."""

from collections.abc import Callable
from functools import lru_cache, partial

from PySide6.QtGui import QBrush, QColor

from gui.plots.interval_plot import IntervalPlot, Intervals
from gui.plots.legend import LegendLine
from gui.plots.tiles import Tiles, group_tiles
from gui.repairs.groups import offer_renumbering, set_group_aside
from gui.results.session_facts import unusual_groups_warning
from gui.sessions.naming import ask_for_group, ask_for_name
from gui.state.view import TabPage
from gui.widgets.clicks import SteadyButton
from gui.widgets.layouts import button, column, holding, row
from gui.widgets.messages import attempt
from gui.widgets.table import TextTable
from gui.widgets.text import ALARM, MUTED, Paragraph
from gui.widgets.theme import colours
from model.analysis import analyse
from model.sample import Sample
from model.text import _, decimal, percent, whole
from storage.live.snapshot import Snapshot
from storage.records.groups import remove_group, rename_group
from storage.records.labels import group_title, kind_label, set_aside_note

# A throw changes one group, so the others need no refit.
_analysis_of = lru_cache(maxsize=256)(analyse)


class GroupsView(TabPage):
    def build(self) -> None:
        workspace = self.workspace
        self.table = TextTable(_("Groups"), is_airy=True)
        self.plot, self.tiles = IntervalPlot(), Tiles(_("Groups"))
        self.finding, self.aside_note = Paragraph(), Paragraph(role=ALARM)
        self._groups: list[str] = []
        self._own_buttons = (
            button(_("Rename…"), lambda: self._with_selected(self._rename)),
            button(_("Remove"), lambda: self._with_selected(self._remove)),
        )
        self.renumber_button = button(
            _("Renumber…"), lambda: self._with_selected(partial(offer_renumbering, self, workspace))
        )
        self.aside_button = SteadyButton(
            _("Set Aside"), lambda: self._with_selected(self._toggle_aside)
        )
        self.table.itemSelectionChanged.connect(self._enable_buttons)
        buttons = row(
            button(_("Add Group…"), lambda: attempt(self, lambda: ask_for_group(self, workspace))),
            *(*self._own_buttons, self.renumber_button, self.aside_button, None),
        )
        left = column(self.finding, self.aside_note, (self.table, 1))
        self.legend = LegendLine(lambda: self.tiles.key)
        self._pictures = holding(column(self.legend, (self.tiles, 1), spacing=2))
        both = row((left, 8), (self.plot, 5), (self._pictures, 18))
        self.setLayout(column((both, 1), buttons, spacing=4, margin=6))

    def draw(self, snapshot: Snapshot) -> None:
        shape, counts = snapshot.shape, snapshot.group_counts
        self._groups = snapshot.groups
        none = (0,) * shape.outcome_count
        analyses = [_analysis_of(Sample(shape, counts.get(g, none))) for g in self._groups]
        unusual = snapshot.unusual_groups
        names = [("⚠ " if group in unusual else "") + group_title(group) for group in self._groups]
        with_beta = ["β"] if self.shows_beta(snapshot) else []
        faces = () if names and not with_beta else shape.labels  # or the tiles show them
        rows = [
            [
                name,
                whole(each.sample.n),
                *(
                    percent(share, 0)
                    for share in (each.frequencies or [None] * len(none))[: len(faces)]
                ),
                *(decimal(each.own_fit.beta) for _heading in with_beta),
            ]
            for name, each in zip(
                [_("Whole class"), *names], [snapshot.analysis, *analyses], strict=True
            )
        ]
        self.table.show_rows([_("Group"), _("Throws"), *faces, *with_beta], rows)
        for place, group in enumerate(self._groups, 1):
            if cell := self.table.item(place, 0):
                cell.setForeground(QColor(colours().alarm) if group in unusual else QBrush())
        thrown = sum(map(any, counts.values()))
        self._state_finding([group for group in self._groups if group in unusual], thrown)
        self.aside_note.show_text(set_aside_note(snapshot.set_aside))
        self._enable_buttons()
        self.plot.setVisible(bool(with_beta and names))
        self._pictures.setVisible(bool(names) and not with_beta)
        if names and not with_beta:
            key = self.tiles.key
            self.tiles.show_tiles(group_tiles(snapshot, self.workspace.group))
            if key != self.tiles.key:
                self.legend.update()
        elif names:
            fits, tag = [each.own_fit for each in analyses], kind_label(snapshot.session.kind)
            self.plot.show_content(
                Intervals(names, fits, snapshot.analysis.own_fit, _("Whole class"), tag)
            )

    def _state_finding(self, unusual: list[str], thrown: int) -> None:
        if unusual:
            text = unusual_groups_warning(unusual)
        elif thrown > 1:
            text = _("No group differs from the others by more than chance.")
        elif self._groups:
            text = _("Press G to switch to the next group before it throws.")
        else:
            text = _("Add groups, or enter their tally sheets, to see them beside the whole class.")
        self.finding.setForegroundRole(ALARM if unusual else MUTED)
        self.finding.setText(text)

    def _selected(self) -> str | None:
        place = self.table.currentRow() - 1
        chosen = self.table.selectedItems() and 0 <= place < len(self._groups)
        return self._groups[place] if chosen else None

    def _is_aside(self, group: str | None) -> bool:
        return bool(self.workspace.snapshot and group in self.workspace.snapshot.set_aside)

    def _enable_buttons(self) -> None:
        group, snapshot = self._selected(), self.workspace.snapshot
        for each in self._own_buttons:
            each.setEnabled(bool(group))
        has_throws = bool(
            snapshot and group is not None and any(snapshot.group_counts.get(group, ()))
        )
        self.renumber_button.setEnabled(has_throws)
        self.aside_button.setEnabled(has_throws or self._is_aside(group))
        self.aside_button.setText(_("Count Again") if self._is_aside(group) else _("Set Aside"))

    def _with_selected(self, act: Callable[[str], None]) -> None:
        if (group := self._selected()) is not None:
            attempt(self, lambda: act(group))

    def _toggle_aside(self, group: str) -> None:
        set_group_aside(self.workspace, group, not self._is_aside(group))

    def _rename(self, group: str) -> None:
        workspace, session = self.workspace, self.workspace.required_session()

        def save(name: str) -> None:
            was_current = workspace.group == group
            with workspace.step(_("renaming")):
                name = rename_group(workspace.store, session, group, name)
            if was_current:
                workspace.set_group(name)

        ask_for_name(self, _("Rename Group"), group, save)

    def _remove(self, group: str) -> None:
        with self.workspace.step(_("removal of the group")):
            remove_group(self.workspace.store, self.workspace.required_session(), group)
