import numpy as np
import pytest

from partproof.analysis.fem.tensors import as_six, principal


@pytest.mark.parametrize(
    "values",
    [(-3, 1, 7), (0, 0, 5), (-5, 0, 0), (-2, 0, 2), (4, 4, 4), (0, 0, 0), (1e3, 1e3, 1001)],
)
def test_principal_stresses_are_found_in_any_axes(values):
    axes = np.linalg.qr(np.random.default_rng(0).normal(size=(50, 3, 3)))[0]
    found = principal(as_six(axes * values @ axes.swapaxes(1, 2)))
    assert found == pytest.approx(np.tile(values, (50, 1)), abs=2e-7)
    assert (np.diff(found) >= 0).all()
