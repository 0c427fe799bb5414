"""The nominal stress of a section: by the beam formulas where they hold, and else by a bound."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from partproof.handcalc.sections.actions import Action
from partproof.handcalc.sections.cross_section import SectionShape
from partproof.handcalc.sections.part_section import PartSection
from partproof.model.arrays import Floats, cross, norm
from partproof.model.messages import msg
from partproof.model.statics import NominalStresses

_WIDE = 5  # times its depth: such a section is that of a plate
_ROOT3 = math.sqrt(3)
_KINDS = np.array([0, 1, 1, 1, 2, 2])  # of N, Vu, Vv, T, Mu and Mv: normal, shear and bending

_OPEN = msg("statics does not settle all its forces, so the open ones are given their least effect")
_MIXED = msg("it has several materials")
_SEPARATE = msg("it is in separate pieces, which need not stay in one plane")
_SHORT = msg("the part is too short or too wide there to bend as a beam")
_SLANTED = msg("it does not lie square across a member")
_WARPS = msg("no torsion formula holds for its shape")


@dataclass(frozen=True, eq=False)
class LoadedSection:
    """The `wrench` and the `redundant` ones are about the centroid, in the part's axes."""

    section: PartSection
    wrench: Floats
    redundant: Floats

    @classmethod
    def of(cls, section: PartSection, action: Action) -> "LoadedSection":
        body = section.body
        return cls(section, *(_centred(w, section) for w in (body.forces(action), body.redundant)))

    @classmethod
    def carrying(cls, section: PartSection, wrench: Floats) -> "LoadedSection":
        """Under forces that are known otherwise."""
        redundant = section.body.mirrored if section.is_open_notch else section.body.redundant
        return cls(section, wrench, _centred(redundant, section))

    @property
    def shape(self) -> SectionShape:
        return self.section.shape

    @cached_property
    def _weights(self) -> Floats:
        """They turn N, Vu, Vv, T, Mu and Mv into the root of ∫ σ² + 3 τ² dA that each causes."""
        area, polar = self.shape.area, self.shape.polar_moment
        return np.asarray(
            np.array([area, area / 3, area / 3, polar / 3, *self.shape.second_moments]) ** -0.5
        )

    def _in_own_axes(self, wrenches: Floats) -> Floats:
        turned = (wrenches.reshape(-1, 2, 3) @ self.shape.plane.axes.T).reshape(-1, 6)
        return turned[:, [2, 0, 1, 5, 3, 4]]

    @cached_property
    def _open(self) -> Floats:
        """The projector on the weighted forces that equilibrium leaves open."""
        basis = np.linalg.qr((self._weights * self._in_own_axes(self.redundant)).T)[0]
        return np.asarray(basis @ basis.T)

    @cached_property
    def forces(self) -> Floats:
        """N, Vu, Vv, T, Mu and Mv. Of all that satisfy equilibrium, these strain it least."""
        whole = self._weights * self._in_own_axes(self.wrench)[0]
        least = whole - self._open @ whole
        return np.asarray(np.where(np.abs(least) > 1e-6 * norm(whole), least, 0) / self._weights)

    @cached_property
    def normal_stress(self) -> Floats:
        """At the centroid, and its slopes along u and v."""
        normal, *_, about_u, about_v = self.forces
        (iu, iv), area = self.shape.second_moments, self.shape.area
        return np.array([normal / area, -about_v / iv, about_u / iu])

    @cached_property
    def not_a_beam(self) -> str:
        """Why the normal stress need not be linear, if it need not."""
        section, slope = self.section, self.normal_stress[1:]
        if np.abs(self._open[_KINDS[:, None] != _KINDS]).max() > 0.05:
            return _OPEN
        if section.is_mixed:
            return _MIXED
        if shapely.get_num_geometries(self.shape.figure) > 1:
            return _SEPARATE
        if not slope.any():
            return ""
        down = slope / norm(slope)
        depth, width = np.ptp(self.shape.hull @ np.array([down, (-down[1], down[0])]).T, axis=0)
        # A plate's von Mises stress is less than its bending stress, but not in a sharp corner.
        is_plate = width > _WIDE * depth and not section.on_edges.corner.any()
        if is_plate or section.length < depth:
            return _SHORT
        return "" if section.is_square else _SLANTED

    @cached_property
    def share(self) -> float:
        """Of the linear normal stress: what the section is sure to reach."""
        return self.shape.plastic_share(self.normal_stress) if self.not_a_beam else 1.0

    @cached_property
    def torsion_modulus(self) -> float:
        by_formula = self.forces[3] and self.not_a_beam != _OPEN and self.section.torsion_modulus
        return by_formula or self.shape.plastic_torsion_modulus

    @property
    def torsion_adds(self) -> bool:
        """Whether it is known to act at the fibre that is most stressed in bending."""
        return self.shape.is_round and not self.section.is_mixed

    @cached_property
    def fibre(self) -> Floats:
        """The most stressed one; of two that are alike, the one in tension."""
        stress = self._normal_at(self.shape.hull)
        return np.asarray(self.shape.hull[(np.abs(stress) + 1e-3 * stress).argmax()])

    @cached_property
    def nominal(self) -> float:
        normal = self.share * abs(float(self._normal_at(self.fibre)))
        torsion, shear = self._shears
        twisted = _ROOT3 * abs(torsion)
        combined = math.hypot(normal, twisted) if self.torsion_adds else max(normal, twisted)
        return max(float(combined), _ROOT3 * math.hypot(*shear))

    @cached_property
    def rough_utilisation(self) -> float:
        """As if it were a beam. That is quick, and close enough to choose sections by."""
        stress, shape = self._normal_at(self.shape.hull), self.shape
        torsion = abs(self.forces[3]) * shape.radius / shape.polar_moment
        shear = max(torsion, norm(self.forces[1:3]) / shape.area)
        material = max(self.section.materials.values(), key=lambda each: each.strength)
        if crushing := material.compressive_strength:
            return max(
                math.hypot(max(stress.max(), 0), shear) / material.strength,
                -stress.min() / crushing,
            )
        return math.hypot(np.abs(stress).max(), _ROOT3 * shear) / material.strength

    @property
    def limits(self) -> list[str]:
        """Why the nominal stress is only a lower bound."""
        torsion = _ROOT3 * abs(self._shears[0])
        found = {
            _OPEN: bool(len(self.redundant)),
            self.not_a_beam: self.not_a_beam == _OPEN or self.share < 0.99,
            _WARPS: torsion > 0.2 * self.nominal and not self.section.torsion_modulus,
        }
        return [why for why, applies in found.items() if why and applies]

    def stresses(self, *, all_fibres: bool) -> NominalStresses:
        """At the singular edges along the section, where the finite elements have no stress of
        their own, and if asked at all its fibres.

        A shear that is not known to act at a fibre has a point of its own.
        """
        section, plane = self.section, self.shape.plane
        flat, edges = plane.local(section.on_edges.points)[:, :2], section.on_edges.edges
        if all_fibres:
            flat = np.vstack([flat, self.shape.hull])
            edges = np.append(edges, np.full(len(self.shape.hull), -1))
        if not len(flat):
            return NominalStresses.joined([])
        torsion, shear = self._shears
        solids = section.solids_at(flat)
        normal = self.share * self._normal_at(flat)
        twist = self.torsion_adds * torsion / self.shape.radius * flat[:, ::-1] * [-1, 1]
        apart = np.array([shear, [torsion * (not self.torsion_adds), 0]])
        if section.materials[solids[0]].brittle and self.forces[0] < -0.1 * norm(self.forces[1:3]):
            apart *= 0  # shear beside compression need not pull anywhere

        own = np.zeros((len(flat) + 2, 3, 3))
        own[:-2, 2, 2] = normal
        own[:, 2, :2] = own[:, :2, 2] = np.vstack([twist, apart])
        rows = [*range(len(flat)), 0, 0]
        stress = plane.axes.T @ own @ plane.axes
        return NominalStresses(plane.placed(flat)[rows], solids[rows], edges[rows], stress)

    def _normal_at(self, flat: Floats) -> Floats:
        return np.asarray(self.normal_stress[0] + flat @ self.normal_stress[1:])

    @property
    def _shears(self) -> tuple[float, Floats]:
        """The torsional stress, and the mean shear stress along u and v."""
        return self.forces[3] / self.torsion_modulus, self.forces[1:3] / self.shape.area


def _centred(wrenches: Floats, section: PartSection) -> Floats:
    force, moment = wrenches[..., :3], wrenches[..., 3:]
    return np.concatenate([force, moment - cross(section.shape.plane.origin, force)], axis=-1)
