"""A large button for each face, with its count."""

import math

from PySide6.QtCore import QSize, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QGridLayout, QSizePolicy

from gui.state.keys import initials
from gui.state.view import View
from gui.state.workspace import Workspace
from gui.widgets.cards import CardButton
from gui.widgets.clicks import is_second_click
from gui.widgets.text import CENTRE, draw_line, plain_tooltip
from gui.widgets.theme import colours, scaled
from model.text import _, whole
from storage.batch import SessionKind
from storage.live.snapshot import Snapshot

_FLASH_MS = 450


class FaceButton(CardButton):
    second_click = Signal()

    def __init__(self, face: int, label: str, key: str, lines: float) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # or Space would log it; each face has a key
        self.face, self.count, self.is_lit, self._lines = face, 0, False, lines
        self.title = label if label == str(face) else f"{key}: {label}"
        self.setAccessibleName(_("Log face {face}").format(face=self.title))
        self.setToolTip(plain_tooltip(label) if len(label) > 12 else "")
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        return QSize(0, round(self._lines * self.fontMetrics().height()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if not is_second_click(event):
            super().mousePressEvent(event)
        elif event.type() == event.Type.MouseButtonDblClick:
            self.second_click.emit()

    def show_state(self, count: int, lit: bool) -> None:
        if (count, lit) != (self.count, self.is_lit):
            self.count, self.is_lit = count, lit
            self.update()

    def paintEvent(self, _event: QPaintEvent) -> None:
        c, area = colours(), self.rect().adjusted(3, 3, -3, -3)
        resting = None if self.isEnabled() else c.window
        with QPainter(self) as painter:
            self.draw_background(painter, c.accent if self.is_lit else resting)
            lower = area.adjusted(0, round(0.6 * area.height()), 0, 0)
            if self._lines > 2:  # or there is room for the face alone
                painter.setPen(QColor(c.on_accent if self.is_lit else c.muted))
                font = scaled(self.font(), min(1, self._lines / 3))
                draw_line(painter, lower, font, f"{whole(self.count)} ×", CENTRE, shrink=True)
                area.setBottom(lower.top())
            painter.setPen(QColor(c.on_accent if self.is_lit else c.text))
            font = scaled(self.font(), max(1, 0.5 * self._lines), bold=True)
            draw_line(painter, area, font, self.title, CENTRE, shrink=True)


class FaceButtons(View):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.buttons: list[FaceButton] = []
        self._labels: tuple[str, ...] = ()
        self._lit_face, self._is_low = 0, False
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._fade = QTimer(self, singleShot=True, interval=_FLASH_MS)
        self._fade.timeout.connect(self._put_out)
        workspace.logged.connect(self._flash)

    def set_low(self, is_low: bool) -> None:
        """In a low window they go without their counts, and leave the room to the plot."""
        if is_low != self._is_low:
            self._is_low, self._labels = is_low, ()
            self.redraw()

    def _flash(self, face: int) -> None:
        self._lit_face = face  # drawn with the snapshot that follows
        self._fade.start()

    def _explain_double_click(self) -> None:
        self.workspace.noticed.emit(_("A double click logs one throw."), True)

    def _put_out(self) -> None:
        self._lit_face = 0
        self.redraw()

    def draw(self, snapshot: Snapshot) -> None:
        if snapshot.shape.labels != self._labels:
            self._make_buttons(snapshot.shape.labels)
        self.setEnabled(snapshot.session.kind is SessionKind.REAL)
        for each, count in zip(self.buttons, snapshot.analysis.sample.counts, strict=True):
            each.show_state(count, each.face == self._lit_face)

    def _make_buttons(self, labels: tuple[str, ...]) -> None:
        for old in self.buttons:
            old.hide()
            old.deleteLater()
        rows = 1 if len(labels) <= 12 else max(2, math.ceil(len(labels) / 25))
        per_row, lines = math.ceil(len(labels) / rows), {1: 3.8, 2: 2.6}.get(rows, 1.5)
        self._labels, lines = labels, min(lines, 2 if rows == 1 else 1.4) if self._is_low else lines
        keys = {face: letter for letter, face in initials(labels).items()}
        self.buttons = [
            FaceButton(face, label, keys.get(face, str(face)), lines)
            for face, label in enumerate(labels, 1)
        ]
        self._grid.setSpacing(8 if rows == 1 else 4)
        for place, each in enumerate(self.buttons):
            each.clicked.connect(lambda _on=False, face=each.face: self.workspace.log(face))
            each.second_click.connect(self._explain_double_click)
            self._grid.addWidget(each, *divmod(place, per_row))
            each.show()
