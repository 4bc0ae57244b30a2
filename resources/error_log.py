"""The rotating file in which failures are kept. It works when no library can be loaded."""

import logging
import platform
import tempfile
from logging.handlers import RotatingFileHandler
from pathlib import Path

from resources import VERSION
from resources.folders import data_folder

_LARGEST_BYTES = 500_000


def log_path() -> Path:
    try:
        return data_folder() / "errors.log"
    except ImportError:  # the library that knows the folder is the one that is missing
        return Path(tempfile.gettempdir(), "gibbs-dice-errors.log")


def log_failure(cause: BaseException | str) -> Path | None:
    """Returns the file, unless it cannot be written."""
    path = log_path()
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        handler = RotatingFileHandler(path, "a", _LARGEST_BYTES, 3, "utf-8", errors="replace")
    except OSError:
        return None
    handler.setFormatter(logging.Formatter("%(asctime)s %(message)s"))
    logger = logging.Logger("gibbs-dice")
    logger.addHandler(handler)
    heading = f"Gibbs Dice {VERSION} on {platform.platform()}"
    if isinstance(cause, str):
        logger.error("%s: %s", heading, cause)
    else:
        logger.error(heading, exc_info=cause)
    handler.close()
    return path
