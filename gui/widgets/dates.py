"""Dates and times in the user's language and time zone."""

from datetime import datetime

from PySide6.QtCore import QDate, QDateTime, QLocale

from model.text import _


def today(with_year: bool) -> str:
    # Translators: Qt date formats.
    pattern = _("d MMM yyyy") if with_year else _("d MMM")
    return QLocale().toString(QDate.currentDate(), pattern)


def local_time(time: datetime) -> str:
    moment = QDateTime.fromSecsSinceEpoch(int(time.timestamp()))
    return QLocale().toString(moment, _("d MMM yyyy") + ", HH:mm:ss")
