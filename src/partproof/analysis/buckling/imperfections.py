"""What a real part carries, with its bows and dents, from the buckling of the perfect one.

Members and flat plates follow the general method of EN 1993-1-1, 6.3.4, with curve c. Thin curved
walls also follow EN 1993-1-6, annex D, in its normal class of fabrication, C.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from partproof.analysis.assess.strength import equivalent_stress
from partproof.analysis.assess.stresses import Stresses
from partproof.analysis.fem.body import TO_CORNERS
from partproof.analysis.fem.modes import Buckling
from partproof.analysis.fem.softening import Softening
from partproof.analysis.fem.solver import Solver
from partproof.analysis.fem.structure import Structure
from partproof.analysis.fem.tensors import magnitude
from partproof.model.arrays import Floats, norm

_CURVE_C, _PLATEAU = 0.49, 0.2
_QUALITY, _HOOP_REDUCTION, _HOOP_PLATEAU = 16, 0.5, 0.4  # Q, and α and λ0 for hoop and shear
_THIN = 5  # radius over thickness; a solid bar has 1
_WALL_BENDS = 1.4  # energy at the surface over its mean: 1 in a membrane, 2 to 3 in a wall's buckle
_MOST_OF_THE_MODE = 0.98  # the rest of its energy may lie at a notch or a singular edge


@dataclass(frozen=True)
class Shell:
    """A thin curved wall. `slenderness` is that of its classical buckling stress, 0.605 E t / r.
    Unless it `ripples` in the mode, it bends as a whole, like a tube that is a column."""

    radius_over_thickness: float
    slenderness: float
    ripples: bool

    def reduction(self, slenderness: float) -> float:
        dent = math.sqrt(self.radius_over_thickness) / _QUALITY
        elastic = 0.62 / (1 + 1.91 * dent**1.44)
        meridional = _shell_curve(min(slenderness, self.slenderness), elastic, _PLATEAU)
        hoop = _shell_curve(slenderness, _HOOP_REDUCTION, _HOOP_PLATEAU)
        return min(meridional, hoop) if self.ripples else meridional


@dataclass(frozen=True)
class ImperfectPart:
    """`utilisation` is the first-order stress, where the mode strains the part, over the strength.
    `bending` is the share of the strength that thrust amplifies there."""

    utilisation: float
    bending: float = 0.0
    shell: Shell | None = None

    @classmethod
    def of(cls, state: Stresses, buckling: Buckling, solver: Solver) -> "ImperfectPart":
        solution, shape = state.solution, buckling.shapes[0]
        structure = solution.structure
        strained = structure.body.stress(shape)
        areas, energy = structure.mesh.facet_areas, magnitude(_on_facets(structure, strained)) ** 2

        def where_strained(stress: Floats) -> float:
            values = _utilisation(structure, _on_facets(structure, stress))
            return min(_quantile(values, _MOST_OF_THE_MODE, areas * energy), highest)

        highest = state.utilisation.value
        # This keeps what lies along the lowest modes, in whichever direction the bending is.
        added = Softening.of(solution, follows=buckling.follows)(solution.displacement)
        amplified = buckling.lowest * structure.body.stress(solver.solve(added)[0])
        shell = _shell(structure, shape, magnitude(strained) ** 2, areas, energy)
        return cls(where_strained(solution.stress), where_strained(amplified), shell)

    def factor(self, elastic: float) -> float:
        """The multiple of the loads that it carries, if the perfect part buckles at `elastic`."""
        return min(self.as_member(elastic), self.as_shell(elastic))

    def as_member(self, elastic: float) -> float:
        """Ayrton and Perry's equation, whose root is curve c if nothing is bent."""
        slenderness = 1 / math.sqrt(self.utilisation * elastic)
        bow = _CURVE_C * max(slenderness - _PLATEAU, 0) * self.utilisation

        def reserve(n: float) -> float:
            spare = (1 - n * self.utilisation) * (1 - n / elastic)
            return spare - n * (bow + self.bending * n / elastic)

        most = min(elastic, 1 / self.utilisation)
        return float(brentq(reserve, 0, most)) if reserve(most) < 0 else most

    def as_shell(self, elastic: float) -> float:
        if not self.shell:
            return math.inf
        return self.shell.reduction(1 / math.sqrt(self.utilisation * elastic)) / self.utilisation


def _shell_curve(slenderness: float, elastic_reduction: float, plateau: float) -> float:
    elastic_from = math.sqrt(elastic_reduction / 0.4)
    if slenderness >= elastic_from:
        return elastic_reduction / slenderness**2
    return 1 - 0.6 * max(slenderness - plateau, 0) / (elastic_from - plateau)


def _shell(
    structure: Structure, shape: Floats, inside: Floats, areas: Floats, surface: Floats
) -> Shell | None:
    """The wall that moves in the mode, if most of it is thin and curved. `inside` and `surface`
    measure the mode's energy, at the Gauss points and on the facets."""
    mesh, body = structure.mesh, structure.body
    moving = areas * (norm(shape[mesh.facets[:, 3:]]) ** 2).mean(axis=1)
    thickness = 2 * np.vdot(body.weights, norm(body.at_gauss_points(shape)) ** 2) / moving.sum()

    # How fast the normal turns along each facet's sides gives its greatest curvature.
    corners, normals = mesh.points[mesh.facets[:, :3]], mesh.facet_normals[:, :3]
    turning = np.linalg.pinv(np.diff(corners, axis=1)) @ np.diff(normals, axis=1)
    curvature = _quantile(np.linalg.norm(turning, 2, axis=(1, 2)), 0.6, moving)
    if not 1e-4 < curvature * thickness < 1 / _THIN:
        return None
    ratio = float(1 / (curvature * thickness))
    solid = np.bincount(mesh.tet_solid[mesh.facet_tet], moving).argmax()
    material = structure.geometry.solids[solid].material
    strength = material.compressive_strength or material.strength
    slenderness = math.sqrt(strength * ratio / (0.605 * material.youngs_modulus))
    bends = (areas @ surface) * thickness / 2 / np.vdot(body.weights, inside)
    return Shell(ratio, slenderness, ripples=bool(bends > _WALL_BENDS))


def _on_facets(structure: Structure, stress: Floats) -> Floats:
    """At the middle of each facet, which is on the surface but on no singular edge."""
    mesh = structure.mesh
    is_corner = (mesh.facets[:, :3, None] == mesh.tets[mesh.facet_tet, None, :4]).mean(axis=1)
    return np.asarray(np.einsum("fc,fcs->fs", is_corner, TO_CORNERS @ stress[mesh.facet_tet]))


def _utilisation(structure: Structure, stress: Floats) -> Floats:
    values, solids = np.zeros(len(stress)), structure.mesh.tet_solid[structure.mesh.facet_tet]
    for index, solid in enumerate(structure.geometry.solids):
        own = solids == index
        values[own] = equivalent_stress(stress[own], solid.material) / solid.material.strength
    return values


def _quantile(values: Floats, share: float, weights: Floats) -> float:
    return float(np.quantile(values, share, weights=weights, method="inverted_cdf"))
