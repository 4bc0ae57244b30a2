"""Message boxes, file choosers and progress. None blocks the event loop or reads markup."""

import re
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from PySide6.QtCore import QStandardPaths, Qt
from PySide6.QtWidgets import QDialog, QFileDialog, QMessageBox, QWidget

from gui.widgets.clicks import note_uncovered
from gui.widgets.fields import progress_bar
from gui.widgets.jobs import Job, Work
from gui.widgets.layouts import button, column, row
from gui.widgets.text import Paragraph
from model.errors import GibbsDiceError
from model.text import _
from storage.file.error_log import record_unexpected

Act = Callable[[], object]
_last_folder: Path | None = None
_parentless: set[QDialog] = set()


def present(dialog: QDialog) -> None:
    if dialog.parent() is None:  # nothing else would keep it alive
        _parentless.add(dialog)
        dialog.destroyed.connect(lambda: _parentless.discard(dialog))
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.finished.connect(lambda: note_uncovered())
    QDialog.open(dialog)  # PySide gives QPrintDialog an `open` of its own, which needs a slot


def tell(
    parent: QWidget | None,
    text: str,
    choices: Mapping[str, Act] | None = None,
    icon: QMessageBox.Icon = QMessageBox.Icon.Information,
    cancel: str = "",
) -> QMessageBox:
    """With `choices`, each is a button beside Cancel, which `cancel` renames."""
    box = QMessageBox(icon, "Gibbs Dice", "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    lines = text.splitlines()
    box.setText("\n".join(lines[:20]) + ("\n…" if len(lines) > 20 else ""))
    if len(lines) > 20:
        box.setDetailedText(text)
    acts = {
        box.addButton(title, QMessageBox.ButtonRole.AcceptRole): act
        for title, act in (choices or {}).items()
    }
    kinds = QMessageBox.StandardButton
    way_out = box.addButton(kinds.Cancel if choices else kinds.Ok)
    if cancel:
        way_out.setText(cancel)
    box.setEscapeButton(way_out)
    box.setDefaultButton(way_out)

    def follow() -> None:
        if act := acts.get(box.clickedButton()):  # type: ignore[call-overload]
            attempt(parent, act)

    box.finished.connect(follow)
    present(box)
    return box


def ask(parent: QWidget | None, text: str, choices: Mapping[str, Act]) -> None:
    tell(parent, text, choices, QMessageBox.Icon.Question)


def show_error(parent: QWidget | None, error: BaseException) -> QMessageBox:
    if isinstance(error, GibbsDiceError):
        return tell(parent, str(error), icon=QMessageBox.Icon.Warning)
    return tell(parent, record_unexpected(error), icon=QMessageBox.Icon.Critical)


def attempt(parent: QWidget | None, act: Act) -> None:
    try:
        act()
    except GibbsDiceError as error:
        show_error(parent, error)


def file_stem(name: str) -> str:
    """A name as part of a file name that every system accepts."""
    stem = re.sub(r'[\\/:*?"<>|\s]+', " ", name)[:60].strip(" .") or "Gibbs Dice"
    return f"{stem}_" if re.match(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\.|$)", stem) else stem


def _chooser(
    parent: QWidget | None, title: str, kinds: str, then: Callable[[list[Path]], object]
) -> QFileDialog:
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    folder = _last_folder or (Path(documents) if Path(documents).is_dir() else Path.home())
    dialog = QFileDialog(parent, title, str(folder), kinds)

    def follow() -> None:
        global _last_folder
        paths = list(map(Path, dialog.selectedFiles()))
        _last_folder = paths[0].parent
        attempt(parent, lambda: then(paths))

    dialog.accepted.connect(follow)
    return dialog


def choose_files(
    parent: QWidget | None,
    title: str,
    kinds: str,
    then: Callable[[list[Path]], object],
    several: bool = False,
) -> QFileDialog:
    dialog = _chooser(parent, title, f"{kinds};;{_('All files')} (*)", then)
    modes = QFileDialog.FileMode
    dialog.setFileMode(modes.ExistingFiles if several else modes.ExistingFile)
    present(dialog)
    return dialog


def choose_target(
    parent: QWidget | None, title: str, name: str, suffix: str, then: Callable[[Path], object]
) -> QFileDialog:
    dialog = _chooser(parent, title, f"{suffix.upper()} (*.{suffix})", lambda paths: then(paths[0]))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suffix)
    dialog.selectFile(f"{file_stem(name)}.{suffix}")
    present(dialog)
    return dialog


class ProgressDialog(QDialog):
    """Runs the work, then `then` with its result. It stays until a cancelled job has stopped."""

    def __init__(
        self,
        parent: QWidget,
        text: str,
        work: Work,
        then: Callable[[Any], object],
        on_error: Callable[[Exception], object] | None = None,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Gibbs Dice")
        self.setMinimumWidth(380)
        bar = progress_bar()
        self.setLayout(
            column(Paragraph(text), bar, row(None, button(_("Cancel"), self.reject)), margin=16)
        )
        self._job = Job(work, self)
        self._job.progressed.connect(bar.setValue)
        self._job.ended.connect(self.accept)
        self._job.succeeded.connect(lambda result: attempt(parent, lambda: then(result)))
        self._job.failed.connect(on_error or (lambda error: show_error(parent, error)))
        present(self)

    def reject(self) -> None:
        self._job.cancel()
