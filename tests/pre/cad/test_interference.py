"""A shaft that is larger than its bore is named for what it is."""

import math
import re

import cadquery as cq
import pytest

import partproof as pp
from partproof._runtime.translation import translator
from partproof.pre.cad.interference import interference_fits
from partproof.pre.cad.survey import build_with_warnings

STEEL = pp.material("ASTM A36")
HUB = cq.Workplane().workplane(offset=15).circle(30).circle(15).extrude(30).val()


def shaft(diameter, start=0):
    return cq.Solid.makeCylinder(diameter / 2, 60, (0, 0, start))


def built(part, **bodies):
    case = pp.Case(part=part, material=STEEL, bodies=bodies, loads=[pp.Gravity()])
    return build_with_warnings(case)


def refusal(part, **bodies):
    with pytest.raises(pp.InputError) as caught:
        built(part, **bodies)
    assert "ajuste" in translator("es")(caught.value.message)
    return str(caught.value)


def stresses(text):
    return [float(each) for each in re.findall(r"([\d.]+) MPa", text)]


def test_a_fit_is_refused_with_lames_pressure_and_stress():
    """One steel and a hub of twice the bore: p = 3 E δ / 8 d, and von Mises is 7 p / 3."""
    pair = cq.Compound.makeCompound([shaft(30.06), HUB]).rotate((0, 0, 0), (1, 0, 0), 37)
    text = refusal(pp.Solid(pair), hub=pp.Body(pair.Solids()[0].Center().toTuple()))
    assert "0.06 mm larger than its bore of 30 mm, which is an interference fit" in text
    assert stresses(text) == pytest.approx([150, 350, 250], rel=1e-3)


def test_each_ring_has_its_own_material_and_a_shaft_may_be_hollow():
    """Shigley, equation 3-56, with radii of 10, 15 and 30 mm. Grey iron goes by its hoop stress."""
    pair = cq.Compound.makeCompound([shaft(30.02).cut(shaft(20)), HUB])
    iron = pp.material("ASTM A48 class 40")
    text = refusal(pp.Solid(pair), hub=pp.Body((22, 0, 30), iron))
    pressure = 0.01 / 15 / ((1125 / 675 + 0.25) / 110e3 + (325 / 125 - 0.3) / 200e3)
    assert stresses(text) == pytest.approx([pressure, pressure * 1125 / 675, 276], rel=0.01)


def test_every_way_to_a_fit_names_it(tmp_path):
    pair = cq.Compound.makeCompound([shaft(30.004), HUB])
    pair.exportStep(str(file := tmp_path / "fit.step"))
    for part in (pp.Solid(pair), pp.StepFile(file), pp.StepFile(file, (1, 2))):
        assert "0.004 mm larger" in refusal(part)
    assert "interference fit" in built(pp.StepFile(file, 2))[1][1]


@pytest.mark.parametrize("other", [shaft(30), shaft(29.9), shaft(30.06, 45), shaft(36)])
def test_what_is_no_fit_is_not_called_one(other):
    assert interference_fits([other, HUB]) == []


def test_a_taper_that_is_larger_than_its_bore_is_a_fit():
    taper = cq.Solid.makeCone(15.2, 14.8, 60)
    hub = HUB.cut(cq.Solid.makeCone(15.7, 15.3, 60))
    for pair, over in ((taper, HUB), 0.2), ((cq.Solid.makeCone(15.72, 15.32, 60), hub), 0.04):
        assert f"{over} mm larger than its bore" in refusal(pp.Solid(pair))


def test_a_hexagon_that_is_larger_than_its_hole_is_a_fit():
    bar = cq.Workplane().polygon(6, 20.04, circumscribed=True).extrude(60)
    hub = cq.Workplane().circle(30).polygon(6, 20, circumscribed=True).extrude(30)
    assert "by 0.02 mm a side, which is an interference fit" in refusal(pp.Solid([bar, hub]))


@pytest.mark.parametrize("diameter", [29.98, 29.85, 28.5])
def test_a_shaft_that_is_smaller_than_its_bore_is_not_joined(diameter):
    text = refusal(pp.Solid([shaft(diameter), HUB], join_within=1))
    assert f"clearance fit of {30 - diameter:.3g} mm with solid 2 is never joined" in text


def test_such_a_shaft_is_joined_at_its_shoulder_alone():
    collar = cq.Solid.makeCylinder(20, 10, (0, 0, 45.02))
    shape, _, notes = built(pp.Solid([shaft(29.96).fuse(collar).clean(), HUB]))
    one, other = (set(solid.Faces()) for solid in shape.Solids())
    assert [face.Area() for face in one & other] == pytest.approx([math.pi * (20**2 - 15**2)])
    assert "smaller than its bore is not joined to it" in notes[-1]


def test_a_shaft_of_the_size_of_its_bore_is_joined_though_a_hair_off_its_axis():
    shape = built(pp.Solid([shaft(30).translate((0.03, 0.02, 0)), HUB])).shape
    one, other = (set(solid.Faces()) for solid in shape.Solids())
    assert sum(face.Area() for face in one & other) == pytest.approx(math.pi * 30 * 30)


def test_a_screw_in_its_tapping_hole_is_fused_with_a_warning():
    shape, [warning], _ = built(pp.Solid([shaft(33), HUB]))
    assert shape.Volume() == pytest.approx(math.pi * 30 * (16.5**2 + 30**2))
    assert "The stress of a thread or of an interference is not found" in warning
