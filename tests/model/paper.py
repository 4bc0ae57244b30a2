"""The paper's data sets beside results computed independently of this program."""

import json
from pathlib import Path

from model import Cuboid, Sample, SquareCuboid

_RESULTS = json.loads((Path(__file__).parent / "fixtures/paper_results.json").read_text())
SINGLE_DICE, FAMILIES = _RESULTS["single_dice"], _RESULTS["xxy_families"]
BLOCK = Cuboid((20, 23, 13))


def samples_of(name):
    if name in SINGLE_DICE:
        row = SINGLE_DICE[name]
        return [Sample(Cuboid(row["sides_mm"], row["heights_mm"][:3]), row["counts"])]
    row = FAMILIES[name]
    return [
        Sample(SquareCuboid(row["sx_mm"], sy_mm), (squares, n - squares))
        for sy_mm, n, squares in zip(row["sy_mm"], row["n"], row["n_xx"], strict=True)
    ]


[WOOD], [STEEL] = samples_of("cuboid, dice cup on wood"), samples_of("cuboid, 1 m drop on steel")
