"""The peak stress of a part in a STEP file, as a practised user of Netgen and NGSolve finds it.

usage: ngsolve_adaptive.py FILE FX FY FZ CLEAR ORDER ACCURACY

The part is steel, fixed at its least x and loaded at its greatest. The stress at the clamp is
singular, so that within CLEAR mm of it is not read and asks for no finer mesh. The elements are
curved, and those with the largest Zienkiewicz-Zhu estimates are bisected, each estimate weighed by
the stress there. It stops once none is above the share ACCURACY of the peak, and a refinement
changes the peak by less than half of that. It prints the unknowns and the peak.
"""

import sys

import ngsolve as ng
import numpy as np
from netgen import occ

MODULUS, POISSON = 200e3, 0.29
SHEAR, LAME = MODULUS / (2 + 2 * POISSON), MODULUS * POISSON / ((1 + POISSON) * (1 - 2 * POISSON))
SHARE_MARKED = 0.5  # of the sum of the estimates, by Dörfler's rule
MOST_MESHES = 25


def stress_of(displacement):
    strain = ng.Sym(ng.Grad(displacement))
    return 2 * SHEAR * strain + LAME * ng.Trace(strain) * ng.Id(3)


def von_mises(stress):
    return ng.sqrt(1.5) * ng.Norm(ng.Deviator(stress))


def solve(mesh, order, force):
    space = ng.H1(mesh, order=order, dim=3, dirichlet="held")  # quickest to factor, in 3 x 3 blocks
    u, v = space.TnT()
    energy = ng.InnerProduct(stress_of(u), ng.Sym(ng.Grad(v))).Compile()
    form = ng.BilinearForm(energy * ng.dx, symmetric=True).Assemble()
    traction = ng.CF(force) / ng.Integrate(1, mesh, definedon=mesh.Boundaries("loaded"))
    load = ng.LinearForm(traction * v * ng.ds("loaded")).Assemble()
    field = ng.GridFunction(space)
    field.vec.data = form.mat.Inverse(space.FreeDofs(), inverse="sparsecholesky") * load.vec
    return field


def peak_stress(file, force, clear, order, accuracy):
    shape = occ.OCCGeometry(file).shape
    shape.faces.Min(occ.X).name, shape.faces.Max(occ.X).name = "held", "loaded"
    start = shape.bounding_box[0].x + clear
    mesh = ng.Mesh(occ.OCCGeometry(shape).GenerateMesh(curvaturesafety=1.5, grading=0.5))
    lattice = [(i / 4, j / 4, k / 4) for i, j, k in np.ndindex(5, 5, 5) if i + j + k <= 4]
    rule, peaks = ng.IntegrationRule(lattice, [0] * len(lattice)), []
    for _ in range(MOST_MESHES):
        mesh.Curve(order)
        field = solve(mesh, order, force)
        stress = stress_of(field).Compile()
        smooth = ng.GridFunction(ng.H1(mesh, order=order - 1, dim=9))
        smooth.Set(stress.Reshape((9,)))
        smooth = smooth.Reshape((3, 3))
        read = ng.IfPos(ng.x - start, von_mises(smooth), 0).Compile()
        highest = read(mesh.MapToAllElements(rule, ng.VOL)).reshape(mesh.ne, -1).max(axis=1)
        peaks.append(highest.max())
        squares = ng.Norm(stress - smooth) ** 2, ng.CF(1)
        error, volume = (ng.Integrate(f, mesh, order=2 * order, element_wise=True) for f in squares)
        estimates = error.NumPy() / volume.NumPy() * (highest / peaks[-1]) ** 4
        change = abs(peaks[-1] / peaks[-2] - 1) if len(peaks) > 1 else np.inf
        if max(2 * change, np.sqrt(estimates.max()) / peaks[-1]) < accuracy:
            return 3 * field.space.ndof, peaks[-1]
        worst = np.argsort(-estimates)
        count = np.searchsorted(estimates[worst].cumsum(), SHARE_MARKED * estimates.sum()) + 1
        marked = estimates >= estimates[worst[count - 1]]
        marked[highest.argmax()] = True  # or the peak could settle by being left alone
        mesh.ngmesh.Elements3D().NumPy()["refine"] = marked
        mesh.Refine(onlyonce=True)
    sys.exit(f"the peak did not settle: {peaks}")


if __name__ == "__main__":
    *force, clear, order, accuracy = map(float, sys.argv[2:])
    with ng.TaskManager():
        print(*peak_stress(sys.argv[1], tuple(force), clear, int(order), accuracy))
