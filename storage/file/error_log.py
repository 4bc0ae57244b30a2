"""What to do with an unexpected exception: log it, and say so."""

from model.text import _


def record_unexpected(error: BaseException) -> str:
    """Log the exception, and return what to tell the user."""
    from resources.error_log import log_failure  # here, for a quicker start

    text = _("Something unexpected went wrong ({cause}). What was saved is safe.")
    text = text.format(cause=f"{type(error).__name__}: {str(error)[:300]}")
    if log := log_failure(error):
        text += " " + _("The details are in “{file}”.").format(file=log)
    return text
