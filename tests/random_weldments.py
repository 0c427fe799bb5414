"""Random weldments from a seed, drawn with the slips that real ones have.

Each is built exactly, so that its volume has a closed form. Then members are cut a hair too long or
too short, set a hair out of line or askew, and the whole is turned and moved anywhere.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import cadquery as cq
import numpy as np

X, Y, Z = np.eye(3)


@dataclass(frozen=True)
class Profile:
    """A section about its centre: a tube with round corners, or an equal angle if not `closed`."""

    width: float
    height: float
    wall: float
    radius: float
    closed: bool = True

    def _rectangles(self):
        """Outside and inside, each with its corner radius."""
        w, h, t, r = self.width, self.height, self.wall, self.radius
        return (w, h, r), (w - 2 * t, h - 2 * t, max(r - t, 0))

    @property
    def area(self):
        if not self.closed:
            return self.wall * (self.width + self.height - self.wall)
        outer, inner = (w * h - (4 - math.pi) * r**2 for w, h, r in self._rectangles())
        return outer - inner

    @property
    def second_moment(self):
        """Of a tube that bends in the direction of its width."""

        def solid(w, h, r):
            arm = w / 2 - r  # to the centre of a corner
            quarter = math.pi * r**4 / 16 + 2 * arm * r**3 / 3 + math.pi * r**2 / 4 * arm**2
            return h * w**3 / 12 - 4 * r * ((w / 2) ** 3 - arm**3) / 3 + 4 * quarter

        outer, inner = (solid(*each) for each in self._rectangles())
        return outer - inner

    def face(self):
        w, h, t = self.width / 2, self.height / 2, self.wall
        if not self.closed:
            corners = [(-w, -h), (w, -h), (w, t - h), (t - w, t - h), (t - w, h), (-w, h), (-w, -h)]
            return cq.Face.makeFromWires(cq.Wire.makePolygon([(*each, 0) for each in corners]))
        faces = [(cq.Face.makePlane(h, w), r) for w, h, r in self._rectangles()]
        outer, inner = ((f.fillet2D(r, f.Vertices()) if r else f).outerWire() for f, r in faces)
        return cq.Face.makeFromWires(outer, [inner])


def member(profile, start, end, width_along, mitres=(None, None)):
    """From one point to another. An end is square, or on the plane with the normal given."""
    start, end = np.array(start, float), np.array(end, float)
    length, spare = np.linalg.norm(end - start), 2 * (profile.width + profile.height)
    axis = (end - start) / length
    before, after = (spare * (each is not None) for each in mitres)
    frame = cq.Plane(tuple(start - before * axis), tuple(width_along), tuple(axis))
    solid = cq.Solid.extrudeLinear(profile.face(), (0, 0, before + length + after))
    solid = solid.transformShape(frame.rG)
    for point, normal in zip((start, end), mitres, strict=True):
        if normal is not None:
            knife = cq.Face.makePlane(4 * spare, 4 * spare, tuple(point), tuple(normal))
            middle = cq.Vector(*(start + end) / 2)
            solid = min(solid.split(knife).Solids(), key=lambda s: (s.Center() - middle).Length)
    return solid


def plate(low, high):
    return cq.Solid.makeBox(*np.subtract(high, low), tuple(low))


@dataclass(frozen=True)
class Weldment:
    """`volume` and `joints` are those of the weldment as it was meant, without the slips."""

    solids: list[cq.Solid]
    volume: float
    joints: int
    profile: Profile
    sizes: tuple[float, float]
    placing: cq.Location

    @property
    def shape(self):
        return cq.Compound.makeCompound([solid.moved(self.placing) for solid in self.solids])

    def point(self, *point):
        return cq.Vertex.makeVertex(*point).moved(self.placing).toTuple()

    def vector(self, *vector):
        return tuple(np.subtract(self.point(*vector), self.point(0, 0, 0)))


Slip = Callable[[], float]


def gallows(tube, height, reach, slip: Slip):
    """A post on a base plate, mitred to an arm along x that ends in a cap."""
    w, h, mitre = tube.width, tube.height, Z + X
    aside = slip() * Y
    post = member(tube, slip() * Z, (height + slip() / 2) * Z, X, (None, mitre))
    ends = height * Z + slip() / 2 * X + aside, height * Z + reach * X + aside
    arm = member(tube, *ends, Z, (mitre, None))
    corner = np.array([reach + slip(), -h / 2 + slip(), height - w / 2])
    solids = [plate((-w, -h, -10), (w, h, 0)), post, arm, plate(corner, np.add(corner, (5, h, w)))]
    return solids, tube.area * (height + reach) + 40 * w * h + 5 * w * h, 3


def ladder(tube, length, span, slip: Slip):
    """Two rails, and rungs of the same tube that butt on their round corners. One is at the end."""
    w = tube.width
    solids = [member(tube, y * Y, y * Y + length * X, Y) for y in (-w / 2, span + w / 2)]
    for x in (w / 2, length / 2, length - w):
        at = (x + slip()) * X + slip() * Z
        solids.append(member(tube, at + slip() * Y, at + (span + slip()) * Y, X))
    return solids, tube.area * (2 * length + 3 * span), 6


def table(tube, length, depth, slip: Slip):
    """A mitred frame, with an angle for a leg under the middle of two sides."""
    corners = np.array([(0, 0, 0), (length, 0, 0), (length, depth, 0), (0, depth, 0)], float)
    ways, solids = [X, Y, -X, -Y], []
    for n, way in enumerate(ways):
        aside, after = slip() * Z / 2, ways[(n + 1) % 4]
        ends = (corners[(n + k) % 4] + aside + slip() / 2 * way for k in (0, 1))
        solids.append(member(tube, *ends, after, (ways[n - 1] + way, way + after)))
    side = tube.width - 2 * tube.radius - 2
    angle = Profile(side, side, 3, 0, closed=False)
    for y in (0, depth):
        top = np.array([length / 2, y, -tube.height / 2])
        solids.append(member(angle, top - 150 * Z, top + slip() / 2 * Z, X))
    return solids, tube.area * 2 * (length + depth) + 300 * angle.area, 6


def bracket(tube, height, reach, slip: Slip):
    """A tube that is a little askew on a wall plate, with a brace at 45 degrees and a gusset."""
    w, h, out = tube.width, tube.height, 0.6 * min(height, reach)
    arm = member(tube, slip() / 2 * X, reach * X, Z)
    arm = arm.rotate((0, 0, 0), (0, 1, 0), math.degrees(slip() / reach))
    foot, head = -(w / 2 + out) * Z + slip() * X, out * X - (w / 2 + slip() / 2) * Z
    aside = slip() * Y
    brace = member(tube, foot + aside, head + aside, (X - Z) / math.sqrt(2), (X, Z))
    corner = np.array([slip(), -2, w / 2 + slip() / 2])
    outline = [tuple(corner + each) for each in (0 * X, 40 * X, 40 * Z, 0 * X)]
    gusset = cq.Solid.extrudeLinear(cq.Wire.makePolygon(outline), [], (0, 4, 0))
    wall = plate((-8, -h, -height - w), (0, h, w + 50))
    volume = tube.area * (reach + out * math.sqrt(2)) + 3200 + 16 * h * (height + 2 * w + 50)
    return [wall, arm, brace, gusset], volume, 5


KINDS = (gallows, ladder, table, bracket)


def random_weldment(seed, kind=None, most=0.045):
    """Half of its sizes are out by up to `most` mm, so two members meet within twice that."""
    random = np.random.default_rng(seed)
    wall = float(random.choice([1.5, 2, 3]))
    width, height = map(float, random.choice([30, 40, 50], 2))
    tube = Profile(width, height, wall, wall * float(random.choice([1.5, 2, 2])))
    sizes = tuple(map(float, random.integers(250, 500, 2)))
    solids, volume, joints = (kind or KINDS[seed % len(KINDS)])(
        tube, *sizes, lambda: random.uniform(-most, most) * random.integers(2)
    )
    turn = tuple(random.normal(size=3)), random.uniform(0, 360) * (seed % 3 > 0)
    placing = cq.Location(tuple(random.uniform(-500, 500, 3)), *turn)
    order = random.permutation(len(solids))
    return Weldment([solids[each] for each in order], volume, joints, tube, sizes, placing)
