"""The `fit` command."""

import json
from argparse import Namespace
from typing import Any, NamedTuple

from cli.arguments import given_shape
from cli.columns import print_columns
from cli.stores import store_to_read
from cli.transfer import read_table
from model import wording
from model.analysis import analyse
from model.bootstrap import BootstrapResult, bootstrap_test
from model.comparison import Comparison
from model.evidence import Model
from model.fit import BetaFit
from model.pearson import PearsonTest
from model.sample import Sample
from model.shapes import shares
from model.text import _, p_value, percent, throws, whole
from storage import session_sample
from storage.batch import SessionKind
from storage.reading import load_file
from storage.records.labels import labelled_name


class Entry(NamedTuple):
    name: str
    kind: SessionKind
    sample: Sample


def fit(options: Namespace) -> None:
    entries = _from_store(options) if options.session else _from_file(options)
    comparison = Comparison([entry.sample for entry in entries])
    bootstrap = None
    if options.tolerance is not None:
        bootstrap = bootstrap_test(
            comparison.samples, options.tolerance, rounds=options.rounds, seed=options.seed
        )
    if options.json:
        print(json.dumps(_as_json(entries, comparison, bootstrap), indent=2, allow_nan=False))
        return
    _print_in_words(entries, comparison)
    if bootstrap:
        text = _("Bootstrap with {tolerance} errors: p = {p} ({rounds} rounds, seed {seed})")
        tolerance, p = percent(bootstrap.tolerance), p_value(bootstrap.p_value)
        print(text.format(tolerance=tolerance, p=p, rounds=bootstrap.rounds, seed=bootstrap.seed))
    elif options.tolerance is not None:
        print(wording.no_bootstrap_note())


def _from_store(options: Namespace) -> list[Entry]:
    with store_to_read(options.db) as store, store.reading():
        sessions = dict.fromkeys(map(store.session, options.session))
        return [Entry(s.name, s.kind, session_sample(store, s)) for s in sessions]


def _from_file(options: Namespace) -> list[Entry]:
    shape = given_shape(options)
    entries = []
    for batch in read_table(load_file(options.file), shape, options).batches:
        about = batch.exported
        sample = Sample(batch.shape, batch.counts(), about.die if about else None)
        name, kind = (about.name, about.kind) if about else (options.file.stem, SessionKind.REAL)
        entries.append(Entry(name, kind, sample))
    return entries


def _beta_keys(fit: BetaFit) -> dict[str, Any]:
    return {
        "beta": fit.beta,
        "beta_status": fit.status,
        "beta_se": fit.standard_error,
        "beta_interval": list(fit.interval),
    }


def _test_keys(test: PearsonTest | None, prefix: str = "") -> dict[str, Any]:
    names = ("chi2", "chi2_per_die", "df", "p_value", "approximate")
    return {prefix + name: getattr(test, name, None) for name in names}


def _as_json(
    entries: list[Entry], comparison: Comparison, bootstrap: BootstrapResult | None
) -> dict[str, Any]:
    common = comparison.common_beta_test
    sessions = []
    for name, kind, sample in entries:
        own = analyse(sample)
        ruled_out = {model: evidence.ruled_out for model, evidence in own.evidence.items()}
        sessions.append(
            {
                "name": name,
                "kind": kind,
                "n": sample.n,
                "counts": sample.counts,
                "gibbs": comparison.common.probabilities(sample.shape),
                "simpson": sample.shape.simpson,
                **_beta_keys(own.own_fit),
                "ruled_out": {model: ruled_out.get(model) for model in Model},
            }
        )
    return {
        "n": comparison.n,
        **_beta_keys(comparison.common),
        **_test_keys(comparison.gibbs_test),
        **_test_keys(comparison.simpson_test, "simpson_"),
        "common_beta_p_value": common.p_value if common else None,
        "bootstrap_p_value": bootstrap.p_value if bootstrap else None,
        "bootstrap_seed": bootstrap.seed if bootstrap else None,
        "bootstrap_rounds": bootstrap.rounds if bootstrap else None,
        "sessions": sessions,
    }


def _print_in_words(entries: list[Entry], comparison: Comparison) -> None:
    several = len(entries) > 1
    for (name, kind, sample), own in zip(entries, comparison.separate, strict=True):
        print(f"{labelled_name(name, kind)}: {sample.shape.describe()}; {throws(sample.n)}")
        _print_faces(sample, comparison.common)
        if several:
            print(_("Alone: {beta}").format(beta=_beta_in_words(own)))
        print()
    beta = _beta_in_words(comparison.common)
    print(_("Together: {beta}").format(beta=beta) if several else beta)
    tests = {Model.GIBBS: comparison.gibbs_test, Model.SIMPSON: comparison.simpson_test}
    for line in wording.pearson_statements(tests, per_die=several):
        print(line)
    if comparison.common_beta_test:
        print(wording.common_beta_statement(comparison.common_beta_test))


def _beta_in_words(fit: BetaFit) -> str:
    return f"{wording.beta_headline(fit)} ({wording.beta_remark(fit)})"


def _print_faces(sample: Sample, fit: BetaFit) -> None:
    shape = sample.shape
    observed = shares(sample.counts) if sample.n else None
    columns = (observed, fit.probabilities(shape), shape.simpson)
    rows = [
        (label, whole(count), *(percent(column[i] if column else None) for column in columns))
        for i, (label, count) in enumerate(zip(shape.labels, sample.counts, strict=True))
    ]
    print_columns([(_("Face"), _("Count"), _("Observed"), _("Gibbs"), _("Simpson")), *rows])
