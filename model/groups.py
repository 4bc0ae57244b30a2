"""Which groups of a class differ from the others by more than chance, and how?"""

import math
from collections.abc import Mapping, Sequence
from itertools import chain, combinations, permutations, product

import numpy as np

from model.evidence import FEWEST_THROWS, LOG_RULED_OUT_AT, RULED_OUT_AT
from model.intervals import Floats
from model.mixtures import ANY_DIE, NEARLY_FAIR, Counts, log_best_die, log_dirichlet, log_mean
from model.shapes import Shape


def unusual_groups(counts: Mapping[str, Sequence[int]], shape: Shape) -> set[str]:
    """Those whose e-value against the rest reaches 20 times the number of groups.

    The most unusual group is left out before the others are judged, so that one misnumbered
    die does not make the whole class look odd. Of two groups that disagree, both are named.
    """
    names = [name for name, row in counts.items() if any(row)]
    table = np.array([counts[name] for name in names], dtype=np.int64)
    threshold = flag_threshold(len(names))
    unusual: set[str] = set()
    while len(names) >= 2 and table.sum() >= FEWEST_THROWS:
        log_e = log_e_of_groups(table, shape)
        worst = int(log_e.argmax())
        if log_e[worst] < threshold:
            break
        if len(names) == 2:
            return unusual | set(names)
        unusual.add(names.pop(worst))
        table = np.delete(table, worst, axis=0)
    return unusual


def flag_threshold(groups: int) -> float:
    """Two groups make one comparison only."""
    return math.log(RULED_OUT_AT * (groups if groups > 2 else 1))


def log_e_of_groups(table: Counts, shape: Shape) -> Floats:
    """The evidence that each group (last axis but one) throws another die than all the rest."""
    by_face = _against_rest(table, NEARLY_FAIR if shape.is_even else ANY_DIE)
    if not shape.opposite_faces or shape.is_even:
        return by_face
    # A misnumbered cuboid shows in the pairs of opposite faces, and three counts tell sooner.
    by_pair = table[..., np.array(shape.opposite_faces)].sum(axis=-1)
    return log_mean([by_face, _against_rest(by_pair, ANY_DIE)])


def _against_rest(table: Counts, weights: Sequence[int]) -> Floats:
    pooled = table.sum(axis=-2, keepdims=True)
    apart: Floats = log_dirichlet(np.array([table, pooled - table]), weights).sum(axis=0)
    return apart - log_best_die(pooled)


def best_renumbering(
    shape: Shape, own_counts: Sequence[int], others_counts: Sequence[int]
) -> tuple[int, ...]:
    """For each recorded face, the face that it should become to look most like the others' throws.

    It always changes something. A less usual mistake must explain the throws 20 times better.
    """
    own, log_others = np.array(own_counts), np.log(np.array(others_counts) + 0.5)
    best, to_beat = [], -math.inf
    for mistakes in _mistakes(shape):
        scores = log_others[np.array(mistakes)] @ own
        if scores.max() > to_beat:
            best, to_beat = mistakes[scores.argmax()], scores.max() + LOG_RULED_OUT_AT
    return tuple(face + 1 for face in best)


def _mistakes(shape: Shape) -> list[list[list[int]]]:
    """Renumberings, counting faces from 0, in classes from the most usual to the least."""
    faces = range(shape.outcome_count)
    swaps = [[{a: b, b: a}.get(face, face) for face in faces] for a, b in combinations(faces, 2)]
    pairs = shape.opposite_faces
    if not pairs:
        return [swaps]
    # Every numbering that keeps opposite faces opposite, and of those the ones that flip no pair.
    unflipped = [_renumbered(pairs, order) for order in permutations(pairs)]
    flipped = (
        _renumbered(pairs, turned)
        for order in permutations(pairs)
        for turned in product(*((pair, pair[::-1]) for pair in order))
    )
    pair_swaps = [p for p in unflipped if np.not_equal(p, faces).sum() == 4]
    turns = [p for p in unflipped if np.not_equal(p, faces).sum() > 4]
    return [pair_swaps, turns, swaps, sorted(flipped)[1:]]


def _renumbered(pairs: Sequence[tuple[int, int]], new: Sequence[tuple[int, int]]) -> list[int]:
    becomes = dict(zip(chain(*pairs), chain(*new), strict=True))
    return [becomes[face] for face in sorted(becomes)]
