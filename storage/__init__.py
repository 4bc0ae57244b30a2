"""The store, import and export.

The names in `__all__` stay compatible; docs/python.md describes them. All else is internal.
"""

from storage.entries import list_throws, session_sample
from storage.equipment import create_die, create_surface
from storage.errors import StoreError
from storage.exporting import export_csv
from storage.importing import import_file
from storage.merging import merge_stores
from storage.records import Die, Session, Surface, Throw
from storage.sessions import create_session
from storage.store import Store
from storage.tallies import add_counts
from storage.throws import log_throw

__all__ = [
    "Die",
    "Session",
    "Store",
    "StoreError",
    "Surface",
    "Throw",
    "add_counts",
    "create_die",
    "create_session",
    "create_surface",
    "export_csv",
    "import_file",
    "list_throws",
    "log_throw",
    "merge_stores",
    "session_sample",
]
