"""Colours and type, light and dark."""

from dataclasses import dataclass

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QFontInfo, QPalette
from PySide6.QtWidgets import QApplication

from model.models import DESCRIPTIONS, Model


@dataclass(frozen=True)
class Colours:
    """The series are from Okabe and Ito's colour-blind-safe palette."""

    window: str
    card: str
    text: str
    muted: str
    line: str
    accent: str
    on_accent: str
    alarm: str
    observed: str
    green: str
    guess: str
    is_dark: bool

    def of_model(self, model: Model) -> str:
        description = DESCRIPTIONS[model]
        return description.colour_on_dark if self.is_dark else description.colour

    @property
    def gibbs(self) -> str:
        return self.of_model(Model.GIBBS)

    def tint(self, colour: str, strength: float) -> QColor:
        """A colour thinned with the card's. Opaque, so that it prints as it shows."""
        ink, card = QColor(colour), QColor(self.card)
        pairs = ((ink.red(), card.red()), (ink.green(), card.green()), (ink.blue(), card.blue()))
        red, green, blue = (round(strength * a + (1 - strength) * b) for a, b in pairs)
        return QColor(red, green, blue)


LIGHT = Colours(
    window="#f2f4f7",
    card="#ffffff",
    text="#1b2430",
    muted="#596575",
    line="#d5dae1",
    accent="#0067a3",
    on_accent="#ffffff",
    alarm="#b3261e",
    observed="#0072b2",
    green="#009e73",
    guess="#cc79a7",
    is_dark=False,
)
DARK = Colours(
    window="#171b21",
    card="#222831",
    text="#e9edf2",
    muted="#a2adbb",
    line="#3a434f",
    accent="#56b4e9",
    on_accent="#0c1620",
    alarm="#ff8f85",
    observed="#56b4e9",
    green="#22c49a",
    guess="#e291c0",
    is_dark=True,
)
_OUTLINED = ("QCheckBox", "QTreeWidget", "QListWidget", "QLineEdit", "QAbstractSpinBox", "QSlider")
_current = LIGHT


def colours() -> Colours:
    return _current


def apply_theme(choice: str) -> None:
    """`choice` is "light", "dark", or anything else for the system's."""
    global _current
    system_is_dark = QApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    _current = c = {"light": LIGHT, "dark": DARK}.get(choice, DARK if system_is_dark else LIGHT)
    role, palette = QPalette.ColorRole, QPalette(QColor(c.card), QColor(c.window))
    for colour, roles in (
        (c.text, (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)),
        (c.card, (role.Base, role.Button, role.ToolTipBase)),
        (c.window, (role.Window, role.AlternateBase)),
        (c.accent, (role.Highlight, role.Accent, role.Link)),
        (c.on_accent, (role.HighlightedText,)),
        (c.muted, (role.PlaceholderText,)),
        (c.alarm, (role.BrightText,)),
        (c.line, (role.Mid,)),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, c.tint(c.muted, 0.7))
    QApplication.setPalette(palette)
    if c is DARK:  # Fusion derives outlines from the window's colour, and they would vanish
        palette.setColor(role.Window, c.tint(c.muted, 0.8))
    for kind in _OUTLINED:
        QApplication.setPalette(palette, kind)  # type: ignore[arg-type]


def scaled(font: QFont, factor: float, bold: bool = False) -> QFont:
    """In pixels, which mean the same on a screen, in an SVG and on a scaled page."""
    result = QFont(font)
    pixels = font.pixelSize() if font.pixelSize() > 0 else QFontInfo(font).pixelSize()
    result.setPixelSize(max(1, round(pixels * factor)))
    result.setBold(bold)
    return result
