"""The refit after a throw, and the bootstrap."""

from statistics import median

import numpy as np

from model import Sample, bootstrap_test, fit_beta
from storage.transfer.examples import families
from tests.benchmarks.reference_fits import looped_bootstrap, minimised_beta
from tests.benchmarks.report import faster, require, timed
from tests.benchmarks.stores import BLOCK, thrown_faces

_TOLERANCES, _ROUNDS = (0.03, 0.04, 0.05, 0.06), 999
_THROWS_PER_TURN = 20


def refit(_stores):
    import statsmodels.api as sm

    energies, last = np.array(BLOCK.energies), None
    design = sm.add_constant(-energies)

    def ours(counts):
        nonlocal last
        last = fit_beta([Sample(BLOCK, counts)], start=last).beta
        return last

    def scipy(counts):
        return minimised_beta(energies, np.array(counts))

    def glm(counts):
        result = sm.GLM(counts, design, family=sm.families.Poisson()).fit()
        result.conf_int()
        return result.params[1]

    running = np.eye(6, dtype=int)[np.array(thrown_faces(3000)) - 1].cumsum(axis=0)
    times = {ours: [], scipy: [], glm: []}
    for turn in running[1000:].reshape(-1, _THROWS_PER_TURN, 6).tolist():
        found = []
        for fit, its_times in times.items():
            seconds, betas = zip(*(timed(fit, counts) for counts in turn), strict=True)
            its_times += seconds
            found.append(betas)
        require(np.ptp(found, axis=0).max() < 1e-5, "all three find the same β")
    mine, what = median(times[ours]), "Refit of β with its interval"
    yield faster(what, mine, "`minimize_scalar`, β alone", median(times[scipy]), 5)
    yield faster(what, mine, "statsmodels GLM", median(times[glm]))


def bootstrap(_stores):
    (samples,) = (family.samples for family in families() if family.key == "budden")
    sides_mm = np.array([(sample.shape.sx_mm, sample.shape.sy_mm) for sample in samples], float)
    counts = np.array([sample.counts for sample in samples])

    def ours(seed):
        return [bootstrap_test(samples, t, rounds=_ROUNDS, seed=seed).p_value for t in _TOLERANCES]

    def loop(seed):
        random = np.random.default_rng(seed)
        return [looped_bootstrap(sides_mm, counts, t, _ROUNDS, random) for t in _TOLERANCES]

    runs = [timed(way, seed) for seed in range(7) for way in (ours, loop)]
    seconds, p_values = zip(*runs, strict=True)
    gaps = np.mean(p_values[0::2], axis=0) - np.mean(p_values[1::2], axis=0)
    require(np.abs(gaps).max() < 0.02, "the p-values agree within three standard errors")
    what, name = "Budden's bootstrap, 4 × 999 rounds", "a loop around SciPy"
    yield faster(what, median(seconds[0::2]), name, median(seconds[1::2]), 20)
