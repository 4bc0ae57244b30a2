"""What the models expect of a cuboid, without a single throw."""

from operator import mul, truediv

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QWidget

from gui.dice.die_drawing import DieDrawing
from gui.dice.presets import PAPER_BLOCK
from gui.plots.face_plot import FaceFigures, FacePlot
from gui.state.workspace import Workspace
from gui.widgets.fields import Form, NumberField, picker, slider
from gui.widgets.form_dialog import FormDialog
from gui.widgets.layouts import column, row
from gui.widgets.messages import attempt
from gui.widgets.table import TextTable
from gui.widgets.text import MUTED, Paragraph
from model.errors import InputError
from model.fit import fit_beta
from model.gibbs import gibbs_probabilities
from model.models import THEORIES, Model, fixed_probabilities, model_name, shown_models
from model.prediction import throws_for_even_odds
from model.shapes import Cuboid, checked_length
from model.text import MISSING, _, percent, whole
from model.wording import beta_headline
from storage.records.entries import session_sample
from storage.records.labels import labelled_name

_STEPS_PER_UNIT = 10


class _Dial(QWidget):
    """A number to type, and a slider over its usual values."""

    changed = Signal()

    def __init__(self, field: NumberField, name: str, least: float, most: float) -> None:
        super().__init__()
        self.field = field
        self.slider = slider(name)
        self.slider.setRange(round(least * _STEPS_PER_UNIT), round(most * _STEPS_PER_UNIT))
        self.slider.valueChanged.connect(lambda step: self.set_value(step / _STEPS_PER_UNIT))
        field.edited.connect(self._follow)
        field.input.setFixedWidth(round(3.5 * self.fontMetrics().height()))
        field.setMinimumWidth(round(6.5 * self.fontMetrics().height()))
        self.setLayout(row(field, (self.slider, 1)))

    def set_value(self, value: float) -> None:
        self.field.set_value(value)
        self._follow()

    def _follow(self) -> None:
        try:
            step = self.field.value() * _STEPS_PER_UNIT
        except InputError:
            return
        self.slider.blockSignals(True)
        self.slider.setValue(round(max(-1e6, min(step, 1e6))))
        self.slider.blockSignals(False)
        self.changed.emit()


class PredictDialog(FormDialog):
    def __init__(self, parent: QWidget, workspace: Workspace) -> None:
        self._models = [m for m in shown_models(workspace.hidden) if m in THEORIES]
        if not self._models:
            raise InputError(_("Both models are hidden. Reveal one in the Lesson menu first."))
        super().__init__(parent, _("Predict"))
        self._store = store = workspace.store
        titles = [_("From face {a} to face {b}").format(a=i, b=7 - i) for i in (1, 2, 3)]
        self.sides = [_Dial(NumberField("mm", checked_length), t, 1, 60) for t in titles]
        self._centre_shares: tuple[float, ...] = ()
        self.off_centre = QCheckBox(_("As in this session's die, not in the middle"))
        self.beta = _Dial(NumberField(), "β", 0, 15)
        sessions = [s for s in store.catalog.sessions if s.die.shape.has_beta]
        self.source = picker(
            [(MISSING, None), *((labelled_name(s.name, s.kind), s.id) for s in sessions)]
        )
        self.source.activated.connect(lambda: attempt(self, self._take_beta))
        self.beta.slider.actionTriggered.connect(lambda: self.source.setCurrentIndex(0))
        self.beta.field.edited.connect(lambda: self.source.setCurrentIndex(0))
        form = Form(
            *zip(titles, self.sides, strict=True),
            (_("Centre of mass"), self.off_centre),
            ("β", self.beta),
            (_("β of the session"), self.source),
        )
        self.drawing, self.plot, self.table = DieDrawing(), FacePlot(), TextTable(_("Prediction"))
        self.plot.name = _("What the models expect")
        self.table.setFixedHeight(round(9 * self.fontMetrics().height()))
        text = _(
            "“Throws for even odds” answers John Arbuthnot's question of 1692: after this many "
            "throws, the face has appeared with a chance of at least one half."
        )
        top = row((column(form, (self.drawing, 1)), 4), (self.plot, 5), spacing=16)
        self.set_body(column((top, 1), self.table, Paragraph(text, MUTED)))
        for field in (self.beta, self.source):
            form.setRowVisible(field, Model.GIBBS in self._models)
        self._start_from(workspace)
        form.setRowVisible(self.off_centre, self.off_centre.isChecked())
        self.main_button.setDefault(False)
        self.main_button.setAutoDefault(False)
        self.resize_in_lines(62, 38)

    def _start_from(self, workspace: Workspace) -> None:
        snapshot = workspace.snapshot
        cuboid = snapshot.shape if snapshot and isinstance(snapshot.shape, Cuboid) else PAPER_BLOCK
        if cuboid.centre_mm:  # as shares of the sides, so that it moves with them
            self._centre_shares = tuple(map(truediv, cuboid.centre_mm, cuboid.sides_mm))
            self.off_centre.setChecked(True)
            self.off_centre.toggled.connect(self._predict)
        beta = snapshot.analysis.own_fit.beta if snapshot else None
        values = (*cuboid.sides_mm, 3 if beta is None else round(beta, 2))
        for dial, value in zip((*self.sides, self.beta), values, strict=True):
            dial.set_value(value)
            dial.changed.connect(self._predict)
        self._predict()

    def _take_beta(self) -> None:
        if session_id := self.source.currentData():
            fit = fit_beta([session_sample(self._store, self._store.catalog.session(session_id))])
            if fit.beta is None:
                self.source.setCurrentIndex(0)
                text = _("This session has no estimate of β ({state}).")
                raise InputError(text.format(state=beta_headline(fit)))
            self.beta.set_value(round(fit.beta, 2))

    def _predict(self) -> None:
        try:
            sides = tuple(dial.field.value() for dial in self.sides)
            centre = tuple(map(mul, self._centre_shares, sides))
            cuboid = Cuboid(sides, centre if self.off_centre.isChecked() else None)
            gibbs = gibbs_probabilities(cuboid, self.beta.field.value())
        except InputError:  # the field says why
            return
        both = {Model.GIBBS: gibbs, **fixed_probabilities(cuboid)}
        self.drawing.show_shape(cuboid)
        shown = {model: both[model] for model in self._models}
        self.plot.show_content(FaceFigures(None, cuboid, shown))
        rows = [[model_name(model), *map(percent, both[model])] for model in self._models]
        for model in self._models:
            needed = map(throws_for_even_odds, both[model])
            title = _("{model}: throws for even odds").format(model=model_name(model))
            rows.append([title, *(whole(n) if n else MISSING for n in needed)])
        self.table.show_rows([_("Face"), *cuboid.labels], rows)
