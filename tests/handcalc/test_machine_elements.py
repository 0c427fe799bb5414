"""Machine elements. Expected values are closed forms or a published study's."""

import math

import numpy as np
import pytest

from partproof import InputError
from partproof.data.materials import material
from partproof.formulas import chains, gears
from partproof.handcalc.machine_elements.bolts import shear_bolt, tension_bolt
from partproof.handcalc.machine_elements.chains import chain_drive
from partproof.handcalc.machine_elements.couplings import flange_coupling
from partproof.handcalc.machine_elements.gears import GearDuty, spur_pair
from partproof.handcalc.machine_elements.keys import size_key
from partproof.handcalc.machine_elements.springs import size_spring
from partproof.handcalc.machine_elements.welds import size_weld
from partproof.model.calculation import Calculation
from partproof.model.settings import Requirements

STEEL = material("AISI 4340 Q&T 650 C")
GEAR_DUTY = GearDuty(torque=2e6, peak_torque=1e7, speed=0.6, service_factor=1.5, material=STEEL)


def failures(record):
    return [each.subject for each in record.checks if each.safety_factor < each.required - 1e-9]


def test_a_chain_drive_is_the_one_that_the_study_picked():
    drive = chain_drive(Calculation({"driver_teeth": 16}), 15e6, 40.3 / 60, 40.3 / 60, 1.3, 600)
    assert drive.name == "ANSI 160-2, 40 links"
    assert drive.centres == pytest.approx((40 - 16) / 2 * 50.8)
    assert drive.pull == pytest.approx(27_305, rel=0.01)
    assert drive.mass == pytest.approx(40.68e-3, rel=0.03)


def test_a_chain_of_whole_links_fits_its_centres():
    drive = chain_drive(Calculation(), 3e6, 5, 1.5, 1.3)
    large, small = drive.driven_diameter / 2, drive.driver_diameter / 2
    tilt = math.asin((large - small) / drive.centres)
    wrapped = drive.driven_teeth * (0.5 + tilt / math.pi) + drive.driver_teeth * (
        0.5 - tilt / math.pi
    )
    straight = 2 * drive.centres * math.cos(tilt) / drive.pitch
    assert drive.links % 2 == 0
    assert drive.links == pytest.approx(wrapped + straight, rel=0.005)


def test_a_fast_chain_is_rated_by_its_rollers():
    by_rollers = 17_000 * (17 / 3000) ** 1.5 * 0.5**0.8
    rating = chains.RATING(z=17, n="3000 rpm", p="0.5 in")
    assert rating.value == pytest.approx(0.7457 * by_rollers, rel=1e-3)


@pytest.mark.parametrize(
    ("overrides", "power", "driven", "step"),
    [
        ({}, 500e6, 0.5, "strands"),
        ({}, 1e6, 0.05, "driven_teeth"),
        ({"pitch": "21 mm"}, 1e6, 0.5, "pitch"),
    ],
)
def test_a_chain_that_cannot_be_had_names_its_step(overrides, power, driven, step):
    with pytest.raises(InputError, match=f"step {step}"):
        chain_drive(Calculation(overrides), power, 0.5, driven, 1.3)


def test_gear_teeth_touch_as_two_cylinders_do():
    radius, load = 100 * math.sin(math.radians(20)), 5000 / math.cos(math.radians(20))
    hertz = math.sqrt(load / 50 * 207e3 / (2 * 0.91) / (math.pi * radius / 2))
    stress = gears.CONTACT(E=207e3, ν=0.3, K=1, Ft=5000, d=200, d2=200, b=50)
    assert stress.value == pytest.approx(hertz)


def test_gears_reach_across_their_centres_and_fail_if_overridden_narrow():
    calc, narrow = Calculation(), Calculation({"face": "20 mm"})
    gear = spur_pair(calc, GEAR_DUTY, 310, Requirements())
    spur_pair(narrow, GEAR_DUTY, 310, Requirements())
    assert 310 <= gear.diameter < 310 + gear.module
    assert (len(failures(calc.record)), len(failures(narrow.record))) == (0, 3)


def test_a_coupling_takes_its_moment_on_a_ring_of_bolts():
    calc = Calculation()
    coupling = flange_coupling(calc, 2e7, 1e7, 130, STEEL, 1.5)
    arms = coupling.circle / 2 * np.cos(np.arange(coupling.bolts) * math.tau / coupling.bolts)
    assert calc.record.steps["bolt_tension"].value == pytest.approx(1e7 * arms[0] / (arms @ arms))
    assert failures(calc.record) == []


@pytest.mark.parametrize(
    ("size", "override"),
    [
        (lambda calc: tension_bolt(calc, 40e3, 60, 1.5).diameter, {"preload_share": 0.2}),
        (lambda calc: shear_bolt(calc, 20e3, 12, 250, 1.5).diameter, {"ligament_share": 0.3}),
        (lambda calc: spur_pair(calc, GEAR_DUTY, 310, Requirements()).module, {"most_face": 9}),
        (lambda calc: flange_coupling(calc, 2e7, 1e7, 130, STEEL, 1.5).bolt.diameter, {"bolts": 4}),
        (
            lambda calc: (
                size_spring(
                    calc, rate=50, least_force=1000, travel=20, frequency=5, factor=1.2
                ).wire
            ),
            {"least_index": 11},
        ),
        (lambda calc: size_weld(calc, 1000, 0, 1.5), {"strength": "200 MPa"}),
    ],
)
def test_a_harsher_assumption_reaches_the_search_and_gives_a_larger_size(size, override):
    calc = Calculation(override)
    assert size(calc) > size(Calculation())
    assert failures(calc.record) == []
    assert all(calc.record.steps[key].assumed for key in override)


def test_an_assumed_count_must_be_whole():
    with pytest.raises(InputError, match="step bolts: give a whole number from 3"):
        flange_coupling(Calculation({"bolts": 8.5}), 2e7, 1e7, 130, STEEL, 1.5)
    with pytest.raises(InputError, match="step preferred_strands: give a whole number from 1 to 4"):
        chain_drive(Calculation({"preferred_strands": 5}), 3e6, 5, 1.5, 1.3)


def test_a_shaft_too_thick_for_a_standard_key_gets_no_advice_about_a_keyway():
    with pytest.raises(InputError, match=r"step width: standard keys .* not 900 mm$"):
        size_key(Calculation(), 1e6, 900, STEEL, 1.5)
