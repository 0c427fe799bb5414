"""One attempt at a mesh. gmsh has global state and can crash, so this runs in its own process."""

from dataclasses import dataclass

import gmsh
import numpy as np

from partproof.model.arrays import Floats, as_vector, norm
from partproof.model.errors import RunError
from partproof.model.geometry import Geometry
from partproof.model.mesh import Mesh, Sizing
from partproof.model.messages import msg
from partproof.model.units import show_point
from partproof.pre.meshing import repair
from partproof.pre.meshing.crossings import find_crossings
from partproof.pre.meshing.extract import TET4, extract_mesh, surface_triangles
from partproof.pre.meshing.open_part import OpenPart, open_part
from partproof.pre.meshing.size_field import compiled_size, impose_sizes
from partproof.pre.meshing.sizes import with_edge_sizes
from partproof.pre.meshing.walls import match_walls

_SURFACES, _VOLUMES = 6, 4  # the most that are tried
_VOLUME_ERROR, _WORST_VOLUME_ERROR = 0.003, 0.01  # what is sought, and what is put up with
_FLAT, _GOOD = 0.005, 0.3  # qualities of a tetrahedron, where a regular one has 1
_IMPROVED = 10  # per cent of the tetrahedra, at most


@dataclass(frozen=True)
class MeshAlgorithm:
    """gmsh's numbers for a surface and a volume algorithm, and whether walls are matched."""

    surface: int
    volume: int
    matches_walls: bool = False


# The first two share the frontal surface algorithm, and the last two the Delaunay volume algorithm.
HXT = MeshAlgorithm(surface=6, volume=10, matches_walls=True)
DELAUNAY = MeshAlgorithm(surface=6, volume=1)
MESH_ADAPT = MeshAlgorithm(surface=1, volume=1)


def generate(
    geometry: Geometry, sizing: Sizing, algorithm: MeshAlgorithm, max_dofs: int
) -> Mesh | None:
    """The mesh, or None as soon as it is seen to need more than `max_dofs` unknowns."""
    part = open_part(geometry)
    sizing, own = prepare(part, sizing, algorithm)
    for _ in range(_VOLUMES):
        sizing, triangles = _mesh_surface(part, sizing, own, algorithm)
        if 6 * len(triangles) > 1.5 * max_dofs:
            return None
        with impose_sizes(sizing, own):
            _fill()
        mesh = extract_mesh(part)
        gmsh.model.mesh.clear()
        if mesh.dofs > max_dofs:
            return None
        mesh = repair.repaired(mesh, part.flat)
        volume = repair.volumes(mesh).sum()
        if abs(volume / geometry.volume - 1) <= _VOLUME_ERROR:
            break
        sizing = sizing.finer_at(*_least_faithful(mesh), plateau=0.5)
    if abs(volume / geometry.volume - 1) > _WORST_VOLUME_ERROR:
        raise RunError(
            msg(
                "the mesh holds {meshed:.6g} mm^3 of the part's {volume:.6g}",
                meshed=volume,
                volume=geometry.volume,
            )
        )
    return mesh


def load_compiled() -> None:
    compiled_size()
    find_crossings(np.eye(3)[None], np.ones(1, bool))


def prepare(part: OpenPart, sizing: Sizing, algorithm: MeshAlgorithm) -> tuple[Sizing, Floats]:
    """Set gmsh's options, and give the sizes at points, and each face's and edge's `own`."""
    gmsh.option.setNumber("Mesh.Algorithm", algorithm.surface)
    gmsh.option.setNumber("Mesh.Algorithm3D", algorithm.volume)
    gmsh.option.setNumber("Mesh.MeshSizeMax", sizing.largest)
    return with_edge_sizes(sizing, part.curvatures), part.curvatures.sizes(sizing)


def _mesh_surface(
    part: OpenPart, sizing: Sizing, own: Floats, algorithm: MeshAlgorithm
) -> tuple[Sizing, Floats]:
    """The corners of the triangles, made smaller wherever two sides of a curved wall cross."""
    tags, first = np.unique(part.faces, return_index=True)
    for _ in range(_SURFACES):
        gmsh.model.mesh.clear()
        with impose_sizes(sizing, own):
            gmsh.model.mesh.generate(2)
        if algorithm.matches_walls:
            match_walls(part, sizing.largest)
        triangles, faces = surface_triangles(tags.tolist())
        curved = ~part.flat[first][faces]
        pairs, places = find_crossings(triangles, curved)
        if not len(pairs):
            return sizing, triangles
        sides = np.median(norm(triangles - np.roll(triangles, 1, axis=1)), axis=1)
        sizing = sizing.finer_at(places, (sides * curved)[pairs].max(axis=1) / 2.5, plateau=1.5)
    raise RunError(
        msg("the surface crosses itself at {point}", point=show_point(as_vector(places[0])))
    )


def _fill() -> None:
    """Elements in a thin wall or on a narrow face cannot be good, and HXT's search for better ones
    would take a hundred times as long as the rest. So it removes only the flattest."""
    gmsh.option.setNumber("Mesh.OptimizeThreshold", _FLAT)
    gmsh.model.mesh.generate(3)
    if not len(tets := gmsh.model.mesh.getElementsByType(TET4)[0]):
        raise RunError(msg("the volume was left empty"))
    poorest = np.percentile(gmsh.model.mesh.getElementQualities(tets, "gamma"), _IMPROVED)
    gmsh.option.setNumber("Mesh.OptimizeThreshold", min(_GOOD, poorest))
    gmsh.model.mesh.optimize(force=True)


def triangle_qualities(triangles: Floats) -> Floats:
    """Twice the inscribed radius over the circumscribed, which is 1 if the sides are equal."""
    a, b, c = norm(triangles - np.roll(triangles, 1, axis=1)).T
    qualities: Floats = (b + c - a) * (c + a - b) * (a + b - c) / (a * b * c)
    return qualities


def _least_faithful(mesh: Mesh) -> tuple[Floats, Floats]:
    """Places and sizes for the facets that lose or gain the most volume."""
    normals, corners = mesh.facet_normals[:, :3], mesh.points[mesh.facets[:, :3]]
    bends = norm(normals - np.roll(normals, 1, axis=1)).max(axis=1)
    # A parabola strays from an arc by about this share of its length.
    misses = mesh.facet_areas * (mesh.facet_gaps + mesh.facet_sizes * bends**3 / 500)
    order = np.argsort(-misses)
    worst = order[: 1 + np.searchsorted(misses[order].cumsum(), 0.6 * misses.sum())]
    return corners[worst].mean(axis=1), mesh.facet_sizes[worst] / 1.5
