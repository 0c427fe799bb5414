"""A part's deflection and peak stress by partproof, and by NGSolve with far more unknowns.

usage: second_opinion.py CASE [--orders 2 3 4] [--refine N] [--set KEY=VALUE ...]

The case may have `fixed` faces, gravity, and forces, which are spread evenly. NGSolve takes only
the shape of partproof's last mesh and the places at which partproof read its peak. At order 2 it
so repeats partproof's equations, at order 3 it has over three times the unknowns, and at order 4
about seven times. --refine first bisects the elements near the peak N times, and --set can ask
partproof itself for a finer mesh. It needs `pip install '.[bench]'`.

At a singular edge the stress is the structural stress of docs/method.md, worked out here again
from NGSolve's field. If statics gives partproof's peak, no mesh has a say in it, so the highest
stress that partproof read from its own field is compared too.
"""

import argparse
import sys
from dataclasses import dataclass
from unittest import mock

import netgen.meshing
import ngsolve as ng
import numpy as np

import partproof as pp
from partproof.analysis.fem.cells import TETRAHEDRON
from partproof.analysis.fem.locate import locate
from partproof.analysis.static.analysis import StaticAnalysis
from partproof.model.geometry import FAR, FARTHEST, NEAR
from partproof.model.mesh import TET_EDGES
from partproof.pre.casefile.changes import parse_setting
from partproof.workflows import part

PLACE = ng.CF((ng.x, ng.y, ng.z))


def straight_mesh(mesh):
    """Its regions are named for the numbers of the solids and of the faces."""
    corners, straight = np.unique(mesh.tets[:, :4]), netgen.meshing.Mesh(dim=3)
    straight.AddPoints(mesh.points[corners])
    for dimension, cells, owners in (
        (3, mesh.tets[:, [0, 1, 3, 2]], mesh.tet_solid),
        (2, mesh.facets[:, :3], mesh.facet_face),
    ):
        for owner in np.unique(owners):
            own = np.searchsorted(corners, cells[owners == owner]).astype(np.int32, order="C")
            index = straight.AddRegion(f"n{owner}", dim=dimension)
            straight.AddElements(dim=dimension, index=index, data=own, base=0)
    return ng.Mesh(straight)


def bulge_of(mesh, straight):
    """The quadratic displacement that takes the straight mesh to the curved one."""
    corners, ends = np.unique(mesh.tets[:, :4]), mesh.tets[:, TET_EDGES].reshape(-1, 2)
    offsets = mesh.points[mesh.tets[:, 4:].ravel()] - mesh.points[ends].mean(axis=1)
    keys = np.sort(np.searchsorted(corners, ends), axis=1) @ [len(corners), 1]
    edges = np.sort([[vertex.nr for vertex in edge.vertices] for edge in straight.edges], axis=1)
    order = keys.argsort()
    own = order[np.searchsorted(keys[order], edges @ [len(corners), 1])]
    bulge = ng.GridFunction(ng.VectorH1(straight, order=2))
    # The shape function of an edge is -1/8 at its middle, which `Model` confirms at each reading.
    bulge.vec.FV().NumPy().reshape(3, -1)[:, len(corners) :] = -8 * offsets[own].T
    return bulge


class Model:
    """The case in NGSolve. `near` are points about which it is refined, out to the `reach`."""

    def __init__(self, structure, near, reach, refinements):
        self.case, self.geometry, self.given = structure.case, structure.geometry, structure.mesh
        self.mesh = straight_mesh(self.given)
        bulge = bulge_of(self.given, self.mesh)
        if refinements:
            self.mesh = straight_mesh(self.given)
            for _ in range(refinements):
                self._refine(near, reach)
            bulge, coarse = ng.GridFunction(ng.VectorH1(self.mesh, order=2)), bulge
            bulge.Set(coarse)
        self.mesh.SetDeformation(bulge)

    def _refine(self, near, reach):
        elements = self.mesh.ngmesh.Elements3D().NumPy()
        corners = self.mesh.ngmesh.Coordinates()[elements["nodes"][:, :4] - 1]
        centres = corners.mean(axis=1)
        radii = np.linalg.norm(corners - centres[:, None], axis=2).max(axis=1)
        gaps = np.linalg.norm(centres[:, None] - near, axis=2).min(axis=1)
        elements["refine"] = gaps < reach + radii
        self.mesh.Refine()

    def solve(self, order):
        held = self._named(face for each in self.case.supports for face in self._faces(each))
        space = ng.VectorH1(self.mesh, order=order, dirichlet=held)
        u, v = space.TnT()
        energy = ng.InnerProduct(self._stress(u), ng.Sym(ng.Grad(v))).Compile()
        # Curved elements need more points than straight ones.
        self.form = ng.BilinearForm(energy * ng.dx(bonus_intorder=1), symmetric=True)
        bddc = ng.Preconditioner(self.form, "bddc", inverse="sparsecholesky")
        self.load, self.field = ng.LinearForm(space), ng.GridFunction(space)
        for load in self.case.loads:
            if isinstance(load, pp.Gravity):
                self.load += self._by_solid("density") * ng.CF(load.acceleration) * v * ng.dx
            else:
                faces = self.mesh.Boundaries(self._named(self._faces(load)))
                area = ng.Integrate(1, self.mesh, definedon=faces)
                self.load += ng.CF(load.force) / area * v * ng.ds(definedon=faces)
        self.form.Assemble()
        solver = ng.solvers.CGSolver(self.form.mat, bddc.mat, tol=1e-8, maxiter=5000)
        self.field.vec.data = solver * self.load.Assemble().vec
        if solver.iterations >= 5000:
            sys.exit("NGSolve did not converge")
        return space.ndof

    def deflection(self):
        nodes = np.vstack([np.eye(4), np.eye(4)[TET_EDGES].mean(axis=1)])[:, :3]
        rule = ng.IntegrationRule(list(map(tuple, nodes)), [0] * 10)
        return ng.Norm(self.field)(self.mesh.MapToAllElements(rule, ng.VOL)).max()

    def stress_at(self, points):
        """Each point is found in a curved element, and read at its place in the straight one."""
        nodes = self.given.points[self.given.tets]
        found = locate(points := points.reshape(-1, 3), TETRAHEDRON, nodes)
        shares = found.shape @ np.vstack([np.eye(4), np.eye(4)[TET_EDGES].mean(axis=1)])
        shares = shares.clip(min=1e-5) / shares.clip(min=1e-5).sum(axis=1, keepdims=True)
        at = self.mesh(*np.einsum("pa,pai->ip", shares, nodes[found.cells, :4]).copy())
        sizes = self.given.tet_sizes[found.cells]
        if (
            np.linalg.norm(PLACE(at) - found.values(nodes[found.cells]), axis=1) > sizes / 500
        ).any():
            sys.exit("NGSolve's mesh does not have the shape of partproof's")
        return self._stress(self.field)(at).reshape(-1, 3, 3)

    def reaction_at(self, faces, point):
        """The traction there, if the reaction on the faces is spread over them linearly."""
        region, axes = (
            self.mesh.Boundaries(self._named(faces)),
            [ng.CF(tuple(e)) for e in np.eye(3)],
        )
        motions = [*axes, *(ng.Cross(axis, PLACE - ng.CF(tuple(point))) for axis in axes)]
        reactions, test = self.load.vec.CreateVector(), ng.GridFunction(self.field.space)
        reactions.data, work = self.form.mat * self.field.vec - self.load.vec, []
        for motion in motions:
            test.Set(motion, definedon=region)
            work.append(ng.InnerProduct(reactions, test.vec))
        products = ng.CF(tuple(one * other for one in motions for other in motions))
        gram = np.reshape(ng.Integrate(products, self.mesh, definedon=region), (6, 6))
        return np.linalg.solve(gram, work)[:3]

    def held_pieces(self):
        regions = (self.geometry.regions[each.on] for each in self.case.supports)
        return [piece for region in regions for piece in region.flat_pieces]

    def _stress(self, displacement):
        strain = ng.Sym(ng.Grad(displacement))
        shear, lame = map(self._by_solid, ("shear_modulus", "lame_lambda"))
        return 2 * shear * strain + lame * ng.Trace(strain) * ng.Id(3)

    def _by_solid(self, name):
        solids = (self.geometry.solids[int(each[1:])] for each in self.mesh.GetMaterials())
        return ng.CF([getattr(solid.material, name) for solid in solids])

    def _faces(self, support_or_load):
        return self.geometry.regions[support_or_load.on].faces

    def _named(self, faces):
        return "|".join(f"n{face}" for face in faces)


def von_mises(stress):
    return np.sqrt(1.5) * np.linalg.norm(stress - np.trace(stress) / 3 * np.eye(3))


def of_traction(traction, normal):
    return np.sqrt(3 * traction @ traction - 2 * (traction @ normal) ** 2)


def hot_spot(model, flank, row):
    turns, station = flank.turns[row], flank.readable[row]
    near, far, *farthest = turns @ model.stress_at(flank.points[row]) @ turns.mT
    stress = near + (near - far) * NEAR / (FAR - NEAR)
    if farthest:  # the shear along the inner corner of a thin section
        across = flank.headings[station]
        along = np.cross(flank.normals[station], across)
        missing = along @ (far + (far - farthest[0]) * FAR / (FARTHEST - FAR) - stress) @ across
        stress += missing * (np.outer(along, across) + np.outer(across, along))
    return von_mises(stress)


def under_notch(model, ligament, root):
    stress = np.tensordot(ligament.weights[root], model.stress_at(ligament.points[root]), 1)
    traction, inward = stress @ ligament.normals[root], ligament.inward[root]
    return of_traction(traction - (traction @ inward) * inward, ligament.normals[root])


@dataclass
class Peak:
    """One of partproof's stresses. With `by_statics`, it was not read from the field."""

    title: str
    value: float
    point: np.ndarray
    edge: object
    by_statics: bool

    def readings(self, model):
        """Those of the `model` at the same place, of which the highest counts."""
        if not self.edge:
            yield "at the point", von_mises(model.stress_at(self.point)[0])
            return
        candidate = self.edge.candidate
        station = np.linalg.norm(candidate.stations - self.point, axis=1).argmin()
        for flank in self.edge.flanks:
            for row in np.flatnonzero(flank.readable == station):
                yield "hot spot", hot_spot(model, flank, row)
            for piece in model.held_pieces() if self.by_statics else ():
                if flank.face in piece.faces:
                    traction = model.reaction_at(piece.faces, self.point)
                    yield "held face", of_traction(traction, piece.normal)
        if ligament := candidate.ligament:
            root = np.linalg.norm(ligament.roots - self.point, axis=1).argmin()
            yield "ligament", under_notch(model, ligament, root)


def peaks_of(stresses):
    samples, values = stresses.von_mises.samples, stresses.von_mises.values
    of_field = np.where(np.isfinite(samples.sizes), values, 0).argmax()
    for index, title in ({of_field: "Highest of the field"} | {values.argmax(): "Peak"}).items():
        edge = stresses.edges[samples.edges[index]] if samples.edges[index] >= 0 else None
        title += ", a floor by statics" * bool(stresses.is_nominal(index))
        by_statics = np.isinf(samples.sizes[index])
        yield Peak(title, values[index], samples.points[index], edge, by_statics)


def require_simple(case):
    kinds = [isinstance(each, pp.Fixed) for each in case.supports]
    kinds += [isinstance(e, pp.Gravity | pp.Force) and not getattr(e, "at", 0) for e in case.loads]
    if not (all(kinds) and len({load.case for load in case.loads}) == 1) or case.masses:
        sys.exit("it takes only fixed faces, and one load case of gravity and of forces on faces")


def main(case, orders, refinements):
    require_simple(case)
    with mock.patch.object(part, "summarise", wraps=part.summarise) as summarise:
        result = pp.run(case, out=None)
    found = summarise.call_args.args[0]
    peaks, estimate = list(peaks_of(found[StaticAnalysis].worst)), result.peak.error_estimate
    print(
        f"partproof: {result.verdict}, {result.mesh.dofs:,} unknowns, peak ± {estimate:.1%}, "
        f"deflection ± {result.convergence[-1].deflection_error_estimate:.1%}"
    )
    reach = 2 * max(peak.edge.gauge_length if peak.edge else 0 for peak in peaks)
    print(
        "\n| NGSolve | Quantity | partproof | NGSolve | Apart | Read as |"
        + "\n|---"
        + "|---" * 5
        + "|"
    )
    with ng.TaskManager():
        model = Model(found.structure, np.array([peak.point for peak in peaks]), reach, refinements)
        for order in orders:
            solver = f"Order {order}, {model.solve(order):,} unknowns"
            rows = [("Deflection, mm", result.max_deflection_mm, model.deflection(), "")]
            for peak in peaks:
                readings = list(peak.readings(model))
                title = f"{peak.title}, MPa, at {peak.point.round(1).tolist()}"
                ways = ", ".join(f"{way} {value:.4g}" for way, value in readings)
                rows.append(
                    (title, peak.value, max((v for _, v in readings), default=np.nan), ways)
                )
            for title, ours, theirs, ways in rows:
                figures = f"{ours:.5g} | {theirs:.5g} | {ours / theirs - 1:+.2%}"
                print(f"| {solver} | {title} | {figures} | {ways} |", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("case")
    parser.add_argument("--orders", type=int, nargs="+", default=[3, 4])
    parser.add_argument("--refine", type=int, default=0)
    parser.add_argument("--set", action="append", default=[])
    asked = parser.parse_args()
    main(pp.load(asked.case, dict(map(parse_setting, asked.set))), asked.orders, asked.refine)
