"""The kinds of dice, and the geometry that the two models need from each.

Face i is the face that ends on top. Sequences run from face 1 upwards.
"""

import json
import math
from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from functools import cached_property
from numbers import Integral
from typing import ClassVar

from model.errors import InputError
from model.text import _, one_line, plain_number, shown_name

MAX_OUTCOMES = 100
SHORTEST_MM, LONGEST_MM = 1e-4, 1e6
# Heights that differ by rounding alone (13 − 7.61 against 5.39) count as equal.
SAME_ENERGY = 1e-12

Probabilities = tuple[float, ...]


def checked_length(length_mm: float) -> float:
    if not length_mm > 0:
        raise InputError(_("A length must be greater than zero."))
    if not SHORTEST_MM <= length_mm <= LONGEST_MM:
        raise InputError(_("A length must lie between 0.0001 mm and 1 km."))
    return float(length_mm)


def checked_volume(volume_mm3: float) -> float:
    if not SHORTEST_MM**3 <= volume_mm3 <= LONGEST_MM**3:
        raise InputError(_("A volume must be greater than zero and at most 1 km³."))
    return float(volume_mm3)


def _check_outcome_count(count: int) -> None:
    if not isinstance(count, int) or not 2 <= count <= MAX_OUTCOMES:
        raise InputError(_("A die needs 2 to {most} outcomes.").format(most=MAX_OUTCOMES))


def shares(weights: Iterable[float]) -> Probabilities:
    weights = tuple(weights)
    total = sum(weights)
    return tuple(weight / total for weight in weights)


class Shape(ABC):
    """What is known about a die. A model that does not apply to it gives None."""

    kind: ClassVar[str]

    @property
    @abstractmethod
    def outcome_count(self) -> int: ...

    @abstractmethod
    def describe(self) -> str: ...

    @property
    def labels(self) -> tuple[str, ...]:
        """The outcomes' names, in the user's language."""
        return tuple(str(face) for face in range(1, self.outcome_count + 1))

    @property
    def multiplicities(self) -> tuple[int, ...]:
        """How many faces each outcome stands for."""
        return (1,) * self.outcome_count

    @property
    def energies(self) -> tuple[float, ...] | None:
        """E_i = h_i / h0 with h0 = ½·V^(1/3), the paper's equation 2."""
        return None

    @property
    def is_even(self) -> bool:
        """All heights are equal, so β changes nothing."""
        energies = self.energies
        return energies is not None and max(energies) <= min(energies) * (1 + SAME_ENERGY)

    @property
    def simpson(self) -> Probabilities | None:
        """The solid angle of the face lying down, seen from the centre of mass, over 4π."""
        return None

    @property
    def fair(self) -> Probabilities | None:
        """Every face equally likely."""
        return shares(self.multiplicities)

    @property
    def area_shares(self) -> Probabilities | None:
        return None

    def check_face(self, face: int) -> None:
        if not isinstance(face, Integral) or not 1 <= int(face) <= self.outcome_count:
            raise InputError(
                _("This die has no face {face} (its faces are 1 to {last}).").format(
                    face=face, last=self.outcome_count
                )
            )


@dataclass(frozen=True)
class Cuboid(Shape):
    """`sides_mm` are the distances between faces 1–6, 2–5 and 3–4.

    For a loaded or hollowed die, `centre_mm` gives the height of the centre of mass with face
    1, 2 and 3 on top.
    """

    sides_mm: tuple[float, ...]
    centre_mm: tuple[float, ...] | None = None
    kind: ClassVar[str] = "cuboid"

    def __post_init__(self) -> None:
        object.__setattr__(self, "sides_mm", tuple(map(checked_length, self.sides_mm)))
        if len(self.sides_mm) != 3:
            raise InputError(_("A cuboid needs three sides."))
        if self.centre_mm is None:
            return
        centre = tuple(map(checked_length, self.centre_mm))
        if len(centre) != 3 or any(h >= s for h, s in zip(centre, self.sides_mm, strict=True)):
            raise InputError(_("The centre of mass must lie inside the die."))
        centred = centre == tuple(side / 2 for side in self.sides_mm)
        object.__setattr__(self, "centre_mm", None if centred else centre)

    @property
    def outcome_count(self) -> int:
        return 6

    @cached_property
    def heights_mm(self) -> tuple[float, ...]:
        a, b, c = self.sides_mm
        h1, h2, h3 = self.centre_mm or (a / 2, b / 2, c / 2)
        return h1, h2, h3, c - h3, b - h2, a - h1

    @property
    def h0_mm(self) -> float:
        return math.cbrt(math.prod(self.sides_mm)) / 2

    @cached_property
    def energies(self) -> tuple[float, ...]:
        return tuple(height / self.h0_mm for height in self.heights_mm)

    @cached_property
    def simpson(self) -> Probabilities:
        h = self.heights_mm
        angles = []
        for top in range(6):
            u, v = (axis for axis in range(3) if axis not in (top, 5 - top))
            # The foot of the centre of mass cuts the lower face into four rectangles.
            corners = [(x, y) for x in (h[u], h[5 - u]) for y in (h[v], h[5 - v])]
            angles.append(
                math.fsum(math.atan2(x * y, h[top] * math.hypot(x, y, h[top])) for x, y in corners)
            )
        return tuple(angle / (4 * math.pi) for angle in angles)

    @property
    def area_shares(self) -> Probabilities:
        a, b, c = self.sides_mm
        return shares((b * c, a * c, a * b, a * b, a * c, b * c))

    def half_diagonal_beta(self, beta: float) -> float:
        """The same fit in the 2013 print's convention, E_i = h_i / half the diagonal."""
        return beta * math.hypot(*self.sides_mm) / 2 / self.h0_mm

    def describe(self) -> str:
        sides = " × ".join(map(plain_number, self.sides_mm))
        if self.centre_mm:
            return _("Off-centre cuboid, {sides} mm").format(sides=sides)
        return _("Cuboid, {sides} mm").format(sides=sides)


@dataclass(frozen=True)
class SquareCuboid(Shape):
    """The paper's xxy-cuboid. Outcome 1 is a square face on top, outcome 2 a rectangular one."""

    sx_mm: float
    sy_mm: float
    kind: ClassVar[str] = "xxy"

    def __post_init__(self) -> None:
        object.__setattr__(self, "sx_mm", checked_length(self.sx_mm))
        object.__setattr__(self, "sy_mm", checked_length(self.sy_mm))

    @cached_property
    def cuboid(self) -> Cuboid:
        """The same body with numbered faces, of which 1 and 6 are the squares."""
        return Cuboid((self.sy_mm, self.sx_mm, self.sx_mm))

    @property
    def outcome_count(self) -> int:
        return 2

    @property
    def labels(self) -> tuple[str, ...]:
        return _("Square"), _("Rectangle")

    @property
    def multiplicities(self) -> tuple[int, ...]:
        return 2, 4

    @property
    def energies(self) -> tuple[float, ...]:
        return self.cuboid.energies[:2]

    @property
    def simpson(self) -> Probabilities:
        return 2 * self.cuboid.simpson[0], 4 * self.cuboid.simpson[1]

    @property
    def area_shares(self) -> Probabilities:
        return 2 * self.cuboid.area_shares[0], 4 * self.cuboid.area_shares[1]

    def describe(self) -> str:
        sides = " × ".join(map(plain_number, (self.sx_mm, self.sx_mm, self.sy_mm)))
        return _("Square cuboid, {sides} mm").format(sides=sides)


@dataclass(frozen=True)
class MeasuredDie(Shape):
    """Any die, by the height of its centre of mass with each face on top.

    `volume_mm3` is that of its convex hull. Without it, h0 is the heights' geometric mean.
    """

    heights_mm: tuple[float, ...]
    volume_mm3: float | None = None
    kind: ClassVar[str] = "heights"

    def __post_init__(self) -> None:
        object.__setattr__(self, "heights_mm", tuple(map(checked_length, self.heights_mm)))
        _check_outcome_count(len(self.heights_mm))
        if self.volume_mm3 is not None:
            object.__setattr__(self, "volume_mm3", checked_volume(self.volume_mm3))

    @property
    def outcome_count(self) -> int:
        return len(self.heights_mm)

    @cached_property
    def h0_mm(self) -> float:
        if self.volume_mm3 is not None:
            return math.cbrt(self.volume_mm3) / 2
        return math.exp(math.fsum(map(math.log, self.heights_mm)) / len(self.heights_mm))

    @cached_property
    def energies(self) -> tuple[float, ...]:
        return tuple(height / self.h0_mm for height in self.heights_mm)

    def describe(self) -> str:
        if self.volume_mm3 is None:
            text = _("{faces} measured heights, scaled by their geometric mean")
            return text.format(faces=self.outcome_count)
        return _("{faces} measured heights, volume {volume} mm³").format(
            faces=self.outcome_count, volume=plain_number(self.volume_mm3)
        )


@dataclass(frozen=True)
class FairDie(Shape):
    """A die whose faces are alike by symmetry. With two faces it is a coin."""

    faces: int
    kind: ClassVar[str] = "fair"

    def __post_init__(self) -> None:
        _check_outcome_count(self.faces)

    @property
    def outcome_count(self) -> int:
        return self.faces

    @property
    def labels(self) -> tuple[str, ...]:
        return (_("Heads"), _("Tails")) if self.faces == 2 else super().labels

    @property
    def energies(self) -> tuple[float, ...]:
        return (1.0,) * self.faces

    @property
    def simpson(self) -> Probabilities:
        return shares(self.multiplicities)

    @property
    def area_shares(self) -> Probabilities:
        return self.simpson

    def describe(self) -> str:
        if self.faces == 2:
            return _("Coin")
        return _("Ordinary die with {faces} faces").format(faces=self.faces)


@dataclass(frozen=True)
class NamedOutcomes(Shape):
    """An object without geometry, such as a drawing pin. No model applies."""

    names: tuple[str, ...]
    kind: ClassVar[str] = "named"

    def __post_init__(self) -> None:
        object.__setattr__(self, "names", tuple(map(one_line, self.names)))
        _check_outcome_count(len(self.names))
        if not all(self.names) or len({name.casefold() for name in self.names}) < len(self.names):
            raise InputError(_("Each outcome needs a name of its own."))

    @property
    def outcome_count(self) -> int:
        return len(self.names)

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(shown_name("\n".join(self.names)).split("\n"))

    @property
    def fair(self) -> None:
        return None

    def describe(self) -> str:
        return _("Object with {count} named outcomes").format(count=len(self.names))


_KINDS = {cls.kind: cls for cls in (Cuboid, SquareCuboid, MeasuredDie, FairDie, NamedOutcomes)}


def shape_to_json(shape: Shape) -> str:
    """The stored and exported form. Equal shapes give equal text."""
    fields = {k: v for k, v in asdict(shape).items() if v is not None}  # type: ignore[call-overload]
    return json.dumps({"kind": shape.kind, **fields}, ensure_ascii=False, separators=(",", ":"))


def shape_from_json(text: str) -> Shape:
    try:
        fields = json.loads(text)
        shape: Shape = _KINDS[fields.pop("kind")](**fields)
    except InputError:
        raise
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError) as error:
        raise InputError(_("The description of the die cannot be read.")) from error
    return shape
