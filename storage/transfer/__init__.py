"""Throws that come in or go out: import, export, merge and the paper's examples."""
