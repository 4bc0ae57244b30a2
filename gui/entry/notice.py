"""The line that answers a key: "not logged", "undone", or a number still being typed."""

from PySide6.QtCore import QElapsedTimer, QSize, QTimer, Signal
from PySide6.QtGui import QAccessible, QAccessibleAnnouncementEvent, QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from gui.state.keys import FaceKeys
from gui.state.workspace import Workspace
from gui.widgets.cards import draw_card
from gui.widgets.text import CENTRE, draw_line, plain_tooltip
from gui.widgets.theme import colours, scaled
from model.text import _

_SHOWN_MS = 6000
# The typist looks at the die, so the next throws must not wipe a warning at once.
_WARNING_MS = 4000


class Notice(QWidget):
    """Shows `hint` while there is nothing to say."""

    changed = Signal()

    def __init__(self, workspace: Workspace, keys: FaceKeys) -> None:
        super().__init__()
        self._workspace, self._keys = workspace, keys
        self._session, self._age = workspace.session, QElapsedTimer()
        self.hint, self.message, self.is_warning = "", "", False
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._expiry = QTimer(self, singleShot=True)
        self._expiry.timeout.connect(self._clear)
        workspace.noticed.connect(self.say)
        workspace.stated.connect(self._state)
        workspace.catalog_changed.connect(self._on_other_session)
        workspace.logged.connect(self._on_throw)
        keys.pending_changed.connect(self.changed)
        self.changed.connect(self.update)

    def sizeHint(self) -> QSize:
        return QSize(0, round(1.7 * self.fontMetrics().height()))

    def set_hint(self, hint: str) -> None:
        if hint != self.hint:
            self.hint = hint
            self.update()

    def say(self, text: str, warning: bool) -> None:
        is_news = text and text != self.message
        self.message, self.is_warning = text, warning
        self.changed.emit()
        if is_news and self.isVisible():
            QAccessible.updateAccessibility(QAccessibleAnnouncementEvent(self, text))
        self.setToolTip(plain_tooltip(text))
        self._expiry.start(_SHOWN_MS)
        self._age.start()

    def _state(self, text: str, warning: bool) -> None:
        self.say(text, warning)
        self._expiry.stop()

    @property
    def is_lasting(self) -> bool:
        return bool(self.message) and not self._expiry.isActive()

    def _on_other_session(self) -> None:
        """What was said of one session must not stay on in the next."""
        before, self._session = self._session, self._workspace.session
        if (before and before.id) != (self._session and self._session.id) and self.is_lasting:
            self._expiry.start(_SHOWN_MS)

    def _clear(self) -> None:
        self.say("", False)
        self._expiry.stop()

    def _on_throw(self) -> None:
        left = _WARNING_MS - self._age.elapsed() if self.is_warning else 0
        if left > 0:
            self._expiry.start(left)
        elif self.message:
            self._clear()

    @property
    def speaks(self) -> bool:
        return bool(self._keys.pending or self._keys.doubtful or self.message)

    def text(self) -> str:
        if self._keys.pending:
            return _("{digits}_  Type the next digit, or press Enter.").format(
                digits=self._keys.pending
            )
        if self._keys.doubtful:
            return _("{keys}_  Enter logs it. A letter starts a search.").format(
                keys=self._keys.doubtful
            )
        return self.message or self.hint

    def paintEvent(self, _event: QPaintEvent) -> None:
        c, speaks = colours(), self.speaks
        warns = self.is_warning and self.text() == self.message
        with QPainter(self) as painter:
            if speaks:
                draw_card(painter, self.rect(), c.alarm if warns else c.tint(c.accent, 0.2))
            painter.setPen(QColor(c.card if warns else c.text if speaks else c.muted))
            area, font = self.rect().adjusted(6, 0, -6, 0), scaled(self.font(), 1, bold=speaks)
            draw_line(painter, area, font, self.text(), CENTRE, shrink=True)
