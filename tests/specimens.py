"""Small parts and cases that many tests share."""

import cadquery as cq
import numpy as np

import partproof as pp
from partproof.analysis.assess.causes import find_singular_edges
from partproof.analysis.assess.places import SamplePlaces
from partproof.analysis.assess.stresses import Stresses
from partproof.analysis.fem import statics
from partproof.analysis.fem.recovery import recover
from partproof.analysis.fem.structure import Structure
from partproof.pre.cad.survey import build_and_survey
from partproof.pre.meshing import first_sizing, mesh_solid

YOUNG, POISSON, DENSITY, YIELD = 210e3, 0.3, 7.85e-9, 530
SHEAR = YOUNG / (2 * (1 + POISSON))
STEEL = pp.Material(
    youngs_modulus=YOUNG,
    poisson_ratio=POISSON,
    density=DENSITY,
    yield_strength=YIELD,
    tensile_strength=630,
)
SIDES = {
    "root": pp.Region(faces="<X"),
    "tip": pp.Region(faces=">X"),
    "front": pp.Region(faces="<Y"),
    "back": pp.Region(faces=">Y"),
    "bottom": pp.Region(faces="<Z"),
    "top": pp.Region(faces=">Z"),
}


def block(length=60, width=20, height=10):
    """From the origin along x, and centred on that axis."""
    return cq.Workplane().box(length, width, height, centered=(False, True, True))


def case_of(shape, supports=(), loads=None, regions=None, **rest):
    """A steel case that has those of SIDES which its supports and loads name."""
    loads = [pp.Gravity()] if loads is None else loads
    named = {getattr(each, "on", None) for each in (*supports, *loads, *rest.get("masses", ()))}
    regions = {name: SIDES[name] for name in SIDES if name in named} | (regions or {})
    part = shape if isinstance(shape, pp.Shaft) else pp.Solid(shape)
    rest.setdefault("material", STEEL)
    return pp.Case(part=part, regions=regions, supports=supports, loads=loads, **rest)


def meshed(case, size, finer=None):
    """`finer` gives smaller sizes by point."""
    geometry = build_and_survey(case)[1]
    sizing = first_sizing(geometry, size)
    if finer:
        sizing = sizing.finer_at(np.array([*finer], float), np.array([*finer.values()], float))
    return geometry, mesh_solid(geometry, sizing, 10**7)


def solved(case, size, method=None, finer=None):
    """The stresses on one mesh of this element size."""
    geometry, mesh = meshed(case, size, finer)
    structure = Structure.of(case, geometry, mesh)
    statics.check_held(structure, case.loads)
    solution = statics.solve(structure, structure.solver(method), case.loads)
    places = SamplePlaces(solution.structure.mesh, geometry, find_singular_edges(case, geometry))
    return Stresses(solution, recover(solution), places)
