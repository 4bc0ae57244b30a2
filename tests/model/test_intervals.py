import pytest
from scipy.stats import binomtest

from model.intervals import wilson_interval


@pytest.mark.parametrize(
    ("k", "n"), [(0, 1), (1, 1), (0, 30), (7, 30), (30, 30), (435, 997), (1, 10**6)]
)
def test_wilsons_interval_is_scipys(k, n):
    expected = binomtest(k, n).proportion_ci(method="wilson")
    assert [float(x) for x in wilson_interval(k, n)] == pytest.approx(list(expected), abs=1e-12)
