"""A blank sheet on which a group guesses and tallies its throws."""

from PySide6.QtCore import QRect

from gui.handouts.page import HEIGHT, WIDTH, Page
from gui.handouts.report import draw_heading
from model.text import _
from storage.live.snapshot import Snapshot

_TALLEST_ROW = 130
_MOST_IN_ONE_BLOCK = 30


def draw_tally_sheet(page: Page, snapshot: Snapshot) -> None:
    draw_heading(
        page, snapshot, _("Tally Sheet"), _("Make one stroke for the face that is on top.")
    )
    page.y = max(page.y + 14, 110)
    page.line(f"{_('Group')}: {'_' * 32}     {_('Date')}: {'_' * 14}")
    top = max(page.y + 14, 150)
    labels = [*snapshot.shape.labels, _("Total")]
    blocks = 1 if len(labels) <= _MOST_IN_ONE_BLOCK + 1 else 2
    per_block, width = -(-len(labels) // blocks), (WIDTH + 12) // blocks
    height = min(_TALLEST_ROW, (HEIGHT - top - 24) / per_block)
    headings = [_("Face"), _("Guess in %"), _("Strokes"), _("Count")]
    shares = (2 if max(map(len, labels)) > 8 else 1.2, 1.2, 6 / blocks, 1.2)
    for block in range(blocks):
        rows = [[label] for label in labels[block * per_block : (block + 1) * per_block]]
        area = QRect(block * width, top, width - 12, round(22 + height * len(rows)))
        page.table(area, [headings, *rows], shares, boxed=True)
