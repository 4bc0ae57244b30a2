"""A session for each die, surface or session that a plain file names."""

from model.shapes import FairDie, Shape
from model.text import _, some_listed
from storage.batch import Batch, KnownShapes, Part
from storage.reading.choices import POOL, POOL_ONE_DIE, SPLIT, Choices
from storage.reading.headings import die_size
from storage.reading.proposals.proposal import Proposal
from storage.reading.refusals import ReadError
from storage.records.values import name_key

_MOST_SESSIONS = 500


def shape_of(part: Part, given: Shape | None, known: KnownShapes) -> Shape | None:
    """A name like "d4" overrules a given die with another number of faces."""
    size = die_size(part.die)
    named = FairDie(size) if size and (given is None or size != given.outcome_count) else None
    stored = known.sessions.get(name_key(part.session)) or known.dice.get(name_key(part.die))
    return stored or named or given


def batches_of(
    proposal: Proposal, shape: Shape, known: KnownShapes, choices: Choices
) -> tuple[tuple[Batch, ...], tuple[str, ...]]:
    """And the names of the parts, if there are several."""
    parts = [
        p
        for p in dict.fromkeys([*(proposal.parts or ()), *(key[0] for key in proposal.tallies)])
        if p
    ]
    names = tuple(part.title() or _("Unnamed") for part in parts)
    shapes = [shape_of(part, shape, known) or shape for part in parts]
    # Where the names become the groups, pooling loses nothing.
    groups = {*(proposal.groups or ()), *(key[1] for key in proposal.tallies)} if parts else ()
    is_harmless = len(parts) < 2 or set(groups) >= set(names)
    if choices.mixed == POOL_ONE_DIE:
        is_harmless |= len({name_key(part.die) for part in parts} - {""}) < 2
    is_harmless &= set(shapes) <= {shape} and choices.mixed != SPLIT
    if choices.mixed == POOL or not parts or is_harmless:
        return (proposal.batch(shape),), names
    if len(parts) > _MOST_SESSIONS:
        message = _("The file names more than {most} dice, surfaces or sessions. Pool them.")
        raise ReadError(message.format(most=_MOST_SESSIONS), "mixed")
    if choices.mixed != SPLIT:
        message = _(
            "The file names several dice, surfaces or sessions: {names}. "
            "Choose a session for each, or pool them."
        )
        raise ReadError(message.format(names=some_listed(names, 12)), "mixed", names)
    batches = []
    for part, name, own in zip(parts, names, shapes, strict=True):
        batches.append(batch := proposal.batch(own, part))
        highest = max([*batch.faces, *(row.face for row in batch.count_rows)], default=0)
        if highest > own.outcome_count:
            message = _("“{name}” has no face {face}. Correct the file, or check the die.")
            raise ReadError(message.format(name=name, face=highest), "die")
    return tuple(batches), names
