import numpy as np
import pytest

from partproof.analysis.fem.cells import TETRAHEDRON, TRIANGLE
from partproof.analysis.fem.locate import locate

RANDOM = np.random.default_rng(0)


def curved(cell, count):
    """Bent cells, set apart along x."""
    flat = np.pad(cell.nodes, ((0, 0), (0, 3 - cell.nodes.shape[1])))
    apart = 2 * np.arange(count)[:, None, None] * np.eye(3)[0]
    return flat + apart + RANDOM.normal(0, 0.02, (count, *flat.shape))


@pytest.mark.parametrize("cell", [TRIANGLE, TETRAHEDRON])
def test_points_made_by_scikit_fems_shape_functions_are_found_again(cell):
    nodes = curved(cell, 50)
    shape = cell.shape(RANDOM.dirichlet(np.ones(cell.nodes.shape[1] + 1), 50)[:, 1:])
    found = locate(np.einsum("pa,pai->pi", shape, nodes), cell, nodes)
    assert found.cells.tolist() == list(range(50))
    assert found.shape == pytest.approx(shape, abs=1e-9)
    assert found.gaps == pytest.approx(0, abs=1e-9)


def test_a_point_outside_is_given_the_nearest_place_and_its_distance():
    nodes = np.pad(TRIANGLE.nodes, ((0, 0), (0, 1)))[None]
    found = locate(np.array([[0.25, 0.5, 2.0]]), TRIANGLE, nodes)
    assert found.values(nodes) == pytest.approx(np.array([[0.25, 0.5, 0]]))
    assert found.gaps == pytest.approx([2])
