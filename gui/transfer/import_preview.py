"""How a file was read, and the choices that settle an unclear one."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QListWidgetItem, QWidget

from gui.sessions.session_dialog import SessionDialog
from gui.state.workspace import Workspace
from gui.transfer.import_outcome import MOST_LISTED, Outcome, Preview, preview_of
from gui.transfer.import_sheet import SheetLegend, SheetView
from gui.widgets.fields import name_list, picker
from gui.widgets.form_dialog import FormDialog
from gui.widgets.jobs import Job
from gui.widgets.layouts import button, column, holding, row
from gui.widgets.messages import present, show_error
from gui.widgets.text import MUTED, Line, Paragraph
from model.errors import GibbsDiceError
from model.text import _
from storage.batch import SessionKind
from storage.progress import Progress
from storage.reading import Choices, Document, ReadError, Reading, interpret
from storage.reading.choices import COUNTS, POOL, SPLIT, THROWS
from storage.reading.marks import Use
from storage.records.labels import conditions
from storage.records.values import Session
from storage.transfer.importing import known_shapes

_TICKED, _UNTICKED = Qt.CheckState.Checked, Qt.CheckState.Unchecked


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
        self._choices = Choices()
        self.preview: Preview | None = None
        self.session, automatic = picker(), (_("Automatic"), None)
        self.new_session_button = button(_("New Session…"), self._new_session)
        self.sheet = picker([automatic, *((name, name) for name in document.sheet_names)])
        kinds = ((_("Single throws"), THROWS), (_("Counts per face"), COUNTS))
        self.layout_choice = picker([automatic, *kinds])
        self.mixed = picker([automatic, (_("A session for each"), SPLIT), (_("All in one"), POOL)])
        self.columns, self.skip = name_list(_("Columns")), QCheckBox(_("Skip bad rows"))
        self.conditions, self.hint = Paragraph(role=MUTED), Line(role=MUTED)
        self.source, self.outcome = SheetView(), Outcome(2 if document.is_own_export else 1)
        self.point_buttons = [button(title, partial(self._point, kind)) for title, kind in kinds]
        self.whole_button = button(_("Whole Sheet"), partial(self._point, None))
        self._lay_out()
        self._list_sessions(workspace.session)
        self.source.pointed.connect(self._show_pointing)
        self._show_sheet()
        self.sheet.activated.connect(self._show_sheet)
        for signal in (self.session.activated, self.layout_choice.activated, self.mixed.activated):
            signal.connect(self._take_choices)
        self.skip.clicked.connect(self._take_choices)
        self.columns.itemChanged.connect(self._take_choices)
        self.outcome.chosen.connect(self._read)

    def _lay_out(self) -> None:
        def titled(title: str, field: QWidget, *more: QWidget) -> QWidget:
            field.setAccessibleName(title)
            return holding(column(Line(title, bold=bool(more)), field, *more, spacing=4))

        into = titled(_("Into the session"), self.session, self.conditions, self.new_session_button)
        self._mixed_field = titled(_("Several dice or surfaces"), self.mixed)
        sheet, kind = (
            titled(_("Sheet"), self.sheet),
            titled(_("The numbers are"), self.layout_choice),
        )
        columns = titled(_("Columns (none ticked: automatic)"), self.columns)
        pointing = holding(row((self.hint, 1), *self.point_buttons, self.whole_button))
        left = column(
            into, self._mixed_field, sheet, kind, (columns, 100), self.skip, None, spacing=10
        )
        heading = row((Line(_("The file"), bold=True), 1), (SheetLegend(), 4))
        right = column(heading, (self.source, 1), pointing, (self.outcome, 1), spacing=6)
        own_export = self._document.is_own_export
        self.set_body(row((left, 0 if own_export else 1), (right, 3), spacing=16))
        sheet.setVisible(len(self._document.sheet_names) > 1)
        self._mixed_field.hide()
        for part in (into, kind, columns, pointing):
            part.setVisible(not own_export)
        self.resize_in_lines(64, 38)

    def _list_sessions(self, chosen: Session | None) -> None:
        self.session.clear()
        for session in reversed(self._workspace.store.catalog.sessions):
            if session.kind is SessionKind.REAL:
                self.session.addItem(session.name, session.id)
        self.session.setCurrentIndex(max(0, self.session.findData(chosen.id)) if chosen else 0)

    def _new_session(self) -> None:
        def choose(session: Session) -> None:
            self._list_sessions(session)
            self._take_choices()

        present(SessionDialog(self, self._workspace, then=choose))

    def _destination(self) -> Session | None:
        chosen = None if self._document.is_own_export else self.session.currentData()
        return self._workspace.store.catalog.session(chosen) if chosen else None

    def _show_sheet(self) -> None:
        sheet = self.sheet.currentData()
        self.source.show_grid(self._document.previewed(sheet))
        self.columns.clear()
        self._offer_columns(self._document.column_names(sheet))
        self._start_over(replace(self._choices, sheet=sheet, columns=(), range=None))

    def _offer_columns(self, names: Sequence[str]) -> None:
        self.columns.blockSignals(True)
        for name in names[:MOST_LISTED]:
            if not self.columns.findItems(name, Qt.MatchFlag.MatchExactly):
                QListWidgetItem(name, self.columns).setCheckState(_UNTICKED)
        self.columns.blockSignals(False)

    def _column_items(self) -> list[QListWidgetItem]:
        return [self.columns.item(place) for place in range(self.columns.count())]

    def _take_choices(self) -> None:
        ticked = tuple(item.text() for item in self._column_items() if item.checkState() == _TICKED)
        layout, mixed = self.layout_choice.currentData(), self.mixed.currentData()
        choices = replace(self._choices, columns=ticked, layout=layout, mixed=mixed)
        self._start_over(replace(choices, skip_bad_rows=self.skip.isChecked()))

    def _point(self, kind: str | None) -> None:
        cells = self.source.selected_range() if kind else None
        self.source.clearSelection()  # It would cover the colours.
        self._start_over(replace(self._choices, range=cells, layout=kind, columns=()))

    def _start_over(self, choices: Choices) -> None:
        self.outcome.show_rivals((), ())
        self._read(replace(choices, counts=None))

    def _show_choices(self) -> None:
        choices = self._choices
        self.layout_choice.setCurrentIndex(max(0, self.layout_choice.findData(choices.layout)))
        self.skip.setChecked(choices.skip_bad_rows)
        self._offer_columns(choices.columns)
        self.columns.blockSignals(True)
        for item in self._column_items():
            item.setCheckState(_TICKED if item.text() in choices.columns else _UNTICKED)
        self.columns.blockSignals(False)
        self._show_pointing()

    def _show_pointing(self) -> None:
        selected, read = self.source.selected_range(), self._choices.range
        hint = (
            _("Only {cells} is read.").format(cells=read)
            if read
            else _("Select cells to say what they hold.")
        )
        self.hint.setText(_("{cells} holds:").format(cells=selected) if selected else hint)
        for each in self.point_buttons:
            each.setEnabled(bool(selected))
        self.whole_button.setEnabled(bool(read))

    def _read(self, choices: Choices) -> None:
        self._choices = choices
        self._show_choices()
        self._show_preview(None)
        self.complaint.show_text("")
        self._is_stale = bool(self._job)
        if self._job:  # it is started again once it has stopped
            self._job.cancel()
            return
        document, session = self._document, self._destination()
        self.conditions.setText(conditions(session)[:120] if session else "")
        if not session and not document.is_own_export:
            self.complaint.show_text(_("These throws need a session. Choose New Session."))
            return
        shape, known = session.die.shape if session else None, known_shapes(self._workspace.store)

        def work(progress: Progress) -> Preview:
            return preview_of(interpret(document, shape, choices, progress, known))

        self._job = Job(work, self)
        self._job.progressed.connect(self.outcome.show_progress)
        self._job.ended.connect(self._on_end)
        self._job.succeeded.connect(self._on_result)
        self._job.failed.connect(self._on_result)

    def _on_end(self) -> None:
        self._job = None
        if self._is_stale:
            self._read(self._choices)

    def _on_result(self, result: Preview | Exception) -> None:
        if self._job:  # the choices have changed since
            return
        self._show_preview(result if isinstance(result, Preview) else None)
        if isinstance(result, ReadError):
            self._show_refusal(result)
        if isinstance(result, GibbsDiceError):
            self.complaint.show_text(str(result))
        elif isinstance(result, Exception):
            show_error(self, result)

    def _show_refusal(self, refusal: ReadError) -> None:
        self.source.show_patches(refusal.patches)
        for patch in [patch for patch in refusal.patches if patch.use is Use.BAD][:1]:
            self.source.show_line(min(patch.lines))
        if refusal.remedy == "columns":
            self._offer_columns(refusal.candidates)  # in a sheet that runs across, these are rows
        elif refusal.remedy == "mixed":
            self._mixed_field.show()
        if refusal.rivals and (session := self._destination()):
            self.outcome.show_rivals(refusal.rivals, session.die.shape.labels)

    def _show_preview(self, preview: Preview | None) -> None:
        self.preview = preview
        self.main_button.setEnabled(bool(preview))
        self.outcome.show_preview(preview)
        self.source.show_patches(preview.reading.patches if preview else ())
        if preview and len(preview.reading.mixed) > 1:
            self._mixed_field.show()

    def save(self) -> None:
        if self.preview:
            then, reading, session = self._then, self.preview.reading, self._destination()
            self.accepted.connect(lambda: then(reading, session))
