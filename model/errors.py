"""Refusals. Their text is written for the user; any other exception is a bug."""


class GibbsDiceError(Exception):
    """Something was refused or failed, and the message says why and what to do."""


class InputError(GibbsDiceError, ValueError):
    """A value, name or file cannot be accepted. Nothing was changed."""
