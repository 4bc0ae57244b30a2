"""The rotating file in which unexpected exceptions are kept."""

import logging
import platform
from logging.handlers import RotatingFileHandler
from pathlib import Path

from model.text import _
from resources import VERSION
from storage.file.opening import data_folder

_LARGEST_BYTES = 500_000


def log_path() -> Path:
    return data_folder() / "errors.log"


def record_unexpected(error: BaseException) -> str:
    """Log the exception, and return what to tell the user."""
    text = _("Something unexpected went wrong ({cause}). What was saved is safe.")
    text = text.format(cause=f"{type(error).__name__}: {str(error)[:300]}")
    try:
        log_path().parent.mkdir(parents=True, exist_ok=True)
        handler = RotatingFileHandler(
            log_path(), "a", _LARGEST_BYTES, 3, encoding="utf-8", errors="replace"
        )
    except OSError:
        return text
    handler.setFormatter(logging.Formatter("%(asctime)s %(message)s"))
    logger = logging.Logger("gibbs-dice")
    logger.addHandler(handler)
    logger.error("Gibbs Dice %s on %s", VERSION, platform.platform(), exc_info=error)
    handler.close()
    return text + " " + _("The details are in “{file}”.").format(file=log_path())
