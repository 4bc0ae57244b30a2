"""What an import would store, and the choices that settle an unclear file."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QListWidgetItem, QPlainTextEdit, QWidget

from gui.dialogs.form_dialog import FormDialog
from gui.dialogs.session import SessionDialog
from gui.jobs import Job
from gui.widgets.fields import Form, name_list, picker, progress_bar
from gui.widgets.layouts import button, column, holding, row
from gui.widgets.messages import present, show_error
from gui.widgets.table import Table
from gui.widgets.text import MUTED, Line, Paragraph
from gui.workspace import Workspace
from model.errors import GibbsDiceError
from model.shapes import Shape
from model.text import _, some_listed, throws, whole
from storage.batch import SessionKind
from storage.progress import Progress
from storage.reading import Choices, Document, ReadError, Reading, interpret
from storage.records.labels import conditions, group_title, labelled_name
from storage.records.values import Session

_MOST_LISTED = 500


@dataclass(frozen=True)
class Preview:
    reading: Reading
    n: int
    headings: list[str]
    rows: list[list[str]]


def _preview(
    document: Document, shape: Shape | None, choices: Choices, progress: Progress
) -> Preview:
    reading = interpret(document, shape, choices, progress)
    lines: list[tuple[list[str], int]] = []
    headings = [_("Session"), _("Die")]
    for batch in reading.batches:
        if about := batch.exported:
            lines.append(([labelled_name(about.name, about.kind), about.die], sum(batch.counts())))
            continue
        headings = [_("Group"), *batch.shape.labels]
        for group, counts in batch.counts_by_group().items():
            lines.append(([group_title(group), *map(whole, counts)], sum(counts)))
    rows = [[*cells, whole(n)] for cells, n in lines[:_MOST_LISTED]]
    return Preview(reading, sum(n for _cells, n in lines), [*headings, _("Throws")], rows)


class ImportDialog(FormDialog):
    """Hands `then` the reading and the session to store it in; our own exports need none."""

    def __init__(
        self,
        parent: QWidget,
        workspace: Workspace,
        document: Document,
        then: Callable[[Reading, Session | None], object],
    ) -> None:
        super().__init__(parent, _("Import “{name}”").format(name=document.name), _("Import"))
        self._workspace, self._document, self._then = workspace, document, then
        self._job: Job | None = None
        self._is_stale = False
        self.preview: Preview | None = None
        self.session = picker()
        self.new_session_button = button(_("New Session…"), self._new_session)
        self.sheet = picker([(_("Automatic"), None), *((n, n) for n in document.sheet_names)])
        self.layout_choice = picker(
            [
                (_("Automatic"), None),
                (_("Single throws"), "throws"),
                (_("Counts per face"), "counts"),
            ]
        )
        self.columns = name_list(_("Columns"))
        self.skip = QCheckBox(_("Skip bad rows"))
        self.conditions = Paragraph(role=MUTED)
        self.source = Table(_("The file"), text_columns=10_000)
        self.counts = Table(_("Counts"), text_columns=2 if document.is_own_export else 1)
        self.source.horizontalHeader().hide()
        self.source.verticalHeader().show()
        self.summary, self.progress = Paragraph(), progress_bar()
        self.skipped = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.skipped.setAccessibleName(_("Skipped rows"))
        self.skipped.setFixedHeight(4 * self.fontMetrics().height())
        self._lay_out()
        self._list_sessions(workspace.session)
        self._show_sheet()
        self.sheet.activated.connect(self._show_sheet)
        for signal in (self.session.activated, self.layout_choice.activated, self.skip.toggled):
            signal.connect(lambda: self._read())
        self.columns.itemChanged.connect(lambda: self._read())

    def _lay_out(self) -> None:
        form = Form((_("Sheet"), self.sheet), (_("The numbers are"), self.layout_choice))
        self.session.setAccessibleName(_("Into the session"))
        own_export = self._document.is_own_export
        title = Line(_("Into the session"), bold=True)
        destination = holding(column(title, self.session, self.conditions, self.new_session_button))
        columns = holding(column(Line(_("Columns (none ticked: automatic)")), self.columns))
        left = column(destination, form, (columns, 100), self.skip, None, spacing=10)
        right = column(
            Line(_("The file"), bold=True),
            (self.source, 1),
            Line(_("What will be stored"), bold=True),
            *(self.progress, self.summary, (self.counts, 1), self.skipped),
            spacing=6,
        )
        self.set_body(row((left, 0 if own_export else 1), (right, 2), spacing=16))
        form.setRowVisible(self.sheet, len(self._document.sheet_names) > 1)
        form.setRowVisible(self.layout_choice, not own_export)
        destination.setVisible(not own_export)
        columns.setVisible(not own_export)
        self.resize_in_lines(56, 35)

    def _list_sessions(self, chosen: Session | None) -> None:
        self.session.clear()
        for session in reversed(self._workspace.store.catalog.sessions):
            if session.kind is SessionKind.REAL:
                self.session.addItem(session.name, session.id)
        self.session.setCurrentIndex(max(0, self.session.findData(chosen.id)) if chosen else 0)

    def _new_session(self) -> None:
        def choose(session: Session) -> None:
            self._list_sessions(session)
            self._read()

        present(SessionDialog(self, self._workspace, then=choose))

    def _destination(self) -> Session | None:
        chosen = None if self._document.is_own_export else self.session.currentData()
        return self._workspace.store.catalog.session(chosen) if chosen else None

    def _show_sheet(self) -> None:
        sheet = self.sheet.currentData()
        rows = [cells[:30] for cells in self._document.first_rows(sheet)]
        width = max(map(len, rows), default=0)
        padded = [[cell[:200] for cell in cells] + [""] * (width - len(cells)) for cells in rows]
        self.source.show_rows([""] * width, padded)
        self.columns.clear()
        self._offer_columns(self._document.column_names(sheet))
        self._read()

    def _offer_columns(self, names: Sequence[str]) -> None:
        self.columns.blockSignals(True)
        for name in names[:_MOST_LISTED]:
            if not self.columns.findItems(name, Qt.MatchFlag.MatchExactly):
                QListWidgetItem(name, self.columns).setCheckState(Qt.CheckState.Unchecked)
        self.columns.blockSignals(False)

    def _choices(self) -> Choices:
        items = map(self.columns.item, range(self.columns.count()))
        ticked = tuple(item.text() for item in items if item.checkState() == Qt.CheckState.Checked)
        layout, sheet = self.layout_choice.currentData(), self.sheet.currentData()
        return Choices(ticked, layout, sheet, self.skip.isChecked())

    def _read(self) -> None:
        self._show_preview(None)
        self.complaint.show_text("")
        self._is_stale = bool(self._job)
        if self._job:  # it is started again once it has stopped
            self._job.cancel()
            return
        document, session, choices = self._document, self._destination(), self._choices()
        self.conditions.setText(conditions(session)[:120] if session else "")
        if not session and not document.is_own_export:
            self.complaint.show_text(_("These throws need a session. Choose New Session."))
            return
        shape = session.die.shape if session else None
        self._job = Job(lambda progress: _preview(document, shape, choices, progress), self)
        self._job.progressed.connect(self._show_progress)
        self._job.ended.connect(self._on_end)
        self._job.succeeded.connect(self._on_result)
        self._job.failed.connect(self._on_result)

    def _show_progress(self, percent: int) -> None:
        self.progress.setValue(percent)
        self.progress.show()

    def _on_end(self) -> None:
        self._job = None
        if self._is_stale:
            self._read()

    def _on_result(self, result: Preview | Exception) -> None:
        if self._job:  # the choices have changed since
            return
        self._show_preview(result if isinstance(result, Preview) else None)
        if isinstance(result, ReadError) and result.remedy == "columns":
            self._offer_columns(result.candidates)  # in a sheet that runs across, these are rows
        if isinstance(result, GibbsDiceError):
            self.complaint.show_text(str(result))
        elif isinstance(result, Exception):
            show_error(self, result)

    def _show_preview(self, preview: Preview | None) -> None:
        self.preview = preview
        self.progress.hide()
        self.main_button.setEnabled(bool(preview))
        self.counts.show_rows(*((preview.headings, preview.rows) if preview else ([], [])))
        skipped = preview.reading.skipped if preview else ()
        self.skipped.setVisible(bool(skipped))
        count = _("Rows skipped: {n}").format(n=whole(len(skipped)))
        self.skipped.setPlainText("\n".join([count, *skipped[:10_000]]))
        self.summary.setText("")
        if preview:
            text = f"{throws(preview.n)} · {preview.reading.layout}"
            if used := preview.reading.columns:
                text += "\n" + _("Columns used: {names}").format(names=some_listed(used, 12))
            self.summary.setText(text)

    def save(self) -> None:
        if self.preview:
            then, reading, session = self._then, self.preview.reading, self._destination()
            self.accepted.connect(lambda: then(reading, session))
