"""Element sizes, as a gmsh field that grows smoothly away from the places that need small ones."""

import math
from collections.abc import Iterator, Set
from contextlib import contextmanager

import gmsh
import numpy as np

from partproof.model.arrays import Floats, norm
from partproof.model.mesh import Sizing
from partproof.pre.meshing.rounds import Entity, sparing

_GROWTH = 0.6  # mm of element size gained per mm of distance
# Around a peak the size is held for this many elements. With less, the coarse mesh next to it
# raises the peak by up to 2 %.
_PLATEAU = 2.5
_RUNG = 1.15  # sizes are rounded to a ladder of this ratio, and each rung is one field
_FINEST_LINE = 6  # times finer than the largest element
_LINE2 = 1
_FIRST_MARKER = 10_000_000


def edge_sizes(sizing: Sizing, rounds: Set[Entity]) -> Sizing:
    """The sizes that tight curves and short edges force, so that the mesh grades from them.

    gmsh's own way is to carry an edge's size across the whole face, which fills a long shaft with
    elements the size of its fillets.
    """
    gmsh.option.setNumber("Mesh.MeshSizeMax", sizing.largest)
    # Toward the tip of a cone, curvature alone would ask for elements of no size at all.
    gmsh.option.setNumber(
        "Mesh.MeshSizeMin", (sizing.sizes / _RUNG).min(initial=sizing.largest / 100)
    )
    gmsh.option.setNumber("Mesh.MeshSizeFromCurvature", round(sizing.per_turn))
    with sparing(rounds, Sizing(largest=sizing.largest), _GROWTH):
        gmsh.model.mesh.generate(1)
    points, sizes = [], []
    for _, curve in gmsh.model.getEntities(1):
        ends = gmsh.model.mesh.getNodesByElementType(_LINE2, curve, False)[1].reshape(-1, 2, 3)
        lengths = norm(ends[:, 1] - ends[:, 0])
        points.append(ends.mean(axis=1))
        # A short edge needs only a thin element, not a small one in every direction.
        sizes.append(
            np.maximum(4 * lengths, sizing.largest / 8) if len(ends) == 1 else 1.2 * lengths
        )
    return Sizing(largest=sizing.largest).finer_at(np.concatenate(points), np.concatenate(sizes))


def even_along(sizing: Sizing, line: Floats) -> Sizing:
    """The same, with all of a line's points as fine as the finest of them, within reason."""
    if not (len(sizing.sizes) and len(line)):
        return sizing
    from scipy.spatial import KDTree

    gaps = KDTree(line).query(sizing.points)[0] - _PLATEAU * sizing.sizes
    finest = max((sizing.sizes + _GROWTH * gaps.clip(min=0)).min(), sizing.largest / _FINEST_LINE)
    return sizing.finer_at(line, np.full(len(line), finest))


@contextmanager
def impose_sizes(asked: Sizing, forced: Sizing, rounds: Set[Entity]) -> Iterator[None]:
    """`asked` are the sizes that the stresses need, and `forced` those that the shape needs."""
    field = gmsh.model.mesh.field
    markers: list[int] = []
    ramps = [*_ramps(asked, _PLATEAU, markers), *_ramps(forced, 1, markers)]
    if ramps:
        least = field.add("Min")
        field.setNumbers(least, "FieldsList", ramps)
        field.setAsBackgroundMesh(least)
    with sparing(rounds, asked.finer_at(forced.points, forced.sizes), _GROWTH):
        yield
    for tag in field.list():
        field.remove(tag)
    gmsh.model.removeEntities([(0, tag) for tag in markers])


def _ramps(sizing: Sizing, plateau: float, markers: list[int]) -> Iterator[int]:
    """One field for each rung of size. The points that they are measured from join `markers`."""
    field = gmsh.model.mesh.field
    rungs = np.round(np.log(sizing.largest / sizing.sizes) / math.log(_RUNG))
    for rung in np.unique(rungs[rungs > 0]):
        size = sizing.largest / _RUNG**rung
        tags = [_marker(point, markers) for point in _thinned(sizing.points[rungs == rung], size)]
        distance, ramp = field.add("Distance"), field.add("Threshold")
        field.setNumbers(distance, "PointsList", tags)
        field.setNumber(ramp, "InField", distance)
        field.setNumber(ramp, "SizeMin", size)
        field.setNumber(ramp, "DistMin", plateau * size)
        field.setNumber(ramp, "SizeMax", sizing.largest)
        field.setNumber(ramp, "DistMax", plateau * size + (sizing.largest - size) / _GROWTH)
        yield ramp


def _thinned(points: Floats, size: float) -> Floats:
    """One point from each cube of half an element."""
    _, kept = np.unique(np.floor(2 * points / size), axis=0, return_index=True)
    return points[kept]


def _marker(point: Floats, markers: list[int]) -> int:
    # Left to choose a tag, gmsh searches through all the others each time.
    tag = _FIRST_MARKER + len(markers)
    gmsh.model.addDiscreteEntity(0, tag)
    gmsh.model.setCoordinates(tag, *point)
    markers.append(tag)
    return tag
