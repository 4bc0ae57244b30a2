"""The real app, worked by keys. Every measurement checks the file and the screen afterwards."""

import sqlite3
import sys

import pyqtgraph as pg
from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QWidget

from gui.app.event_loop import dress
from gui.app.running_app import Application
from gui.devices.adapters import LOOPBACK
from gui.plots.board import Board
from gui.plots.face_chart import FaceChart
from gui.plots.plot import Plot
from gui.plots.tiles import Tiles
from gui.repairs.throws import ThrowsDialog
from gui.widgets.jobs import stop_all_jobs
from gui.widgets.messages import present
from model.bootstrap import MOST_ROUNDS
from model.models import Model
from model.shapes import shares
from storage import add_counts, create_session, create_surface
from storage.records.guesses import record_guess
from tests.benchmarks.report import proc_value, require
from tests.benchmarks.stopwatch import (
    PaintCounter,
    require_screen_is_current,
    settle,
    start_qt,
    time_key,
    time_to_screen,
    wait_until,
    wait_until_shown,
)

TABS = ("over_time", "details", "groups", "compare", "faces")
_KEYS_PER_PIXEL_CHECK = 50
_NEWEST = "SELECT id, face FROM throws WHERE session_id = ? AND NOT removed ORDER BY created DESC"


def _canvas(picture):
    return picture.viewport() if isinstance(picture, Plot) else picture


def _shows_every_throw(picture):
    """Sessions side by side have no counts, and a throw seldom moves their bars by a pixel."""
    if isinstance(picture, FaceChart):
        return bool(picture.content.counts)
    return isinstance(picture, Plot | Tiles)


class AppWindow:
    def __init__(self, path):
        self._qt = start_qt()
        dress(self._qt)
        self._app = Application(path.parent)
        self._app.settings.set("detail", "full")  # which has the most to draw
        self._app.start(path, path)
        self._app.backups.stop()  # a backup has a row of its own
        self._window, self._workspace = self._app.window, self._app.workspace
        self._session, self._reader = self._workspace.session, sqlite3.connect(path)
        self._counters = {}
        self._job_runs = None
        self._watch(self._window)

    def _watch(self, front):
        self._front = front
        wait_until_shown(front)
        pictures = (
            w for w in front.findChildren(QWidget) if isinstance(w, Plot | Board | FaceChart)
        )
        self._plots = [picture for picture in pictures if picture.isVisible()]
        for plot in {*self._plots} - {*self._counters}:
            self._counters[plot] = PaintCounter(_canvas(plot))
        self._moving = list(filter(_shows_every_throw, self._plots))
        if heading := getattr(front, "count", None):  # all that a key changes in some scenes
            self._counters.setdefault(heading, PaintCounter(heading))
            self._moving.append(heading)

    def _paints(self):
        return [self._counters[plot].count for plot in self._moving]

    def _newest_throw(self):
        """Through another connection, so that only what is committed shows."""
        return self._reader.execute(f"{_NEWEST} LIMIT 1", (self._session.id,)).fetchall()[0]

    def _time_keys(self, keys, added):
        settle()
        n, paints, newest = self._workspace.snapshot.n, self._paints(), self._newest_throw()
        seconds = [time_key(self._front, key) for key in keys][-1]
        require(self._workspace.snapshot.n == n + added, "the key is counted")
        require(self._newest_throw() != newest, "the key is committed")
        require(all(map(int.__gt__, self._paints(), paints)), "every plot is repainted")
        require(not self._job_runs or self._job_runs(), "the job outlasts the keys")
        if n % _KEYS_PER_PIXEL_CHECK == 0:
            for plot in self._plots:
                require_screen_is_current(_canvas(plot))
        return seconds

    def throw(self, face):
        """Where a face takes two digits, the clock starts with the second."""
        digits = len(str(self._session.die.shape.outcome_count))
        seconds = self._time_keys(f"{face:0{digits}}", +1)
        require(self._newest_throw()[1] == face, "the right face is stored")
        return seconds

    def throw_all(self, faces):
        return [self.throw(face) for face in faces]

    def press_all(self, faces):
        """Keeps no times and grabs no pixels, which would count as the app's memory."""
        for face in faces:
            time_key(self._front, str(face))

    def undo_all(self, count):
        return [self._time_keys(["Backspace"], -1) for _key in range(count)]

    def geometry(self):
        """For each of the first tab's plots, its place in the window and that of its data."""
        faces, beta = self._window.faces.chart, self._window.side.beta.plot
        return [
            ((*plot.mapTo(self._window, QPoint()).toTuple(), *plot.size().toTuple()), box.getRect())
            for plot, box in ((faces, faces.arranged.plot), (beta, beta.box.geometry()))
        ]

    def maximised(self):
        self._window.showMaximized()
        self._watch(self._window)
        return self.geometry()

    def drawn(self):
        """The numbers in the first tab's plots, for a reference to draw the very same."""
        faces, beta = self._window.faces.chart, self._window.side.beta.plot
        figures, history = faces.content, beta.content.history
        return {
            "frequencies": figures.rows[0].values,
            "intervals": figures.intervals,
            "models": [figures.values_of(model) for model in (Model.GIBBS, Model.SIMPSON)],
            "history": (history.n, history.beta, history.low, history.high),
            "ranges": [[(0.5, 6.5), (0, faces.arranged.top)], pg.ViewBox.viewRange(beta.box)],
        }

    def show_tab(self, name):
        self._window.tabs.setCurrentWidget(getattr(self._window, name))
        self._watch(self._window)

    def toggle_projector(self):
        self._window.toggle_projector()
        self._watch(self._window.projector or self._window)

    def show_scene(self, place):
        """Returns its title, or None after the last."""
        projector = self._window.projector
        scenes = projector.scenes.due(self._workspace.snapshot)[place:]
        if scenes:
            projector.show_scene(scenes[0])
            self._watch(projector)
        return scenes[0].title if scenes else None

    def hold_a_lesson(self):
        """Guesses, a second surface and an invitation, so that every scene has its turn."""
        store, session = self._workspace.store, self._session
        other = create_session(store, "On steel", session.die, create_surface(store, "Steel"))
        add_counts(store, other, (30, 20, 340, 350, 20, 40))
        for place, group in enumerate(session.groups):
            record_guess(store, session, group, shares((4, 2, 4 + place, 4 + place, 2, 4)))
        self._workspace.refresh()
        self._workspace.set_group(session.groups[0])
        self._app.host.list_adapters = lambda: [LOOPBACK]
        self._app.host.invite(LOOPBACK, 0)

    def start_bootstrap(self):
        compare = self._window.compare
        self.show_tab("compare")
        compare.pages.setCurrentWidget(compare.bootstrap)
        compare.bootstrap.tolerances.setText("; ".join(map(str, range(1, 16))))
        compare.bootstrap.rounds.setValue(MOST_ROUNDS)
        compare.bootstrap.run_button.click()
        self._job_runs = lambda: not compare.bootstrap.progress.isHidden()
        self.show_tab("faces")

    def start_backup(self):
        ended = []
        self._app.backups.back_up().ended.connect(lambda: ended.append(True))
        self._job_runs = lambda: not ended

    def end_job(self, cancel):
        if cancel:
            stop_all_jobs()
        wait_until(lambda: not self._job_runs())
        self._app.backups.stop()
        self._job_runs = None

    def reopen_session(self):
        self._workspace.open_session(None)
        settle()
        paints = self._paints()
        seconds = time_to_screen(lambda: self._workspace.open_session(self._session))
        require(all(map(int.__gt__, self._paints(), paints)), "every plot is repainted")
        return seconds, self._workspace.snapshot.analysis.sample.counts

    def use_every_view(self):
        for name in TABS:
            self.show_tab(name)
        self.toggle_projector()
        self.toggle_projector()

    def memory(self):
        """The resident bytes now and at their peak, and the number of Python's live blocks."""
        sizes = (proc_value("self/status", name).split()[0] for name in ("VmRSS", "VmHWM"))
        return *(1024 * int(kib) for kib in sizes), sys.getallocatedblocks()

    def paints_until(self, n):
        """Takes the X server's keys until n throws are shown. Returns the number of repaints."""
        before = self._paints()[0]
        wait_until(lambda: self._workspace.snapshot.n >= n)
        for plot in self._plots:
            require_screen_is_current(_canvas(plot))
        return self._paints()[0] - before - 1  # the check made the last

    def correct_in_table(self, place, face):
        """The seconds to open the table, to go to a throw, and to correct it."""
        opened = []

        def open_table():
            dialog = ThrowsDialog(self._window, self._workspace, self._window.undoing)
            opened.append(dialog)
            counter = PaintCounter(dialog.table.viewport())
            present(dialog)
            wait_until(lambda: counter.count)

        def choose_face():
            dialog.face.setCurrentIndex(face - 1)
            dialog.face.activated.emit(face - 1)

        opening, (dialog,) = time_to_screen(open_table), opened
        wait_until_shown(dialog)
        going = time_to_screen(lambda: dialog.number.setValue(place + 1))
        correcting = time_to_screen(choose_face)
        require(dialog.throws.throw(place).face == face, "the table shows the correction")
        dialog.reject()
        self._watch(self._window)
        return opening, going, correcting
