"""Rows and columns in one expression."""

from collections.abc import Callable, Iterator
from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QBoxLayout,
    QFormLayout,
    QFrame,
    QLayout,
    QPushButton,
    QScrollArea,
    QStackedWidget,
    QWidget,
)

# A part with its stretch factor, a part alone, or None for stretchable space.
Part = QWidget | QLayout | tuple[QWidget | QLayout, int] | None


def _box(
    direction: QBoxLayout.Direction, parts: tuple[Part, ...], spacing: int, margin: int
) -> QBoxLayout:
    box = QBoxLayout(direction)
    box.setSpacing(spacing)
    box.setContentsMargins(margin, margin, margin, margin)
    for part in parts:
        item, stretch = part if isinstance(part, tuple) else (part, 0)
        if item is None:
            box.addStretch(1)
        elif isinstance(item, QWidget):
            box.addWidget(item, stretch)
        else:
            box.addLayout(item, stretch)
    return box


def row(*parts: Part, spacing: int = 8, margin: int = 0) -> QBoxLayout:
    return _box(QBoxLayout.Direction.LeftToRight, parts, spacing, margin)


def column(*parts: Part, spacing: int = 8, margin: int = 0) -> QBoxLayout:
    return _box(QBoxLayout.Direction.TopToBottom, parts, spacing, margin)


def holding(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def stack(*pages: QWidget) -> QStackedWidget:
    """Not a QStackedLayout: until that has a parent, it shows its first page as a window."""
    widget = QStackedWidget()
    for page in pages:
        widget.addWidget(page)
    return widget


def set_shown(part: QWidget, is_shown: bool) -> bool:
    """Returns whether that was a change. It is cheap where it is none, as at most keys."""
    if is_change := part.isHidden() == is_shown:
        part.setVisible(is_shown)
    return is_change


def scrolling(widget: QWidget) -> QScrollArea:
    """It scrolls where a small screen has no room for it."""
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(widget)
    return area


def button(text: str, act: Callable[[], object]) -> QPushButton:
    widget = QPushButton(text, autoDefault=False)
    widget.clicked.connect(lambda: act())
    return widget


def _controls(layout: QLayout) -> Iterator[QWidget]:
    items = [layout.itemAt(place) for place in range(layout.count())]
    if isinstance(layout, QFormLayout):  # it lists its rows in the order of their making
        items = [
            layout.itemAt(line, layout.ItemRole.FieldRole) for line in range(layout.rowCount())
        ]
    for item in filter(None, items):
        widget = item.widget()
        widget = widget.widget() if isinstance(widget, QScrollArea) else widget
        if widget and widget.focusPolicy() & Qt.FocusPolicy.TabFocus and not widget.focusProxy():
            yield widget
        elif inner := widget.layout() if widget else item.layout():
            yield from _controls(inner)


def order_tabs_as_laid_out(layout: QLayout) -> None:
    for first, second in pairwise(_controls(layout)):
        QWidget.setTabOrder(first, second)
