"""The quick test for stability, against the buckling loads of Euler's columns."""

import math

import cadquery as cq
import pytest
from specimens import YOUNG, block, case_of, meshed

import partproof as pp
from partproof.analysis.fem import modes, statics
from partproof.analysis.fem.softening import Softening
from partproof.analysis.fem.structure import Structure


@pytest.fixture(scope="module")
def pin_on_a_block():
    """A slender pin is at its Euler load. The block bends under a load a thousand times that."""
    pin = cq.Workplane().box(40, 2, 2, centered=(False, True, True)).translate((60, 0, 0))
    euler = math.pi**2 * YOUNG * (2**4 / 12) / (2 * 40) ** 2
    loads = [pp.Force("tip", (-euler, 0, 0)), pp.Force("top", (0, 1000 * euler, 0))]
    case = case_of(block(60, 40, 40).union(pin), [pp.Fixed("root")], loads)
    return Structure.of(case, *meshed(case, 12)), loads


@pytest.mark.parametrize("method", ["cholesky", "two-level", "three-level"])
@pytest.mark.parametrize(("multiple", "stable"), [(0.9, True), (1.1, False), (30, False)])
def test_a_small_part_that_buckles_is_not_missed(pin_on_a_block, method, multiple, stable):
    structure, loads = pin_on_a_block
    solver = structure.solver(method)
    softening = Softening.of(statics.solve(structure, solver, loads))
    assert modes._is_stable(structure, solver, softening, multiple) == stable
