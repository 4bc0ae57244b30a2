import pytest

from model import Cuboid, Sample, SquareCuboid
from model.models import Model
from model.side_ratio import fixed_curve, gibbs_curve, ratio_point
from tests.model.paper import FAMILIES, WOOD


@pytest.mark.parametrize(
    ("sides", "squares"), [((5, 10, 10), 1 + 32), ((10, 5, 10), 2 + 16), ((10, 10, 5), 4 + 8)]
)
def test_a_numbered_cuboid_with_square_faces_is_a_point_too(sides, squares):
    point = ratio_point(Sample(Cuboid(sides), (1, 2, 4, 8, 16, 32)))
    assert point == ratio_point(Sample(SquareCuboid(10, 5), (squares, 63 - squares)))
    assert (point.ratio, point.frequency) == (0.5, squares / 63)
    assert point.low < point.frequency < point.high
    assert point.ratio_error == pytest.approx(0.0354, abs=1e-4)


def test_other_dice_and_empty_samples_are_no_points():
    loaded = Sample(Cuboid((5, 10, 10), (1, 5, 5)), (1,) * 6)
    assert [*map(ratio_point, (WOOD, loaded, Sample(SquareCuboid(1, 2), (0, 0))))] == [None] * 3


def test_the_curves_pass_through_the_cube_and_the_papers_fit():
    budden = FAMILIES["Budden"]
    ratios = [sy_mm / budden["sx_mm"] for sy_mm in budden["sy_mm"]]
    computed = budden["computed"]
    assert gibbs_curve(ratios, computed["beta"]) == pytest.approx(computed["p_xx"])
    assert gibbs_curve([1], 4) + fixed_curve(Model.SIMPSON, [1]) == pytest.approx([1 / 3, 1 / 3])
