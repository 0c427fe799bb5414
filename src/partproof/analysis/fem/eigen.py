"""The largest μ of B x = μ K x, within the supports' constraints, by LOBPCG.

With B the mass, μ is 1/ω². With B the loss of stiffness under a load, μ is one over the buckling
factor. scipy's LOBPCG takes no Lagrange multipliers, and Lanczos would need a full solve a step.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import scipy.linalg

from partproof.analysis.fem.solver import Solver
from partproof.model.arrays import Floats
from partproof.model.errors import RunError
from partproof.model.messages import msg

_SPARE = 3  # extra vectors, so that a cluster at the end of those wanted converges too
_TOLERANCE = 1e-3  # of the residual; the error of μ is about its square
_PATIENCE = 100
_TRIES = 50  # values rise toward their limits, so none is taken to be too low before this


@dataclass(frozen=True)
class EigenRequest:
    """Up to `count` values above `floor`."""

    count: int
    floor: float = 0


def largest(
    times_b: Callable[[Floats], Floats], solver: Solver, start: Floats, wanted: EigenRequest
) -> tuple[Floats, Floats]:
    """The values, largest first, and their (node, axis) fields.

    `start` holds the nodes' positions scaled to about ±1, from which smooth guesses are made.
    """
    while (found := _iterate(times_b, solver, start, wanted)) is None:
        if not solver.fall_back():
            raise RunError(msg("the modes did not converge; ask for fewer"))
    return found


def _iterate(
    times_b: Callable[[Floats], Floats], solver: Solver, start: Floats, wanted: EigenRequest
) -> tuple[Floats, Floats] | None:
    def steps_for(residuals: Floats) -> Floats:
        return solver.precondition(residuals.reshape(len(residuals), -1, 3))[0].reshape(
            residuals.shape
        )

    def with_products(vectors: Floats) -> Floats:
        """Stacked: the vectors, K times them and B times them."""
        fields = vectors.reshape(len(vectors), -1, 3)
        products = [
            [times(f).ravel() for f in fields] for times in (solver.times_stiffness, times_b)
        ]
        return np.array([vectors, *products])

    size, random = wanted.count + _SPARE, np.random.default_rng(0)
    waves = [
        np.sin(start @ random.normal(0, 3, (3, 3)) + random.uniform(0, 7, 3)) for _ in range(size)
    ]
    basis = with_products(steps_for(np.array([solver.admissible(w).ravel() for w in waves])))
    for iteration in range(_PATIENCE):
        values, mixes = _ritz(basis, size)
        best, turn = mixes.T @ basis, mixes[size:].T @ basis[:, size:]
        residuals = best[2] - values[:, None] * best[1]
        residuals = solver.admissible(residuals.reshape(size, -1, 3)).reshape(size, -1)
        steps = steps_for(residuals)
        errors = np.sqrt(np.abs(np.einsum("ai,ai->a", residuals, steps)))
        # In a dense cluster, as of ripples on a thick part, the values settle but not the shapes.
        tolerance = _TOLERANCE if iteration < _PATIENCE - 1 else 30 * _TOLERANCE
        unsettled = errors > tolerance * np.abs(values)
        too_low = (values + errors < wanted.floor) & (iteration >= _TRIES)
        if not (unsettled & ~too_low)[: wanted.count].any():
            kept = np.flatnonzero(values[: wanted.count] > wanted.floor)
            return values[kept], best[0, kept].reshape(len(kept), len(start), 3)
        blocks = [best, with_products(steps[unsettled])]
        basis = np.concatenate([*blocks, turn[:, unsettled]] if iteration else blocks, axis=1)
    return None


def _ritz(basis: Floats, size: int) -> tuple[Floats, Floats]:
    """The largest values on the basis, and the mixes of it that give them, of unit energy."""
    stiffness, other = basis[0] @ basis[1].T, basis[0] @ basis[2].T
    scales = 1 / np.sqrt(np.abs(np.diag(stiffness)).clip(min=np.finfo(float).tiny))
    energies, axes = scipy.linalg.eigh(stiffness * np.outer(scales, scales))
    independent = energies > 1e-9 * energies[-1]
    frame = scales[:, None] * axes[:, independent] / np.sqrt(energies[independent])
    values, mixes = scipy.linalg.eigh(frame.T @ other @ frame)
    return values[::-1][:size], (frame @ mixes)[:, ::-1][:, :size]
