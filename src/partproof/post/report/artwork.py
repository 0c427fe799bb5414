"""What the charts and the 3D view of a part show, which needs its solution and not only its
result."""

from dataclasses import replace

import numpy as np

from partproof.analysis.assess.internal_forces import read_internal_forces
from partproof.analysis.fatigue.analysis import FatigueAnalysis
from partproof.analysis.fatigue.cycle import utilisation
from partproof.analysis.interface import Findings
from partproof.analysis.sections.analysis import SectionAnalysis
from partproof.analysis.sections.report import picture_name
from partproof.analysis.static.analysis import StaticAnalysis
from partproof.model.arrays import Floats
from partproof.model.diagram import Diagram, InternalForces
from partproof.model.illustrations import Charts, SectionSketch
from partproof.model.material import Material
from partproof.model.presentation import InteractiveView
from partproof.model.result import FatigueResult, Result
from partproof.model.settings import Criterion
from partproof.post.report.live_view import live_view


def charts_of(found: Findings, result: Result) -> Charts:
    if not found.structure.case.loads:
        return Charts()
    return Charts(
        beam=_beam(found),
        fatigue=_fatigue(found, result.fatigue) if result.fatigue else None,
        sections=_sections(found),
        convergence=result.convergence,
    )


def views_of(found: Findings) -> dict[str, InteractiveView]:
    """By the name of the picture whose place each takes on a screen."""
    if not (found.structure.case.loads and found[StaticAnalysis].worst.utilisation.value):
        return {}
    return {"stress.png": live_view(found[StaticAnalysis].worst)}


def endurance_line(found: FatigueResult, criterion: Criterion, material: Material) -> Floats:
    """The mean and the alternating stress at which the safety factor is 1."""
    limit, tensile = found.endurance_limit_mpa, material.tensile_strength or material.strength
    if found.criterion.startswith("FAT"):  # the class of a weld, whose mean stress does not count
        return np.array(
            [[0, max(material.strength, found.safety_factor * found.mean_mpa)], [limit] * 2]
        )
    angles = np.linspace(0, np.pi / 2, 91)
    rays = np.array([tensile * np.sin(angles), limit * np.cos(angles)])
    strengths = np.array([limit, tensile, material.strength])
    return rays / utilisation(criterion, rays[1], rays[0], strengths)


def _beam(found: Findings) -> tuple[Diagram, InternalForces] | None:
    static = found[StaticAnalysis]
    diagram = found.problem.hands.by_case[static.governing].diagram
    if not (diagram and len(diagram.stations)):
        return None
    return diagram, read_internal_forces(static.worst.solution, diagram.stations, diagram.reach)


def _fatigue(found: Findings, worst: FatigueResult) -> tuple[FatigueResult, Floats, Material]:
    analysis = found[FatigueAnalysis]
    highest = max((c.utilisation for c in analysis.cycles.values()), key=lambda u: u.value)
    solid = found.structure.geometry.solids[highest.samples.solids[highest.values.argmax()]]
    return worst, endurance_line(worst, analysis.fatigue.criterion, solid.material), solid.material


def _sections(found: Findings) -> dict[str, SectionSketch]:
    if not (statics := found.problem.statics):
        return {}
    surface = replace(statics.surface)  # without all that it has worked out and kept
    return {
        picture_name(number): SectionSketch(
            surface=surface,
            centroid=section.centroid,
            axes=section.axes,
            rings=section.rings,
            fibre=section.fibre,
            plane=section.plane,
            nominal=section.nominal,
        )
        for number, section in enumerate(found[SectionAnalysis].shown, 1)
    }
