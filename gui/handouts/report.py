"""A session on paper: the conclusion, the picture, the groups, the guesses, and the statistics."""

from typing import Any

from PySide6.QtCore import Qt

from gui.handouts.heading import PICTURE_HEIGHT, TEXT_WIDTH, draw_heading
from gui.handouts.page import ROW, WIDTH, Page
from gui.plots.beta_plot import BetaPlot, has_beta
from gui.plots.face_plot import FacePlot, face_figures
from gui.plots.frequency_plot import FrequencyPlot
from gui.plots.plot import Plot
from gui.plots.vector_drawing import draw_plot
from gui.results.session_facts import (
    face_table,
    pearson_lines,
    statistical_remarks,
    unusual_groups_warning,
)
from gui.widgets.theme import LIGHT
from model import wording
from model.headlines import headline, is_too_early, plain_verdict
from model.models import Model, idea_of, model_name
from model.text import MISSING, _, percent, throws, whole
from storage.live.leaderboard import leaderboard
from storage.live.snapshot import Snapshot
from storage.records.labels import group_title, kind_label, set_aside_note, simulation_note
from storage.records.values import NO_GROUP
from storage.transfer.examples import CITATION

_BARS_HEIGHT, _CURVE_HEIGHT = 320, 220
_FACES_ACROSS = 20


def draw_report(page: Page, snapshot: Snapshot, is_full: bool) -> None:
    session = snapshot.session
    draw_heading(page, snapshot, session.name)
    page.paragraph(session.notes, width=TEXT_WIDTH, most_lines=3)
    _draw_conclusion(page, snapshot)
    page.y += 8
    _draw_plot(page, FacePlot(LIGHT), face_figures(snapshot, is_full), _BARS_HEIGHT)
    _draw_counts(page, snapshot)
    _draw_leaderboard(page, snapshot)
    if is_full and snapshot.n:
        _draw_statistics(page, snapshot)
    if Model.GIBBS in snapshot.analysis.models:
        page.y += 8
        page.paragraph(CITATION, 0.75)


def _draw_conclusion(page: Page, snapshot: Snapshot) -> None:
    analysis, session = snapshot.analysis, snapshot.session
    title, remark = headline(analysis)
    page.y += 12
    page.line(title, 2, bold=True, width=TEXT_WIDTH)
    count = throws(snapshot.n) if snapshot.n else ""
    basis = " · ".join(filter(None, (count, kind_label(session.kind), remark)))
    page.paragraph(basis, 1.15, LIGHT.text, TEXT_WIDTH)
    page.y = max(page.y, PICTURE_HEIGHT) + 4
    for model in [] if is_too_early(analysis) else reversed(analysis.theories):
        if model in analysis.evidence:
            page.paragraph(
                f"{idea_of(model).title} · {plain_verdict(model, analysis)}", 1.15, LIGHT.text
            )
    if session.simulation:
        page.paragraph(simulation_note(session.simulation, analysis.hidden))
    page.paragraph(set_aside_note(snapshot.set_aside))


def _draw_counts(page: Page, snapshot: Snapshot) -> None:
    if not snapshot.n:
        return
    counts, labels = snapshot.analysis.sample.counts, snapshot.shape.labels
    thrown = {group: row for group, row in snapshot.group_counts.items() if any(row)}
    groups = [] if list(thrown) == [NO_GROUP] else list(thrown)
    named = [*((group_title(g), thrown[g]) for g in groups), (_("Whole class"), counts)]
    page.section(_("Groups") if groups else _("Counts"), 3 * ROW)
    for first in range(0, len(labels), _FACES_ACROSS):
        part = slice(first, first + _FACES_ACROSS)
        rows = [[name, *map(whole, row[part]), whole(sum(row))] for name, row in named]
        shares = [percent(count / snapshot.n, 0) for count in counts[part]]
        rows.append([_("Share of throws"), *shares])
        across = len(shares)
        widths = [max(2, across / 5), *[1] * across, max(1, across / 11)]
        page.table(["", *labels[part], _("Total")], rows, widths)
    page.paragraph(unusual_groups_warning(snapshot.unusual_groups), colour=LIGHT.alarm)


def _draw_leaderboard(page: Page, snapshot: Snapshot) -> None:
    rows = [
        [
            f"{f'{placing.rank}.' if placing.rank else MISSING}  "
            + (placing.guess.group or _("Whole class")),
            percent(placing.match),
            whole(snapshot.n - snapshot.known_at_guess[placing.guess].n),
        ]
        for placing in leaderboard(snapshot)
    ]
    if rows:
        page.section(_("Guesses"), min(len(rows) + 2, 10) * ROW)
        page.paragraph(_("A guess that foretold the later throws exactly would match by 100%."))
        page.table([_("Who"), _("Match"), _("Later throws")], rows, [2, 1, 1])


def _draw_statistics(page: Page, snapshot: Snapshot) -> None:
    analysis, (headings, rows) = snapshot.analysis, face_table(snapshot, is_full=True)
    page.section(_("Statistics"), min(len(rows) + 7, 15) * ROW)
    if analysis.fit and has_beta(snapshot):
        page.line(f"{wording.beta_headline(analysis.fit)} · {wording.beta_remark(analysis.fit)}")
    for model in reversed(analysis.models):
        page.line(f"{model_name(model, snapshot.shape)}: {wording.verdict_on(model, analysis)}")
    page.y += 6
    page.table(headings, rows, [1.4, 0.9, 1.3, 1.8, 0.9, 1.2][: len(headings)])
    for line in pearson_lines(snapshot):
        page.line(line)
    page.paragraph(" ".join(statistical_remarks(snapshot)))
    if len(snapshot.history.n) > 1:
        plot = (BetaPlot if has_beta(snapshot) else FrequencyPlot)(LIGHT)
        _draw_plot(page, plot, snapshot, _CURVE_HEIGHT)


def _draw_plot(page: Page, plot: Plot[Any], content: object, height: int) -> None:
    page.make_room(height)
    plot.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    plot.setFont(page.font)
    plot.resize(WIDTH, height)
    plot.show_content(content)
    plot.show()
    draw_plot(page.painter, plot, top=page.y)
    plot.hide()
    plot.deleteLater()
    page.y += height
