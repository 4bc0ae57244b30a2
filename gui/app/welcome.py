"""What the window shows while no session is open."""

from collections.abc import Callable

from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication, QLabel, QWidget

from gui.entry.notice import Notice
from gui.state.keys import FaceKeys
from gui.state.workspace import Workspace
from gui.widgets.cards import OfferButton
from gui.widgets.layouts import column, row
from gui.widgets.text import CENTRE, MUTED, Line
from model.text import _


class Welcome(QWidget):
    def __init__(
        self,
        workspace: Workspace,
        keys: FaceKeys,
        new_session: Callable[[], object],
        demonstration: Callable[[], object],
        examples: Callable[[], object],
    ) -> None:
        super().__init__()
        icon = QLabel(alignment=CENTRE)
        icon.setPixmap(QIcon(QApplication.windowIcon()).pixmap(88))
        self.new_button = OfferButton(
            _("Start a session"), _("Choose a die and a surface, then key in each throw."), True
        )
        self.demonstration_button = OfferButton(
            _("Watch a simulation"), _("See the plots move while the computer throws a block.")
        )
        self.examples_button = OfferButton(
            _("Open the examples"), _("Explore the experiments from the paper behind the model.")
        )
        offers = (self.new_button, self.demonstration_button, self.examples_button)
        for offer, act in zip(offers, (new_session, demonstration, examples), strict=True):
            offer.clicked.connect(lambda _on=False, act=act: act())
        self.notice = Notice(workspace, keys)
        self.notice.set_hint(_("Have throws in a spreadsheet? Drop the file on this window."))
        self.setLayout(
            column(
                None,
                icon,
                Line("Gibbs Dice", size=2.6, bold=True, align=CENTRE),
                Line(_("How does a die fall that is not a cube?"), 1.25, role=MUTED, align=CENTRE),
                row(None, *offers, None, spacing=16, margin=16),
                self.notice,
                None,
            )
        )
