"""The form and the picture of each kind of die, in the order in which they are offered."""

from typing import Any, NamedTuple

from gui.dice.cuboid import CuboidForm, CuboidPicture
from gui.dice.fair_die import FairDieForm, FairDiePicture
from gui.dice.form import ShapeForm
from gui.dice.measured_die import HeightsForm, HeightsPicture
from gui.dice.named_outcomes import NamesForm, NamesPicture
from gui.dice.picture import Picture
from gui.dice.square_cuboid import SquareCuboidForm, SquareCuboidPicture
from model.shapes import Cuboid, FairDie, MeasuredDie, NamedOutcomes, Shape, SquareCuboid


class DieKind(NamedTuple):
    form: type[ShapeForm]
    picture: type[Picture[Any]]


DIE_KINDS = {
    Cuboid.kind: DieKind(CuboidForm, CuboidPicture),
    SquareCuboid.kind: DieKind(SquareCuboidForm, SquareCuboidPicture),
    FairDie.kind: DieKind(FairDieForm, FairDiePicture),
    MeasuredDie.kind: DieKind(HeightsForm, HeightsPicture),
    NamedOutcomes.kind: DieKind(NamesForm, NamesPicture),
}


def picture_of(shape: Shape) -> Picture[Any]:
    return DIE_KINDS[shape.kind].picture(shape)
