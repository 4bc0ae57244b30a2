import math
import re

import pytest

from tests.cli.terminal import counts_file
from tests.model.paper import FAMILIES, SINGLE_DICE


def import_single_die(gibbs_dice, name):
    row = SINGLE_DICE[name]
    die = ("--sides", *row["sides_mm"], "--centre", *row["heights_mm"][:3])
    gibbs_dice("import", counts_file(row["counts"]), *die, "--session", name)


def assert_reproduced(result, computed):
    for key in computed.keys() - {"bootstrap_p"}:
        assert result[key] == pytest.approx(computed[key], abs=1e-6, rel=0), key
    assert result["p_value"] == pytest.approx(computed["p_value"], rel=1e-5, abs=0)


@pytest.mark.parametrize("name", SINGLE_DICE)
def test_a_single_die_gives_its_results_through_the_store(gibbs_dice, name):
    import_single_die(gibbs_dice, name)
    result = gibbs_dice("fit", "--session", name, "--json").json()
    assert_reproduced(result["sessions"][0] | result, SINGLE_DICE[name]["computed"])


@pytest.mark.parametrize("name", FAMILIES)
def test_a_family_gives_its_joint_results_through_the_store(gibbs_dice, name):
    row, command = FAMILIES[name], ["fit", "--json"]
    for sy_mm, n, squares in zip(row["sy_mm"], row["n"], row["n_xx"], strict=True):
        session = ("--session", f"{sy_mm} mm")
        table = counts_file([squares, n - squares])
        gibbs_dice("import", table, "--xxy", row["sx_mm"], sy_mm, *session)
        command += session
    for tolerance, p in row["computed"]["bootstrap_p"].items():
        result = gibbs_dice(*command, "--tolerance", tolerance, "--seed", 1).json()
        p_xx = [session["gibbs"][0] for session in result["sessions"]]
        assert_reproduced(result | {"p_xx": p_xx}, row["computed"])
        assert (result["bootstrap_rounds"], result["bootstrap_seed"]) == (999, 1)
        assert result["bootstrap_p_value"] == pytest.approx(p, abs=3 * math.sqrt(p * (1 - p) / 999))


def test_wood_and_steel_are_said_to_differ(gibbs_dice):
    names = list(SINGLE_DICE)[:2]
    for name in names:
        import_single_die(gibbs_dice, name)
    assert "These sessions differ" in gibbs_dice("fit", "--session", *names).out
    assert gibbs_dice("fit", "--session", *names, "--json").json()["common_beta_p_value"] < 1e-9


def test_paper_prints_our_figures_beside_the_printed_ones(gibbs_dice, user_folder):
    text = gibbs_dice("paper").out
    assert re.findall(r"^Table (\d)", text, re.MULTILINE) == ["1", "2", "3", "4"]
    for row in (SINGLE_DICE | FAMILIES).values():
        assert f"β = {row['computed']['beta']:.2f} ({row['printed']['beta']:.2f})" in text
    assert "β = 4.90 (4.90)" in text and "β = 10.2 (10.2)" in text
    ours = re.search(r"^0\.05 +(\S+) \(0\.067\) +(\S+) \(0\.090\)", text, re.MULTILINE).groups()
    expected = [row["computed"]["bootstrap_p"]["0.05"] for row in FAMILIES.values()]
    assert list(map(float, ours)) == pytest.approx(expected, abs=0.045)
    assert not user_folder.exists()
