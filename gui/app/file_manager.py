"""Showing files in the system's file manager."""

import sys
from pathlib import Path

from PySide6.QtCore import QDir, QProcess, QUrl
from PySide6.QtGui import QDesktopServices


def open_folder(folder: Path) -> None:
    QDesktopServices.openUrl(QUrl.fromLocalFile(folder))


def show_in_folder(file: Path) -> None:
    """With the file selected, where the system has one way to do that."""
    name = QDir.toNativeSeparators(str(file.absolute()))
    if sys.platform == "win32":
        QProcess.startDetached("explorer.exe", ["/select,", name])
    elif sys.platform == "darwin":
        QProcess.startDetached("open", ["-R", name])
    else:
        open_folder(file.absolute().parent)
