"""Solids that nearly meet, changed by a hair so that they meet exactly.

A Boolean operation with a wide tolerance would join them too, but it leaves edges that lie off
their faces, and often fails at round corners. So the slips are put right as a draughtsman would:
a member is cut to length, and what is thin or out of line is shifted whole.
"""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache

import cadquery as cq
import numpy as np
from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.gp import gp_Trsf
from scipy.spatial.transform import Rotation

from partproof.model.arrays import Floats, norm, unit
from partproof.pre.cad.bonding import Pair
from partproof.pre.cad.end_faces import EndFace, EndFaces, Plane
from partproof.pre.cad.mates import Mate, MateFace, across, find_mates
from partproof.pre.cad.topology import vertices_of

EXACT = 1e-5  # mm
_HARMLESS = 0.003  # a length or a thickness may change by this share, and no result shows it
_MOST_STRAIN = 0.1  # for a solid that cannot be shifted, as it is held between others
_FARTHEST = 3  # no point of a solid moves more than so many times the widest gap
_LEVER = 50.0  # mm between the points that keep two surfaces parallel
_MITRE = 0.17  # the sine of the least angle between two members that are mitred

Conditions = tuple[Floats, Floats, Floats]  # points of a solid, and a plane for each to lie on


@dataclass(frozen=True, eq=False)
class _Motion:
    turn: Floats = field(default_factory=lambda: np.eye(3))
    shift: Floats = field(default_factory=lambda: np.zeros(3))

    def of(self, points: Floats) -> Floats:
        return points @ self.turn.T + self.shift


def aligned(
    solids: Sequence[cq.Solid],
    mates: Sequence[Mate],
    within: float,
    fit_axes: Mapping[Pair, Floats],
) -> tuple[Sequence[cq.Solid], Sequence[Mate]]:
    """As far as it can be done, with their mates as they then are. The very same solids, if none
    needs a change."""
    pairs, drawn = sorted({mate.pair for mate in mates}), {mate.numbers for mate in mates}

    def mates_of(changed: Sequence[cq.Solid]) -> list[Mate]:
        """Closing one gap may have widened another."""
        found = find_mates(changed, pairs, _FARTHEST * within, fit_axes)
        return [mate for mate in found if mate.numbers in drawn or abs(mate.gap) <= within]

    if any(abs(mate.gap) > EXACT for mate in mates):
        shifted = list(map(_moved, solids, _motions(solids, mates, within)))
        if shifted != list(solids):
            solids, mates = shifted, mates_of(shifted)
    if planes := _cuts(solids, [mate for mate in mates if not mate.first.radius], within):
        solids = [EndFaces(s).moved(planes[n]) if n in planes else s for n, s in enumerate(solids)]
        mates = mates_of(solids)
    return solids, mates


def _motions(solids: Sequence[cq.Solid], mates: Sequence[Mate], within: float) -> list[_Motion]:
    """The largest solid stays. Each of the others in turn is fitted to those before it."""
    exact, ends = [mate for mate in mates if abs(mate.gap) <= EXACT], _ends_of(solids)

    def can_be_cut(mate: Mate) -> bool:
        own, other = _faces(mate)
        rivals = [each for each in exact if each is not mate and each.opposed >= mate.opposed]
        if own.radius or any(own in (each.first, each.second) for each in rivals):
            return False
        end = ends(own)
        return bool(end and end.strain((other.origin, other.axis)) < _HARMLESS)

    rigid = [mate for mate in mates if not can_be_cut(mate)]
    rigid.sort(key=lambda mate: (abs(mate.gap) > EXACT, not mate.opposed, -_faces(mate)[0].area))
    motions: dict[int, _Motion] = {}
    waiting = sorted(range(len(solids)), key=lambda number: -solids[number].Volume())
    while waiting:
        ties = defaultdict(list)
        for mate in rigid:
            for own, other in (mate.pair, mate.pair[::-1]):
                if other in motions and own not in motions:
                    ties[own].append(mate)
        waiting.remove(number := max(waiting, key=lambda each: len(ties[each])))
        corners = np.array([vertex.toTuple() for vertex in solids[number].Vertices()])
        motion, met = _Motion(), list[Conditions]()
        for mate in ties[number]:
            # A long member that is a little askew stays so, and only meets the other at the joint.
            for parallel in (True, False):
                wanted = [*met, _conditions(mate, number, motions, parallel=parallel)]
                found = _fitted(*map(np.vstack, zip(*wanted, strict=True)))
                if found and norm(found.of(corners) - corners).max() <= _FARTHEST * within:
                    motion, met = found, wanted
                    break
        motions[number] = motion
    return [motions[number] for number in range(len(solids))]


def _ends_of(solids: Sequence[cq.Solid]) -> Callable[[MateFace], EndFace | None]:
    """Each is worked out when it is first asked for."""
    ends = cache(lambda number: EndFaces(solids[number]))
    return cache(lambda each: ends(each.solid).get(each.face, each.axis))


def _faces(mate: Mate) -> list[MateFace]:
    """The smaller first, since moving it changes less."""
    return sorted([mate.first, mate.second], key=lambda each: each.area)


def _conditions(
    mate: Mate, number: int, motions: dict[int, _Motion], *, parallel: bool
) -> Conditions:
    own, other = sorted([mate.first, mate.second], key=lambda each: each.solid != number)
    along = np.outer(own.axis, own.axis)
    arm = mate.points.mean(axis=0) - own.origin
    if own.radius:
        points = own.origin + along @ arm + _LEVER * np.outer([0, 1][: 1 + parallel], own.axis)
        points, normals = points.repeat(2, axis=0), np.tile(across(other.axis), (len(points), 1))
    else:
        steps = np.vstack([np.zeros(3), *across(own.axis)[: 2 * parallel]])
        points = own.origin + arm - along @ arm + _LEVER * steps
        normals = np.tile(other.axis, (len(points), 1))
    motion = motions[other.solid]
    return points, np.tile(motion.of(other.origin), (len(points), 1)), normals @ motion.turn.T


def _fitted(points: Floats, origins: Floats, normals: Floats) -> _Motion | None:
    """The least motion that puts each point on its plane, by Gauss and Newton, if there is one."""
    motion, centre, arm = _Motion(), points.mean(axis=0), 10 * _LEVER  # it shifts sooner than turns
    for _ in range(5):
        now = motion.of(points)
        if np.abs(misses := ((origins - now) * normals).sum(axis=1)).max() < EXACT / 1000:
            break
        slopes = np.hstack([normals, np.cross(now - centre, normals) / arm])
        shift, spin = np.linalg.lstsq(slopes, misses, rcond=1e-3)[0].reshape(2, 3)
        if np.abs(slopes @ [*shift, *spin] - misses).max() > np.abs(misses).max() * 0.99:
            break  # it comes no nearer
        turn = Rotation.from_rotvec(spin / arm).as_matrix()
        motion = _Motion(turn @ motion.turn, turn @ (motion.shift - centre) + centre + shift)
    left = np.abs(((origins - motion.of(points)) * normals).sum(axis=1)).max()
    return motion if left < EXACT else None


def _moved(solid: cq.Solid, motion: _Motion) -> cq.Solid:
    corners = np.array([vertex.toTuple() for vertex in vertices_of(solid)])
    if norm(motion.of(corners) - corners).max() < EXACT:
        return solid
    placing = gp_Trsf()
    placing.SetValues(*np.c_[motion.turn, motion.shift].ravel())
    return cq.Solid(BRepBuilderAPI_Transform(solid.wrapped, placing, True).Shape())


def _cuts(
    solids: Sequence[cq.Solid], mates: Sequence[Mate], within: float
) -> dict[int, dict[int, Plane]]:
    """New planes, by solid and by face. Joints come before flush faces, and none moves twice."""
    end = _ends_of(solids)
    new: dict[MateFace, Plane] = {}
    for mate in mates:
        one, other = mate.first, mate.second
        if mate.opposed and EXACT < norm(one.origin - other.origin) < _FARTHEST * within:
            new |= _mitre(one, other, end(one), end(other))
    settled = set(new)
    for mate in sorted(mates, key=lambda mate: (not mate.opposed, abs(mate.gap) > EXACT)):
        faces = _faces(mate)
        if abs(mate.gap) <= EXACT and not new.keys() & faces:
            settled.update(faces)
        for own, other in (faces, faces[::-1]):
            if own in settled or not (found := end(own)):
                continue
            origin, normal = new.get(other, (other.origin, other.axis))
            plane = origin, normal * np.sign(normal @ own.axis)
            farthest = np.abs((origin - found.corners) @ normal).max()
            if found.strain(plane) < _MOST_STRAIN and farthest <= (_FARTHEST + 1) * within:
                new[own] = plane
                settled.update(faces)
    planes = defaultdict[int, dict[int, Plane]](dict)
    for face, plane in new.items():
        planes[face.solid][face.number] = plane
    return planes


def _mitre(
    one: MateFace, other: MateFace, own: EndFace | None, opposite: EndFace | None
) -> dict[MateFace, Plane]:
    """Their outlines agree only on the plane that halves the corner between their centre lines."""
    if not own or not opposite or own.axis is None or opposite.axis is None:
        return {}
    normal, axes = unit(own.axis - opposite.axis), np.c_[own.axis, -opposite.axis]
    alike = abs(one.area / other.area - 1) < 0.01 and normal @ one.axis > 0.9998
    if not alike or norm(np.cross(own.axis, opposite.axis)) < _MITRE:
        return {}
    corner = one.origin + own.axis * np.linalg.lstsq(axes, other.origin - one.origin)[0][0]
    return {one: (corner, normal), other: (corner, -normal)}
