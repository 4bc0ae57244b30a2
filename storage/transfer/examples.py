"""The paper's six data sets, and storing them as example sessions."""

from dataclasses import dataclass
from typing import Any

import resources
from model.sample import Sample
from model.shapes import Cuboid, SquareCuboid, shape_to_json
from model.text import _, plain_number
from storage.batch import CountRow, SessionKind
from storage.file import schema
from storage.records.equipment import keep_used_equipment
from storage.records.store import Store
from storage.records.tallies import insert_counts
from storage.records.values import NO_GROUP, Session

CITATION = (
    "W. Riemer, D. Stoyan, D. Obreschkow: Cuboidal Dice and Gibbs Distributions. "
    "Metrika (2013), arXiv:1302.3925"
)


@dataclass(frozen=True)
class DataSet:
    """One experiment of the paper: a sample for each of its dice, and the figures it printed."""

    key: str
    title: str
    die: str
    surface: str
    technique: str
    credit: str
    samples: tuple[Sample, ...]
    printed: dict[str, Any]


def single_dice() -> list[DataSet]:
    block, u_shape = _("Block (example)"), _("U-shaped die (example)")
    conditions = {
        "wood": (_("Block, cup on wood"), block, _("Wood (example)"), _("dice cup")),
        "steel": (_("Block, drop on steel"), block, _("Steel (example)"), _("1 m drop")),
        "hard": (_("U-shaped die, hard surface"), u_shape, _("Hard surface (example)"), ""),
        "carpet": (_("U-shaped die, wool carpet"), u_shape, _("Wool carpet (example)"), ""),
    }
    credit = _("Counts rebuilt from the rounded percentages in {paper}.").format(paper=CITATION)
    return [
        DataSet(
            key,
            *conditions[key],
            credit,
            (Sample(Cuboid(row["sides_mm"], row["centre_mm"]), row["counts"]),),
            row["printed"],
        )
        for key, row in resources.paper_numbers()["single_dice"].items()
    ]


def families() -> list[DataSet]:
    years = {"Budden": 1980, "Heilbronner": 1985}
    found = []
    for author, row in resources.paper_numbers()["families"].items():
        title = f"{author} ({years[author]})"
        samples = tuple(
            Sample(SquareCuboid(row["sx_mm"], sy_mm), (squares, n - squares))
            for sy_mm, n, squares in zip(row["sy_mm"], row["n"], row["n_xx"], strict=True)
        )
        credit = _("Counts by {author}, as listed in {paper}.").format(author=title, paper=CITATION)
        surface = _("{name} (example)").format(name=author)
        found.append(
            DataSet(author.lower(), author, author, surface, "", credit, samples, row["printed"])
        )
    return found


def load_examples(store: Store) -> list[Session]:
    """Their ids are fixed, so loading twice, or on several laptops, adds nothing."""
    sessions = []
    with store.writing():
        known = {*store.catalog.pool_of, *store.catalog.die_by_id, *store.catalog.surface_by_id}

        def ensure(table: Any, record_id: str, **values: object) -> str:
            if record_id not in known:
                known.add(store.add(table, id=record_id, **values))
            return record_id

        removed = [s.id for s in store.catalog.removed_sessions if s.kind is SessionKind.EXAMPLE]
        store.revise(schema.sessions, removed, removed=False)
        keep_used_equipment(store)
        for data_set in (*single_dice(), *families()):
            for number, sample in enumerate(data_set.samples):
                session_id = f"example{data_set.key}{number}"
                sessions.append((session_id, sample))
                if session_id in known:
                    continue
                name, die, shape = data_set.title, data_set.die, sample.shape
                die_id = "exampleushape" if getattr(shape, "centre_mm", None) else "exampleblock"
                if isinstance(shape, SquareCuboid):
                    sides = "×".join(map(plain_number, (shape.sx_mm, shape.sx_mm, shape.sy_mm)))
                    name, die_id = f"{name} {sides}", f"{session_id}die"
                    die = _("{name} (example)").format(name=name)
                surface_id = f"example{data_set.key}surface"
                ensure(
                    schema.sessions,
                    session_id,
                    name=name,
                    die_id=ensure(schema.dice, die_id, name=die, shape=shape_to_json(shape)),
                    surface_id=ensure(schema.surfaces, surface_id, name=data_set.surface),
                    technique=data_set.technique,
                    notes=data_set.credit,
                    kind=SessionKind.EXAMPLE,
                )
        for session_id, sample in sessions:
            rows = [
                CountRow(NO_GROUP, face, count, f"{session_id}face{face}")
                for face, count in enumerate(sample.counts, start=1)
            ]
            insert_counts(store, store.catalog.session(session_id), rows)
        return [store.catalog.session(session_id) for session_id, _sample in sessions]
