import dataclasses
import math
from xml.etree import ElementTree

import numpy as np
import pytest
from odd_shaft import DIAMETER, FORCE, NAMES, SEAT, SPAN, TORQUE
from specimens import SHEAR, STEEL, YOUNG

from partproof.analysis.assess.internal_forces import read_internal_forces
from partproof.analysis.static.analysis import StaticAnalysis
from partproof.post.report.artwork import endurance_line
from partproof.post.report.beam_chart import beam_chart, extremes, panels
from partproof.post.report.surface import WebSurface


@pytest.fixture(scope="module")
def drawn(odd_run):
    diagram = odd_run.hands.by_case[NAMES["case"]].diagram
    return diagram, read_internal_forces(
        odd_run.found[StaticAnalysis].worst.solution, diagram.stations, diagram.reach
    )


def test_both_diagrams_are_those_of_a_simple_beam_with_a_central_load(drawn):
    diagram, fe = drawn
    second, area = math.pi * DIAMETER**4 / 64, math.pi * DIAMETER**2 / 4
    for forces in (diagram.by_hand, fe):
        left = forces.x < SEAT + SPAN / 2
        arm = SPAN / 2 - np.abs(forces.x - SEAT - SPAN / 2)  # from the nearer bearing
        clear = (arm > SEAT / 2) & (arm < (SPAN - SEAT) / 2)
        assert clear.sum() > 15
        _, shear, _, torque, _, moment = forces.forces[clear].T
        assert shear == pytest.approx(np.where(left, -FORCE / 2, FORCE / 2)[clear], rel=1e-3)
        assert moment == pytest.approx(FORCE / 2 * arm[clear], rel=1e-3)
        assert torque == pytest.approx(TORQUE * left[clear], abs=1e-3 * TORQUE)
        bending = FORCE * arm * (3 * SPAN**2 - 4 * arm**2) / (48 * YOUNG * second)
        sag = bending + FORCE / 2 * arm / (0.886 * SHEAR * area)
        assert -forces.displacements[clear, 1] == pytest.approx(sag[clear], rel=0.02)


def test_the_table_shows_a_gap_between_the_solutions(drawn):
    diagram, fe = drawn
    assert all(float(row[3].split()[0]) < 3 for row in extremes(diagram, fe).rows)
    low = dataclasses.replace(fe, displacements=0.8 * fe.displacements)
    assert float(extremes(diagram, low).rows[-1][3].split()[0]) == pytest.approx(20, abs=2)


def test_only_what_the_part_carries_is_drawn_and_no_deflection_that_theory_cannot_give(drawn):
    diagram, fe = drawn
    assert [each.symbols for each in panels(diagram, fe)] == [["Vy"], ["Mz"], ["T"], ["wy"]]
    assert len(panels(dataclasses.replace(diagram, deflects=False), fe)) == 3


def test_a_name_in_a_chart_is_plain_text(drawn):
    chart = ElementTree.fromstring(beam_chart(*drawn, str).data)
    assert NAMES["hub"] in [text.text for text in chart.iterfind(".//{*}text")]


def test_the_working_point_times_its_factor_lies_on_the_endurance_line(odd_run):
    found = odd_run.result.fatigue
    mean, alternating = endurance_line(found, "goodman", STEEL)
    reached = np.interp(found.safety_factor * found.mean_mpa, mean, alternating)
    assert reached == pytest.approx(found.safety_factor * found.alternating_mpa)


def test_the_endurance_lines_are_those_of_the_textbook(odd_run):
    found = dataclasses.replace(odd_run.result.fatigue, endurance_limit_mpa=200)
    for criterion, line in {
        "goodman": lambda mean: 1 - mean / 630,
        "soderberg": lambda mean: 1 - mean / 530,
        "gerber": lambda mean: 1 - (mean / 630) ** 2,
        "asme-elliptic": lambda mean: np.sqrt(np.abs(1 - (mean / 530) ** 2)),
    }.items():
        mean, alternating = endurance_line(found, criterion, STEEL)
        assert alternating == pytest.approx(200 * line(mean), abs=1e-4)
    weld = dataclasses.replace(found, criterion="FAT 90")
    assert set(endurance_line(weld, "goodman", STEEL)[1]) == {200}


@pytest.mark.parametrize("share", [0.9, 0.2])
def test_a_surface_that_is_too_large_is_simplified_and_keeps_its_shape_and_its_peak(odd_run, share):
    whole = WebSurface.of(odd_run.found[StaticAnalysis].worst)
    small = whole.within(share * whole.size)
    assert small.size <= share * whole.size
    a, b, c = small.points[small.cells].swapaxes(0, 1)
    volume = np.vdot(a, np.cross(b, c)) / 6
    assert volume == pytest.approx(odd_run.result.volume_mm3, rel=0.1 if share > 0.5 else 0.35)
    assert small.values.max(axis=0) == pytest.approx(whole.values.max(axis=0), rel=0.03)
