"""β and both models in a few sentences, with pictures of the paper's block."""

from PySide6.QtWidgets import QWidget

from gui.app.guide import GuideDialog
from gui.dice.presets import PAPER_BLOCK
from gui.plots.beta_plot import STEEL_BETA, WOOD_BETA
from gui.plots.idea import IdeaBoard
from gui.widgets.cards import Card
from gui.widgets.form_dialog import FormDialog
from gui.widgets.layouts import button, column, row
from gui.widgets.messages import present
from gui.widgets.text import Line, Paragraph
from model.analysis import Analysis
from model.fit import BetaFit, BetaStatus
from model.models import REVEALING_ORDER, idea_of
from model.sample import Sample
from model.text import _, decimal


class ExplanationDialog(FormDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, _("What β and the Models Mean"))
        on_wood = Analysis(Sample(PAPER_BLOCK, (0,) * 6), BetaFit(BetaStatus.ESTIMATED, WOOD_BETA))
        ideas = row(spacing=12)
        for model in REVEALING_ORDER:
            board, (title, sentence) = IdeaBoard(), idea_of(model)
            board.show_idea(model, on_wood)
            ideas.addWidget(
                Card(
                    column(Line(title, 1.15, bold=True), Paragraph(sentence), (board, 1), spacing=2)
                ),
                1,
            )
        beta = _(
            "β says how strongly a low centre wins. At 0 all faces are equally likely; the "
            "larger β, the more surely the die lies flat. It depends on the surface and on how you "
            "throw, so it is fitted to your throws. The paper's block gave {wood} from a cup on "
            "wood, as pictured, and {steel} when dropped on steel."
        ).format(wood=decimal(WOOD_BETA), steel=decimal(STEEL_BETA))
        verdicts = _(
            "“Ruled out” means that the throws were further from a model than chance allows. That "
            "happens to a true model in at most 1 experiment of 20, however often you look. "
            "“Fits so far” is no proof."
        )
        guide = button(_("Open the Guide"), lambda: present(GuideDialog(self)))
        self.set_body(column((ideas, 1), Paragraph(beta), Paragraph(verdicts), spacing=10), guide)
        self.resize_in_lines(58, 31)
