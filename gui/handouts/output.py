"""Saving and printing the report and the blank tally sheet."""

import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from gui.handouts.page import Drawing, Page, prepare_paper, print_page, save_pdf
from gui.state.workspace import Workspace
from gui.widgets.messages import ask, attempt, choose_target, present
from model.text import _
from storage.live.snapshot import Snapshot

Handout = Callable[[Page, Snapshot, bool], None]  # the last says whether in Full


def _drawing(workspace: Workspace, handout: Handout) -> Drawing:
    snapshot = workspace.required_recorder().live.snapshot(workspace.hidden)
    return lambda page: handout(page, snapshot, workspace.is_full)


def save_handout(window: QWidget, workspace: Workspace, title: str, handout: Handout) -> None:
    draw, name = _drawing(workspace, handout), f"{title} {workspace.required_session().name}"

    def save(target: Path) -> None:
        save_pdf(target, name, draw)
        workspace.announce_saved(target.name)

    choose_target(window, _("Save as PDF"), name, "pdf", save)


def print_handout(window: QWidget, workspace: Workspace, title: str, handout: Handout) -> None:
    from PySide6.QtPrintSupport import QPrintDialog, QPrinter, QPrinterInfo  # for a quicker start

    # The dialog on Linux offers a PDF itself. The other systems' would not open at all.
    if sys.platform in ("win32", "darwin") and not QPrinterInfo.availablePrinterNames():
        text = _("No printer is set up on this computer. Save a PDF, and print that elsewhere.")
        save = partial(save_handout, window, workspace, title, handout)
        ask(window, text, {_("Save as PDF…"): save})
        return
    draw, printer = _drawing(workspace, handout), QPrinter()
    printer.setDocName(title)
    prepare_paper(printer)
    dialog = QPrintDialog(printer, window)

    def send() -> None:
        print_page(printer, draw)
        if file := printer.outputFileName():
            workspace.announce_saved(Path(file).name)
        else:
            workspace.noticed.emit(_("Sent to the printer"), False)

    def follow(result: int) -> None:
        if result:
            attempt(window, send)

    dialog.finished.connect(follow)
    present(dialog)
