"""The store, import and export.

The names in `__all__` stay compatible; docs/python.md describes them. All else is internal.
"""

from storage.file.errors import StoreError
from storage.records.entries import list_throws, session_sample
from storage.records.equipment import create_die, create_surface
from storage.records.sessions import create_session
from storage.records.store import Store
from storage.records.tallies import add_counts
from storage.records.throws import log_throw
from storage.records.values import Die, Session, Surface, Throw
from storage.transfer.exporting import export_csv
from storage.transfer.importing import import_file
from storage.transfer.merging import merge_stores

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
