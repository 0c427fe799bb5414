"""A mesh only if there is the memory to solve it."""

from dataclasses import replace

from partproof._runtime import memory
from partproof._runtime.cache import Cache
from partproof.analysis.fem.solver import choose_method
from partproof.model.errors import RunError
from partproof.model.geometry import Geometry
from partproof.model.mesh import Mesh, Sizing
from partproof.pre.meshing import is_surely_over, least_unknowns, mesh_solid

# Bytes for each unknown, as measured: to iterate, and to factor the matrix of a thin-walled part.
_ITERATING, _FACTORING = 2500, 8000
_RESERVE = 0.2 * memory.GB  # for the compiled loops, and the libraries that are yet to load


class ShortOfMemoryError(RunError):
    def __init__(self, unknowns: float, bytes_each: int, free: float) -> None:
        self.unknowns = int(float(f"{unknowns:.2g}"))
        self.needed_gb = (unknowns * bytes_each + _RESERVE) / memory.GB
        self.free_gb = free / memory.GB
        super().__init__(
            f"{self.unknowns:,} unknowns or more need {self.needed_gb:,.2f} GB of memory, "
            f"and {self.free_gb:.2f} GB is available"
        )


def affordable_mesh(geometry: Geometry, sizing: Sizing, max_dofs: int, cache: Cache) -> Mesh | None:
    """None if it would exceed `max_dofs`.

    A lack of memory raises instead. Another day may have more, so the cache must not keep it.
    """
    if is_surely_over(max_dofs, geometry, sizing):
        return None
    geometry, free = replace(geometry, slices={}), memory.available()
    most = max(0, int(min((free - _RESERVE) / _ITERATING, max_dofs)))

    def make() -> Mesh | None:
        mesh = mesh_solid(geometry, sizing, most)
        if mesh is None and most < max_dofs:
            raise ShortOfMemoryError(max(most, least_unknowns(geometry, sizing)), _ITERATING, free)
        return mesh

    mesh = cache.get((geometry, sizing, max_dofs), make)
    if mesh and mesh.dofs * _FACTORING + _RESERVE > free:
        bytes_each = _FACTORING if choose_method(mesh) == "cholesky" else _ITERATING
        if mesh.dofs * bytes_each + _RESERVE > free:
            cache.sound = False
            raise ShortOfMemoryError(mesh.dofs, bytes_each, free)
    return mesh
