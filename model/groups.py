"""Which groups of a class differ from the others by more than chance?"""

from collections.abc import Mapping, Sequence

import numpy as np

from model.comparison import SIGNIFICANCE
from model.intervals import Floats
from model.pearson import chi2_tail

_LEAST_EXPECTED = 3


def unusual_groups(counts: Mapping[str, Sequence[int]]) -> set[str]:
    """Test each group against the rest, at 5% for all groups together (Bonferroni).

    The most unusual group is set aside before the others are judged, so that one misnumbered
    die does not make the whole class look odd. Of two groups that disagree, both are named.
    """
    left = {name: np.array(row, dtype=float) for name, row in counts.items() if any(row)}
    threshold = SIGNIFICANCE / max(len(left), 1)
    unusual: set[str] = set()
    while len(left) >= 2:
        pooled = np.sum(list(left.values()), axis=0)
        tests = {name: _against_rest(row, pooled) for name, row in left.items()}
        worst = min(tests, key=tests.__getitem__)
        if tests[worst][0] >= threshold:
            break
        if len(left) == 2:
            return unusual | set(left)
        unusual.add(worst)
        del left[worst]
    return unusual


def _against_rest(group: Floats, pooled: Floats) -> tuple[float, float]:
    """The p-value, and −χ² to rank groups whose p-values both round to zero."""
    share = group.sum() / pooled.sum()
    least = _LEAST_EXPECTED / min(share, 1 - share)
    # Rare faces are lumped, or one lucky throw would flag a small group.
    cells: list[Floats] = []
    for face in np.argsort(pooled, kind="stable"):
        if not cells or cells[-1][1] >= least:
            cells.append(np.zeros(2))
        cells[-1] += group[face], pooled[face]
    if len(cells) > 1 and cells[-1][1] < least:
        cells[-2:] = [cells[-2] + cells[-1]]
    if len(cells) < 2:
        return 1.0, 0.0
    seen, total = np.array(cells).T
    observed, expected = np.array([seen, total - seen]), np.outer([share, 1 - share], total)
    pearson = ((observed - expected) ** 2 / expected).sum()
    likelihood_ratio = 2 * (observed * np.log(np.maximum(observed, 1) / expected)).sum()
    # Far in the tail, Pearson's χ² overrates a surplus of a rare face and G overrates a lack.
    chi2 = max(0.0, float(min(pearson, likelihood_ratio)))
    return chi2_tail(chi2, len(cells) - 1), -chi2
