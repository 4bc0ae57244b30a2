"""Dates and times in the user's language and time zone."""

from datetime import datetime

from PySide6.QtCore import QDate, QDateTime, QLocale

from model.text import _


def _own_locale() -> QLocale:
    """By name, because the system's own may take its months from another language."""
    return QLocale(QLocale().name())


def today(with_year: bool) -> str:
    # Translators: Qt date formats.
    pattern = _("d MMM yyyy") if with_year else _("d MMM")
    return _own_locale().toString(QDate.currentDate(), pattern)


def local_day(time: datetime) -> str:
    day = QDateTime.fromSecsSinceEpoch(int(time.timestamp())).date()
    return _own_locale().toString(day, _("d MMM yyyy"))


def local_time(time: datetime) -> str:
    moment = QDateTime.fromSecsSinceEpoch(int(time.timestamp()))
    return _own_locale().toString(moment, _("d MMM yyyy") + ", HH:mm:ss")
