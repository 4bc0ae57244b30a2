import pytest
from PySide6.QtWidgets import QApplication

from gui.entry.tally import TallyDialog
from gui.sessions.naming import NameDialog


@pytest.fixture
def sheet(app):
    app.press("Ctrl+T")
    return app.dialog(TallyDialog)


def tallies(app):
    return app.workspace.recorder.live.tallies


def paste(app, text):
    QApplication.clipboard().setText(text)
    app.press("Ctrl+V")


def test_the_group_is_switched_from_the_keyboard_and_remembered(start):
    app = start()
    app.open_session()
    app.press("Ctrl+G", "Return", "1", "Ctrl+G", "Return", "2", "G", "3", "Shift+G", "4")
    counts = app.snapshot.group_counts
    assert (counts["Group 1"], counts["Group 2"]) == ((1, 0, 1, 0, 0, 0), (0, 1, 0, 1, 0, 0))
    app.close()
    assert start().window.logging_bar.group.currentText() == "Group 2"


def test_a_tally_sheet_is_typed_with_running_totals_and_undone_at_once(app, sheet):
    app.type("5\n4\t16\n15\n\n6\n1\n2")
    assert sheet.grid.item(0, 7).text() == "46"
    assert sheet.grid.item(sheet.grid.rowCount() - 1, 1).text() == "6"
    app.press("Ctrl+Return")
    assert tallies(app) == {"Group 1": (5, 4, 16, 15, 0, 6), "Group 2": (1, 2, 0, 0, 0, 0)}
    app.press("3")
    assert app.snapshot.n == 50
    app.press("Ctrl+Z", "Ctrl+Z")
    assert (app.snapshot.n, app.snapshot.session.groups) == (0, ())


def test_a_count_still_being_typed_is_saved(app, sheet):
    app.type("12")
    app.click_button("Save")
    assert app.snapshot.n == 12


def test_a_saved_count_can_be_corrected(app, sheet):
    app.type("50\n")
    app.press("Ctrl+Return", "Ctrl+T", "Up", "5", "Ctrl+Return")
    assert tallies(app) == {"Group 1": (5, 0, 0, 0, 0, 0)}


def test_the_next_sheet_goes_into_an_empty_row(app, sheet):
    app.type("50\n")
    app.press("Ctrl+Return", "Ctrl+T", "5", "Ctrl+Return")
    assert tallies(app) == {"Group 1": (50, 0, 0, 0, 0, 0), "Group 2": (5, 0, 0, 0, 0, 0)}


def test_a_bad_paste_names_its_line_and_fills_in_nothing(app, sheet):
    paste(app, "Group\t1\t2\t3\t4\t5\t6\nA\t9\t8\t30\t31\t8\t9\nB\t9\t8\tx\t31\t8\t9\n")
    text = sheet.complaint.text()
    assert (text[:7], text[-19:], sheet.grid.by_group()) == ("Line 3:", "Nothing was pasted.", {})


@pytest.mark.parametrize("typed", ["0,435", "-1", "x", "1e30"])
def test_what_is_no_count_is_refused_and_the_rest_is_kept(app, sheet, typed):
    app.type(f"7\n{typed}\n")
    app.press("Ctrl+Return")
    assert sheet.complaint.isVisible()
    assert (app.snapshot.n, sheet.grid.item(0, 1).text()) == (0, "7")


def test_closing_the_sheet_asks_before_losing_counts(app, sheet):
    app.type("7\n")
    app.press("Esc")
    app.answer("Save")
    assert app.snapshot.n == 7


@pytest.mark.parametrize(
    ("text", "groups"),
    [
        ("5\t4\t16\t15\t0\t6\r\n1\t2\t3\t4\t\t9\r\n", ["Group 1", "Group 2"]),
        ("Red\t5\t4\t16\t15\t0\t6\nBlue\t1\t2\t3\t4\t0\t9\n", ["Red", "Blue"]),
        ("Bats\t5\t4\t16\t15\t0\t6\nCod\t1\t2\t3\t4\t0\t9\n", ["Bats", "Cod"]),
        (
            "Group\t1\t2\t3\t4\t5\t6\tTotal\nRed\t5\t4\t16\t15\t0\t6\t46\n"
            "Blue\t1\t2\t3\t4\t0\t9\t19\nTotal\t6\t6\t19\t19\t0\t15\t65\n",
            ["Red", "Blue"],
        ),
    ],
)
def test_a_block_is_pasted_from_a_spreadsheet(app, sheet, text, groups):
    paste(app, text)
    app.press("Ctrl+Return")
    assert tallies(app) == dict(
        zip(groups, [(5, 4, 16, 15, 0, 6), (1, 2, 3, 4, 0, 9)], strict=True)
    )


def test_a_block_that_is_too_wide_is_refused_whole(app, sheet):
    paste(app, "5\t4\t16\t15\t0\t6\t46")
    assert "does not fit" in sheet.complaint.text()
    assert sheet.grid.by_group() == {}


def test_a_misnumbered_die_is_flagged_and_its_group_can_be_renamed(app, sheet):
    paste(
        app, "10\t8\t31\t33\t7\t11\n12\t6\t33\t30\t9\t10\n31\t8\t10\t11\t7\t33\n9\t9\t30\t34\t8\t10"
    )
    app.press("Ctrl+Return", "Ctrl+4", "F4")
    view = app.window.groups
    assert [cells[0] for cells in view.table.rows] == [
        *("Whole class", "Group 1", "Group 2", "⚠ Group 3", "Group 4")
    ]
    assert view.table.rows[1][1:4] == ["100", "10%", "8%"]
    assert "“Group 3”" in view.finding.text()
    assert len(view.plot.estimates.data) == 4
    app.click_item(view.table, view.table.item(3, 0))
    app.click_button("Rename…")
    app.fill(app.dialog(NameDialog).name, "Window\n")
    assert "“Window”" in view.finding.text()


def test_sessions_are_pooled_as_groups_and_split_again(app):
    app.type("33")
    app.open_session(name="7c", faces=[4])
    app.menu("Session", "Pool Sessions…")
    app.click_button("Pool")
    assert (app.workspace.session.groups, app.snapshot.n) == (("7b", "7c"), 3)
    app.menu("Session", "Split Pool")
    assert {"7b", "7c"} <= {session.name for session in app.workspace.store.sessions()}
