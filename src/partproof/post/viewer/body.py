"""The mesh of a saved result: its skin, what a plane leaves of it, and its values at a point."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pyvista as pv

from partproof.analysis.fem.tensors import principal, von_mises
from partproof.model.arrays import Floats, Ints, norm
from partproof.model.mesh import QUARTERS

Values = Mapping[str, Floats]

_SHARP = 35  # degrees between two triangles, above which their edge is drawn
_COARSE = 6000  # triangles


@dataclass(frozen=True)
class ClipPlane:
    """A plane across an axis, on the undeformed part. What lies to its `side`, 1 or -1, is gone."""

    axis: int
    level: float
    side: int

    def removes(self, point: Floats) -> bool:
        return bool(self.side * (point[self.axis] - self.level) > 1e-6)


@dataclass(frozen=True, eq=False)
class ResultMesh:
    """Beside the file's arrays, each node has its `place` at rest and its `utilisation`: one
    over the safety factor, which unlike that factor may be interpolated."""

    grid: pv.UnstructuredGrid

    @classmethod
    def read(cls, file: Path) -> "ResultMesh":
        grid = pv.UnstructuredGrid(file)
        grid.clear_cell_data()
        grid["place"] = np.array(grid.points)
        if "safety_factor" in grid.point_data:
            grid["utilisation"] = 1 / grid["safety_factor"]
            grid["singular"] = grid["singular"].astype(float)
        return cls(grid)

    @cached_property
    def skin(self) -> pv.PolyData:
        """Each quadratic facet as four flat triangles."""
        skin = self.grid.extract_surface(
            pass_pointid=False, pass_cellid=False, algorithm="dataset_surface"
        )
        return pv.PolyData(skin.triangulate())

    @property
    def size(self) -> float:
        return float(self.grid.length)

    def nearest(self, point: Floats) -> int:
        """The number of a node."""
        return int(norm(self.grid.points - point).argmin())

    @cached_property
    def triangles(self) -> Ints:
        """The numbers of the skin's points, by triangle."""
        return np.asarray(self.skin.regular_faces, np.int64)

    def cut(self, section: ClipPlane | None) -> pv.PolyData:
        """A new surface: the skin that is left, and the face of the cut."""
        surface = self.skin.copy() if section is None else self._opened(section)
        while 0 < surface.n_cells < _COARSE:
            surface = _quartered(surface)
        for name, values in _from_tensor(dict(surface.point_data.items())).items():
            surface[name] = values
        return surface

    def sharp_edges(self, section: ClipPlane | None) -> pv.PolyData:
        """The sharp edges of what is left, and the outline of the cut."""
        skin = self.skin.clip(**self._plane(section)) if section else self.skin
        return pv.PolyData(
            skin.extract_feature_edges(_SHARP, non_manifold_edges=False, manifold_edges=False)
        )

    def _opened(self, section: ClipPlane) -> pv.PolyData:
        """Only the cells on the plane are sliced, which is far quicker than clipping them all."""
        plane = self._plane(section)
        nodes = np.asarray(self.grid.cell_connectivity, np.int64).reshape(-1, 10)
        heights = (self.grid.points - plane["origin"])[:, section.axis][nodes]
        crossed = (heights.min(axis=1) < 0) & (heights.max(axis=1) > 0)
        rest = self.skin.clip(**plane)
        if crossed.any():
            rest = rest.append_polydata(self.grid.extract_cells(crossed).slice(**plane))
        return pv.PolyData(rest.triangulate())

    def _plane(self, section: ClipPlane) -> dict[str, Any]:
        """A hair off its level: through nodes, it would slice some cells twice and others never."""
        level, axis = section.level - 1e-7 * section.side * self.size, np.eye(3)[section.axis]
        return {"normal": section.side * axis, "origin": level * axis}


def _quartered(surface: pv.PolyData) -> pv.PolyData:
    """Each triangle as four, since colours are blended across one as if the field were linear."""
    corners = np.asarray(surface.regular_faces, np.int64)
    ends = np.sort(corners[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2))
    ends, middles = np.unique(ends, axis=0, return_inverse=True)
    nodes = np.c_[corners, surface.n_points + middles.reshape(-1, 3)]

    def with_middles(values: Floats) -> Floats:
        return np.concatenate([values, np.asarray(values)[ends].mean(axis=1)])

    finer: pv.PolyData = pv.PolyData.from_regular_faces(
        with_middles(surface.points), nodes[:, QUARTERS].reshape(-1, 3)
    )
    finer.point_data.update({name: with_middles(each) for name, each in surface.point_data.items()})
    return finer


def values_at(surface: pv.PolyData, triangle: int, point: Floats) -> Values:
    """Every array of the surface, at a point on one of its triangles."""
    corners = surface.regular_faces[triangle]
    first, *others = surface.points[corners]
    shares = np.linalg.lstsq((others - first).T, point - first)[0]
    weights = np.array([1 - shares.sum(), *shares])
    values = {name: weights @ np.array(each[corners]) for name, each in surface.point_data.items()}
    return values | _from_tensor(values)


def _from_tensor(values: Values) -> dict[str, Floats]:
    """Between nodes, only the tensor may be interpolated: midway from a tension to an equal
    compression there is no stress, though both ends have the same von Mises stress."""
    if "stress_mpa" not in values:
        return {}
    stress = np.array(values["stress_mpa"])
    return {
        "von_mises_mpa": (equivalent := von_mises(stress)),
        "max_principal_mpa": principal(stress)[..., 2],
        "utilisation": values["utilisation"]
        * (equivalent + 1e-12)
        / (values["von_mises_mpa"] + 1e-12),
    }
