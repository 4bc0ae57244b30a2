"""Tables as teachers type them, read by the commands."""

import json
from pathlib import Path

import pytest

from tests.cli.terminal import BLOCK, ROOT

TYPED = ROOT / "tests/storage/reading/samples/typed"
EXPECTED = json.loads((TYPED / "expected.json").read_text(encoding="utf-8"))
SURFACES = "surface,face\nWood,3\nFelt,4\nWood,3\nFelt,6\n"


def fitted(gibbs_dice, *arguments):
    return [s["counts"] for s in gibbs_dice("fit", *arguments, "--json").json()["sessions"]]


@pytest.mark.parametrize(
    "name", sorted(EXPECTED.keys() - {"own-group-beside-class.csv", "tally-typed-as-ones.csv"})
)
def test_a_typed_sample_gives_its_counts(gibbs_dice, name):
    assert fitted(gibbs_dice, TYPED / name, *EXPECTED[name]["args"]) == [EXPECTED[name]["counts"]]


def test_a_group_is_not_added_to_its_own_class(gibbs_dice):
    path = TYPED / "own-group-beside-class.csv"
    refusal = gibbs_dice("fit", path, *BLOCK, status=1).err
    assert "“Our group”, “Whole class”" in refusal and "--column NAME" in refusal
    counts = fitted(gibbs_dice, path, *BLOCK, "--column", "Whole class")
    assert counts == [EXPECTED[path.name]["counts"]]


def test_a_tally_of_ones_is_read_once_it_is_retyped_as_advised(gibbs_dice):
    path = TYPED / "tally-typed-as-ones.csv"
    assert "with the letter I" in gibbs_dice("fit", path, *BLOCK, status=1).err
    rows = (line.split(",") for line in path.read_text().splitlines())
    Path("a.csv").write_text("".join(f"{face},{n.replace('1', 'I')}\n" for face, n in rows))
    assert fitted(gibbs_dice, "a.csv", *BLOCK) == [EXPECTED[path.name]["counts"]]


@pytest.mark.parametrize("heading", ["surface", "session"])
def test_fit_pools_the_throws_of_one_die_and_says_so(gibbs_dice, heading):
    Path("a.csv").write_text(SURFACES.replace("surface", heading))
    assert fitted(gibbs_dice, "a.csv", *BLOCK) == [[0, 0, 2, 1, 0, 1]]
    assert "“Wood”, “Felt” were pooled" in gibbs_dice("fit", "a.csv", *BLOCK).err
    assert "were pooled" not in gibbs_dice("fit", "a.csv", *BLOCK, "--mixed", "pool").err
    apart = fitted(gibbs_dice, "a.csv", *BLOCK, "--mixed", "split")
    assert apart == [[0, 0, 2, 0, 0, 0], [0, 0, 0, 1, 0, 1]]


def test_several_dice_are_not_pooled_unasked_and_neither_is_an_import(gibbs_dice):
    Path("a.csv").write_text(SURFACES)
    Path("b.csv").write_text(SURFACES.replace("surface", "die"))
    assert "--mixed pool" in gibbs_dice("import", "a.csv", *BLOCK, status=1).err
    assert "--mixed pool" in gibbs_dice("fit", "b.csv", *BLOCK, status=1).err
