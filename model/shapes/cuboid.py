"""The cuboid with numbered faces, solid or loaded."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import permutations
from typing import ClassVar

from model.errors import InputError
from model.shapes.shape import (
    Measurements,
    Probabilities,
    Shape,
    SquareFaces,
    checked_length,
    shares,
)
from model.text import _, plain_number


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

    @property
    def lengths_mm(self) -> tuple[float, ...]:
        return self.sides_mm

    @property
    def length_names(self) -> tuple[str, ...]:
        return tuple(
            _("From face {a} to face {b}").format(a=a + 1, b=b + 1) for a, b in self.opposite_faces
        )

    def with_lengths(self, lengths_mm: Sequence[float]) -> "Cuboid":
        """The centre of mass moves with the sides."""
        moved = zip(self.centre_mm or (), self.sides_mm, lengths_mm, strict=False)
        return Cuboid(tuple(lengths_mm), tuple(h * (new / old) for h, old, new in moved) or None)

    def centred(self) -> "Cuboid":
        return Cuboid(self.sides_mm)

    @property
    def measurements(self) -> Measurements:
        return Measurements((0, 1, 2, 2, 1, 0), (0, 1, 2))

    @property
    def opposite_faces(self) -> tuple[tuple[int, int], ...]:
        return (0, 5), (1, 4), (2, 3)

    @cached_property
    def other_orders(self) -> tuple[Shape, ...]:
        sides, centre = self.sides_mm, self.centre_mm
        orders = (
            Cuboid(tuple(sides[i] for i in order), centre and tuple(centre[i] for i in order))
            for order in permutations(range(3))
        )
        return tuple(cuboid for cuboid in dict.fromkeys(orders) if cuboid != self)

    @property
    def square_faces(self) -> SquareFaces | None:
        sides = self.sides_mm
        if self.centre_mm or len(set(sides)) != 2:
            return None
        y = min(range(3), key=lambda axis: sides.count(sides[axis]))
        return SquareFaces(sides[y] / sides[y - 1], self.opposite_faces[y])

    def half_diagonal_beta(self, beta: float) -> float:
        return beta * math.hypot(*self.sides_mm) / 2 / self.h0_mm

    def describe(self) -> str:
        sides = " × ".join(map(plain_number, self.sides_mm))
        if self.centre_mm:
            return _("Off-centre cuboid, {sides} mm").format(sides=sides)
        return _("Cuboid, {sides} mm").format(sides=sides)
