"""The flags that describe a die: one entry for each kind."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from model.shapes import Cuboid, FairDie, MeasuredDie, NamedOutcomes, Shape, SquareCuboid
from model.text import _, read_decimal


def number(typed: str) -> float:
    value = read_decimal(typed)
    if value is None:
        raise ArgumentTypeError(_("“{text}” is not a number.").format(text=typed))
    return value


class Flag(NamedTuple):
    """`values` names what follows it. A last name of "…" repeats the one before."""

    name: str
    values: str
    help: str
    read: Callable[[str], object] = number

    def add_with(self, add_argument: Callable[..., object]) -> None:
        names = tuple(self.values.split())
        if names[-1] == "…":
            shape: dict[str, object] = {"nargs": "+", "metavar": names[0]}
        else:
            shape = {"nargs": len(names), "metavar": names} if names[1:] else {"metavar": names[0]}
        add_argument(f"--{self.name}", type=self.read, help=self.help, **shape)


class DieFlags(NamedTuple):
    """`make` gets the value of `flag`, and then those of `extras`."""

    make: Callable[..., Shape]
    flag: Flag
    extras: Sequence[Flag] = ()


def die_flags() -> list[DieFlags]:
    sides = _("a cuboid: the distances between faces 1–6, 2–5 and 3–4")
    centre = _("with --sides: the height of the centre of mass with face 1, 2 and 3 on top")
    xxy = _("a square cuboid; outcome 1 is square, 2 is rectangle")
    heights = _("any die: the height of its centre of mass with each face on top")
    volume = _("with --heights, in mm³")
    return [
        DieFlags(Cuboid, Flag("sides", "A B C", sides), [Flag("centre", "H1 H2 H3", centre)]),
        DieFlags(lambda lengths: SquareCuboid(*lengths), Flag("xxy", "SX SY", xxy)),
        DieFlags(MeasuredDie, Flag("heights", "H …", heights), [Flag("volume", "V", volume)]),
        DieFlags(FairDie, Flag("faces", "K", _("a fair die"), int)),
        DieFlags(NamedOutcomes, Flag("outcomes", "NAME …", _("an object without geometry"), str)),
    ]


def add_die_flags(parser: ArgumentParser) -> None:
    group = parser.add_argument_group(_("the die (lengths in mm)"))
    one_kind = group.add_mutually_exclusive_group()
    for _make, flag, extras in die_flags():
        flag.add_with(one_kind.add_argument)
        for extra in extras:
            extra.add_with(group.add_argument)


def _value(options: Namespace, flag: Flag) -> Any:
    return getattr(options, flag.name)


def stray_extra(options: Namespace) -> str | None:
    """The complaint about a flag that lacks the kind of die that it belongs to."""
    for _make, flag, extras in die_flags():
        for extra in extras:
            if _value(options, extra) is not None and _value(options, flag) is None:
                return _("--{option} goes with --{other}.").format(
                    option=extra.name, other=flag.name
                )
    return None


def given_kind(options: Namespace) -> DieFlags | None:
    return next((kind for kind in die_flags() if _value(options, kind.flag) is not None), None)


def given_shape(options: Namespace) -> Shape | None:
    kind = given_kind(options)
    return kind.make(*(_value(options, f) for f in (kind.flag, *kind.extras))) if kind else None
