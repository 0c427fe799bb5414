"""Lamé's hollow sphere: an exact solution on a solid whose faces are curved both ways."""

import cadquery as cq
import numpy as np
import pytest
from specimens import POISSON, YOUNG, case_of, solved

import partproof as pp
from partproof.analysis.fem.tensors import as_six, magnitude

INNER, OUTER, PRESSURE = 20.0, 40.0, 100.0
SCALE = PRESSURE * INNER**3 / (OUTER**3 - INNER**3)


def exact(points):
    radii = np.linalg.norm(points, axis=-1, keepdims=True)
    outward, decay = points / radii, OUTER**3 / (2 * radii**3)
    stretch = SCALE / YOUNG * (1 - 2 * POISSON + (1 + POISSON) * decay)
    radial = as_six(outward[..., :, None] * outward[..., None, :])
    return stretch * points, SCALE * ((1 + decay) * as_six(np.eye(3)) - 3 * decay * radial)


def test_displacement_converges_with_order_three_and_stress_with_order_two():
    shell = cq.Workplane().sphere(OUTER).cut(cq.Workplane().sphere(INNER))
    octant = shell.intersect(cq.Workplane().box(50, 50, 50, centered=False))
    mirrors = {"root": (0, 21, 21), "front": (21, 0, 21), "bottom": (21, 21, 0)}
    regions = {
        name: pp.Region(near=(at,)) for name, at in (mirrors | {"bore": (11, 11, 11)}).items()
    }
    case = case_of(octant, list(map(pp.Sliding, mirrors)), [pp.Pressure("bore", PRESSURE)], regions)
    rows = []
    for size in (6, 4, 2.5):
        solution = solved(case, size).solution
        body = solution.structure.body
        wrong = solution.displacement - exact(body.mesh.points)[0]
        miss = magnitude(solution.stress - exact(body.gauss_points)[1])
        spacing = len(body.mesh.tets) ** (-1 / 3)
        rows.append([spacing, np.sqrt((wrong**2).mean()), np.sqrt((body.weights * miss**2).sum())])
    spacings, *errors = np.log(rows).T
    displacement_order, stress_order = (np.polyfit(spacings, each, 1)[0] for each in errors)
    assert displacement_order > 2.7
    assert stress_order == pytest.approx(2, abs=0.25)
