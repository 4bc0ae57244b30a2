"""The usual way: commit, recount in SQL, fit with SciPy, and redraw with matplotlib.

The artists are made once and then moved. The intervals and β's history come ready-made.
"""

import numpy as np
from PySide6.QtWidgets import QWidget

from tests.benchmarks.reference_fits import gibbs_shares, minimised_beta
from tests.benchmarks.report import require
from tests.benchmarks.stopwatch import PaintCounter, start_qt, time_key, wait_until_shown
from tests.benchmarks.stores import BLOCK, commit_throw, durable_connection, newest_session_id

_FACES = np.arange(1.0, 7)
_RECOUNT = "SELECT count(*) FROM throws WHERE session_id = ? GROUP BY face ORDER BY face"


class UsualWindow:
    def __init__(self, path, geometry, drawn):
        from matplotlib.backends.backend_qtagg import FigureCanvasQTAgg  # after PySide6
        from matplotlib.figure import Figure

        self._qt = start_qt()
        self._connection = durable_connection(path)
        self._session_id = newest_session_id(self._connection)
        self._energies = np.array(BLOCK.energies)
        self._window = QWidget()
        self._window.keyPressEvent = self._on_key
        self._canvas = FigureCanvasQTAgg(Figure())
        self._canvas.setParent(self._window)
        (left, top, width, height), (*_corner, beta_width, _height) = (p for p, _box in geometry)
        self._canvas.setGeometry(left, top, width + beta_width, height)
        self._axes = faces, beta = self._canvas.figure.subplots(1, 2, width_ratios=(8, 5))
        faces.set(xlabel="Face on top", ylabel="Share of throws")
        beta.set(xlabel="Throws", ylabel="Fitted β")
        self._bars = faces.bar(_FACES, drawn["frequencies"], alpha=0.4)
        self._whiskers = faces.vlines(_FACES, *drawn["intervals"])
        (self._gibbs,) = faces.plot(_FACES - 0.21, drawn["models"][0], "d")
        faces.plot(_FACES + 0.21, drawn["models"][1], "s")
        (self._band,) = beta.fill([0], [0], alpha=0.2)
        (self._line,) = beta.plot([], [])
        for axes in self._axes:
            axes.grid(axis="y")
        self._window.showMaximized()
        self._window.setFocus()
        wait_until_shown(self._window)
        self._counter = PaintCounter(self._canvas)

    def _on_key(self, event):
        commit_throw(self._connection, self._session_id, int(event.text()))
        counts = np.ravel(self._connection.execute(_RECOUNT, (self._session_id,)).fetchall())
        self._beta = minimised_beta(self._energies, counts)
        for bar, share in zip(self._bars, counts / counts.sum(), strict=True):
            bar.set_height(share)
        ends = zip(_FACES, *self._drawn["intervals"], strict=True)
        self._whiskers.set_segments([((x, low), (x, high)) for x, low, high in ends])
        self._gibbs.set_ydata(gibbs_shares(self._energies, self._beta))
        n, beta, lows, highs = self._drawn["history"]
        self._band.set_xy(
            np.column_stack([np.hstack([n, n[::-1]]), np.hstack([lows, highs[::-1]])])
        )
        self._line.set_data(n, beta)
        for axes, (x, y) in zip(self._axes, self._drawn["ranges"], strict=True):
            axes.set(xlim=x, ylim=y)
        self._canvas.draw_idle()

    def throw(self, face, drawn):
        self._drawn, paints = drawn, self._counter.count
        seconds = time_key(self._window, str(face))
        require(self._counter.count > paints, "matplotlib repaints")
        require(abs(self._beta - drawn["history"][1][-1]) < 1e-5, "both ways find the same β")
        return seconds
