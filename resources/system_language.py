"""The user's language, found without Qt, so that the commands speak it too."""

import locale
import os
from collections.abc import Iterable

from resources import LANGUAGES


def first_supported(locale_names: Iterable[str]) -> str:
    """Of names such as de_AT.UTF-8 or de-CH, most wanted first."""
    codes = (name[:2].lower() for name in locale_names)
    return next((code for code in codes if code in LANGUAGES), "en")


def system_language() -> str:
    for variable in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        if value := os.environ.get(variable):
            return first_supported(value.split(":"))
    try:
        name = locale.getlocale()[0] or ""
    except ValueError:
        return "en"
    return first_supported([name.replace("German", "de")])  # Windows spells languages out
