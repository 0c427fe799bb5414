"""From a solid to curved quadratic tetrahedra, with gmsh kept in a child process."""

from partproof._runtime.worker import isolated
from partproof.model.errors import RunError
from partproof.model.geometry import Geometry
from partproof.model.mesh import Mesh, Sizing
from partproof.model.messages import joined, msg
from partproof.pre.meshing.diagnosis import locate_fault
from partproof.pre.meshing.generate import DELAUNAY, HXT, MESH_ADAPT, generate

_SECONDS = 60  # for one attempt, and as much again for each million unknowns allowed


def first_sizing(geometry: Geometry, largest: float | None = None) -> Sizing:
    """About 1400 facets, and none wider than five times the mean wall thickness."""
    return Sizing(largest=largest or min((geometry.area / 600) ** 0.5, 5 * geometry.wall))


def least_unknowns(geometry: Geometry, sizing: Sizing) -> float:
    """An estimate without meshing. Curves and places of finer mesh add to it."""
    # A triangle of side h has area 0.43 h² and two nodes of its own; a tetrahedron from gmsh
    # has a volume near 0.22 h³ and 1.4 nodes.
    size = max(sizing.largest, 1e-9)
    return max(14 * geometry.area / size**2, 15 * geometry.volume / size**3)


def is_surely_over(max_dofs: int, geometry: Geometry, sizing: Sizing) -> bool:
    return least_unknowns(geometry, sizing) > 1.2 * max_dofs


def mesh_solid(geometry: Geometry, sizing: Sizing, max_dofs: int) -> Mesh | None:
    """A mesh with no inverted element, or None if it would have more than `max_dofs` unknowns."""
    if is_surely_over(max_dofs, geometry, sizing):
        return None
    # HXT is much the faster, but can stall between walls that are close for the element size.
    order = (DELAUNAY, HXT) if sizing.largest > 2 * geometry.wall else (HXT, DELAUNAY)
    seconds, failures = _SECONDS * (1 + max_dofs / 1_000_000), []
    for algorithm in (*order, MESH_ADAPT):
        try:
            return isolated(generate, geometry, sizing, algorithm, max_dofs, seconds=seconds)
        except RunError as error:
            failures.append(error)
    raise RunError(
        msg(
            "the part could not be meshed ({reasons}). {fault}. "
            "Try a smaller mesh.size, or remove slivers and tiny features from the model",
            reasons=joined(dict.fromkeys(error.message for error in failures), "; "),
            fault=locate_fault(geometry, sizing, _SECONDS),
        )
    )
