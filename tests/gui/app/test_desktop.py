"""What a desktop asks of the window: files opened with it, its file in a folder, a printer."""

import shutil
import sys

import pytest
from PySide6.QtCore import QObject, QUrl, Slot, qVersion
from PySide6.QtGui import QDesktopServices
from PySide6.QtPrintSupport import QPrinterInfo
from PySide6.QtWidgets import QMessageBox

from gui.app.incoming_files import IncomingFiles, store_to_start_with
from gui.transfer.import_preview import ImportDialog
from storage import Store


@pytest.fixture
def incoming(app):
    return IncomingFiles(app.app)


def test_a_file_waits_for_an_open_dialog_and_for_the_file_before_it(app, incoming, tmp_path):
    (tmp_path / "first.csv").write_text("face\n3\n4\n")
    (tmp_path / "empty.csv").touch()
    app.press("F1")
    keys = app.dialog()
    incoming.add([tmp_path / "first.csv"])
    incoming.add([tmp_path / "empty.csv"])
    turns = iter(range(60))  # of 5 ms or more, so the files have had their chance
    app.wait_until(lambda: next(turns, None) is None)
    assert app.dialog() is keys
    app.press("Esc")
    app.dialog(ImportDialog)
    app.press("Esc")
    assert "is empty" in app.answer()


def test_one_store_is_opened_and_several_are_offered_for_merging(app, incoming, tmp_path):
    Store(tmp_path / "a.DB").close()
    shutil.copy(tmp_path / "a.DB", tmp_path / "b.db")
    incoming.add([tmp_path / "a.DB", tmp_path / "b.db"])
    assert "Merge these files" in app.answer("Cancel")
    incoming.add([tmp_path / "a.DB"])
    app.wait_until(lambda: app.workspace.store.path.name == "a.DB")
    assert store_to_start_with([tmp_path / "a.DB"]) == tmp_path / "a.DB"


def test_a_missing_or_empty_file_is_not_made_a_store(app, incoming, tmp_path):
    (tmp_path / "empty.db").touch()
    for name, said in (("gone.db", "was not found"), ("empty.db", "is not a Gibbs Dice file")):
        assert store_to_start_with([tmp_path / name]) is None
        incoming.add([tmp_path / name])
        assert said in app.answer("Cancel")
    assert not (tmp_path / "gone.db").exists() and not (tmp_path / "empty.db").read_bytes()


def test_about_names_qt_and_its_licence(app):
    app.menu("Help", "About Gibbs Dice")
    assert f"Qt {qVersion()}" in app.visible_text() and "(LGPL)" in app.visible_text()


@pytest.mark.skipif(sys.platform != "linux", reason="it would start the system's file manager")
def test_about_shows_the_folder_of_the_file(app):
    opened = []

    class FileManager(QObject):
        @Slot(QUrl)
        def show(self, address):
            opened.append(address.toLocalFile())

    manager = FileManager()
    QDesktopServices.setUrlHandler("file", manager, "show")
    app.menu("Help", "About Gibbs Dice")
    app.click_button("Show in Folder")
    QDesktopServices.unsetUrlHandler("file")
    assert opened == [str(app.workspace.store.path.parent)]


@pytest.mark.skipif(sys.platform == "linux", reason="Qt's own print dialog offers the PDF")
def test_without_a_printer_print_offers_the_pdf(app, tmp_path):
    if QPrinterInfo.availablePrinterNames():
        pytest.skip("a printer is set up")
    app.press("Ctrl+P")
    assert "No printer" in app.dialog(QMessageBox).text()
    app.click_button("Save as PDF…")
    app.choose_file(tmp_path / "report.pdf")
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")
