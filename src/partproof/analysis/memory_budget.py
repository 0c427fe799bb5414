"""A mesh only if there is the memory to solve it."""

from dataclasses import replace

from partproof._runtime import memory
from partproof._runtime.cache import Cache
from partproof.analysis.fem.corners import Corners
from partproof.analysis.fem.solver import choose_method, solves_of
from partproof.model.case import Case
from partproof.model.errors import OutOfMemoryError
from partproof.model.geometry import Geometry
from partproof.model.mesh import Mesh, Sizing
from partproof.model.messages import msg
from partproof.pre.meshing import is_surely_over, least_unknowns, mesh_solid

# Bytes for each unknown, as measured: to iterate, and besides a factor. That of a welded frame
# takes another 1200 to 2000, and no mesh that is factored comes to the most.
_ITERATING, _BESIDES_FACTOR, _MOST_FACTORING = 2500, 1700, 15_000
_REFERENCE = 30_000  # for the scikit-fem engine, which factors that of a bulky part too
_RESERVE = 0.2 * memory.GB  # for the compiled loops, and the libraries that are yet to load


class MemoryBudgetError(OutOfMemoryError):
    def __init__(self, unknowns: float, bytes_each: int, free: float) -> None:
        self.needed_gb = (unknowns * bytes_each + _RESERVE) / memory.GB
        self.free_gb = free / memory.GB
        shortage = msg(
            "{unknowns:,} unknowns or more need {needed:,.2f} GB of memory, and {free:.2f} GB is "
            "available",
            unknowns=int(float(f"{unknowns:.2g}")),
            needed=self.needed_gb,
            free=self.free_gb,
        )
        super().__init__(shortage)


def mesh_within_budget(case: Case, geometry: Geometry, sizing: Sizing, cache: Cache) -> Mesh | None:
    """None if it would exceed `mesh.max_dofs`.

    A lack of memory raises instead. Another day may have more, so the cache must not keep it.
    """
    max_dofs = case.mesh.max_dofs
    least = _REFERENCE if case.analysis.engine == "scikit-fem" else _ITERATING
    if is_surely_over(max_dofs, geometry, sizing):
        return None
    geometry, free = replace(geometry, slices={}), memory.available()
    most = max(0, int(min((free - _RESERVE) / least, max_dofs)))

    def make() -> Mesh | None:
        mesh = mesh_solid(geometry, sizing, most)
        if mesh is None and most < max_dofs:
            raise MemoryBudgetError(max(most, least_unknowns(geometry, sizing)), least, free)
        return mesh

    mesh = cache.get((geometry, sizing, max_dofs), make)
    if mesh and mesh.dofs * max(least, _MOST_FACTORING) + _RESERVE > free:
        bytes_each = least
        if least < _MOST_FACTORING and choose_method(mesh, solves_of(case)) == "cholesky":
            bytes_each = _BESIDES_FACTOR + int(4 * Corners.of(mesh).factor_terms / mesh.dofs)
        if mesh.dofs * bytes_each + _RESERVE > free:
            cache.sound = False
            raise MemoryBudgetError(mesh.dofs, bytes_each, free)
    return mesh
