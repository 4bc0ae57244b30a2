"""A key that is held down acts once, except for moving about and in text."""

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QGuiApplication, QKeyEvent, QWindow
from PySide6.QtWidgets import QApplication

from gui.state.key_meanings import digit_of
from gui.widgets.cards import ENTER_KEYS

Key = Qt.Key
_MOVING_KEYS = {
    *(Key.Key_Up, Key.Key_Down, Key.Key_Left, Key.Key_Right),
    *(Key.Key_PageUp, Key.Key_PageDown, Key.Key_Tab, Key.Key_Backtab),
}
_PRESSES = (QEvent.Type.KeyPress, QEvent.Type.ShortcutOverride)
# X11 repeats a key as a release and a press. Qt pairs them only if the press is queued already,
# which on a busy machine it often is not. No finger is as quick as this.
_REPEAT_GAP_MS = 1


class HeldKeys(QObject):
    """Watches each window that gets the keyboard, and so comes before widgets and shortcuts."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._last_release = (0, 0)
        application = QGuiApplication.instance()
        assert isinstance(application, QGuiApplication)
        application.focusWindowChanged.connect(self._watch)

    def _watch(self, window: QWindow | None) -> None:
        if window:
            window.installEventFilter(self)

    def eventFilter(self, _watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent):
            return False
        if event.type() not in _PRESSES:
            self._last_release = event.nativeScanCode(), event.timestamp()
            return False
        if not self._is_repeat(event) or _may_repeat(event):
            return False
        event.accept()  # for an override, this keeps the key from any shortcut
        return True

    def _is_repeat(self, event: QKeyEvent) -> bool:
        code, time = self._last_release
        follows = bool(code) and code == event.nativeScanCode()
        return event.isAutoRepeat() or (follows and 0 <= event.timestamp() - time <= _REPEAT_GAP_MS)


def _may_repeat(event: QKeyEvent) -> bool:
    focus = QApplication.focusWidget()
    if focus and (
        focus.inherits("QLineEdit")
        or focus.inherits("QPlainTextEdit")
        or focus.inherits("QAbstractSpinBox")
    ):
        return (
            event.key() not in ENTER_KEYS
            and not event.modifiers() & Qt.KeyboardModifier.ControlModifier
        )
    return event.key() in _MOVING_KEYS and digit_of(event) is None
