import math

import pytest
from scipy.integrate import dblquad

from model import Cuboid, FairDie, InputError, MeasuredDie, NamedOutcomes, SquareCuboid
from model.shapes import shape_from_json, shape_to_json
from tests.model.paper import BLOCK

U_SHAPE = Cuboid((20, 23, 13), (10, 11.5, 7.61))


def test_sides_are_the_distances_between_opposite_faces():
    assert BLOCK.heights_mm == (10, 11.5, 6.5, 6.5, 11.5, 10)
    assert U_SHAPE.heights_mm == pytest.approx((10, 11.5, 7.61, 5.39, 11.5, 10))
    assert BLOCK.area_shares == pytest.approx([a / 2038 for a in (299, 260, 460, 460, 260, 299)])


@pytest.mark.parametrize(
    ("sides", "centre"),
    [((20, 23, 13), (10, 11.5, 6.5)), ((20, 23, 13), (3, 19, 7.61)), ((1, 30, 8), (0.9, 2, 4))],
)
def test_simpson_is_the_integrated_solid_angle_of_the_lower_face(sides, centre):
    expected = {}
    for axis in range(3):
        u, v = ((-centre[i], sides[i] - centre[i]) for i in range(3) if i != axis)
        for top, depth in ((axis, centre[axis]), (5 - axis, sides[axis] - centre[axis])):
            angle = dblquad(lambda y, x, d=depth: d / math.hypot(x, y, d) ** 3, *u, *v)[0]
            expected[top] = angle / (4 * math.pi)
    assert Cuboid(sides, centre).simpson == pytest.approx([expected[i] for i in range(6)], abs=1e-8)


def test_a_square_cuboid_is_a_cuboid_with_its_faces_lumped():
    lumped, numbered = SquareCuboid(15, 7.1), Cuboid((15, 15, 7.1))
    for model in ("simpson", "fair", "area_shares"):
        squares = 2 * getattr(numbered, model)[2]
        assert getattr(lumped, model) == pytest.approx((squares, 1 - squares))


@pytest.mark.parametrize("volume", [None, 20 * 23 * 13])
def test_a_blocks_heights_give_its_energies_but_no_simpson(volume):
    die = MeasuredDie(BLOCK.heights_mm, volume)
    assert die.energies == pytest.approx(BLOCK.energies)
    assert die.simpson is None
    assert ("geometric mean" in die.describe()) == (volume is None)


def test_no_model_applies_to_named_outcomes():
    pin = NamedOutcomes((" point  up", "down"))
    assert (pin.labels, pin.energies, pin.simpson, pin.fair) == (("point up", "down"), *[None] * 3)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        *((lambda x=x: Cuboid((1, 1, x)), "greater than zero") for x in (0, -1, math.nan)),
        *((lambda x=x: SquareCuboid(1, x), "between") for x in (1e-9, math.inf, 10**400)),
        (lambda: Cuboid((1, 2)), "three sides"),
        (lambda: Cuboid((1, 2, 3), (0.5, 1, 3)), "inside the die"),
        (lambda: Cuboid((1, 2, 3), (0.5, 1)), "inside the die"),
        (lambda: MeasuredDie((1,)), "2 to 100"),
        (lambda: MeasuredDie((1, 2), math.nan), "volume"),
        *((lambda x=x: FairDie(x), "2 to 100") for x in (1, 101, 6.0)),
        (lambda: NamedOutcomes(("up", "UP")), "name of its own"),
        (lambda: NamedOutcomes(("up", " ")), "name of its own"),
    ],
)
def test_an_impossible_die_is_refused(make, cause):
    with pytest.raises(InputError, match=cause):
        make()


def test_outcome_names_hold_nothing_that_a_file_cannot():
    assert NamedOutcomes(("a\0b\udc80", "schra\u0308g")).names == ("a b", "schräg")


@pytest.mark.parametrize(
    ("shape", "text"),
    [
        (Cuboid([20, 23, 13], [10, 11.5, 6.5]), '{"kind":"cuboid","sides_mm":[20.0,23.0,13.0]}'),
        (U_SHAPE, '{"kind":"cuboid","sides_mm":[20.0,23.0,13.0],"centre_mm":[10.0,11.5,7.61]}'),
        (SquareCuboid(15, 7.1), '{"kind":"xxy","sx_mm":15.0,"sy_mm":7.1}'),
        (MeasuredDie((1, 2), 9), '{"kind":"heights","heights_mm":[1.0,2.0],"volume_mm3":9.0}'),
        (FairDie(6), '{"kind":"fair","faces":6}'),
        (NamedOutcomes(("ü", "b")), '{"kind":"named","names":["ü","b"]}'),
    ],
)
def test_the_stored_form_of_a_shape_never_changes(shape, text):
    assert (shape_to_json(shape), shape_from_json(text)) == (text, shape)


@pytest.mark.parametrize(
    "text",
    [
        "",
        "[]",
        "7",
        '{"kind":"ball"}',
        '{"kind":"cuboid","sides_mm":"abc"}',
        pytest.param("[" * 5000, id="deep"),
    ],
)
def test_an_unreadable_shape_is_refused(text):
    with pytest.raises(InputError, match="cannot be read"):
        shape_from_json(text)
