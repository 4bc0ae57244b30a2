"""Starting a simulated session."""

import secrets

from PySide6.QtWidgets import QWidget

from gui.dialogs.session import DieDialog, unused_session_name
from gui.presets import PAPER_BLOCK, preset_dice
from gui.widgets.fields import Form, NumberField, picker, whole_number_field
from gui.widgets.layouts import column
from gui.widgets.text import MUTED, Paragraph
from gui.workspace import Workspace
from model.evidence import Model
from model.simulation import Simulation
from model.text import _
from model.wording import model_name
from storage.records.equipment import obtain_die, obtain_surface
from storage.records.sessions import create_simulation
from storage.records.store import Store
from storage.records.values import Die, Session

STEEL_BETA = 5.58  # the paper's block, dropped on steel
_SEEDS = 1_000_000


def _create(store: Store, die: Die, simulation: Simulation) -> Session:
    # The name does not tell the model, which the teacher may want the class to find.
    name = unused_session_name(store.catalog, _("Simulation: {die}").format(die=die.name))
    return create_simulation(store, name, die, obtain_surface(store, _("Computer")), simulation)


def create_demonstration(workspace: Workspace) -> Session:
    store = workspace.store
    name = next(name for name, shape in preset_dice().items() if shape == PAPER_BLOCK)
    with workspace.step(_("new simulation")):
        simulation = Simulation(Model.GIBBS, secrets.randbelow(_SEEDS), STEEL_BETA)
        return _create(store, obtain_die(store, name, PAPER_BLOCK), simulation)


class SimulationDialog(DieDialog):
    def __init__(self, parent: QWidget, workspace: Workspace) -> None:
        super().__init__(parent, workspace, _("New Simulation"), _("Start"))
        shown = [model for model in Model if model not in workspace.hidden]
        self.model = picker((model_name(model), model) for model in shown)
        self.beta = NumberField()
        self.beta.set_value(STEEL_BETA)
        self.seed = whole_number_field(0, _SEEDS - 1, secrets.randbelow(_SEEDS))
        self.seed.setToolTip(_("The same seed gives the same throws."))
        self._form = Form((_("Draw from"), self.model), ("β", self.beta), (_("Seed"), self.seed))
        text = _("A hidden model is not offered. Show it with F7 or F8, and hide it afterwards.")
        parts = column(self._form, *([Paragraph(text, MUTED)] if workspace.hidden else []))
        self.set_parts(parts, workspace.session.die if workspace.session else None)
        self.model.currentIndexChanged.connect(self._offer_beta)
        self._offer_beta()

    def _offer_beta(self) -> None:
        self._form.setRowVisible(self.beta, self.model.currentData() == Model.GIBBS)

    def save(self) -> None:
        store, model = self.workspace.store, Model(self.model.currentData())
        name, shape = self.editor.read()
        self.beta.complain()
        beta = self.beta.value() if model is Model.GIBBS else None
        with self.workspace.step(_("new simulation")):
            simulation = Simulation(model, self.seed.value(), beta)
            session = _create(store, self.obtain(name, shape), simulation)
        self.workspace.open_session(session)
