"""Results in plain words. The window, the report and the commands all say the same."""

import math
from collections.abc import Mapping

from model.comparison import CommonBetaTest
from model.evidence import RULED_OUT_AT, Evidence, Model
from model.fit import BetaFit, BetaStatus
from model.pearson import PearsonTest
from model.text import MISSING, _, decimal, p_value


def model_name(model: Model) -> str:
    names = {Model.GIBBS: _("Gibbs"), Model.SIMPSON: _("Simpson"), Model.FAIR: _("Fair die")}
    return names[model]


def beta_headline(fit: BetaFit) -> str:
    match fit.status:
        case BetaStatus.ESTIMATED:
            return f"β = {decimal(fit.beta)}"
        case BetaStatus.UNBOUNDED_ABOVE:
            return _("β is at least {beta}").format(beta=decimal(fit.interval.low))
        case BetaStatus.UNBOUNDED_BELOW:
            return _("β is at most {beta}").format(beta=decimal(fit.interval.high))
        case BetaStatus.NO_DATA:
            return _("No β yet")
        case BetaStatus.NO_EFFECT:
            return _("β has no effect")
    return _("No model")


def beta_remark(fit: BetaFit) -> str:
    if fit.status is BetaStatus.ESTIMATED:
        text = _("95% interval: {range}").format(range=beta_range(fit))
    else:
        text = {
            BetaStatus.UNBOUNDED_ABOVE: _("So far it has only landed in its lowest position"),
            BetaStatus.UNBOUNDED_BELOW: _("So far it has only landed in its highest position"),
            BetaStatus.NO_DATA: _("Nothing to fit before the first throw"),
            BetaStatus.NO_EFFECT: _("All heights are equal, so the test is one of fairness"),
            BetaStatus.NO_GEOMETRY: _("Without measurements there are frequencies only"),
        }[fit.status]
    return f"{text}. {_('Check the face numbering!')}" if fit.looks_misnumbered else text


def beta_range(fit: BetaFit) -> str:
    low, high = fit.interval
    if low is not None and high is not None:
        return _("{low} to {high}").format(low=decimal(low), high=decimal(high))
    if low is not None:
        return f"≥ {decimal(low)}"
    return MISSING if high is None else f"≤ {decimal(high)}"


def verdict(evidence: Evidence) -> str:
    return _("ruled out") if evidence.ruled_out else _("not ruled out")


def verdict_explanation(evidence: Evidence) -> str:
    if evidence.log_e < 0:
        e = _("below 1")
    else:
        e = decimal(math.exp(evidence.log_e), 1) if evidence.log_e < 7 else _("above 1000")
    text = _(
        "The evidence against this model is {e}; from {limit} on it is ruled out, which happens "
        "to a true model in at most 5% of experiments, however often you look."
    )
    return text.format(e=e, limit=RULED_OUT_AT)


def p_statement(test: PearsonTest) -> str:
    if test.p_value is None:
        return _("no test")
    return _p_equation(test.p_value, "≈" if test.approximate else "=")


def _p_equation(p: float, sign: str = "=") -> str:
    digits = p_value(p)
    return f"p {digits}" if digits.startswith("<") else f"p {sign} {digits}"


def pearson_statement(test: PearsonTest) -> str:
    return f"χ² = {decimal(test.chi2)}, df = {test.df}, {p_statement(test)}"


def pearson_statements(
    tests: Mapping[Model, PearsonTest | None], per_die: bool = False
) -> list[str]:
    made = {model: test for model, test in tests.items() if test}
    lines = [
        f"{model_name(model)}: {pearson_statement(test)}"
        + (f", χ²/m = {decimal(test.chi2_per_die)}" if per_die else "")
        for model, test in made.items()
    ]
    if any(test.approximate and test.df for test in made.values()):
        lines.append(_("≈ marks a p-value as approximate: an expected count is under 5."))
    return lines


def common_beta_statement(test: CommonBetaTest) -> str:
    if test.differ:
        text = _("These sessions differ: one common β does not fit them all ({p}).")
    else:
        text = _("No difference is shown: one common β may fit all these sessions ({p}).")
    is_tiny = test.p_value < 0.001
    return text.format(p=f"p < {p_value(0.001)}" if is_tiny else _p_equation(test.p_value))


def no_bootstrap_note() -> str:
    return _("There is no bootstrap here: it needs an estimated β and a χ² test.")


def half_diagonal_statement(beta: str) -> str:
    return _("In the half-diagonal convention of the 2013 print, β = {beta}.").format(beta=beta)
