"""Files that ship with the program: the icon, the paper's numbers and the translations."""

import gettext
import json
from importlib.resources import files
from typing import Any

VERSION = "2.0.0"
LANGUAGES = {"en": "English", "de": "Deutsch"}
LICENCES_FOLDER = "Licences"  # in a package, beside the program that is started


def icon_svg() -> bytes:
    return files(__name__).joinpath("icon.svg").read_bytes()


def paper_numbers() -> Any:
    return json.loads(files(__name__).joinpath("paper.json").read_text(encoding="utf-8"))


def translations(language: str) -> gettext.NullTranslations:
    if language == "en":
        return gettext.NullTranslations()
    with files(__name__).joinpath("translations", f"{language}.mo").open("rb") as catalogue:
        return gettext.GNUTranslations(catalogue)
