import math

import cadquery as cq
import numpy as np
import pytest
from specimens import DENSITY, block, case_of, solved

import partproof as pp

EYE = {"eye": pp.Region(near=((45, 5, 0),))}
LUG = block().cut(cq.Workplane().center(45, 0).cylinder(20, 5))


def reaction(shape, loads, regions=None, **rest):
    root = solved(case_of(shape, [pp.Fixed("root")], loads, regions, **rest), 5).solution.reactions[
        "root"
    ]
    return np.array([root.force_n, root.moment_nmm])


def test_a_bearing_load_is_a_cosine_on_the_far_half_of_the_bore():
    found = solved(case_of(LUG, [pp.Fixed("root")], [pp.BearingLoad("eye", (1000, 0, 0))], EYE), 2)
    radial = [found.at(point).samples.stress[0, 0] for point in ((50, 0, 0), (40, 0, 0))]
    assert radial == pytest.approx([-2 * 1000 / (math.pi * 5 * 10), 0], abs=0.4)


def test_a_bearing_load_needs_a_face_to_push_on():
    near_half = {"eye": pp.Region(near=((45, 5, 0),), x=(0, 45))}
    with pytest.raises(pp.InputError, match="no part of the cylinder faces"):
        reaction(LUG, [pp.BearingLoad("eye", (1000, 0, 0))], near_half)


def test_a_pressure_that_grows_with_depth_is_a_triangle_from_its_free_surface():
    found = reaction(block(), [pp.Pressure("top", 1, zero_at=(18, 0, 0), full_at=(39, 0, 0))])
    total = 2 * 42 / 2 * 20
    assert found == pytest.approx(np.array([[0, 0, total], [0, -46 * total, 0]]), rel=1e-3, abs=0.1)


def test_spin_pulls_on_the_part_and_on_its_masses():
    mass = pp.PointMass("tip", 1e-3, at=(70, 0, 8))
    found = reaction(block(), [pp.Spin(50, (0, 0, 2), through=(-10, 0, 0))], masses=[mass])
    own, attached = (math.tau * 50) ** 2 * np.array([DENSITY * 12000 * 40, 1e-3 * 80])
    assert found == pytest.approx(
        np.array([[-own - attached, 0, 0], [0, -8 * attached, 0]]), abs=1e-3
    )


def test_a_skew_spin_gives_the_couple_of_a_tilted_rod():
    axis = np.array([1, 0, 1]) / math.sqrt(2)
    found = reaction(block(), [pp.Spin(50, tuple(axis), through=(30, 0, 0))])
    couple = (math.tau * 50) ** 2 * DENSITY * 12000 * (60**2 - 10**2) / 12 / 2
    assert found == pytest.approx(np.array([[0, 0, 0], [0, -couple, 0]]), abs=1e-3)


def test_a_spring_bed_sinks_by_force_over_stiffness_and_resists_tilt():
    case = case_of(
        block(), [pp.Spring("root", (1000, 0, 0))], [pp.Force("tip", (50, 0, 0), at=(60, 1, 0))]
    )
    solution = solved(case, 7).solution
    middle, side = solution.displacement_at(np.array([[0.0, 0, 0], [0, 10, 0]]))[:, 0]
    assert middle == pytest.approx(0.05, rel=1e-3)
    assert side - middle == pytest.approx(50 * 10 / (1000 * 20**2 / 12), rel=1e-3)
    assert solution.reactions["root"].force_n == pytest.approx((-50, 0, 0))
