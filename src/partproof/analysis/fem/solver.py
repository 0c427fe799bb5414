"""Solves K u = f + Cᵀ λ with C u = 0, by conjugate gradients that stay within the constraints.

C holds the few dense rows of bearings and of removed rigid motions, and λ their reactions. The
preconditioner is a Cholesky factor, which ends the iteration at once, or a multigrid cycle.
"""

import math
from collections.abc import Callable
from typing import Literal, Protocol

import numpy as np
from scipy.sparse import bsr_array

from partproof.analysis.fem.blocks import multiply
from partproof.analysis.fem.cholesky import Cholesky
from partproof.analysis.fem.corners import Corners
from partproof.analysis.fem.multigrid import Inverse, multigrid
from partproof.analysis.fem.supports import Restraints
from partproof.model.arrays import Floats
from partproof.model.case import Case
from partproof.model.errors import RunError
from partproof.model.load_cases import static_cases
from partproof.model.mesh import Mesh
from partproof.model.messages import msg

Method = Literal["cholesky", "two-level", "three-level"]

_TOLERANCE = 1e-8  # of the error in the energy norm
_SHORT_PATIENCE, _PATIENCE = 80, 250  # iterations, where a factor is cheap and where it is not
_MOST_BURIED = 6000  # corner nodes
_MORE_RELIABLE: dict[Method, Method] = {"three-level": "two-level", "two-level": "cholesky"}
_ITERATION = 10_000  # operations of a factorisation, for each unknown, that take as long as one
# About how many iterations a factor saves in setting up, and again in each solve: on well-shaped
# elements, and on many flat ones. On thin walls it saves far more.
_BULKY, _MIXED, _THIN = 15, 50, 400
_MOST_SAVED = 120  # beyond this, the factor of a solid part would take too much memory


def choose_method(mesh: Mesh, solves: int = 1) -> Method:
    """Cholesky if it costs less than the iterations of all the `solves` would. That is so for small
    meshes, and for thin walls: their flat elements slow the iteration down, and their factor fills
    in little. So does the linear elements', unless many are buried."""
    is_corner = Corners.of(mesh).is_corner
    is_buried = is_corner.copy()
    is_buried[mesh.facets] = False
    quality = np.average(mesh.tet_qualities, weights=mesh.tet_volumes)
    thin = quality < 0.4 or is_buried[is_corner].mean() < 0.05
    saved = (
        _THIN if thin else min((1 + solves) * (_MIXED if quality < 0.6 else _BULKY), _MOST_SAVED)
    )
    if mesh.dofs < 10_000 or _cost_of_factor(Corners.of(mesh)) < saved:
        return "cholesky"
    return "three-level" if is_buried.sum() > _MOST_BURIED else "two-level"


def solves_of(case: Case) -> int:
    """About how many each mesh takes. A mode costs two."""
    positions = 3 if case.fatigue_settings.rotation_axis else 1
    return positions * len(static_cases(case.loads)) + 2 * (
        case.analysis.modes + case.analysis.buckling
    )


def _cost_of_factor(corners: Corners) -> float:
    """In iterations."""
    return corners.factor_operations / (3 * len(corners.ends)) / _ITERATION


class Solver(Protocol):
    """What the static solve and the search for modes need. Fields are by node and axis."""

    def solve(self, forces: Floats) -> tuple[Floats, Floats]:
        """The displacements u and the multipliers λ."""

    def times_stiffness(self, field: Floats) -> Floats: ...

    @property
    def admissible(self) -> Callable[[Floats], Floats]:
        """Takes the held directions out of a field."""

    def precondition(self, residual: Floats) -> tuple[Floats, Floats]:
        """The step that the residual calls for, and the reactions that keep it admissible.

        Those reactions are added to the residual in place, so that it can fall to zero. Several
        residuals can be stacked, which a factor solves at little more than the cost of one.
        """

    def fall_back(self) -> bool:
        """When an iteration has stalled, switch to a more reliable method, if there is one."""


class LinearSolver:
    """`loose` are those of the six `rigid` motions that K allows."""

    def __init__(
        self,
        stiffness: bsr_array,
        restraints: Restraints,
        rows: Floats,
        loose: Floats,
        rigid: Floats,
        method: Method,
    ) -> None:
        self.admissible = restraints.free_part
        self._stiffness, self._mesh = stiffness, restraints.mesh
        self._corners = Corners.of(self._mesh)
        self._rows, self._loose = self.admissible(rows), self.admissible(loose)
        self._rigid = self.admissible(rigid)
        self.iterations = 0
        self._prepare(method)

    def solve(self, forces: Floats) -> tuple[Floats, Floats]:
        forces = self.admissible(forces)
        while (answer := self._iterate(forces)) is None:
            if not self.fall_back():
                raise RunError(
                    msg("the equations did not converge; the part may be almost a mechanism")
                )
        return self.admissible(answer[0]), answer[1]

    def times_stiffness(self, field: Floats) -> Floats:
        return multiply(self._stiffness, field)

    def fall_back(self) -> bool:
        if method := _MORE_RELIABLE.get(self.method):
            del self._inverse  # both at once might not fit in memory
            self._prepare("cholesky" if _cost_of_factor(self._corners) < _PATIENCE else method)
        return bool(method)

    def _prepare(self, method: Method) -> None:
        self.method = method
        rigid = self._rigid if method == "three-level" else None
        self._inverse: Inverse = (
            Cholesky(self._stiffness, self._loose, self._corners.quadratic_order)
            if method == "cholesky"
            else multigrid(self._stiffness, self._mesh, self._loose, rigid)
        )
        rows, loose = self._rows, self._loose
        self._responses = self._inverse(rows) if len(rows) else rows
        flexibility = np.einsum("ani,bni->ab", rows, self._responses)
        statics = np.einsum("ani,bni->ab", rows, loose)
        self._border = np.block([[flexibility, statics], [statics.T, np.zeros((len(loose),) * 2)]])

    def precondition(self, residual: Floats) -> tuple[Floats, Floats]:
        step = self._inverse(residual)
        if not len(self._rows):
            return step, np.empty(0)
        gaps = np.concatenate([_work(self._rows, step), _work(self._loose, residual)])
        reactions, motions = np.split(np.linalg.solve(self._border, -gaps), [len(self._rows)])
        step += _combine(reactions, self._responses) + _combine(motions, self._loose)
        residual += _combine(reactions, self._rows)
        return step, reactions

    def _iterate(self, forces: Floats) -> tuple[Floats, Floats] | None:
        patience = min(max(int(_cost_of_factor(self._corners)), _SHORT_PATIENCE), _PATIENCE)
        answer, self.iterations = conjugate_gradients(self, self.times_stiffness, forces, patience)
        return answer


def conjugate_gradients(
    solver: Solver,
    times: Callable[[Floats], Floats],
    forces: Floats,
    patience: int,
    tolerance: float = _TOLERANCE,
    most: float = math.inf,
) -> tuple[tuple[Floats, Floats] | None, int]:
    """The displacements and multipliers for the stiffness `times`, and the iterations taken.

    In the energy norm, the residual falls to `tolerance` of the forces, and to `most`.
    There is no answer if they stall, or if that stiffness is not positive.
    """
    displacement, direction = np.zeros_like(forces), np.zeros_like(forces)
    residual, multipliers = forces.copy(), np.zeros(1)
    first = last = 0.0
    for iteration in range(patience):
        step, reactions = solver.precondition(residual)
        multipliers = multipliers + reactions
        energy = float(np.einsum("ni,ni->", residual, step))
        first = first or energy
        if abs(energy) <= min(tolerance**2 * abs(first), most**2):
            return (displacement, multipliers), iteration
        direction = step + (energy / last if last else 0) * direction
        resistance = times(direction)
        if (work := np.einsum("ni,ni->", direction, resistance)) <= 0:
            return None, iteration
        displacement += energy / work * direction
        residual -= energy / work * resistance
        last = energy
    return None, patience


# These avoid BLAS, whose idle threads would spin against numba's.
def _work(fields: Floats, field: Floats) -> Floats:
    work: Floats = np.einsum("ani,...ni->a...", fields, field)
    return work


def _combine(amounts: Floats, fields: Floats) -> Floats:
    total: Floats = np.einsum("a...,ani->...ni", amounts, fields)
    return total
