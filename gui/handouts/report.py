"""A session on one page."""

import math
from typing import Any

from PySide6.QtCore import QRect, QRectF, Qt

from gui.handouts.page import HEIGHT, WIDTH, Page
from gui.panels.heading import standing
from gui.plots.beta_plot import BetaPlot, has_beta
from gui.plots.face_plot import FacePlot, face_figures
from gui.plots.frequency_plot import FrequencyPlot
from gui.plots.plot import Plot
from gui.plots.vector_drawing import draw_plot
from gui.session_facts import face_table, remarks, unusual_groups_warning
from gui.theme import LIGHT
from gui.widgets.dates import today
from gui.widgets.die_drawing import draw_die
from model import wording
from model.evidence import Model
from model.text import throws
from storage.live.snapshot import Snapshot
from storage.records.labels import conditions, set_aside_note
from storage.transfer.examples import CITATION

_TEXT_WIDTH = 500
_FOOTER = 30


def draw_heading(page: Page, snapshot: Snapshot, title: str, second_line: str) -> None:
    draw_die(page.painter, QRectF(_TEXT_WIDTH + 20, 0, 200, 135), snapshot.shape, LIGHT)
    page.line(title, 1.7, bold=True, width=_TEXT_WIDTH)
    page.paragraph(f"{conditions(snapshot.session)}. {snapshot.shape.describe()}.", 3, _TEXT_WIDTH)
    page.line(second_line, bold=True, width=_TEXT_WIDTH)


def draw_report(page: Page, snapshot: Snapshot) -> None:
    count = " · ".join(filter(None, (throws(snapshot.n), standing(snapshot))))
    draw_heading(page, snapshot, snapshot.session.name, count)
    page.paragraph(snapshot.session.notes, 3, _TEXT_WIDTH)
    page.y += 8
    _draw_findings(page, snapshot)
    page.y = max(page.y, 140) + 8
    page.paragraph(set_aside_note(snapshot.set_aside), 3)
    _draw_table(page, snapshot)
    for line in wording.pearson_statements(snapshot.analysis.pearson):
        page.line(line, 0.9)
    page.paragraph(" ".join(remarks(snapshot)), 6)
    page.paragraph(unusual_groups_warning(snapshot.unusual_groups), 2)
    _draw_plots(page, snapshot, QRect(0, page.y + 6, WIDTH, HEIGHT - _FOOTER - page.y - 10))
    page.y = HEIGHT - _FOOTER
    page.line(f"Gibbs Dice · {today(with_year=True)}", 0.75, colour=LIGHT.muted)
    if Model.GIBBS not in snapshot.analysis.hidden:
        page.line(CITATION, 0.75, colour=LIGHT.muted)


def _draw_findings(page: Page, snapshot: Snapshot) -> None:
    analysis = snapshot.analysis
    if snapshot.shape.energies is None:
        return
    if fit := analysis.fit:
        page.line(wording.beta_headline(fit), 1.5, bold=True, width=_TEXT_WIDTH)
        page.line(wording.beta_remark(fit), width=_TEXT_WIDTH)
    page.y = max(page.y, 135)
    if analysis.misnumbering:
        page.line(wording.numbering_hint(analysis.misnumbering), bold=True)
    for line in wording.verdict_lines(analysis):
        page.line(line, bold=True)


def _draw_table(page: Page, snapshot: Snapshot) -> None:
    headings, rows = face_table(snapshot)
    blocks = 1 if len(rows) <= 10 else 2 if len(rows) <= 50 else 3
    per_block, width = math.ceil(len(rows) / blocks), (WIDTH + 12) // blocks
    line = min(20, 340 // (per_block + 1))
    shares = [0.7 if blocks > 1 else 1.4, 0.9, 1.3, 1.8, 0.9, 1.2][: len(headings)]
    for block in range(blocks):
        part = rows[block * per_block : (block + 1) * per_block]
        area = QRect(block * width, page.y, width - 12, line * (len(part) + 1))
        page.table(area, [headings, *part], shares)
    page.y += line * (per_block + 1) + 8


def _draw_plots(page: Page, snapshot: Snapshot, area: QRect) -> None:
    plots: list[tuple[Plot[Any], object]] = [(FacePlot(LIGHT), face_figures(snapshot))]
    if len(snapshot.history.n) > 1:
        over_time = BetaPlot if has_beta(snapshot) else FrequencyPlot
        plots.append((over_time(LIGHT), snapshot))
    height = min(area.height() // len(plots), 400)
    for place, (plot, content) in enumerate(plots):
        plot.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        plot.setFont(page.font)
        plot.resize(area.width(), height)
        plot.show_content(content)
        plot.show()
        draw_plot(page.painter, plot, top=area.y() + place * height)
        plot.hide()
        plot.deleteLater()
