"""A case's frame, with its supports, masses and loads, ready for the stiffness method."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from partproof.handcalc.body_forces import force_per_mass
from partproof.handcalc.frame import SpaceFrame
from partproof.model.arrays import Floats
from partproof.model.case import Case
from partproof.model.formula import NotApplicableError
from partproof.model.loads import Force, Load, Moment, PointMass, Pressure, SurfaceLoad
from partproof.model.messages import msg
from partproof.model.supports import Fixed, Simple, Sliding, Spring, Support
from partproof.parts.chassis.layout import FrameLayout
from partproof.parts.chassis.skeleton import RegionPoints, Skeleton
from partproof.parts.chassis.stiffness import JOINTS, elements


@dataclass(frozen=True, eq=False)
class FrameModel:
    """`frames` go with JOINTS. `restraints` names each held row by its region and its component.

    `own` is the frame's mass at each node. Each of the `point_masses` has its centre, and the
    loads on the nodes from six unit ones there.
    """

    skeleton: Skeleton
    frames: Sequence[SpaceFrame]
    restraints: Sequence[tuple[str, int]]
    own: Floats
    point_masses: Sequence[tuple[PointMass, Floats, Floats]]

    @classmethod
    def of(cls, layout: FrameLayout, case: Case) -> "FrameModel":
        if case.bodies or case.analysis.inertia_relief:
            raise NotApplicableError(msg("the frame knows no bodies and no inertia relief"))
        skeleton = Skeleton.of(layout)
        restraints, held, springs = [], [], []
        for support in case.supports:
            region = skeleton.points_of(support.on)
            if isinstance(support, Spring):
                springs += [*_foundation(support, region, skeleton)]
                continue
            means = skeleton.unit_loads(region, region.centre)
            for component in _components(support, region):
                restraints.append((support.on, component))
                held.append(means[component])

        own, point_masses = _masses(skeleton, case.material.density), []
        roots = [sparse.diags_array(np.sqrt(own.ravel()))]
        for mass in case.masses:
            region = skeleton.points_of(mass.on)
            centre = np.array(mass.at, float) if mass.at else region.centre
            point_masses.append((mass, centre, skeleton.unit_loads(region, centre)))
            amounts = np.sqrt([*[mass.mass] * 3, *mass.inertia])
            roots.append(sparse.csr_array(amounts[:, None] * point_masses[-1][2].reshape(6, -1)))
        rows = [np.reshape(each, (-1, own.size)) for each in (held, springs)]
        frames = [
            SpaceFrame(
                skeleton.points,
                elements(skeleton, case.material, joints),
                *rows,
                sparse.vstack(roots),
            )  # type: ignore[call-arg]
            for joints in JOINTS
        ]
        return cls(skeleton, frames, restraints, own[:, 0], point_masses)

    def nodal(self, loads: Sequence[Load]) -> Floats:
        points = self.skeleton.points
        total = np.hstack([self.own[:, None] * force_per_mass(loads, points), 0 * points])
        regions = {mass.on for mass, *_ in self.point_masses}
        regions |= {load.on for load in loads if isinstance(load, SurfaceLoad)}
        return total + sum(self.on_region(loads, region) for region in sorted(regions))

    def on_region(self, loads: Sequence[Load], region: str) -> Floats:
        """The loads on the nodes from all that is put on one region."""
        total = np.zeros((len(self.skeleton.points), 6))
        for mass, centre, units in self.point_masses:
            if mass.on == region:
                total += np.tensordot(
                    mass.mass * force_per_mass(loads, centre[None])[0], units[:3], 1
                )
        for load in loads:
            if isinstance(load, SurfaceLoad) and load.on == region:
                total += self._surface(load)
        return total

    def _surface(self, load: SurfaceLoad) -> Floats:
        region = self.skeleton.points_of(load.on)
        match load:
            case Force():
                point, vector = load.at or region.centre, [*load.force, 0, 0, 0]
            case Moment():
                point, vector = region.centre, [0, 0, 0, *load.moment]
            case Pressure(zero_at=None):
                point, vector = (
                    region.centre,
                    [*(-load.pressure * region.areas.sum() * region.normal), 0, 0, 0],
                )
            case _:
                raise NotApplicableError(
                    msg(
                        "the frame knows no such {kind} load on '{region}'",
                        kind=load.kind,
                        region=load.on,
                    )
                )
        return np.tensordot(
            vector, self.skeleton.unit_loads(region, np.array(point, float)), axes=1
        )


def _components(support: Support, region: RegionPoints) -> list[int]:
    """A face that is held at every point along an axis cannot turn so as to move along it."""
    if isinstance(support, Simple):
        return sorted(
            ["xyz".index(a) for a in support.axes] + [3 + "xyz".index(a) for a in support.rotations]
        )
    if isinstance(support, Fixed) and support.axes == "xyz" and len(set(region.nodes)) == 1:
        return list(range(6))
    normal = int(np.abs(region.normal).argmax())
    if (
        not isinstance(support, Fixed | Sliding)
        or len(set(region.nodes)) > 1
        or abs(region.normal[normal]) < 1 - 1e-9
    ):
        raise NotApplicableError(
            msg(
                "the frame has nothing like the {kind} support on '{region}'; hold each foot or "
                "end by itself",
                kind=support.kind,
                region=support.on,
            )
        )
    held = set()
    for axis in (
        ["xyz".index(each) for each in support.axes] if isinstance(support, Fixed) else [normal]
    ):
        held |= {axis, *({3, 4, 5} - {3 + normal} if axis == normal else {3 + normal})}
    return sorted(held)


def _foundation(spring: Spring, region: RegionPoints, skeleton: Skeleton) -> Floats:
    if (region.areas < 0).any():
        raise NotApplicableError(
            msg("the frame knows no spring under a top with pads, as '{region}'", region=spring.on)
        )
    roots = np.sqrt(np.outer(region.areas / region.areas.sum(), spring.stiffness))
    forces = np.diag(roots.ravel())[roots.ravel() > 0]
    return skeleton.nodal_loads(region, forces.reshape(len(forces), -1, 3))


def _masses(skeleton: Skeleton, density: float) -> Floats:
    """The frame's own at each node, and its inertia about each axis there."""
    layout, volumes = skeleton.layout, np.zeros((len(skeleton.points), 6))
    for bar in layout.bars:
        figure, (start, end), numbers = (
            bar.profile.figure,
            layout.ends_of(bar),
            skeleton.numbers[bar],
        )
        lengths = skeleton.shares(bar, start.face, end.face)
        for index, each in ((0, start), (-1, end)):
            lengths[index] += 0 if each.leaders or each.on_foot else each.overrun
            if each.capped:
                inside = np.subtract(bar.profile.sizes, 2 * bar.profile.thinnest).prod()
                volumes[numbers[index], :3] += inside * bar.profile.thinnest
        second_moment = bar.axes[1:].T @ figure.second_moment @ bar.axes[1:]
        volumes[numbers] += np.outer(
            lengths, [*[figure.area] * 3, *(np.trace(second_moment) - np.diag(second_moment))]
        )
    for seat in layout.seats:
        lengths = skeleton.shares(seat.bar, *seat.stretch)
        volumes[skeleton.numbers[seat.bar], :3] += (
            seat.width * seat.pad.thickness * lengths[:, None]
        )
    if feet := layout.feet:
        for node in layout.soles:
            volumes[skeleton.number(node), :3] += (
                feet.size**2 - np.pi * feet.hole**2
            ) * feet.thickness
    return density * volumes
