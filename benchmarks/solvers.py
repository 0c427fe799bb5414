"""Each solver, as a function that prepares a problem and returns two more: one that is timed, and
one that reads the largest deflection of a corner node from its answer."""

import os
import subprocess
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
from problems import ACCELERATION


def partproof(problem, modes=0, engine="partproof"):
    from partproof.analysis.fem.modes import vibration
    from partproof.analysis.fem.structure import Structure

    case = replace(problem.case, analysis=replace(problem.case.analysis, engine=engine))

    def solve():
        structure = Structure.of(case, problem.geometry, problem.mesh)
        solver = structure.solver()
        if modes:
            vibration(structure, solver, modes)
        return solver.solve(structure.body.inertia_forces(np.array(ACCELERATION)))[0]

    return solve, lambda field: _largest(field[problem.corners])


def ordinary_run(problem):
    """The whole case, on a mesh of its own of the same size. The time is that of `assemble` and
    `solve` in its result, which includes the checks of equilibrium and the search for buckling."""
    import partproof as pp

    def deflection(result):
        assert result.mesh.dofs > 0.98 * problem.mesh.dofs
        return result.max_deflection_mm

    return partial(pp.run, problem.case, out=None), deflection


def ngsolve(problem, direct):
    import netgen.meshing
    import ngsolve as ng

    corners, steel = problem.corners, problem.case.material
    netgen_mesh = netgen.meshing.Mesh(dim=3)
    netgen_mesh.AddPoints(problem.mesh.points[corners])
    regions = (3, "part", problem.mesh.tets[:, :4]), (2, "held", problem.held_facets[:, :3])
    for dimension, name, cells in regions:
        index, cells = netgen_mesh.AddRegion(name, dim=dimension), np.searchsorted(corners, cells)
        netgen_mesh.AddElements(dim=dimension, index=index, data=cells.astype(np.int32), base=0)
    mesh = ng.Mesh(netgen_mesh)

    def solve():
        with ng.TaskManager():
            if direct:  # its factor is quickest on 3 x 3 blocks, which BDDC does not take
                space = ng.H1(mesh, order=2, dim=3, dirichlet="held")
            else:  # with only the vertices in the wire basket, the coarse space is linear
                # It warns that the flag is undocumented, and obeys it.
                space = ng.VectorH1(mesh, order=2, dirichlet="held", wb_withedges=False)
            u, v = space.TnT()
            strain, virtual = ng.Sym(ng.Grad(u)), ng.Sym(ng.Grad(v))
            energy = 2 * steel.shear_modulus * ng.InnerProduct(strain, virtual)
            energy += steel.lame_lambda * ng.Trace(strain) * ng.Trace(virtual)
            form = ng.BilinearForm(energy.Compile() * ng.dx, symmetric=True)
            bddc = None if direct else ng.Preconditioner(form, "bddc", inverse="sparsecholesky")
            form.Assemble()
            load = ng.LinearForm(steel.density * ng.CF(ACCELERATION) * v * ng.dx).Assemble()
            field = ng.GridFunction(space)
            if direct:
                inverse = form.mat.Inverse(space.FreeDofs(), inverse="sparsecholesky")
            else:
                inverse = ng.solvers.CGSolver(form.mat, bddc.mat, tol=1e-8, maxiter=2000)
            field.vec.data = inverse * load.vec
        values = field.vec.FV().NumPy()
        return (values.reshape(-1, 3) if direct else values.reshape(3, -1).T).copy()

    return solve, lambda field: _largest(field[: len(corners)])


def calculix(problem, solver):
    """Its whole run, which reads the deck and prints the displacements, but no stress."""
    from partproof.analysis.fem.structure import Structure
    from partproof.post.report.calculix import deck

    text = deck(Structure.of(problem.case, problem.geometry, problem.mesh))
    text = text.replace("*STATIC", f"*STATIC, SOLVER={solver}").replace("*EL FILE\nS\n", "")
    Path("deck.inp").write_text(text)
    threads = os.environ | {"OMP_NUM_THREADS": str(os.cpu_count())}

    def deflection(_):
        return _largest(np.loadtxt("deck.dat", skiprows=3)[problem.corners, 1:])

    solve = partial(subprocess.run, ["ccx", "deck"], env=threads, check=True, capture_output=True)
    return solve, deflection


def scikit_fem(problem):
    """As its documentation solves elasticity: the vector form, and SuperLU."""
    import skfem
    from skfem.helpers import dot
    from skfem.models.elasticity import linear_elasticity

    corners, steel = problem.corners, problem.case.material
    tets = np.searchsorted(corners, problem.mesh.tets[:, :4])
    mesh = skfem.MeshTet(problem.mesh.points[corners].T.copy(), tets.T.copy())
    held = np.isin(mesh.facets, np.searchsorted(corners, problem.held_facets[:, :3])).all(axis=0)
    weight = steel.density * np.array(ACCELERATION)[:, None, None]

    def solve():
        basis = skfem.Basis(mesh, skfem.ElementVector(skfem.ElementTetP2()), intorder=2)
        stiffness = linear_elasticity(steel.lame_lambda, steel.shear_modulus).assemble(basis)
        load = skfem.LinearForm(lambda v, _: dot(weight, v)).assemble(basis)
        fixed = basis.get_dofs(np.flatnonzero(held))
        return skfem.solve(*skfem.condense(stiffness, load, D=fixed))[basis.nodal_dofs.T]

    return solve, _largest


def _largest(displacements):
    return float(np.linalg.norm(displacements, axis=1).max())


SOLVERS = {
    "partproof": partproof,
    "partproof, in an ordinary run": ordinary_run,
    "partproof, scikit-fem engine": partial(partproof, engine="scikit-fem"),
    "partproof with six modes": partial(partproof, modes=6),
    "NGSolve, BDDC": partial(ngsolve, direct=False),
    "NGSolve, Cholesky": partial(ngsolve, direct=True),
    "CalculiX, SPOOLES": partial(calculix, solver="SPOOLES"),
    "CalculiX, iterative": partial(calculix, solver="ITERATIVE CHOLESKY"),
    "scikit-fem": scikit_fem,
}
