"""Random weldments and sheet metal, from the drawing to the verdict, against beam theory."""

import dataclasses
import math

import cadquery as cq
import numpy as np
import pytest
from random_weldments import bracket, gallows, ladder, plate, random_weldment, table
from specimens import DENSITY, SHEAR, STEEL, YOUNG

import partproof as pp
from partproof.model.units import STANDARD_GRAVITY

pytestmark = pytest.mark.verify
FORCE = 200
ACCURACY = 0.05


def solved(shape, held, loads, tip=None, **rest):
    regions = {"held": pp.Region(near=held)} | ({"tip": pp.Region(near=tip)} if tip else {})
    case = pp.Case(
        part=pp.Solid(shape),
        material=STEEL,
        regions=regions,
        supports=[pp.Fixed("held")],
        loads=loads,
        check=pp.Requirements(accuracy=ACCURACY),
        **rest,
    )
    result = pp.run(case, None)
    assert result.verdict == "pass", result.reasons
    return result


@pytest.mark.parametrize("seed", [1])
def test_a_ladder_bends_as_its_two_rails(seed):
    """F L³ / 3 E I, and F L / G A for the shear in their four webs."""
    weldment = random_weldment(seed, ladder)
    tube, (length, span) = weldment.profile, weldment.sizes
    walls = [(y, (tube.height - tube.wall) / 2) for y in (-tube.width / 2, span + tube.width / 2)]
    held, tip = (tuple(weldment.point(x, *wall) for wall in walls) for x in (0, length))
    result = solved(weldment.shape, held, [pp.Force("tip", weldment.vector(0, 0, FORCE))], tip)
    upright = dataclasses.replace(tube, width=tube.height, height=tube.width)
    by_hand = FORCE * length**3 / (3 * YOUNG * 2 * upright.second_moment)
    by_hand += FORCE * length / (SHEAR * 4 * tube.wall * (tube.height - tube.wall))
    assert result.max_deflection_mm == pytest.approx(by_hand, rel=ACCURACY)


@pytest.mark.parametrize("seed", [4])
def test_a_mitred_post_carries_what_statics_demands(seed):
    """The frame formula takes the mitre as rigid, so the true deflection is no less."""
    weldment = random_weldment(seed, gallows)
    tube, (height, reach) = weldment.profile, weldment.sizes
    result = solved(
        weldment.shape,
        (weldment.point(0, 0, -10),),
        [pp.Force("tip", weldment.vector(0, 0, -FORCE))],
        (weldment.point(reach + 5, 0, height),),
        probes={"post": weldment.point(tube.width / 2, 0, height / 2)},
    )
    stress = FORCE / tube.area + FORCE * (reach + 5) * tube.width / 2 / tube.second_moment
    assert result.probes["post"].von_mises_mpa == pytest.approx(stress, rel=ACCURACY)
    rigid = FORCE * reach**2 * (reach / 3 + height) / (YOUNG * tube.second_moment)
    assert result.max_deflection_mm > rigid


@pytest.mark.parametrize(("seed", "kind"), [(2, table), (7, bracket)])
def test_a_weldment_hangs_its_whole_weight_on_one_face(seed, kind):
    weldment = random_weldment(seed, kind)
    tube, (length, _) = weldment.profile, weldment.sizes
    held = (length / 3, -tube.width / 2, 0) if kind is table else (-8, 0, 0)
    result = solved(weldment.shape, (weldment.point(*held),), [pp.Gravity()])
    weight = weldment.volume * DENSITY * STANDARD_GRAVITY
    assert result.reactions["held"].force_n[2] == pytest.approx(weight, rel=0.005)


def test_a_pipe_that_lies_on_a_plate_lifts_off_it_as_a_cantilever():
    """F L³ / 3 E I. Its end plate is thick, and still gives a little."""
    outer, inner = (cq.Solid.makeCylinder(r, 400, (0, 0, 10), (1, 0, 0)) for r in (10, 8))
    solids = [plate((-40, -30, -20), (380, 30, 0)), plate((-40, -30, 0), (0, 30, 30))]
    loads = [pp.Force("tip", (0, 0, FORCE))]
    result = solved([*solids, outer.cut(inner)], ((0, 0, -20),), loads, ((400, 0, 19),))
    by_hand = FORCE * 400**3 / (3 * YOUNG * math.pi / 4 * (10**4 - 8**4))
    assert result.max_deflection_mm == pytest.approx(by_hand, rel=ACCURACY)


def test_a_perforated_and_engraved_strip_is_weakest_at_its_first_holes():
    """Holes at a pitch p repeat a strip of that width, with Peterson's Kt (chart 4.1) on the net
    stress. The rows are four diameters apart, and shield one another by under 5 %."""
    pitch, hole, thickness = 16, 5, 1.5
    sheet = cq.Workplane().box(220, 3 * pitch, thickness, centered=(False, True, False))
    holes = cq.Workplane().center(70, 0).rarray(4 * hole, pitch, 4, 3).circle(hole / 2).extrude(5)
    # A letter E and an O, as any font would give them.
    letters = cq.Workplane(origin=(160, 0, thickness - 0.05))
    bars = letters.rarray(1, 2.6, 1, 3).rect(4, 0.8).extrude(1)
    stem = letters.center(-2, 0).rect(0.8, 6).extrude(1)
    ring = letters.center(7, 0).ellipse(2.4, 3).ellipse(1.6, 2.2).extrude(1)
    shape = sheet.cut(holes).cut(bars.union(stem)).cut(ring)
    ends = [((x, 0, thickness / 2),) for x in (0, 220)]
    result = solved(shape, ends[0], [pp.Pressure("tip", -40)], ends[1])
    net = 1 - hole / pitch
    factor = np.polyval([1.32, -0.6, 0.284, 2], net)
    assert result.peak.max_principal_mpa == pytest.approx(factor * 40 / net, rel=2 * ACCURACY)
    assert math.isclose(result.peak.at_mm[0], 70, abs_tol=35)
