"""What an import would store, and the readings between which the user must choose."""

from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QPlainTextEdit, QWidget

from gui.widgets.fields import progress_bar
from gui.widgets.layouts import column
from gui.widgets.table import TextTable
from gui.widgets.text import Line, Paragraph
from model.text import _, whole
from storage.reading import Choices, Reading
from storage.reading.choices import Rival
from storage.records.labels import group_title, labelled_name

MOST_LISTED = 500
_MOST_SKIPPED = 10_000
_RIVALS_IN_SIGHT = 4


@dataclass(frozen=True)
class Preview:
    reading: Reading
    summary: str
    headings: list[str]
    rows: list[list[str]]


def preview_of(reading: Reading) -> Preview:
    """Counts the throws, and so belongs on the reader's thread."""
    first, rows = reading.batches[0], []
    widest = max((batch.shape for batch in reading.batches), key=lambda s: s.outcome_count)
    for batch in reading.batches[:MOST_LISTED]:
        if about := batch.exported:
            rows.append(
                [labelled_name(about.name, about.kind), about.die, whole(sum(batch.counts()))]
            )
            continue
        by_name = {group_title(group): row for group, row in batch.counts_by_group().items()}
        for name, counts in (
            {batch.part.title(): list(batch.counts())} if batch.part else by_name
        ).items():
            padding = [""] * (widest.outcome_count - len(counts))
            rows.append([name, *map(whole, counts), *padding, whole(sum(counts))])
    headings = [_("Session") if first.part else _("Group"), *widest.labels]
    headings = [_("Session"), _("Die")] if first.exported else headings
    return Preview(reading, reading.describe(), [*headings, _("Throws")], rows[:MOST_LISTED])


class Outcome(QWidget):
    chosen = Signal(Choices)

    def __init__(self, text_columns: int) -> None:
        super().__init__()
        self._rivals: Sequence[Rival] = ()
        self._question = Line(
            _("The file can be read in several ways. Click the right one"), bold=True
        )
        self._title = Line(_("What will be stored"), bold=True)
        self.rivals, self.counts = TextTable(_("Readings")), TextTable(_("Counts"), text_columns)
        self.rivals.setSelectionBehavior(TextTable.SelectionBehavior.SelectRows)
        self.rivals.setSelectionMode(TextTable.SelectionMode.SingleSelection)
        self.rivals.itemSelectionChanged.connect(self._choose)
        self.summary, self.progress = Paragraph(), progress_bar()
        self.skipped = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.skipped.setAccessibleName(_("Skipped rows"))
        self.skipped.setFixedHeight(3 * self.fontMetrics().height())
        choice = (self._question, self.rivals, self._title, self.progress, self.summary)
        self.setLayout(column(*choice, (self.counts, 1), self.skipped, spacing=6))
        self.show_rivals((), ())

    def show_rivals(self, rivals: Sequence[Rival], labels: Sequence[str]) -> None:
        self._rivals = ()
        self.rivals.clearSelection()
        rows = [
            [rival.title, *map(whole, (*rival.counts[: len(labels)], sum(rival.counts)))]
            for rival in rivals
        ]
        self.rivals.show_rows([_("Reading"), *labels, _("Throws")], rows)
        row_height = self.rivals.verticalHeader().defaultSectionSize()
        self.rivals.setFixedHeight(round((1.6 + min(len(rows), _RIVALS_IN_SIGHT)) * row_height))
        self._question.setVisible(bool(rivals))
        self.rivals.setVisible(bool(rivals))
        self._rivals = rivals

    def _choose(self) -> None:
        for index in self.rivals.selectionModel().selectedRows()[: len(self._rivals)]:
            self.chosen.emit(self._rivals[index.row()].choices)

    def show_preview(self, preview: Preview | None) -> None:
        self.progress.hide()
        self.counts.show_rows(*((preview.headings, preview.rows) if preview else ([], [])))
        self.summary.show_text(preview.summary if preview else "")
        skipped = preview.reading.skipped if preview else ()
        self.skipped.setVisible(bool(skipped))
        count = _("Rows skipped: {n}").format(n=whole(len(skipped)))
        self.skipped.setPlainText("\n".join([count, *skipped[:_MOST_SKIPPED]]))

    def show_progress(self, percent: int) -> None:
        self.progress.setValue(percent)
        self.progress.show()
