"""A mesh of curved ten-node tetrahedra, and the element sizes asked of one."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from partproof.model.arrays import Floats, Ints, cross, dot, norm

# The corners at the ends of nodes 4 to 9. The first three are also those of a facet's 3 to 5.
TET_EDGES = np.array([(0, 1), (1, 2), (0, 2), (0, 3), (1, 3), (2, 3)])
QUARTERS = np.array([(0, 3, 5), (3, 1, 4), (5, 4, 2), (3, 4, 5)])  # a facet as four flat triangles
GROWTH = 0.6  # mm of element size gained per mm of distance
# Around a peak the size is held for this many elements. With less, the coarse mesh next to it
# raises the peak by up to 2 %.
PLATEAU = 2.5


@dataclass(frozen=True, eq=False, kw_only=True)
class Mesh:
    """Nodes are numbered within a cell as in VTK and scikit-fem.

    `facets` are the six-node triangles of each solid's surface, anticlockwise from outside. Each
    has its CAD face, its tetrahedron, and the CAD normal at its nodes. `segments` are the
    three-node lines on the CAD edges, ends first. `facet_gaps` say how far each facet was drawn
    off its face, to keep an element valid.
    """

    points: Floats
    tets: Ints
    tet_solid: Ints
    facets: Ints
    facet_face: Ints
    facet_tet: Ints
    facet_normals: Floats
    segments: Ints
    segment_edge: Ints
    facet_gaps: Floats = field(default_factory=lambda: np.zeros(1))

    @property
    def dofs(self) -> int:
        return self.points.size

    @cached_property
    def facet_sizes(self) -> Floats:
        return self._mean_edge(self.facets, TET_EDGES[:3])

    @cached_property
    def facet_areas(self) -> Floats:
        """Of the flat triangles between their corners."""
        a, b, c = np.moveaxis(self.points[self.facets[:, :3]], 1, 0)
        return norm(cross(b - a, c - a)) / 2

    @cached_property
    def tet_sizes(self) -> Floats:
        return self._mean_edge(self.tets, TET_EDGES)

    @cached_property
    def tet_volumes(self) -> Floats:
        """Of the straight-sided tetrahedra between their corners."""
        a, b, c = (self.points[self.tets[:, n]] - self.points[self.tets[:, 0]] for n in (1, 2, 3))
        return np.abs(dot(cross(a, b), c)) / 6

    @property
    def tet_qualities(self) -> Floats:
        """Each one's volume, over that of a regular one of its size."""
        qualities: Floats = self.tet_volumes / (self.tet_sizes**3 / np.sqrt(72))
        return qualities

    @cached_property
    def sided_tets(self) -> Ints:
        """`tets`, but with a number of its own in each solid for a node that solids share."""
        keys = self.tet_solid[:, None].astype(np.int64) * len(self.points) + self.tets
        return np.unique(keys, return_inverse=True)[1].reshape(self.tets.shape)

    def _mean_edge(self, cells: Ints, edges: Ints) -> Floats:
        start, end = (self.points[cells[:, corners]] for corners in edges.T)
        sizes: Floats = norm(end - start).mean(axis=1)
        return sizes


@dataclass(frozen=True, eq=False, kw_only=True)
class Sizing:
    """No element is larger than `largest`, and those within `reaches` of `points` are no larger
    than `sizes`. A full turn of a curve has `per_turn`, as far as `detail` affords it."""

    largest: float
    per_turn: float = 10
    detail: float = 1
    points: Floats = field(default_factory=lambda: np.empty((0, 3)))
    sizes: Floats = field(default_factory=lambda: np.empty(0))
    reaches: Floats = field(default_factory=lambda: np.empty(0))

    def finer_at(self, points: Floats, sizes: Floats, plateau: float = PLATEAU) -> "Sizing":
        """Each size is held for a `plateau` of so many elements."""
        # One point is enough from each cube of half an element.
        rungs = np.floor(np.log(sizes) / np.log(1.15))[:, None]
        cubes = np.column_stack([np.floor(2 * points / 1.15**rungs), rungs])
        kept = np.unique(cubes, axis=0, return_index=True)[1]
        kept = kept[sizes[kept] < self.largest]
        return replace(
            self,
            points=np.vstack([self.points, points[kept]]),
            sizes=np.append(self.sizes, sizes[kept]),
            reaches=np.append(self.reaches, plateau * sizes[kept]),
        )
