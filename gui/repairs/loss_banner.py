"""Says that several throws were taken out, and offers them back."""

from gui.state.undoing import Undoing
from gui.widgets.banner import Banner
from model.text import _


class LossBanner(Banner):
    def __init__(self, undoing: Undoing) -> None:
        super().__init__()
        self._undoing = undoing
        self.restore_button = self.offer(_("Restore"), undoing.restore_loss)
        self.offer(_("Leave Them Out"), undoing.dismiss_loss)
        undoing.loss_changed.connect(self.show_loss)

    def show_loss(self) -> None:
        self.say(self._undoing.describe_loss())
