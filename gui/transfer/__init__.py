"""Throws that come in or go out: import, merge and export."""
