"""Turning key presses into throws, wherever the focus is."""

import sys

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QAbstractSpinBox, QApplication, QDialog, QLineEdit, QWidget

from gui.widgets.cards import ENTER_KEYS
from gui.workspace import Workspace
from model.text import _

Key, Modifier = Qt.Key, Qt.KeyboardModifier
# What the keypad's 0 to 9 send while NumLock is off.
_KEYPAD_WITHOUT_NUMLOCK = (
    *(Key.Key_Insert, Key.Key_End, Key.Key_Down, Key.Key_PageDown, Key.Key_Left),
    *(Key.Key_Clear, Key.Key_Right, Key.Key_Home, Key.Key_Up, Key.Key_PageUp),
)
_COMMAND_MODIFIERS = Modifier.ControlModifier | Modifier.AltModifier | Modifier.MetaModifier
_KEY_EVENTS = (QEvent.Type.KeyPress, QEvent.Type.ShortcutOverride)


def digit_of(event: QKeyEvent) -> int | None:
    """Shift does not matter, because AZERTY keyboards need it for digits."""
    if event.modifiers() & _COMMAND_MODIFIERS:
        return None
    if Key.Key_0 <= event.key() <= Key.Key_9:
        return event.key() - Key.Key_0
    # macOS marks its ordinary arrow keys as keypad keys too, and has no NumLock.
    on_keypad = event.modifiers() & Modifier.KeypadModifier and sys.platform != "darwin"
    if on_keypad and event.key() in _KEYPAD_WITHOUT_NUMLOCK:
        return _KEYPAD_WITHOUT_NUMLOCK.index(event.key())
    return None


def typing_hint(faces: int) -> str:
    if faces < 10:
        return _("Press 1 to {last} for each throw. Backspace undoes.").format(last=faces)
    if faces == 10:
        return _("Press 1 to 9 for each throw, and 0 for 10. Backspace undoes.")
    return _("Type each throw's number. For 1, type 01, or 1 and Enter. Backspace undoes.")


def is_text_field(widget: QWidget | None) -> bool:
    return isinstance(widget, QLineEdit | QAbstractSpinBox)


class FaceKeys(QObject):
    """Watches the focused widget alone: a filter on the whole application would slow all events."""

    pending_changed = Signal()

    def __init__(self, workspace: Workspace, window: QWidget) -> None:
        super().__init__(window)
        self._workspace, self._window = workspace, window
        self.pending = ""  # the start of a number that another digit may continue
        window.installEventFilter(self)
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._follow_focus)
        self._session_id = workspace.session.id if workspace.session else None
        workspace.catalog_changed.connect(self._forget_on_new_session)
        workspace.logged.connect(self.cancel_pending)

    def _follow_focus(self, _old: QWidget | None, new: QWidget | None) -> None:
        owner = new
        while owner and owner is not self._window and not isinstance(owner, QDialog):
            owner = owner.parentWidget()
        if new and owner is self._window:
            new.installEventFilter(self)
            if is_text_field(new):
                text = _("Keys now go into this field. Press Esc to log throws again.")
                self._workspace.noticed.emit(text, False)

    def _forget_on_new_session(self) -> None:
        session = self._workspace.session
        if (session.id if session else None) != self._session_id:
            self._session_id = session.id if session else None
            self.cancel_pending()

    def cancel_pending(self) -> bool:
        had_pending = bool(self.pending)
        if had_pending:
            self.pending = ""
            self.pending_changed.emit()
        return had_pending

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() not in _KEY_EVENTS or not isinstance(event, QKeyEvent):
            return False
        focus = self._window.focusWidget()
        if focus and focus.hasFocus() and is_text_field(focus):
            if event.type() == QEvent.Type.KeyPress and event.key() == Key.Key_Escape:
                self._window.setFocus()
                self._workspace.noticed.emit("", False)
            return False
        digit = digit_of(event)
        settles = self.pending and event.key() in (*ENTER_KEYS, Key.Key_Escape)
        if event.type() == QEvent.Type.ShortcutOverride:
            if digit is not None or settles:
                event.accept()
            return False
        if digit is not None:
            if not event.isAutoRepeat():
                self._type(digit)
        elif settles and event.key() == Key.Key_Escape:
            self.cancel_pending()
        elif settles:
            self._log(self.pending)
        else:
            return self._refuse_character(event, watched)
        return True

    def _refuse_character(self, event: QKeyEvent, watched: QObject) -> bool:
        text = event.text().strip()
        in_menu = watched.inherits("QMenu") or watched.inherits("QMenuBar")
        if not text or not text.isprintable() or event.modifiers() & _COMMAND_MODIFIERS or in_menu:
            return False
        self._refuse(self.pending + text)
        return True

    def _face_count(self) -> int:
        session = self._workspace.session
        return session.die.shape.outcome_count if session else 0

    def _type(self, digit: int) -> None:
        faces, typed = self._face_count(), f"{self.pending}{digit}"
        if faces == 10:
            self._log(typed if digit else "10")
        elif faces > 10 and (typed == "0" or (typed[0] != "0" and 10 * int(typed) <= faces)):
            self.pending = typed
            self.pending_changed.emit()
        else:
            self._log(typed)

    def _log(self, typed: str) -> None:
        if 1 <= int(typed) <= self._face_count():
            self.cancel_pending()
            self._workspace.log(int(typed))
        else:
            self._refuse(typed)

    def _refuse(self, typed: str) -> None:
        self.cancel_pending()
        if faces := self._face_count():
            text = _("“{key}” is not a face. The faces are 1 to {last}.")
            self._workspace.refuse_key(text.format(key=typed, last=faces))
        else:
            self._workspace.refuse_key(_("Start a session first."))
