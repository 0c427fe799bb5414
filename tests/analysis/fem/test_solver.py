from dataclasses import replace

import numpy as np
import pytest
from scipy.sparse import block_array, csr_array
from scipy.sparse.linalg import spsolve
from specimens import block, case_of, meshed

import partproof as pp
from partproof.analysis.fem import blocks, solver
from partproof.analysis.fem.assembly import Pattern
from partproof.analysis.fem.corners import Corners
from partproof.analysis.fem.structure import Structure
from partproof.analysis.fem.supernodes import Supernodes
from partproof.model.mesh import TET_EDGES

SHAFT = pp.Shaft([pp.Segment(20, 120)])
SEATS = {name: SHAFT.seat(x, 10) for name, x in (("a", 10), ("b", 50), ("c", 110))}


@pytest.fixture(scope="module")
def problem():
    """Three bearings and a free spin, solved by SuperLU with explicit multipliers."""
    bearings = [pp.Bearing("a", axial=True), pp.Bearing("b"), pp.Bearing("c")]
    case = case_of(SHAFT, bearings, regions=SEATS)
    structure = Structure.of(case, *meshed(case, 10))
    forces = structure.body.inertia_forces(np.array([1e6, 2e6, 3e6]))
    rows = csr_array(structure.rows.reshape(len(structure.rows), -1))
    saddle = block_array([[structure.stiffness, -rows.T], [-rows, None]], format="csc")
    answer = spsolve(saddle, np.append(forces, np.zeros(rows.shape[0])))
    return structure, forces, np.split(answer, [forces.size])


@pytest.mark.parametrize("method", ["cholesky", "two-level", "three-level"])
def test_each_method_matches_another_solver(problem, method):
    structure, forces, (displacement, multipliers) = problem
    chosen = structure.solver(method)
    found, reactions = chosen.solve(forces)
    assert chosen.method == method
    assert chosen.iterations <= {"cholesky": 2, "two-level": 30, "three-level": 35}[method]
    assert found.ravel() == pytest.approx(displacement, abs=1e-6 * np.abs(displacement).max())
    assert reactions == pytest.approx(multipliers, abs=1e-6 * np.abs(multipliers).max())


def test_a_stalled_iteration_falls_back_to_cholesky(problem, monkeypatch):
    structure, forces, (displacement, _) = problem
    monkeypatch.setattr(solver, "_SHORT_PATIENCE", 4)
    chosen = structure.solver("three-level")
    found, _ = chosen.solve(forces)
    assert chosen.method == "cholesky"
    assert found.ravel() == pytest.approx(displacement, abs=1e-6 * np.abs(displacement).max())


def test_rows_that_are_swept_side_by_side_share_no_term(problem):
    matrix = problem[0].stiffness
    colours = blocks._colours(matrix.indices, matrix.indptr)
    rows = np.arange(len(matrix.indptr) - 1).repeat(np.diff(matrix.indptr)) // blocks._RUN
    columns = matrix.indices // blocks._RUN
    assert 1 < len(set(colours)) < len(colours)
    assert ((colours[rows] != colours[columns]) | (rows == columns)).all()


def test_three_levels_solve_a_held_block_in_few_iterations():
    case = case_of(block(60, 20, 20), [pp.Fixed("root")])
    structure = Structure.of(case, *meshed(case, 4))
    forces = structure.body.inertia_forces(np.array([1e6, 2e6, 3e6]))
    direct, cycled = structure.solver("cholesky"), structure.solver("three-level")
    exact = direct.solve(forces)[0]
    assert cycled.solve(forces)[0] == pytest.approx(exact, abs=1e-7 * np.abs(exact).max())
    assert (cycled.method, cycled.iterations <= 25) == ("three-level", True)


def test_a_few_flat_elements_do_not_slow_the_iteration():
    """Some inner corners are moved almost onto a neighbour."""
    case = case_of(block(60, 20, 20), [pp.Fixed("root")])
    geometry, mesh = meshed(case, 4)
    points, corners = mesh.points.copy(), mesh.tets[:, :4]
    for tet in corners[~np.isin(corners, mesh.facets).any(axis=1)][::40]:
        for share in (0.98, 0.9, 0.5):
            tried = points.copy()
            tried[tet[0]] += share * (tried[tet[1]] - tried[tet[0]])
            if np.linalg.det(tried[corners[:, 1:]] - tried[corners[:, :1]]).min() > 1e-3:
                points = tried
                break
    points[mesh.tets[:, 4:]] = points[mesh.tets[:, TET_EDGES]].mean(axis=2)
    structure = Structure.of(case, geometry, flat := replace(mesh, points=points))
    forces = structure.body.inertia_forces(np.array([1e6, 2e6, 3e6]))
    exact, cycled = structure.solver("cholesky").solve(forces)[0], structure.solver("two-level")
    assert flat.tet_qualities.min() < 0.03
    assert cycled.solve(forces)[0] == pytest.approx(exact, abs=1e-7 * np.abs(exact).max())
    assert (cycled.method, cycled.iterations <= 20) == ("two-level", True)


def test_thin_walls_are_factored():
    _, mesh = meshed(case_of(block(300, 300, 2)), 12)
    assert mesh.dofs > 10_000
    assert solver.choose_method(mesh) == "cholesky"


def test_a_bulky_part_is_iterated_unless_many_solves_pay_for_its_factor():
    _, mesh = meshed(case_of(block(30, 30, 30)), 2)
    assert [solver.choose_method(mesh, solves) for solves in (1, 9)] == ["two-level", "cholesky"]


@pytest.mark.parametrize(("sides", "size"), [((300, 300, 2), 12), ((30, 30, 30), 4)])
def test_the_corners_predict_the_size_of_the_factor(sides, size):
    _, mesh = meshed(case_of(block(*sides)), size)
    corners, pattern = Corners.of(mesh), Pattern.of(mesh.tets, len(mesh.points))
    tree = Supernodes.of(pattern.columns, pattern.starts, corners.quadratic_order)
    assert corners.factor_terms == pytest.approx(tree.panel_starts[-1], rel=0.3)
