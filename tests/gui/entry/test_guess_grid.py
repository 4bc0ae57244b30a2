import pytest
from PySide6.QtWidgets import QApplication

from gui.entry.guess import GuessDialog
from gui.sessions.naming import next_group_name
from model import FairDie
from storage.records.groups import add_group


@pytest.fixture
def tables(empty):
    session = empty.open_session(FairDie(3))
    for number in (1, 2):
        add_group(empty.workspace.store, session, f"Table {number}")
    empty.workspace.refresh()
    return empty


def enter(app, typed):
    app.press("Ctrl+U")
    dialog = app.dialog(GuessDialog)
    app.type(typed)
    app.press("Ctrl+Return")
    return dialog


def guesses(app):
    return [(g.group, round(100 * g.probabilities[0]), g.n) for g in app.snapshot.guesses]


def test_all_groups_guess_in_one_grid_and_one_undo_step(tables):
    enter(tables, "50\n25\n25\n20%\n40,5\n39.5\n10\n10\n80")
    assert guesses(tables) == [("Table 1", 50, 0), ("Table 2", 20, 0), ("Table 3", 10, 0)]
    assert tables.snapshot.n == 0
    tables.press("Ctrl+Z")
    assert (guesses(tables), tables.workspace.session.groups) == ([], ("Table 1", "Table 2"))


def test_a_revised_guess_starts_from_the_earlier_one_and_the_others_stand(tables):
    enter(tables, "50\n25\n25\n20\n40\n40")
    tables.press("1", "2", "Ctrl+U", "Down")
    grid = tables.dialog(GuessDialog).grid
    assert [grid.item(1, face).text() for face in (1, 2, 3)] == ["50", "25", "25"]
    tables.type("60\n15")
    tables.press("Ctrl+Return")
    assert guesses(tables) == [("Table 1", 50, 0), ("Table 2", 20, 0), ("Table 1", 60, 2)]
    assert tables.snapshot.guesses[-1].probabilities == pytest.approx((0.6, 0.15, 0.25))


@pytest.mark.parametrize(
    ("second_row", "complaint"),
    [
        ("50\n20\n0\n", "Table 2: These add up to 70%"),
        ("50\n2o\n30\n", "“2o” is not a percentage from 0 to 100 (Table 2, face 2)"),
        ("-10\n110\n0\n", "“-10” is not a percentage"),
    ],
)
def test_one_bad_row_is_named_and_nothing_is_saved_or_lost(tables, second_row, complaint):
    dialog = enter(tables, "50\n25\n25\n" + second_row)
    assert complaint in dialog.complaint.text()
    assert (dialog.complaint.isVisible(), dialog.grid.currentRow()) == (True, 2)
    assert guesses(tables) == []
    tables.click_button("All Equal")
    assert not dialog.complaint.isVisible()
    tables.click_button("Save")
    assert guesses(tables) == [("Table 1", 50, 0), ("Table 2", 33, 0)]


def test_escape_asks_before_it_drops_guesses(tables):
    tables.press("Ctrl+U")
    QApplication.clipboard().setText("50\t25\t25\n20\t40\t40\n")
    tables.press("Ctrl+V", "Esc")
    assert "not saved yet" in tables.answer("Save")
    assert guesses(tables) == [("Table 1", 50, 0), ("Table 2", 20, 0)]


def test_clearing_a_row_takes_its_guess_back(tables):
    enter(tables, "50\n25\n25\n20\n40\n40")
    tables.press("Ctrl+U", "Down", "Del", "Right", "Del", "Right", "Del", "Ctrl+Return")
    assert guesses(tables) == [("Table 2", 20, 0)]


@pytest.mark.parametrize(
    ("taken", "offered"),
    [([], "Group 1"), (["Red"], "Group 1"), (["T 3", "T 1", "T 2"], "T 4"), (["7b/09"], "7b/10")],
)
def test_the_next_groups_name_follows_the_others(taken, offered):
    assert next_group_name(taken) == offered


def test_a_guess_that_does_not_add_up_can_be_scaled(app):
    app.press("Ctrl+U")
    app.type("1\t1\t3\t3\t1\t1")
    app.press("Ctrl+Return")
    assert "Scale to 100" in app.dialog().complaint.text()
    app.click_button("Scale to 100")
    app.press("Ctrl+Return")
    assert app.snapshot.guesses[0].probabilities == pytest.approx((0.1, 0.1, 0.3, 0.3, 0.1, 0.1))
