"""Entering tally sheets: a row per group and a column per face."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from statistics import median_low

from PySide6.QtWidgets import QMessageBox, QWidget

from gui.entry.grid_dialog import GridDialog, cells_of
from gui.entry.tally_grid import TallyGrid, odd_totals
from gui.state.workspace import Workspace
from gui.widgets.messages import ask, present, tell
from model.errors import InputError
from model.text import _, some_listed, throws, whole
from storage.reading import Choices, interpret, load_text, read_count
from storage.reading.refusals import ReadError
from storage.records.labels import group_title
from storage.records.sessions import taking_real_throws


def open_tally_sheet(parent: QWidget, workspace: Workspace) -> None:
    taking_real_throws(workspace.store, workspace.required_session())
    present(TallyDialog(parent, workspace))


class TallyDialog(GridDialog):
    def __init__(self, parent: QWidget, workspace: Workspace) -> None:
        super().__init__(parent, _("Tally Sheet"), _("Save"))
        self._workspace, self._recorder = workspace, workspace.required_recorder()
        session, tallies = self._recorder.session, self._recorder.live.tallies
        self._shape = session.die.shape
        none = (0,) * self._shape.outcome_count
        self._before = {g: tallies.get(g, none) for g in (*session.groups, *tallies)}
        self._further: Sequence[str] = ()
        self.grid = TallyGrid(self._shape, self._before)
        text = _(
            "Type a count, then Enter or Tab; Ctrl+Enter saves. You can paste a block from a "
            "spreadsheet. These counts are added to the throws that were keyed in singly."
        )
        self.set_grid(self.grid, text)

    def take_text(self, text: str) -> None:
        if self._is_bare(block := cells_of(text)):
            self.grid.put_block(block)
            return
        # With headings, names or totals: the file reader knows those.
        document = load_text(text, _("Clipboard"))
        choices = Choices(layout="counts", skip_bad_rows=True)
        try:
            reading = interpret(document, self._shape, choices)
        except ReadError as error:
            if error.remedy != "columns":
                raise
            # The reader asks whether these are groups. The grid shows them before they are saved.
            everyone = replace(choices, columns=tuple(error.candidates))
            reading = interpret(document, self._shape, everyone)
        if reading.skipped:  # the reader's own refusal names a choice that is not here
            raise InputError(f"{reading.skipped[0]} {_('Nothing was pasted.')}")
        for batch in reading.batches:
            if batch.shape.outcome_count != self._shape.outcome_count:
                raise InputError(_("These counts belong to another die."))
            for group, counts in batch.counts_by_group().items():
                self.grid.put_group(group, counts)

    def _is_bare(self, block: Sequence[Sequence[str]]) -> bool:
        """Nothing but counts, which go where the cursor is; or a single cell of any kind."""
        cells = [cell.strip() for line in block for cell in line]
        counts = all(not cell or read_count(cell) is not None for cell in cells)
        headed = (
            len(block) > 1 and tuple(block[0])[-len(self._shape.labels) :] == self._shape.labels
        )
        return (counts and not headed) or (len(cells) == 1 and self.grid.currentColumn() == 0)

    def changes(self) -> dict[str, list[int]]:
        none = (0,) * self._shape.outcome_count
        return {
            group: [
                new - old for new, old in zip(counts, self._before.get(group, none), strict=True)
            ]
            for group, counts in self.grid.by_group().items()
            if group not in self._before or tuple(counts) != self._before[group]
        }

    def accept(self) -> None:
        """A row whose total is unlike the others is asked about first."""
        try:
            changed, totals = (
                self.changes(),
                {g: sum(c) for g, c in self.grid.by_group().items()},
            )
        except InputError:
            changed, totals = {}, {}  # saving says why
        odd = [group for group in odd_totals(totals) if group in changed]
        if not odd:
            self._ask_about_rises(changed)
            return
        self.grid.point_at(odd[0])
        usual = whole(median_low(filter(None, totals.values())))
        line = _("“{group}” has {throws}, where the others have about {usual}.")
        lines = [
            line.format(group=group_title(g), throws=throws(totals[g]), usual=usual) for g in odd
        ]
        text = "\n".join([*lines, _("Is a count mistyped?")])
        tell(
            self,
            text,
            {_("Save Anyway"): partial(self._ask_about_rises, changed)},
            QMessageBox.Icon.Question,
            _("Check Again"),
        )

    def _ask_about_rises(self, changed: Mapping[str, Sequence[int]]) -> None:
        """Saved counts that only rise may be a further sheet. One retyped count is a correction,
        except of a coin, where that is half of the sheet.
        """
        fewest = min(2, self._shape.outcome_count - 1)
        risen = [
            group
            for group, row in changed.items()
            if any(self._before.get(group, ())) and min(row) >= 0 and sum(map(bool, row)) >= fewest
        ]
        if not risen:
            self._save_as(())
            return
        text = _("The counts of {groups} have risen. Were there more throws, or was it a mistake?")
        choices = {
            _("More Throws"): partial(self._save_as, risen),
            _("A Correction"): partial(self._save_as, ()),
        }
        ask(self, text.format(groups=some_listed(list(map(group_title, risen)), 5)), choices)

    def _save_as(self, further: Sequence[str]) -> None:
        self._further = further
        super().accept()

    def save(self) -> None:
        self._workspace.follow_step(self._recorder.adjust_tallies(self.changes(), self._further))
