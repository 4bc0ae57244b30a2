import gc
import sys
from xml.etree import ElementTree

import pytest
from PySide6.QtGui import QColor, QImage
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtWidgets import QApplication, QComboBox, QLineEdit

from gui.widgets.messages import file_stem
from gui.widgets.theme import LIGHT
from model import FairDie, NamedOutcomes
from storage import add_counts
from storage.file import schema
from storage.records.entries import tally_rows
from storage.records.guesses import record_guess
from tests.gui.pdf import pdf_pages

FACES = "How often each face is on top"


def test_a_plot_is_saved_as_an_svg_that_any_viewer_draws(empty, tmp_path):
    empty.open_session(NamedOutcomes(("<b> & up", "down")), [1, 2, 2])
    empty.menu("File", "Copy or Save a Plot", FACES, "Save as SVG…")
    empty.choose_file(tmp_path / "plot.svg")
    drawing = ElementTree.parse(tmp_path / "plot.svg").getroot()
    assert {"<b> & up", "Observed", "67%", FACES} <= set(drawing.itertext())
    stretched = [e for e in drawing.iter() if e.get("transform", "").startswith("matrix(")]
    assert max(abs(float(e.get("transform")[7:].split(",")[0])) for e in stretched) <= 1
    assert not list(drawing.iterfind(".//{*}image"))


def test_a_plot_is_saved_and_copied_as_a_picture(empty, tmp_path):
    empty.open_session(faces=[1, 3, 3] * 7)
    empty.menu("File", "Copy or Save a Plot", FACES, "Save as PNG…")
    empty.choose_file(tmp_path / "plot.png")
    empty.menu("File", "Copy or Save a Plot", FACES, "Copy as Picture")
    for image in (QImage(str(tmp_path / "plot.png")), QApplication.clipboard().image()):
        assert image.width() == empty.window.faces.chart.width() * 2
        pixels = memoryview(image.constBits()).cast("I")
        assert {QColor(LIGHT.gibbs).rgb(), QColor(LIGHT.of_model("simpson")).rgb()} <= set(pixels)


@pytest.mark.parametrize("faces", [2, 20, 100])
def test_the_report_and_the_blank_sheet_hold_every_face_of_any_die(empty, tmp_path, faces):
    empty.open_session(FairDie(faces), [1, 2], name="<b>7b</b> & co")
    empty.press("Ctrl+R")
    empty.choose_file(tmp_path / "report.pdf")
    empty.menu("File", "Save Blank Tally Sheet as PDF…")
    empty.choose_file(tmp_path / "sheet.pdf")
    pages = pdf_pages(tmp_path / "report.pdf"), pdf_pages(tmp_path / "sheet.pdf")
    assert faces > 20 or list(map(len, pages)) == [1, 1]
    report, sheet = map(" ".join, pages)
    last_face = FairDie(faces).labels[-1]
    assert all(
        text in report for text in ("<b>7b</b> & co", "2 throws", "Too early to say", last_face)
    )
    assert all(
        text in sheet for text in ("Strokes", "Revised", "Second surface", last_face, "Total")
    )


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere, the dialog is the system's own")
@pytest.mark.parametrize(
    ("entry", "printed"), [("Print Report…", "3 throws"), ("Print Blank Tally Sheet…", "Strokes")]
)
def test_a_handout_prints_through_the_print_dialog(app, tmp_path, entry, printed):
    app.type("341")
    app.menu("File", entry)
    dialog = app.dialog(QPrintDialog)
    gc.collect()  # the printer must outlive the function that made it
    app.pick(dialog.findChild(QComboBox, "printers"), "Print to File (PDF)")
    dialog.findChild(QLineEdit, "filename").setText(str(tmp_path / "printed.pdf"))
    app.click_button("Print")
    app.wait_for_no_dialog()
    (page,) = pdf_pages(tmp_path / "printed.pdf")
    assert printed in page
    assert app.notice == "Saved as “printed.pdf”"


@pytest.mark.parametrize(
    ("tallies", "remark"),
    [
        ([(22, 10, 18, 18, 10, 22)], "The verdicts need more evidence than this test"),
        ([(13, 11, 26, 26, 11, 13)] * 2 + [(40, 5, 5, 5, 5, 40)], "more than chance: “Table 3”"),
    ],
)
def test_the_report_has_a_remark_only_where_it_is_due(app, tmp_path, tallies, remark):
    def report_on(name, tallies):
        session = app.open_session(name=name)
        for number, counts in enumerate(tallies, 1):
            add_counts(app.workspace.store, session, counts, group=f"Table {number}")
        app.workspace.refresh()
        app.settle()
        app.press("Ctrl+R")
        app.choose_file(tmp_path / f"{name}.pdf")
        return " ".join(pdf_pages(tmp_path / f"{name}.pdf"))

    app.press("F4")
    assert remark in report_on("odd", tallies)
    assert remark not in report_on("even", [(130, 110, 260, 260, 110, 130)] * 3)


@pytest.mark.parametrize(
    ("name", "stem"), [("../7b: <a>/b?", "7b a b"), ("...", "Gibbs Dice"), ("NUL", "NUL_")]
)
def test_a_name_becomes_a_harmless_file_name(name, stem):
    assert file_stem(name) == stem


def test_the_report_says_what_is_set_aside_and_dates_no_verdict_by_a_tally(app, tmp_path):
    store, session = app.workspace.store, app.workspace.session
    add_counts(store, session, (278, 208, 833, 882, 205, 294), group="Red")
    add_counts(store, session, (33, 7, 10, 10, 7, 33), group="Blue")
    odd = [row.id for row in tally_rows(store, session) if row.n < 50]
    store.revise(schema.tallies, odd, aside=True)
    app.workspace.refresh()
    app.press("3", "F4", "Ctrl+R")
    app.choose_file(tmp_path / "report.pdf")
    text = " ".join(pdf_pages(tmp_path / "report.pdf"))
    assert "Set aside" in text and "100 throws of “Blue”." in text
    assert "Simpson: ruled out" in text and "at throw" not in text


def test_the_report_opens_with_its_conclusion_and_has_statistics_in_full_only(app, tmp_path):
    store, session = app.workspace.store, app.workspace.session
    record_guess(store, session, "Red", (1 / 6,) * 6)
    add_counts(store, session, (278, 208, 833, 882, 205, 294), group="Red")
    app.workspace.refresh()

    def report(name):
        app.click(app.window.toolbar.report)
        app.choose_file(tmp_path / name)
        return " ".join(pdf_pages(tmp_path / name))

    simple = report("simple.pdf")
    parts = (
        "Gibbs fits so far",
        "Observed",
        "β = 2.68",
        "Simpson expects 52%",
        "Red 278 208",
        "1. Red 69.8%",
    )
    assert sorted(parts, key=simple.index) == list(parts)
    assert not any(word in simple for word in ("χ²", "interval", "Statistics"))
    app.press("F4")
    full = report("full.pdf")
    assert full.index("1. Red") < full.index("Statistics") < full.index("p < 0.001")
    assert "e−" not in full


def test_the_groups_tiles_are_saved_as_a_picture(app, tmp_path):
    add_counts(app.workspace.store, app.workspace.session, (1, 1, 9, 7, 1, 1), group="<b>Red")
    app.workspace.refresh()
    app.press("Ctrl+4")
    app.menu("File", "Copy or Save a Plot", "Groups", "Save as SVG…")
    app.choose_file(tmp_path / "groups.svg")
    drawing = ElementTree.parse(tmp_path / "groups.svg").getroot()
    assert {"<b>Red", "45%", "20 throws"} <= set(drawing.itertext())


@pytest.mark.parametrize("groups", range(0, 16, 3))
def test_no_page_of_the_report_holds_only_the_citation(app, tmp_path, groups):
    for group in range(groups + 1):
        add_counts(
            app.workspace.store, app.workspace.session, (9, 7, 31, 30, 8, 12), group=f"T{group}"
        )
    app.workspace.refresh()
    app.press("Ctrl+R")
    app.choose_file(tmp_path / "report.pdf")
    for page in pdf_pages(tmp_path / "report.pdf"):
        assert "arXiv:1302.3925" in page and ("Total" in page or "β =" in page)
