"""The biggest words on a screen or a page: the answer to the class's question.

Each is a count, or rests on an e-value, so all are safe to read after every throw.
"""

from collections.abc import Sequence
from typing import NamedTuple

from model import wording
from model.analysis import Analysis
from model.comparison import Comparison
from model.fit import BetaStatus
from model.models import Model
from model.shapes import shares
from model.text import _, decimal, ngettext, percent, whole

_THROWS_PER_FACE = 5  # with fewer, the bars show chance and little else
_IN_DOUBT_FROM = 0.5  # of the evidence that rules a model out
_MOST_LEADERS = 3


class Headline(NamedTuple):
    title: str
    remark: str = ""


def headline(analysis: Analysis, is_full: bool = False) -> Headline:
    found, hint = _finding(analysis, is_full), analysis.misnumbering
    return found._replace(remark=wording.numbering_hint(hint)) if hint else found


def _finding(analysis: Analysis, is_full: bool) -> Headline:
    """In full, β heads a die that has one, as soon as there are throws enough."""
    plain, fit, shape = _plain_headline(analysis), analysis.fit, analysis.sample.shape
    if not (is_full and fit and analysis.sample.n and shape.has_beta):
        return plain
    beta, remark = wording.beta_headline(fit), wording.beta_remark(fit)
    if fit.status is BetaStatus.ESTIMATED and not is_too_early(analysis):
        return Headline(beta, remark)
    return Headline(plain.title, f"{beta} · {remark}")


def is_too_early(analysis: Analysis) -> bool:
    sample = analysis.sample
    has_verdict = any(evidence.ruled_out for evidence in analysis.evidence.values())
    return sample.n < max(20, _THROWS_PER_FACE * len(sample.counts)) and not has_verdict


def _plain_headline(analysis: Analysis) -> Headline:
    sample, fair = analysis.sample, analysis.evidence.get(Model.FAIR)
    shape, counts = sample.shape, sample.counts
    if not sample.n:
        return Headline(_("How will it land?"), _("No throws yet"))
    if fair is None or (len(counts) == 2 and not shape.is_even):
        face = 0 if len(counts) == 2 else counts.index(max(counts))
        text = _("That is {share} of the throws so far")
        title = _count_of(analysis, [face], _("{face}: {count} of {n}"))
        return Headline(title, text.format(share=percent(counts[face] / sample.n, 0)))
    leaders = _leaders(counts)
    text = ngettext(
        "{face} came most often: {count} of {n}",
        "{face} came most often: together {count} of {n}",
        len(leaders),
    )
    remark = _count_of(analysis, leaders, text) if leaders else ""
    is_coin = len(counts) == 2
    if fair.ruled_out:
        title = _("This coin is not fair") if is_coin else _("This die is not fair")
    elif is_too_early(analysis):
        title = _("Too few throws to say")
    elif fair.strength >= _IN_DOUBT_FROM or not shape.is_even:
        title = _("Fair or not? Keep throwing")
    else:
        title = _("This coin looks fair so far") if is_coin else _("This die looks fair so far")
    return Headline(title, remark)


def _leaders(counts: Sequence[int]) -> list[int]:
    """The faces nearer to the commonest than to the average, unless those are many."""
    top, mean = max(counts), sum(counts) / len(counts)
    for least in ((top + mean) / 2, top):
        faces = [face for face, count in enumerate(counts) if count >= least]
        if len(faces) <= min(_MOST_LEADERS, len(counts) // 2):
            return faces
    return []


def _count_of(analysis: Analysis, faces: Sequence[int], text: str) -> str:
    sample = analysis.sample
    return text.format(
        face=joined([sample.shape.labels[face] for face in faces]),
        count=whole(sum(sample.counts[face] for face in faces)),
        n=whole(sample.n),
    )


def joined(names: Sequence[str]) -> str:
    if len(names) < 2:
        return "".join(names)
    return _("{first} and {last}").format(first=", ".join(names[:-1]), last=names[-1])


def difference_headline(comparison: Comparison) -> Headline:
    thrown = [sample for sample in comparison.samples if sample.n]
    if len(thrown) < 2:
        return Headline(_("Will it land differently?"), _("That takes two sessions with throws."))
    if comparison.frequencies_differ is None:
        return Headline(_("These dice have different faces"))
    by_face = [*zip(*(shares(sample.counts) for sample in thrown), strict=True)]
    widest = max(by_face, key=lambda row: max(row) - min(row))
    gap = _("The widest gap is at {face}: {low} against {high}.").format(
        face=thrown[0].shape.labels[by_face.index(widest)],
        low=percent(min(widest), 0),
        high=percent(max(widest), 0),
    )
    if comparison.frequencies_differ:
        return Headline(_("They land differently"), f"{gap} {_('That is more than chance.')}")
    return Headline(_("No clear difference so far"), f"{gap} {_('Chance could still do that.')}")


def plain_verdict(model: Model, analysis: Analysis) -> wording.Verdict:
    """The same verdict as `wording.verdict_on`, for a child."""
    evidence = analysis.evidence.get(model)
    if evidence is None or evidence.ruled_out:
        return wording.verdict_on(model, analysis)
    if is_too_early(analysis):
        return wording.Verdict(_("too early to say"), "", wording.meter_note())
    word = _("in doubt") if evidence.strength >= _IN_DOUBT_FROM else _("fits so far")
    beta = analysis.fit.beta if analysis.fit and model is Model.GIBBS else None
    detail = "" if beta is None else f"β = {decimal(beta, 1)}"
    return wording.Verdict(word, detail, wording.meter_note())
