"""Dice, surfaces and techniques that are offered before the user has any."""

from model.shapes import Cuboid, FairDie, NamedOutcomes, Shape
from model.text import _, use_translations
from resources import LANGUAGES, translations

PAPER_BLOCK = Cuboid((20, 23, 13))


def pin_outcomes() -> tuple[str, ...]:
    return tuple(_("Point up\nPoint down").splitlines())


def preset_dice() -> dict[str, Shape]:
    return {
        _("Block 13 × 20 × 23 mm"): PAPER_BLOCK,
        _("Ordinary die"): FairDie(6),
        _("Coin"): FairDie(2),
        _("Die with 20 faces"): FairDie(20),
        _("Drawing pin"): NamedOutcomes(pin_outcomes()),
    }


def preset_surfaces() -> list[str]:
    return [_("Wooden table"), _("Steel plate"), _("Carpet"), _("Felt"), _("Floor")]


def preset_techniques() -> list[str]:
    return [_("dice cup"), _("by hand"), _("1 m drop")]


def _preset_texts() -> list[str]:
    dice = preset_dice()
    outcomes = ["\n".join(s.names) for s in dice.values() if isinstance(s, NamedOutcomes)]
    return [*dice, *outcomes, *preset_surfaces(), *preset_techniques()]


def speak(language: str) -> None:
    """From now on, also the presets that were stored in another language are shown in this one."""
    catalogues, texts = {code: translations(code) for code in LANGUAGES}, {}
    for code, catalogue in catalogues.items():
        use_translations(catalogue)
        texts[code] = _preset_texts()
    pairs = (pair for own in texts.values() for pair in zip(own, texts[language], strict=True))
    use_translations(catalogues[language], dict(pairs))
