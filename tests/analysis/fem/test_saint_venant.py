"""A torque or a shear enters a member as its section carries it."""

import math

import numpy as np
import pytest
from specimens import SHEAR, YOUNG, block, case_of, meshed, solved

import partproof as pp
from partproof.analysis.fem.patch import SurfacePatch
from partproof.analysis.fem.tensors import von_mises
from partproof.pre.cad.survey import build_and_survey

NONE, X, Y, Z = np.zeros(3), *np.eye(3)
TORQUE = 1e5
BREDT = TORQUE / (2 * 58 * 38 * 2)


def tube(length=60):
    return block(length, 60, 40).cut(block(length, 56, 36))


def channel(length=60):
    """Its web is 60 high and centred on y = 0, its flanges reach y = 30, and all are 2 thick."""
    return (
        block(length, 31, 62)
        .translate((0, 14.5, 0))
        .cut(block(length, 40, 58).translate((0, 21, 0)))
    )


def loaded(shape, region=None):
    regions = {"tip": region} if region else None
    return case_of(shape, [], [pp.Force("tip", (0, 0, 1))], regions)


def on_tip(shape, force, moment, about=NONE, size=8):
    """The Gauss points of the end, and the traction there, whose resultant is checked."""
    geometry, mesh = meshed(loaded(shape), size)
    patch = SurfacePatch.of(mesh, geometry.regions["tip"])
    about = about + geometry.bounds[1, 0] * X
    traction = patch.distribute(force, moment, about)
    assert patch.resultant(traction, about) == pytest.approx(np.array([force, moment]), abs=1e-6)
    return patch.points.reshape(-1, 3), traction(patch.points, patch.normals).reshape(-1, 3)


@pytest.mark.parametrize(
    ("shape", "region", "ends"),
    [
        (block(), ">X", 1),
        (tube(12), ">X", 1),
        (block().faces(">X").chamfer(1), ">X", 1),
        (block().cut(block(40, 10).translate((20, 0, 0))), ">X", 2),
        (block(), ">Y", 0),
        (block(100, 4, 40), ">Z", 0),
        (tube(100), ">Z", 0),
        (channel(200), ">Y", 0),
        (block(5, 40, 40).union(block(100, 5, 40).translate((0, 17.5, 0))), "<X", 0),
    ],
)
def test_an_end_is_told_from_a_side(shape, region, ends):
    geometry = build_and_survey(loaded(shape, pp.Region(faces=region)))[1]
    assert len(geometry.regions["tip"].ends) == ends


def test_part_of_an_end_is_a_patch_and_so_is_the_end_of_a_half_model():
    band = loaded(block(), pp.Region(faces=">X", y=(0, 5)))
    half = case_of(channel(), [pp.Sliding("back")], [pp.Force("tip", (0, 0, 1))])
    assert [build_and_survey(each)[1].regions["tip"].ends for each in (band, half)] == [[], []]


def test_a_shear_on_a_rectangle_is_jourawskis_parabola():
    points, found = on_tip(block(30), 200 * Z, NONE, size=2.5)
    assert found == pytest.approx(np.outer(1.5 - 6 * (points[:, 2] / 10) ** 2, Z), abs=0.04)


def test_the_middle_wall_of_two_equal_cells_carries_no_torque():
    """So the outer walls have Bredt's flow of the whole."""
    points, found = on_tip(tube(12).union(block(12, 2, 40)), NONE, TORQUE * X, size=3)
    y, z = np.abs(points[:, 1:].T)
    assert found[(y < 1) & (z < 12), 2].mean() == pytest.approx(0, abs=0.02 * BREDT)
    assert np.abs(found[(y > 28) & (z < 12), 2]).mean() == pytest.approx(BREDT, rel=0.02)


def test_a_shear_through_the_shear_centre_of_a_channel_does_not_twist_its_walls():
    """The centre is 3 b² / (6 b + h) behind the web, whose shear is V Q / (I t) right through."""
    points, found = on_tip(channel(12), 1000 * Z, NONE, -3 * 30**2 / (6 * 30 + 60) * Y, size=3)
    first, second = 2 * (30 * 30 + 30 * 15), 2 * (60**3 / 12 + 2 * 30 * 30**2)
    middle = found[np.abs(points[:, 2]) < 4, 2]
    assert middle == pytest.approx(1000 * first / (second * 2), rel=0.07)


@pytest.mark.parametrize("entry", ["end", "mitre", "collar", "mass"])
def test_a_torque_bends_no_wall_of_a_tube(entry):
    """Bredt's shear, on both faces of a wall. They differ by t P / A, or a tenth, from the mean."""
    shape, tip = tube(80), {"tip": pp.Region(faces=">X")}
    loads, masses = [pp.Moment("tip", (TORQUE, 0, 0))], []
    if entry == "mitre":
        shape = shape.cut(
            block(99, 199, 199).rotate(NONE.tolist(), (0, 0, 1), 15).translate((70, 0, 0))
        )
        tip = {"tip": pp.Region(near=((70, 0, 19),))}
    elif entry == "collar":
        walls = ((60, 0, 20), (60, 0, -20), (60, 30, 0), (60, -30, 0))
        tip = {"tip": pp.Region(near=walls, x=(55, 70))}
    elif entry == "mass":
        loads = [pp.Gravity((0, 0, 1e4))]
        masses = [pp.PointMass("tip", TORQUE / 1e4 / 5e3, at=(80, 5e3, 0))]
    case = case_of(shape, [pp.Simple("root", "xyz", "xyz")], loads, tip, masses=masses)
    found = solved(case, 8, finer={(25, y, 19): 3.0 for y in (0, 18)})
    for y in (0, 18):
        inner, outer = (von_mises(found.at((25, y, z)).samples.stress[0]) for z in (18, 20))
        assert (inner + outer) / 2 == pytest.approx(math.sqrt(3) * BREDT, rel=0.02)
        assert abs(found.at((25, y, 20)).samples.stress[0, 1]) < 0.15 * BREDT


def test_a_short_i_beam_carries_a_torque_by_warping_as_vlasov_has_it():
    """At its tip, only 1 - 1 / cosh(λ L) of the torque twists the walls."""
    length, wide, high, wall = 240, 40, 50, 2
    beam = block(length, wide, high + wall)
    for side in (-1, 1):
        beam = beam.cut(
            block(length, wide, high - wall).translate((0, side * (wide + wall) / 2, 0))
        )
    found = solved(case_of(beam, [pp.Fixed("root")], [pp.Moment("tip", (1e3, 0, 0))]), 8)
    torsion, warping = (2 * wide + high) * wall**3 / 3, wall * wide**3 * high**2 / 24
    rate = math.sqrt(SHEAR * torsion / (YOUNG * warping))
    flange = 1e3 * math.sinh(rate * (length - 40)) / math.cosh(rate * length) / rate / high
    stress = found.at((40, wide / 2, high / 2)).samples.stress[0, 0]
    assert abs(stress) == pytest.approx(6 * flange / (wall * wide**2), rel=0.04)
    faces = [
        found.at((length, 10, (high + side * wall) / 2)).samples.stress[0, 3] for side in (-1, 1)
    ]
    twisting = 1e3 * (1 - 1 / math.cosh(rate * length)) * wall / torsion
    assert (faces[0] - faces[1]) / 2 == pytest.approx(twisting, rel=0.15)
    assert list(found.solution.reactions) == ["root"]
