"""Format 1, from an empty file. A released step never changes."""

from typing import Any

import sqlalchemy as sa
from alembic.operations import Operations


def upgrade(op: Operations) -> None:
    def records(table: str, *parts: Any, key: tuple[str, ...] = ("id",)) -> None:
        op.create_table(
            table,
            text("id"),
            integer("created"),
            sa.Column("revision", sa.Integer, nullable=False, server_default="0"),
            sa.Column("removed", sa.Boolean, nullable=False, server_default="0"),
            *parts,
            sa.PrimaryKeyConstraint(*key),
            sqlite_with_rowid=False,
        )

    def text(name: str, nullable: bool = False) -> sa.Column[str]:
        return sa.Column(name, sa.Text, nullable=nullable)

    def integer(name: str) -> sa.Column[int]:
        return sa.Column(name, sa.Integer, nullable=False)

    def link(name: str, table: str, nullable: bool = False) -> sa.Column[str]:
        key = sa.ForeignKey(f"{table}.id", deferrable=True, initially="DEFERRED")
        return sa.Column(name, sa.Text, key, nullable=nullable)

    def check(name: str, condition: str) -> sa.CheckConstraint:
        return sa.CheckConstraint(condition, name=name)

    def owner() -> list[Any]:
        return [link("session_id", "sessions"), link("group_id", "groups", True)]

    def entry() -> list[Any]:
        return [
            *(*owner(), link("batch_id", "batches", True), integer("face"), text("origin")),
            check("face", "typeof(face) = 'integer' AND face >= 1"),
            check("origin", "origin = 'logged' OR origin = 'imported' OR origin = 'simulated'"),
        ]

    records("dice", text("name"), text("shape"))
    records("surfaces", text("name"))
    records(
        "sessions",
        *(text("name"), link("die_id", "dice"), link("surface_id", "surfaces")),
        *(text("technique"), text("notes"), text("kind"), text("simulation", True)),
        link("pool_id", "sessions", True),
        check("kind", "kind IN ('real', 'simulated', 'example')"),
        check("simulation", "simulation IS NULL OR kind = 'simulated'"),
    )
    records("groups", link("session_id", "sessions"), text("name"))
    records("batches", text("source"), text("digest", True))
    in_order = ("session_id", "created", "id")
    records("throws", *entry(), text("time", True), sa.UniqueConstraint("id"), key=in_order)
    whole_count = check("count", "typeof(count) = 'integer' AND count >= 0")
    records("tallies", *entry(), integer("count"), whole_count)
    records("guesses", *owner(), text("probabilities"), integer("n"))
    op.create_index("ix_tallies_session_id", "tallies", ["session_id"])
    op.create_index("ix_guesses_session_id", "guesses", ["session_id"])
    name = sa.Column("name", sa.Text, primary_key=True)
    op.create_table("preferences", name, text("value"), sqlite_with_rowid=False)
