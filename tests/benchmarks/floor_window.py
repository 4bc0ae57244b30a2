"""The floor: one durable commit, and stock pyqtgraph items that repaint the app's two plots.

It is handed the numbers and the ranges ready-made, and has no legend and no other widget.
"""

import numpy as np
import pyqtgraph as pg
from PySide6.QtWidgets import QGraphicsPathItem, QWidget

from tests.benchmarks.report import require, timed
from tests.benchmarks.stopwatch import (
    PaintCounter,
    start_qt,
    time_key,
    wait_until_shown,
)
from tests.benchmarks.stores import commit_throw, durable_connection, newest_session_id

_BLUE, _ORANGE, _GREEN = "#0072b2", "#d55e00", "#009e73"
_FACES = np.arange(1.0, 7)


class FloorWindow:
    def __init__(self, path, geometry, drawn):
        self._qt = start_qt()
        self._connection = durable_connection(path)
        self._session_id = newest_session_id(self._connection)
        self._commits = []
        self._window = QWidget()
        self._window.keyPressEvent = self._on_key
        faces = self._plot("Face on top", "Share of throws", *geometry[0])
        beta = self._plot("Throws", "Fitted β", *geometry[1])
        self._plots, self._ranges = (faces, beta), [None, None]
        self._bars = pg.BarGraphItem(x=_FACES, height=0, width=0.76, brush="#a3cce3", pen=_BLUE)
        self._whiskers = pg.ErrorBarItem(beam=0.144, pen=pg.mkPen(_BLUE, width=2))
        self._gibbs, self._latest = _marks("d", _ORANGE, 18), _marks("d", _ORANGE, 15)
        simpson = _marks("s", _GREEN, 12)
        simpson.setData(_FACES + 0.21, drawn["models"][1])
        self._band = QGraphicsPathItem()  # cheaper than a FillBetweenItem
        self._band.setBrush(pg.mkBrush("#f7dfcc"))
        self._band.setPen(pg.mkPen(None))
        self._line = pg.PlotCurveItem(pen=pg.mkPen(_ORANGE, width=2), antialias=True)
        self._line.setSegmentedLineMode("on")  # as in the app; the default is much slower
        for item in (self._bars, self._whiskers, simpson, self._gibbs):
            faces.addItem(item, ignoreBounds=True)
        for item in (self._band, self._line, self._latest):
            beta.addItem(item, ignoreBounds=True)
        self._drawn = drawn
        self._draw()
        self._window.showMaximized()
        self._window.setFocus()
        wait_until_shown(self._window)
        self._counters = [PaintCounter(plot.viewport()) for plot in self._plots]
        for plot, (_place, box) in zip(self._plots, geometry, strict=True):
            size = plot.getViewBox().size().toTuple()
            require(np.allclose(size, box[2:], atol=2), "the floor's plots are as large as ours")

    def _plot(self, x_title, y_title, place, box):
        plot = pg.PlotWidget(self._window, background="w", enableMenu=False)
        plot.setGeometry(*place)
        plot.hideButtons()
        plot.disableAutoRange()
        plot.setLabels(bottom=x_title, left=y_title)
        plot.showGrid(y=True, alpha=0.2)
        left, top, width, height = box
        plot.plotItem.layout.setContentsMargins(0, top, place[2] - left - width, 0)
        plot.getAxis("left").setWidth(left)
        plot.getAxis("bottom").setHeight(place[3] - top - height)
        for side in ("left", "bottom"):
            plot.getAxis(side).setStyle(maxTickLevel=0)  # no more lines and labels than ours
        return plot

    def _draw(self):
        drawn = self._drawn
        shares, (low, high) = np.array(drawn["frequencies"]), drawn["intervals"]
        self._bars.setOpts(height=shares)
        self._whiskers.setData(x=_FACES, y=shares, top=high - shares, bottom=shares - low)
        self._gibbs.setData(_FACES - 0.21, drawn["models"][0])
        n, beta, lows, highs = drawn["history"]
        edge = np.hstack([lows, highs[::-1]]).clip(*drawn["ranges"][1][1])
        self._band.setPath(pg.arrayToQPath(np.hstack([n, n[::-1]]), edge))
        self._line.setData(n, beta)
        self._latest.setData(n[-1:], beta[-1:])
        for plot, shown, wanted in zip(self._plots, self._ranges, drawn["ranges"], strict=True):
            if shown != wanted:
                plot.setRange(xRange=wanted[0], yRange=wanted[1], padding=0)
        self._ranges = drawn["ranges"]

    def _on_key(self, event):
        face = int(event.text())
        self._commits.append(timed(commit_throw, self._connection, self._session_id, face)[0])
        self._draw()

    def throw(self, face, drawn):
        self._drawn, paints = drawn, [counter.count for counter in self._counters]
        seconds = time_key(self._window, str(face))
        for counter, before in zip(self._counters, paints, strict=True):
            require(counter.count > before, "the floor repaints both plots")
        return seconds, self._commits.pop()


def _marks(symbol, colour, size):
    return pg.ScatterPlotItem(symbol=symbol, size=size, brush=colour, pen="w", antialias=True)
