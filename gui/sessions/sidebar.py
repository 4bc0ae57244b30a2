"""New Session, the search and the library."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon, QKeyEvent, QPalette, QPixmap
from PySide6.QtWidgets import QLineEdit, QWidget

from gui.sessions.library import Library
from gui.state.keys import FaceKeys
from gui.state.workspace import Workspace
from gui.widgets.cards import ENTER_KEYS, OfferButton
from gui.widgets.layouts import column
from gui.widgets.symbols import symbol_image
from gui.widgets.theme import LIGHT
from model.text import _


def _icon(symbol: str) -> QIcon:
    return QIcon(QPixmap.fromImage(symbol_image(symbol, LIGHT.tint(LIGHT.muted, 0.8).name(), 48)))


class SearchField(QLineEdit):
    def __init__(self, library: Library) -> None:
        super().__init__(placeholderText=_("Search sessions"), maxLength=200)
        self._library = library
        self.setAccessibleName(self.placeholderText())
        self.addAction(_icon("search"), QLineEdit.ActionPosition.LeadingPosition)
        # Qt's own button looks for an icon theme, which costs the start some 40 ms.
        clearing = self.addAction(_icon("clear"), QLineEdit.ActionPosition.TrailingPosition)
        clearing.setText(_("Clear the search"))
        clearing.setVisible(False)
        clearing.triggered.connect(self.clear)
        self.textChanged.connect(lambda text: clearing.setVisible(bool(text)))
        self.textChanged.connect(library.search)

    def begin(self, typed: str = "") -> None:
        self.setFocus()
        self.selectAll()
        if typed:
            self.setText(typed)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER_KEYS:
            if self._library.items_by_id:  # or the rest of a mistyped search would be throws
                self._library.open_first()
                self.window().setFocus()
        elif event.key() == Qt.Key.Key_Down:
            self._library.open_first()
            self._library.setFocus()
        elif event.key() == Qt.Key.Key_Escape:
            self.clear()
        else:
            super().keyPressEvent(event)


class Sidebar(QWidget):
    def __init__(
        self, workspace: Workspace, keys: FaceKeys, new_session: Callable[[], object]
    ) -> None:
        super().__init__()
        self.new_button = OfferButton(_("+ New session"), primary=True)
        self.new_button.clicked.connect(lambda: new_session())
        self.library = Library(workspace)
        self.search = SearchField(self.library)
        keys.share_with_search(self.library, self.search.begin)
        self.setLayout(column(self.new_button, self.search, (self.library, 1), margin=10))
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setAutoFillBackground(True)
