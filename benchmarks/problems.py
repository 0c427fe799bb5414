"""The meshes on which partproof and its peers are timed: each is held, and loaded by its weight.

The edges are made straight, so that every solver has the same equations.
"""

from dataclasses import dataclass, replace

import numpy as np

import partproof as pp
from partproof.model.geometry import Geometry
from partproof.model.mesh import TET_EDGES, Mesh
from partproof.parts import Feet, SquareTube, Table
from partproof.pre.cad.survey import build_and_survey
from partproof.pre.meshing import first_sizing, mesh_solid

ACCELERATION = (0.0, 3e6, -1e7)
TUBE = {"tube": SquareTube(40, 3)}
SIZES = {
    "shaft-50k": 4.3,
    "shaft-200k": 2.46,
    "shaft-330k": 2.06,
    "shaft-470k": 1.82,
    "shaft-2M": 1.1,
    "chassis-160k": 14.8,
}


@dataclass(frozen=True)
class Problem:
    case: pp.Case
    geometry: Geometry
    mesh: Mesh

    @property
    def corners(self):
        return np.unique(self.mesh.tets[:, :4])

    @property
    def held_facets(self):
        regions = [self.geometry.regions[support.on] for support in self.case.supports]
        faces = [face for region in regions for face in region.faces]
        return self.mesh.facets[np.isin(self.mesh.facet_face, faces)]


def make(name):
    if name.startswith("shaft"):
        part, held = pp.Shaft([pp.Segment(45, 60), pp.Segment(30, 90, fillet=3)]), "left_end"
    else:
        table = Table(length=700, width=450, height=500, cross_members=(300,))
        part, held = pp.Chassis(sections=TUBE, table=table, feet=Feet(80, 8)), "feet"
    case = pp.Case(
        part=part,
        material=pp.material("AISI 1045 CD"),
        supports=[pp.Fixed(held)],
        loads=[pp.Gravity(ACCELERATION)],
        mesh=pp.MeshSettings(size=SIZES[name], refine=False),
    )
    geometry = build_and_survey(case)[1]
    mesh = mesh_solid(geometry, first_sizing(geometry, SIZES[name]), 10**8)
    points = mesh.points.copy()
    points[mesh.tets[:, 4:]] = points[mesh.tets[:, TET_EDGES]].mean(axis=2)
    return Problem(case, geometry, replace(mesh, points=points))
