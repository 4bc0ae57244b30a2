"""The `paper` command: Tables 1 to 4, recomputed from the counts, beside the printed figures."""

from argparse import Namespace
from collections.abc import Sequence

from cli.columns import print_columns
from model import wording
from model.analysis import analyse
from model.bootstrap import DEFAULT_ROUNDS, bootstrap_test
from model.comparison import Comparison
from model.models import model_name
from model.shapes import Cuboid, SquareCuboid
from model.text import _, decimal, plain_number, whole
from storage.transfer.examples import CITATION, DataSet, families, single_dice

SEED = 0


def print_paper(_options: Namespace) -> None:
    print(CITATION)
    print(_("Each figure is recomputed. The printed one follows in brackets."))
    singles = single_dice()
    _heading(_("Table 1: the 13 × 20 × 23 mm block"))
    _print_single_dice(singles[:2])
    _heading(_("Table 2: families of square cuboids, each with one β"))
    for family in families():
        _print_family(family)
    _heading(_("Table 3: bootstrap p-values for manufacturing errors ε"))
    _print_bootstrap(families())
    _heading(_("Table 4: the U-shaped die"))
    _print_single_dice(singles[2:])


def _heading(text: str) -> None:
    print(f"\n{text}\n{'=' * len(text)}")


def _beside(ours: float | None, printed: float | None, places: int) -> str:
    return decimal(ours, places) + ("" if printed is None else f" ({decimal(printed, places)})")


def _percentages(
    title: str, ours: Sequence[float] | None, printed: list[float] | None
) -> list[str]:
    cells = (_beside(100 * p, printed[i] if printed else None, 1) for i, p in enumerate(ours or ()))
    return [f"{title} %", *cells]


def _print_single_dice(data_sets: Sequence[DataSet]) -> None:
    print(_("The counts are rebuilt from rounded percentages, so last digits can differ."))
    for data_set in data_sets:
        (sample,), printed = data_set.samples, data_set.printed
        analysis, shape = analyse(sample), sample.shape
        beta = analysis.own_fit.beta
        assert isinstance(shape, Cuboid) and beta is not None
        print(f"\n{data_set.title}: N = {whole(sample.n)} ({whole(printed['n'])})")
        print_columns(
            [
                [_("Face"), *shape.labels],
                _percentages(_("Observed"), analysis.frequencies, printed["frequency_percent"]),
                *(
                    _percentages(model_name(model), expected, printed.get(f"{model}_percent"))
                    for model, expected in analysis.predictions.items()
                ),
            ]
        )
        print(f"β = {_beside(beta, printed['beta'], 2)}; {wording.beta_remark(analysis.own_fit)}")
        places = 2 if printed["half_diagonal_beta"] < 10 else 1  # the print has three digits
        in_print = _beside(shape.half_diagonal_beta(beta), printed["half_diagonal_beta"], places)
        print(wording.half_diagonal_statement(in_print))
        for model in analysis.theories:
            test = analysis.pearson[model]
            print(f"{model_name(model)}: {wording.pearson_statement(test)}")


def _print_family(family: DataSet) -> None:
    comparison, printed = Comparison(family.samples), family.printed
    fit, test = comparison.common, comparison.gibbs_test
    assert test is not None
    print(f"\n{family.title}: β = {_beside(fit.beta, printed['beta'], 2)}")
    per_die = _beside(test.chi2_per_die, printed["chi2_per_die"], 1)
    print(f"χ²/m = {per_die}; {wording.pearson_statement(test)}")
    rows = [["s_x mm", "s_y mm", "N", "n_xx", "f_xx %", "p_xx %"]]
    for sample, p_xx in zip(family.samples, printed["p_xx_percent"], strict=True):
        shape, squares = sample.shape, sample.counts[0]
        gibbs = fit.probabilities(shape)
        assert isinstance(shape, SquareCuboid) and gibbs is not None
        sides = map(plain_number, (shape.sx_mm, shape.sy_mm))
        observed, fitted = decimal(100 * squares / sample.n, 1), _beside(100 * gibbs[0], p_xx, 1)
        rows.append([*sides, whole(sample.n), whole(squares), observed, fitted])
    print_columns(rows, text_columns=0)


def _print_bootstrap(data_sets: Sequence[DataSet]) -> None:
    rows = [["ε", *(family.title for family in data_sets)]]
    for tolerance in data_sets[0].printed["bootstrap_p"]:
        rows.append([decimal(float(tolerance))])
        for family in data_sets:
            result = bootstrap_test(family.samples, float(tolerance), seed=SEED)
            assert result is not None
            rows[-1].append(_beside(result.p_value, family.printed["bootstrap_p"][tolerance], 3))
    print_columns(rows)
    text = _(
        "{rounds} rounds, seed {seed}. The printed values do not follow from the procedure that "
        "the paper describes.\nIts conclusion stands: errors of 5% explain the misfit."
    )
    print(text.format(rounds=DEFAULT_ROUNDS, seed=SEED))
