"""Dice, surfaces and techniques that are offered before the user has any."""

from model.shapes import Cuboid, FairDie, NamedOutcomes, Shape
from model.text import _

PAPER_BLOCK = Cuboid((20, 23, 13))


def preset_dice() -> dict[str, Shape]:
    return {
        _("Block 13 × 20 × 23 mm"): PAPER_BLOCK,
        _("Ordinary die"): FairDie(6),
        _("Coin"): FairDie(2),
        _("Die with 20 faces"): FairDie(20),
        _("Drawing pin"): NamedOutcomes(tuple(_("Point up\nPoint down").splitlines())),
    }


def preset_surfaces() -> list[str]:
    return [_("Wooden table"), _("Steel plate"), _("Carpet"), _("Felt"), _("Floor")]


def preset_techniques() -> list[str]:
    return [_("dice cup"), _("by hand"), _("1 m drop")]
