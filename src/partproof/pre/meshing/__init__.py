"""From a solid to curved quadratic tetrahedra, with gmsh kept in a child process."""

import threading
import weakref
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from partproof._runtime.worker import ONE_THREAD, Worker
from partproof.model.errors import RunError
from partproof.model.geometry import Geometry
from partproof.model.mesh import Mesh, Sizing
from partproof.model.messages import joined, msg
from partproof.pre.meshing import mesh_file
from partproof.pre.meshing.diagnosis import locate_fault
from partproof.pre.meshing.generate import DELAUNAY, HXT, MESH_ADAPT, generate, load_compiled

T = TypeVar("T")

_SECONDS = 60  # for one attempt, and as much again for each million unknowns allowed
_PER_FACET = 14  # unknowns of a thin wall, for each square of the element size in its surface
_thread = threading.local()


def first_sizing(geometry: Geometry, largest: float | None = None) -> Sizing:
    """About 1400 facets, and none wider than five walls. A large thin part starts coarser."""

    def giving(unknowns: int) -> float:
        return float((_PER_FACET * geometry.area / unknowns) ** 0.5)

    wall = geometry.wall
    widest = max(5 * wall, min(10 * wall, giving(30_000)), min(25 * wall, giving(150_000)))
    return Sizing(largest=largest or min(giving(8400), widest))


def least_unknowns(geometry: Geometry, sizing: Sizing) -> float:
    """An estimate without meshing. Curves and places of finer mesh add to it."""
    # A triangle of side h has area 0.43 h² and two nodes of its own; a tetrahedron from gmsh
    # has a volume near 0.22 h³ and 1.4 nodes.
    size = max(sizing.largest, 1e-9)
    return max(_PER_FACET * geometry.area / size**2, 15 * geometry.volume / size**3)


def is_surely_over(max_dofs: int, geometry: Geometry, sizing: Sizing) -> bool:
    return least_unknowns(geometry, sizing) > 1.2 * max_dofs


def mesh_solid(geometry: Geometry, sizing: Sizing, max_dofs: int) -> Mesh | None:
    """A mesh with no inverted element, or None if it would have more than `max_dofs` unknowns."""
    if is_surely_over(max_dofs, geometry, sizing):
        return None
    seconds, failures = _SECONDS * (1 + max_dofs / 1_000_000), []
    for algorithm in (HXT, DELAUNAY, MESH_ADAPT):
        try:
            return _in_gmsh(generate, geometry, sizing, algorithm, max_dofs, seconds=seconds)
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


def write_mesh(mesh: Mesh, geometry: Geometry, file: Path) -> None:
    _in_gmsh(mesh_file.write, mesh, geometry, file.absolute(), seconds=None)


def start_mesher() -> Worker:
    """Each thread keeps one process for gmsh, which loads its libraries as soon as it starts."""
    if not hasattr(_thread, "worker"):
        _thread.worker = Worker(ONE_THREAD, prepare=load_compiled)
        weakref.finalize(threading.current_thread(), _thread.worker.close)
    worker: Worker = _thread.worker
    with suppress(OSError):  # the first call will say what is wrong
        worker.start()
    return worker


def _in_gmsh(function: Callable[..., T], *arguments: object, seconds: float | None) -> T:
    worker = start_mesher()
    try:
        return worker.call(function, *arguments, seconds=seconds)
    except BaseException:
        worker.close()  # a failure may have left gmsh in disorder
        raise
