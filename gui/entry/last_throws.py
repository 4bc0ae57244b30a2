"""The die, and its last throws."""

from PySide6.QtCore import QRect, QSize
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from gui.dice.die_drawing import DieDrawing
from gui.state.view import View
from gui.state.workspace import Workspace
from gui.widgets.cards import draw_card
from gui.widgets.layouts import column
from gui.widgets.text import CENTRE, MUTED, Line, draw_line
from gui.widgets.theme import colours, scaled
from model.text import _
from storage.batch import SessionKind
from storage.live.snapshot import Snapshot

_ROWS = 2


class LastThrows(QWidget):
    """Reads like text: the newest throw is the last, and stands out."""

    def __init__(self) -> None:
        super().__init__()
        self.faces = b""
        self.setAccessibleName(_("Last throws"))
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def _cell(self) -> int:
        return round(1.75 * self.fontMetrics().height())

    def sizeHint(self) -> QSize:
        return QSize(0, _ROWS * self._cell())

    def show_faces(self, faces: bytes) -> None:
        if faces != self.faces:
            self.faces = faces
            self.update()

    def paintEvent(self, _event: QPaintEvent) -> None:
        c, cell = colours(), self._cell()
        per_row = max(1, self.width() // cell)
        faces = self.faces[-per_row * _ROWS :]
        with QPainter(self) as painter:
            painter.setPen(QColor(c.text if faces else c.muted))
            if not faces:
                draw_line(painter, QRect(0, 0, self.width(), cell), self.font(), _("None yet"))
                return
            painter.setFont(scaled(self.font(), 1.1))
            for place, face in enumerate(faces):
                line, step = divmod(place, per_row)
                area = QRect(step * cell, line * cell, cell, cell)
                if place == len(faces) - 1:
                    draw_card(painter, area, c.accent)
                    painter.setPen(QColor(c.on_accent))
                    painter.setFont(scaled(self.font(), 1.1, bold=True))
                painter.drawText(area, CENTRE, str(face))


class DiePanel(View):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self.name, self.drawing, self.last_throws = Line(role=MUTED), DieDrawing(), LastThrows()
        self.drawing.setMaximumHeight(self.drawing.sizeHint().height())
        self._caption = Line(_("Last throws"), role=MUTED)
        self.setLayout(column(self.name, self.drawing, self._caption, self.last_throws, spacing=4))

    def draw(self, snapshot: Snapshot) -> None:
        self.name.setText(snapshot.session.die.title)
        self.drawing.show_shape(snapshot.shape)
        self.last_throws.show_faces(snapshot.last_faces)
        for part in (self._caption, self.last_throws):
            part.setVisible(snapshot.session.kind is not SessionKind.EXAMPLE)
