import numpy as np
import pytest
from scipy.sparse import block_diag, bsr_array, eye_array, kron, random_array

from partproof.analysis.fem.cholesky import Cholesky
from partproof.model.errors import RunError

NONE = np.empty((0, 0, 3))


def definite(nodes, density, seed):
    random = np.random.default_rng(seed)
    graph = random_array((nodes, nodes), density=density, rng=random)
    root = bsr_array(kron(graph, np.ones((3, 3))), blocksize=(3, 3))
    root.data = random.normal(size=root.data.shape)
    return root @ root.T + eye_array(3 * nodes)


@pytest.mark.parametrize(
    "pieces", [[(1, 1)], [(40, 1)], [(300, 0.006)], [(150, 0.02), (1, 1), (90, 0.01)]]
)
def test_it_matches_a_dense_solve(pieces):
    """A single node, a full matrix, a deep tree, and bodies that do not touch."""
    matrix = bsr_array(block_diag([definite(*each, 1) for each in pieces]), blocksize=(3, 3))
    forces = np.random.default_rng(0).normal(size=(5, matrix.shape[0] // 3, 3))
    exact = np.linalg.solve(matrix.toarray(), forces.reshape(5, -1).T).T.reshape(forces.shape)
    factor = Cholesky(matrix, NONE)
    # The factor is kept to seven digits, and one step of refinement gives the rest.
    assert factor(forces) == pytest.approx(exact, abs=1e-6)
    first = factor(forces[2])
    residual = forces[2] - (matrix @ first.ravel()).reshape(-1, 3)
    assert first + factor(residual) == pytest.approx(exact[2], abs=1e-10)


@pytest.mark.parametrize("unknown", [0, 451, 899])
def test_a_matrix_that_is_not_definite_is_refused(unknown):
    matrix = definite(300, 0.01, 2).tolil()
    matrix[unknown, unknown] = -1
    with pytest.raises(RunError, match="singular"):
        Cholesky(bsr_array(matrix, blocksize=(3, 3)), NONE)
