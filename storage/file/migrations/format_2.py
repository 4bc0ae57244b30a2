"""Format 2: entries can be set aside, throws name their device, and repairs are kept."""

from typing import Any

import sqlalchemy as sa
from alembic.operations import Operations


def upgrade(op: Operations) -> None:
    def required(name: str, kind: Any) -> sa.Column[Any]:
        return sa.Column(name, kind, nullable=False)

    def link(name: str, table: str, nullable: bool) -> sa.Column[str]:
        key = sa.ForeignKey(f"{table}.id", deferrable=True, initially="DEFERRED")
        return sa.Column(name, sa.Text, key, nullable=nullable)

    for table in ("throws", "tallies"):
        op.add_column(table, sa.Column("aside", sa.Boolean, nullable=False, server_default="0"))
    op.add_column("throws", sa.Column("device", sa.Text))
    op.create_table(
        "repairs",
        *(required("id", sa.Text), required("created", sa.Integer)),
        sa.Column("revision", sa.Integer, nullable=False, server_default="0"),
        sa.Column("removed", sa.Boolean, nullable=False, server_default="0"),
        *(link("session_id", "sessions", False), link("group_id", "groups", True)),
        *(required("entry_id", sa.Text), required("kind", sa.Text)),
        *(required("face", sa.Integer), required("count", sa.Integer)),
        sa.PrimaryKeyConstraint("id"),
        sqlite_with_rowid=False,
    )
    op.create_index("ix_repairs_session_id", "repairs", ["session_id"])
