"""Upgrades of older files. Imported only when one is due, because Alembic loads slowly.

For a new format: change storage.file.schema, raise FORMAT, and append a step here.
"""

from collections.abc import Callable, Sequence

from alembic.migration import MigrationContext
from alembic.operations import Operations

from storage.file import schema
from storage.file.database import Database
from storage.file.errors import damaged
from storage.file.migrations import format_1, format_2, format_3

Step = Callable[[Operations], None]

STEPS: Sequence[Step] = (format_1.upgrade, format_2.upgrade, format_3.upgrade)


def upgrade(database: Database, steps: Sequence[Step]) -> None:
    """Run the steps that the file has not had, all or none."""
    # With foreign keys on, rebuilding a parent table would take its children with it.
    database.pragma("foreign_keys = OFF")
    try:
        with database.transaction(write=True) as connection:
            context = MigrationContext.configure(
                connection, opts={"target_metadata": schema.metadata}
            )
            for step in steps[database.pragma("user_version") :]:
                step(Operations(context))
            if database.pragma("foreign_key_check") is not None:
                raise damaged(database.path)
            database.pragma(f"user_version = {len(steps)}")
    finally:
        database.pragma("foreign_keys = ON")
