"""Whether higher counts are a further sheet or a correction is the teacher's to say."""

import pytest

from gui.entry.tally import TallyDialog
from model import FairDie
from storage import add_counts


def retype(app, counts, cells):
    with app.workspace.step("tally"):
        add_counts(app.workspace.store, app.workspace.session, counts, group="Left")
    app.press("Ctrl+T")
    grid = app.dialog(TallyDialog).grid
    for face, text in cells.items():
        grid.setCurrentCell(0, face)
        app.type(f"{text}\n")
    app.press("Ctrl+Return")


@pytest.mark.parametrize(("answer", "steps"), [("More Throws", [50, 80]), ("A Correction", [80])])
def test_counts_that_only_rise_are_asked_about(empty, answer, steps):
    empty.open_session(FairDie(2))
    retype(empty, (40, 10), {2: 40})
    assert "“Left” have risen" in empty.answer(answer)
    empty.wait_for_no_dialog()
    assert empty.snapshot.history.n.tolist() == steps


def test_one_retyped_count_of_six_is_a_correction(app):
    retype(app, (11, 7, 3, 31, 7, 11), {3: 33})
    app.wait_for_no_dialog()
    assert app.snapshot.history.n.tolist() == [100]
