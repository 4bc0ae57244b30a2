"""A model's idea, drawn on the class's own die: once for each different way that it can lie."""

from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPen, QPolygonF

from gui.dice.kinds import picture_of
from gui.dice.poses import Perspective, Pose, common_scale
from gui.plots.board import Board
from gui.widgets.text import CENTRE, draw_line, fitted
from gui.widgets.theme import colours, scaled
from model.analysis import Analysis
from model.models import Model
from model.text import _, percent, plain_number


class Position(NamedTuple):
    model: Model
    pose: Pose
    title: str
    measure: str
    outcome: str


class IdeaBoard(Board[Position]):
    def __init__(self) -> None:
        super().__init__(_("The model's idea"))

    def show_idea(self, model: Model, analysis: Analysis) -> None:
        shape = analysis.sample.shape
        expected = analysis.predictions.get(model)
        if model is Model.GIBBS and (analysis.own_fit.best_beta or 0) <= 0:
            expected = None  # as often after a few throws; the figures would contradict the idea
        faces_by_pose: dict[Pose, list[int]] = {}
        for face, pose in enumerate(picture_of(shape).poses):
            faces_by_pose.setdefault(pose, []).append(face)
        positions = []
        for pose, faces in faces_by_pose.items():
            names = [shape.labels[face] for face in faces]
            either = _("{first} or {last}").format(first=", ".join(names[:-1]), last=names[-1])
            title = _("{face} on top").format(face=either if names[1:] else names[0])
            share = expected[faces[0]] / shape.multiplicities[faces[0]] if expected else None
            measure = _("centre {length} mm high").format(length=plain_number(pose.centre[2], 3))
            if model is Model.SIMPSON:
                measure = _("{share} of the view").format(share=percent(share, 0))
            outcome = _("so {share} each").format(share=percent(share, 0))
            positions.append(Position(model, pose, title, measure, outcome if expected else ""))
        self.show_cells(positions)

    def cell_size(self) -> tuple[float, float]:
        return 8, 11

    def draw_cell(self, painter: QPainter, area: QRect, font: QFont, cell: Position) -> None:
        c, em = colours(), QFontMetrics(font).height()
        colour = c.of_model(cell.model)
        spare = max(0, area.height() - area.width() - 4 * em) // 2
        area = area.adjusted(em // 4, spare, -em // 4, -spare)
        lines = [
            QRect(area.x(), area.bottom() - n * em * 5 // 4, area.width(), em * 5 // 4)
            for n in (3, 2, 1)
        ]
        texts = [(each.title, each.measure, each.outcome) for each in self.cells]
        own, inks = (cell.title, cell.measure, cell.outcome), (c.text, colour, c.muted)
        for place, line in enumerate(lines):
            longest = max((each[place] for each in texts), key=len)  # so that all have one size
            shared = fitted(scaled(font, 1, bold=place < 2), longest, line.width())
            painter.setPen(QColor(inks[place]))
            draw_line(painter, line, shared, own[place], CENTRE, shrink=True)
        room = QRectF(area).adjusted(em / 2, em / 2, -em / 2, -4.2 * em)
        scale = common_scale([each.pose for each in self.cells], room.size())
        view, stroke = Perspective(cell.pose, room, scale), max(1, em / 16)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if any(cell.pose.size[:2]):
            view.draw_block(painter, c, stroke, strength=0.45)
            painter.setPen(QPen(c.tint(c.wood_edge, 0.6), stroke, Qt.PenStyle.DashLine))
            for corner in (view.bottom[0], view.bottom[2], view.top[3]):
                painter.drawLine(view.bottom[3], corner)
        if cell.model is Model.GIBBS:
            view.draw_height(painter, colour, 3.5 * stroke)
            return
        glass = QColor(colour)
        glass.setAlphaF(0.28)
        painter.setPen(QPen(QColor(colour), stroke, j=Qt.PenJoinStyle.RoundJoin))
        painter.setBrush(glass)
        painter.drawPolygon(QPolygonF(view.bottom))
        for first, second in pairwise(view.bottom[:3]):
            painter.drawPolygon(QPolygonF([first, second, view.centre]))
        painter.drawLine(view.bottom[3], view.centre)
        painter.setBrush(QColor(colour))
        painter.drawEllipse(view.centre, 5 * stroke, 5 * stroke)
