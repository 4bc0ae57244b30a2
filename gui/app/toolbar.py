"""The lesson's steps as a slim row of buttons, and the switch between Simple and Full."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QColor, QKeySequence, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy

from gui.state.view import View
from gui.state.workspace import Workspace
from gui.widgets.cards import CardButton
from gui.widgets.clicks import is_second_click
from gui.widgets.layouts import row
from gui.widgets.messages import attempt
from gui.widgets.text import CENTRE, draw_line, plain_tooltip
from gui.widgets.theme import colours, scaled
from model.models import REVEALING_ORDER, Model, judged_models, model_name
from model.text import _
from storage.batch import SessionKind
from storage.live.snapshot import Snapshot


class StepButton(CardButton):
    """The menus have each step's key, so it never takes the focus. A double click is one click."""

    def __init__(self, text: str) -> None:
        super().__init__()
        self.is_lit = False
        self.setText(text)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        return QSize(0, round(1.7 * self.fontMetrics().height()))

    def stand_for(self, action: QAction) -> None:
        key = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        self.setToolTip(plain_tooltip(f"{action.text().rstrip('…')} ({key})"))
        self.clicked.connect(action.trigger)

    def light(self, is_lit: bool) -> None:
        if is_lit != self.is_lit:
            self.is_lit = is_lit
            self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if not is_second_click(event):
            super().mousePressEvent(event)

    def paintEvent(self, _event: QPaintEvent) -> None:
        c = colours()
        with QPainter(self) as painter:
            self.draw_background(painter, c.tint(c.accent, 0.2) if self.is_lit else None)
            painter.setPen(QColor(c.accent) if self.isEnabled() else c.tint(c.muted, 0.7))
            font, area = scaled(self.font(), 1, self.is_lit), self.rect().adjusted(4, 0, -4, 0)
            draw_line(painter, area, font, self.text(), CENTRE, shrink=True)


class Toolbar(View):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        # Translators: the lesson's steps, as short verbs or nouns on buttons.
        titles = _("Guess|Invite|Tally|Project|Report").split("|")
        self.guess, self.invite, self.tally, self.project, self.report = map(StepButton, titles)
        self.reveal = StepButton("")
        self.reveal.clicked.connect(lambda: attempt(self.window(), self._reveal))
        self.simple, self.full = StepButton(_("Simple")), StepButton(_("Full"))
        self.simple.setToolTip(_("Plain words and pictures, for the class"))
        self.full.setToolTip(_("With intervals and tests"))
        steps = (self.guess, 4), (self.invite, 4), (self.tally, 4), (self.project, 4)
        switch = row((self.simple, 1), (self.full, 1), spacing=2)
        self.setLayout(
            row(*steps, (self.reveal, 6), (self.report, 4), None, (switch, 7), spacing=6)
        )

    def _next_hidden(self, snapshot: Snapshot) -> Model | None:
        judged = judged_models(snapshot.shape)
        return next(
            (m for m in REVEALING_ORDER if m in judged and m in self.workspace.hidden), None
        )

    def _reveal(self) -> None:
        workspace, snapshot = self.workspace, self.workspace.snapshot
        if snapshot and (model := self._next_hidden(snapshot)):
            workspace.set_shown(model, True)
        else:
            workspace.set_hidden(frozenset(REVEALING_ORDER))

    def draw(self, snapshot: Snapshot) -> None:
        model, kind = self._next_hidden(snapshot), snapshot.session.kind
        text = _("Reveal {model}").format(model=model_name(model)) if model else _("Hide Models")
        self.reveal.setText(text)
        self.reveal.setEnabled(Model.GIBBS in judged_models(snapshot.shape))
        self.guess.setEnabled(kind is not SessionKind.EXAMPLE)
        self.invite.setEnabled(kind is SessionKind.REAL)
        self.tally.setEnabled(kind is SessionKind.REAL)
        self.simple.light(not self.workspace.is_full)
        self.full.light(self.workspace.is_full)
