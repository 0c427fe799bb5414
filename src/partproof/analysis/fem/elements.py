"""Compiled loops over the Gauss points of ten-node tetrahedra. Each fills its last arguments.

`gradients` are indexed by element, Gauss point, node and axis. A stress is xx, yy, zz, xy, yz, xz.
"""

from numba import njit

from partproof.model.arrays import Floats, Ints

Triple = tuple[float, float, float]


@njit(cache=True, fastmath={"contract"}, error_model="numpy")
def map_gradients(
    points: Floats, tets: Ints, slopes: Floats, gradients: Floats, jacobians: Floats
) -> None:
    """∇N = J⁻ᵀ ∂N/∂ξ, and the determinant of J, from the `slopes` ∂N/∂ξ by point and node."""
    for e in range(len(tets)):
        for q in range(4):
            x, y, z = _derivatives(points, tets[e], slopes[q])
            dual = _cross(y, z), _cross(z, x), _cross(x, y)
            jacobians[e, q] = x[0] * dual[0][0] + x[1] * dual[0][1] + x[2] * dual[0][2]
            scale = 1 / jacobians[e, q]
            for a in range(10):
                r, s, t = scale * slopes[q, a, 0], scale * slopes[q, a, 1], scale * slopes[q, a, 2]
                for i in range(3):
                    gradients[e, q, a, i] = dual[i][0] * r + dual[i][1] * s + dual[i][2] * t


@njit(cache=True, fastmath={"contract"})
def hooke(
    displacement: Floats,
    tets: Ints,
    gradients: Floats,
    lame: Floats,
    shear_modulus: Floats,
    stress: Floats,
) -> None:
    """σ = λ tr(ε) I + 2 μ ε."""
    for e in range(len(tets)):
        mu = shear_modulus[e]
        for q in range(4):
            u, v, w = _derivatives(displacement, tets[e], gradients[e, q])
            swelling = lame[e] * (u[0] + v[1] + w[2])
            stress[e, q, 0] = swelling + 2 * mu * u[0]
            stress[e, q, 1] = swelling + 2 * mu * v[1]
            stress[e, q, 2] = swelling + 2 * mu * w[2]
            stress[e, q, 3] = mu * (u[1] + v[0])
            stress[e, q, 4] = mu * (v[2] + w[1])
            stress[e, q, 5] = mu * (u[2] + w[0])


@njit(cache=True, fastmath={"contract"})
def add_internal_forces(
    stress: Floats, tets: Ints, gradients: Floats, weights: Floats, forces: Floats
) -> None:
    """∫ σ ∇N dV."""
    for e in range(len(tets)):
        for q in range(4):
            for a in range(10):
                pull = _traction(stress[e, q], gradients[e, q, a])
                for i in range(3):
                    forces[tets[e, a], i] += weights[e, q] * pull[i]


@njit(cache=True, fastmath={"contract"})
def add_stress_stiffness(
    stress: Floats, slots: Ints, gradients: Floats, weights: Floats, terms: Floats
) -> None:
    """∫ ∇Na · σ ∇Nb dV, into the `slots` of each element's pairs of nodes."""
    for e in range(len(slots)):
        for q in range(4):
            g = gradients[e, q]
            for a in range(10):
                x, y, z = _traction(stress[e, q], g[a])
                for b in range(10):
                    product = x * g[b, 0] + y * g[b, 1] + z * g[b, 2]
                    terms[slots[e, a, b]] += weights[e, q] * product


@njit(inline="always")
def _traction(s: Floats, n: Floats) -> Triple:
    return (
        s[0] * n[0] + s[3] * n[1] + s[5] * n[2],
        s[3] * n[0] + s[1] * n[1] + s[4] * n[2],
        s[5] * n[0] + s[4] * n[1] + s[2] * n[2],
    )


@njit(inline="always")
def _derivatives(field: Floats, nodes: Ints, slopes: Floats) -> tuple[Triple, Triple, Triple]:
    """Those of each of its three components, in nine variables that stay in the registers."""
    ux = uy = uz = vx = vy = vz = wx = wy = wz = 0.0
    for a in range(10):
        u, v, w = field[nodes[a], 0], field[nodes[a], 1], field[nodes[a], 2]
        x, y, z = slopes[a, 0], slopes[a, 1], slopes[a, 2]
        ux, uy, uz = ux + u * x, uy + u * y, uz + u * z
        vx, vy, vz = vx + v * x, vy + v * y, vz + v * z
        wx, wy, wz = wx + w * x, wy + w * y, wz + w * z
    return (ux, uy, uz), (vx, vy, vz), (wx, wy, wz)


@njit(inline="always")
def _cross(a: Triple, b: Triple) -> Triple:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
