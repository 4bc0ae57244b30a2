"""Dates and times in the user's language and time zone."""

from datetime import date, datetime

from PySide6.QtCore import QDate, QDateTime, QLocale

from model.text import _

_DAYS_NAMED = 45


def _own_locale() -> QLocale:
    """By name, because the system's own may take its months from another language."""
    return QLocale(QLocale().name())


def today() -> str:
    # Translators: Qt date formats.
    return _own_locale().toString(QDate.currentDate(), _("d MMM yyyy"))


def local_day(time: datetime) -> str:
    day = QDateTime.fromSecsSinceEpoch(int(time.timestamp())).date()
    return _own_locale().toString(day, _("d MMM yyyy"))


def local_time(time: datetime) -> str:
    moment = QDateTime.fromSecsSinceEpoch(int(time.timestamp()))
    return _own_locale().toString(moment, _("d MMM yyyy") + ", HH:mm:ss")


def day_heading(day: date, today: date) -> str:
    """A day of the last weeks, or else its month."""
    age = (today - day).days
    if age in (0, 1):
        return _("Yesterday") if age else _("Today")
    # Translators: Qt date formats.
    pattern = _("d MMMM") if 0 < age <= _DAYS_NAMED else _("MMMM yyyy")
    return _own_locale().toString(QDate(day.year, day.month, day.day), pattern)
