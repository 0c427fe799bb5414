"""The shear shredder and its elements. Expected values are closed forms or the study's."""

import math
from functools import cache

import numpy as np
import pytest
from machine_cases import at_capacity, sized

from partproof import InputError
from partproof.data.materials import material
from partproof.formulas import chains, gears
from partproof.handcalc.machine_elements.chains import chain_drive
from partproof.handcalc.machine_elements.couplings import flange_coupling
from partproof.handcalc.machine_elements.gears import GearDuty, spur_pair
from partproof.machines.shear_shredder.frame import pad_loads
from partproof.machines.shear_shredder.layout import BEARINGS
from partproof.model.calculation import Calculation
from partproof.model.settings import Requirements

STEEL = material("AISI 4340 Q&T 650 C")
GEAR_DUTY = GearDuty(torque=2e6, peak_torque=1e7, speed=0.6, service_factor=1.5, material=STEEL)


@cache
def example(name="tyre-shredder"):
    return sized(name)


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
    ("pins", "power", "driven", "step"),
    [
        ({}, 500e6, 0.5, "strands"),
        ({}, 1e6, 0.05, "driven_teeth"),
        ({"pitch": "21 mm"}, 1e6, 0.5, "pitch"),
    ],
)
def test_a_chain_that_cannot_be_had_names_its_step(pins, power, driven, step):
    with pytest.raises(InputError, match=f"step {step}"):
        chain_drive(Calculation(pins), power, 0.5, driven, 1.3)


def test_gear_teeth_touch_as_two_cylinders_do():
    radius, load = 100 * math.sin(math.radians(20)), 5000 / math.cos(math.radians(20))
    hertz = math.sqrt(load / 50 * 207e3 / (2 * 0.91) / (math.pi * radius / 2))
    stress = gears.CONTACT(E=207e3, ν=0.3, K=1, Ft=5000, d=200, d2=200, b=50)
    assert stress.value == pytest.approx(hertz)


def test_gears_reach_across_their_centres_and_fail_if_pinned_narrow():
    chain, narrow = Calculation(), Calculation({"face": "20 mm"})
    gear = spur_pair(chain, GEAR_DUTY, 310, Requirements())
    spur_pair(narrow, GEAR_DUTY, 310, Requirements())
    assert 310 <= gear.diameter < 310 + gear.module
    assert (len(failures(chain.record)), len(failures(narrow.record))) == (0, 3)


def test_a_coupling_takes_its_moment_on_a_ring_of_bolts():
    chain = Calculation()
    coupling = flange_coupling(chain, 2e7, 1e7, 130, STEEL, 1.5)
    arms = coupling.circle / 2 * np.cos(np.arange(coupling.bolts) * math.tau / coupling.bolts)
    assert chain.record.steps["bolt_tension"].value == pytest.approx(1e7 * arms[0] / (arms @ arms))
    assert failures(chain.record) == []


def test_only_the_chain_and_the_weight_reach_the_floor():
    """The forces of the cut and of the gears stay inside the machine."""
    design = example().design
    wall, radius = design.chamber.wall, design.drive.roller_chain.driven_diameter / 2
    totals = {
        duty.name: sum(
            pad_loads(duty, design.layout, wall.centres, design.cutting.diameter).values()
        )
        for duty in design.duties
    }
    extra = (design.drive.jam_torque - 2 * design.cutting.torque) / radius
    cutting = totals["cut_at_middle_tooth"]
    for jam in ("driving_jam_at_first_tooth", "driven_jam_at_last_tooth"):
        wanted = [0, -extra, extra * (wall.centres / 2 - radius)]
        assert totals[jam] - cutting == pytest.approx(wanted, rel=1e-6, abs=1e-2)


def test_the_torques_on_each_shaft_balance():
    for duty in example().design.duties:
        for shaft in duty.shafts.values():
            assert shaft.response.reactions[BEARINGS.index("b")].load[3] == pytest.approx(0, abs=1)


def test_less_capacity_turns_slower_and_more_takes_more_discs():
    half, once, twice = (at_capacity("tyre-shredder", k).design.cutting for k in (0.5, 1, 2))
    assert half.speed < 0.6 * once.speed
    assert twice.discs > once.discs == half.discs == math.ceil(600 / 80)


def test_the_published_slips_are_found_where_they_start():
    claims = example("tyre-shredder-as-published").claims
    agree = {each.id for each in claims if each.agrees}
    differ = {each.id for each in claims} - agree
    assert {"cut.rubber.area", "chain.speed", "jam.torque", "inner_bearing.rating_needed"} <= differ
    assert {"cut.rubber.force", "cut.power", "sprocket_key.force", "tooth.safety_factor"} <= agree


def test_the_published_shaft_keys_and_motor_fail():
    failed = " | ".join(failures(example("tyre-shredder-as-published").record))
    for subject in ("Shaft's seat:", "Coupling's key", "Gearmotor", "wall's bolt"):
        assert subject in failed


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ({"machine__capacity": "20 t/h"}, "step chamber.discs"),
        ({"machine__overload": "0.5"}, "overload: must be at least 1"),
        ({"machine__engagement": "150 %"}, "engagement: cannot be over"),
    ],
)
def test_what_cannot_be_met_is_named(setting, message):
    with pytest.raises(InputError, match=message):
        sized("tyre-shredder", **setting)
