"""The overview of keys, and the About box."""

import sys
from collections.abc import Iterable
from functools import partial
from pathlib import Path

from PySide6.QtCore import qVersion
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QApplication, QLabel, QWidget

from gui.app.file_manager import open_folder, show_in_folder
from gui.widgets.form_dialog import FormDialog
from gui.widgets.layouts import button, column, row
from gui.widgets.table import TextTable
from gui.widgets.text import MUTED, Line, Paragraph
from model.text import _
from resources import LICENCES_FOLDER, VERSION
from storage.transfer.examples import CITATION


class ShortcutsDialog(FormDialog):
    def __init__(self, parent: QWidget, actions: Iterable[QAction]) -> None:
        super().__init__(parent, _("Keys"))
        rows = [
            [_("Log a throw"), _("1 to 9, also on the keypad")],
            [_("Face 10 of ten"), "0"],
            [_("More than ten faces"), _("the number; 1 is 01 or 1, Enter")],
        ]
        for action in actions:
            native = QKeySequence.SequenceFormat.NativeText
            keys = dict.fromkeys(key.toString(native) for key in action.shortcuts()[:2])
            if keys and action.text():
                rows.append([action.text().replace("&", "").rstrip("…"), ",  ".join(keys)])
        half = (len(rows) + 1) // 2
        self.tables = [TextTable(_("Keys"), text_columns=2) for _half in range(2)]
        for table, part in zip(self.tables, (rows[:half], rows[half:]), strict=True):
            table.show_rows([_("What"), _("Key")], part)
        self.set_body(row((self.tables[0], 4), (self.tables[1], 3), spacing=16))
        self.resize_in_lines(64, 1.7 * half + 7)


class AboutDialog(FormDialog):
    def __init__(self, parent: QWidget, store_path: Path) -> None:
        super().__init__(parent, _("About Gibbs Dice"))
        icon = QLabel()
        icon.setPixmap(QApplication.windowIcon().pixmap(80))
        libraries = _(
            "Built with Qt {version} and Qt for Python, © The Qt Company and others, under the "
            "GNU Lesser General Public License (LGPL), version 3. Their source code is at "
            "download.qt.io. Also with pyqtgraph, NumPy, SciPy and SQLAlchemy."
        )
        texts = column(
            Line(f"Gibbs Dice {VERSION}", size=1.5, bold=True),
            Paragraph(_("The Gibbs model, and the examples, come from this paper:")),
            Paragraph(CITATION),
            Paragraph(libraries.format(version=qVersion()), MUTED),
            Paragraph(_("Your throws are in “{file}”.").format(file=store_path), MUTED),
            None,
        )
        buttons = [button(_("Show in Folder"), partial(show_in_folder, store_path))]
        if (licences := Path(sys.executable).with_name(LICENCES_FOLDER)).is_dir():  # in a package
            buttons.append(button(_("Licences"), partial(open_folder, licences)))
        self.set_body(row(column(icon, None), (texts, 1), spacing=16), *buttons)
        self.resize_in_lines(38, 19)
