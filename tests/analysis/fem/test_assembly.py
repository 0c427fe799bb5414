import cadquery as cq
import numpy as np
import pytest
import skfem
from scipy.spatial import KDTree
from skfem.models.elasticity import linear_elasticity
from specimens import STEEL, case_of, meshed

from partproof.analysis.fem.body import ElasticBody


def test_the_compiled_matrix_equals_scikit_fems_own_form_on_curved_elements():
    _, mesh = meshed(case_of(cq.Workplane().circle(10).extrude(8)), 8)
    curved = skfem.MeshTet2(mesh.points.T, mesh.tets.T)
    basis = skfem.Basis(curved, skfem.ElementVector(skfem.ElementTetP2()), intorder=2)
    theirs = linear_elasticity(STEEL.lame_lambda, STEEL.shear_modulus).assemble(basis).toarray()
    node = KDTree(basis.doflocs.T[::3]).query(mesh.points)[1]
    order = (3 * node[:, None] + np.arange(3)).ravel()
    ours = ElasticBody.of(mesh, [STEEL]).stiffness_matrix().toarray()
    assert np.abs(ours - theirs[np.ix_(order, order)]).max() == pytest.approx(
        0, abs=1e-12 * ours.max()
    )
