"""The thickest section of a solid."""

import math
from typing import Any

import cadquery as cq
import numpy as np
from scipy.optimize import minimize
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray
from vtkmodules.vtkCommonCore import reference, vtkPoints
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData, vtkStaticCellLocator

from partproof.model.arrays import Floats
from partproof.pre.cad.samples import triangulation
from partproof.pre.cad.topology import faces_of

_RAYS, _BEST = 600, 4
_ANGLE = 0.3  # rad between facets


def thickest_section(solid: cq.Solid) -> float:
    """The diameter of the largest ball that fits inside: a bar's diameter, a plate's thickness.

    Rays go in from the surface. The balls at their middles that are largest are then moved until
    they grow no more.
    """
    reach = solid.BoundingBox().DiagonalLength
    (own := solid.copy()).mesh(0.05, _ANGLE)
    corners = np.concatenate([p[triangles] for p, triangles in map(triangulation, faces_of(own))])
    surface = _Surface(corners)
    starts, inward = _rays(corners)
    middles = (surface.middle(*ray, reach) for ray in zip(starts, inward, strict=True))
    best = sorted(middles, key=surface.distance)[-_BEST:]
    centre = max(map(surface.largest_ball_near, best), key=surface.distance)
    # Facets cut a little off a round bar, which the true faces give back.
    exact = cq.Compound.makeCompound(solid.Faces()).distance(cq.Vertex.makeVertex(*centre))
    return float(f"{2 * max(surface.distance(centre), exact):.3g}")


def _rays(corners: Floats) -> tuple[Floats, Floats]:
    """Points that are spread over the triangles by area, and the inward normal at each."""
    normals = np.cross(corners[:, 2] - corners[:, 0], corners[:, 1] - corners[:, 0])
    areas = np.linalg.norm(normals, axis=1)
    chosen = np.searchsorted(np.cumsum(areas), (np.arange(_RAYS) + 0.5) / _RAYS * areas.sum())
    weights = np.random.default_rng(0).dirichlet([1, 1, 1], _RAYS)
    return np.einsum("ij,ijk->ik", weights, corners[chosen]), normals[chosen] / areas[chosen, None]


class _Surface:
    def __init__(self, corners: Floats) -> None:
        mesh, nodes, cells = vtkPolyData(), vtkPoints(), vtkCellArray()
        nodes.SetData(numpy_to_vtk(corners.reshape(-1, 3), deep=True))
        numbers = np.arange(3 * len(corners), dtype=np.int64)
        cells.SetData(3, numpy_to_vtkIdTypeArray(numbers, deep=True))
        mesh.SetPoints(nodes)
        mesh.SetPolys(cells)
        self._locator: Any = vtkStaticCellLocator()  # its stubs do not know `reference`
        self._locator.SetDataSet(mesh)
        self._locator.BuildLocator()

    def distance(self, point: Floats) -> float:
        squared: Any = reference(0.0)
        self._locator.FindClosestPoint(point, [0.0] * 3, reference(0), reference(0), squared)
        return math.sqrt(squared.get())

    def middle(self, start: Floats, inward: Floats, reach: float) -> Floats:
        """Halfway to where the ray leaves the solid, or its start if it slips out at a seam."""
        hit, ends = [0.0] * 3, (start + 1e-6 * reach * inward, start + reach * inward)
        unused = reference(0.0), hit, [0.0] * 3, reference(0)
        return (start + hit) / 2 if self._locator.IntersectWithLine(*ends, 1e-9, *unused) else start

    def largest_ball_near(self, centre: Floats) -> Floats:
        """Its centre. Each search keeps within the last ball, and so inside the solid."""
        radius, last = self.distance(centre), 0.0
        while radius > 1.001 * last:
            step = radius / 2
            found = minimize(
                lambda point: -self.distance(point),
                centre,
                method="Nelder-Mead",
                bounds=[(x - step, x + step) for x in centre],
                options={
                    "initial_simplex": centre + step / 2 * np.eye(4, 3, -1),
                    "xatol": 1e-3 * radius,
                    "fatol": 1e-4 * radius,
                },
            )
            centre, radius, last = found.x, -found.fun, radius
        return centre
