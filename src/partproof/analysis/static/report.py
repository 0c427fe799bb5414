"""What the report says of stress and deflection, and of how well the mesh knows them."""

import math

from partproof.model.cells import factor_text, percent_text, rounded_text, vector_text
from partproof.model.messages import joined, msg, msg_in
from partproof.model.presentation import (
    Cells,
    Figure,
    Remarks,
    ReportSection,
    ReportTable,
    ResultField,
)
from partproof.model.result import Result, SectionForces
from partproof.model.units import Vector, figure, show_point

_MOST_PLACES = 20


def sections(result: Result) -> list[ReportSection]:
    several = len(result.load_cases) > 1
    when = msg("The load case is '{name}'.", name=result.load_case) if several else ""
    opening = ReportSection(
        "",
        [Figure("stress.png", msg("Von Mises stress.")), Remarks([when] * several, "aside")],
        headline=_headline(result) if result.load_cases else (),
        fields=_fields(result) if result.load_cases else (),
    )
    readings = [make(result, when) for make in (_reactions, _section_forces, _probes)]
    return [
        opening,
        _diagrams(when),
        _convergence(result),
        _singular_places(result),
        ReportSection(msg("Reactions and readings"), readings, rank=1),
    ]


def stress_field(peak: float, at: Vector | None = None) -> ResultField:
    return ResultField("stress", msg("von Mises stress, MPa"), _peak_label(peak), peak, at)


def _peak_label(peak: float) -> str:
    return msg("peak {stress} MPa", stress=figure(peak))


def _fields(result: Result) -> list[ResultField]:
    peak, least = result.peak, result.safety_factor
    sag = next(e.max_deflection_mm for e in result.load_cases if e.name == result.load_case)
    least_label = msg("least safety factor {factor}", factor=factor_text(least)) if least else ""
    sag_label = msg("largest deflection {deflection} mm", deflection=figure(sag))
    weakest, principal = result.bodies[0].at_mm if least else None, peak.max_principal_mpa
    return [
        stress_field(peak.von_mises_mpa, peak.at_mm),
        ResultField("safety", msg("safety factor"), least_label, least or 1, weakest),
        ResultField("deflection", msg("deflection, mm"), sag_label, sag),
        ResultField(
            "principal", msg("largest principal stress, MPa"), _peak_label(principal), principal
        ),
    ]


def _headline(result: Result) -> list[Cells]:
    peak, point = result.peak, show_point(result.peak.at_mm)
    stress = f"{figure(peak.von_mises_mpa)} MPa ± {percent_text(peak.error_estimate)}"
    place = msg("at {point}", point=point)
    if len(result.load_cases) > 1:
        place = msg("at {point} in '{load_case}'", point=point, load_case=result.load_case)
    against = msg(
        "against {criterion}; {required:g} required",
        criterion=result.bodies[0].criterion,
        required=result.required_safety_factor,
    )
    deflection = f"{figure(result.max_deflection_mm)} mm"
    if (error := result.convergence[-1].deflection_error_estimate) is not None:
        deflection += f" ± {percent_text(error)}"
    return [
        (msg("Peak von Mises stress"), stress, place),
        (msg("Safety factor"), factor_text(result.safety_factor), against),
        (msg("Largest deflection"), deflection, ""),
    ]


def _diagrams(when: str) -> ReportSection:
    signs = msg(
        "Forces and moments are those that the part to the right of a section exerts on the part "
        "to its left. Filled triangles are supports, and open ones loads. The outline is not to "
        "scale."
    )
    caption = joined([msg("Beam theory against finite elements."), when, signs], " ")
    return ReportSection(msg("Diagrams along the part"), [Figure("diagrams", caption)])


def _convergence(result: Result) -> ReportSection:
    header = (
        msg("Unknowns"),
        msg("Peak von Mises, MPa"),
        msg("Estimated error"),
        msg("Deflection, mm"),
        msg("Estimated error"),
    )
    rows = [
        (
            str(each.dofs),
            figure(each.von_mises_mpa),
            percent_text(each.error_estimate),
            figure(each.max_deflection_mm),
            "" if (error := each.deflection_error_estimate) is None else percent_text(error),
        )
        for each in result.convergence
        if result.load_cases
    ]
    miss = result.equilibrium.load_error + result.equilibrium.reaction_error
    balance = msg("Loads and reactions balance to {share:.0e} of the load.", share=miss)
    size = msg("The last mesh has {count} ten-node tetrahedra.", count=result.mesh.elements)
    blocks = (
        Remarks([size], "paragraph"),
        Figure("convergence", msg("The peak stress on each mesh, with its estimated error.")),
        ReportTable("", header, rows, (0, 1, 2, 3, 4), aside=balance),
        Figure("peak.png", msg("The last mesh around the peak.")),
    )
    return ReportSection(msg("Mesh convergence"), blocks, rank=1)


def _singular_places(result: Result) -> ReportSection:
    header = (msg("Cause"), msg_in("point", "At"), msg("Structural stress, MPa"))
    rows = [
        (place.cause, show_point(place.at_mm), figure(place.structural_stress_mpa, 3))
        for place in result.singularities
    ]
    meaning = msg(
        "At these edges the elastic stress has no finite value, and a finer mesh would only show "
        "a higher one. Each is judged by its structural stress, which counts toward the peak. "
        "Only those near the peak are refined."
    )
    more = msg("These are the highest of {count}; result.json lists them all.", count=len(rows))
    blocks = (
        ReportTable("", header, rows[:_MOST_PLACES], (2,), aside=meaning),
        Remarks([more] * (len(rows) > _MOST_PLACES), "aside"),
    )
    return ReportSection(msg("Singular places"), blocks, rank=1)


def _reactions(result: Result, when: str) -> ReportTable:
    each = result.reactions.values()
    force = max((math.hypot(*r.force_n) for r in each), default=0)
    moment = max((math.hypot(*r.moment_nmm) / 1000 for r in each), default=0)
    header = (msg("Support"), msg("Force, N"), msg("Moment, N*m"), msg_in("point", "About"))
    rows = [
        (
            name,
            vector_text(reaction.force_n, max(force, moment)),
            vector_text([part / 1000 for part in reaction.moment_nmm], max(moment, force / 100)),
            show_point(reaction.at_mm),
        )
        for name, reaction in result.reactions.items()
        if result.load_cases
    ]
    return ReportTable(msg("Reactions on the part"), header, rows, aside=when)


def _section_forces(result: Result, when: str) -> ReportTable:
    header = (
        msg("Section"),
        msg("Axial, N"),
        msg("Shear, N"),
        msg("Moment, N*m"),
        msg("Torque, N*m"),
        msg("Membrane, MPa"),
        msg("Bending, MPa"),
        msg("von Mises, MPa"),
    )
    rows = [(name, *_section_cells(each)) for name, each in result.sections.items()]
    title = msg("Sections, with their stress linearised")
    return ReportTable(title, header, rows, (1, 2, 3, 4, 5, 6, 7), aside=when, in_summary=True)


def _section_cells(cut: SectionForces) -> Cells:
    side = math.sqrt(cut.area_mm2)
    scale = math.hypot(*cut.force_n, math.hypot(*cut.moment_nmm) / side)
    forces, moments = (
        (cut.normal_force_n, cut.shear_force_n),
        (cut.bending_moment_nmm, cut.torque_nmm),
    )
    stresses = cut.membrane_mpa, cut.bending_mpa, cut.von_mises_mpa
    return (
        *(rounded_text(force, scale, 3) for force in forces),
        *(rounded_text(moment / 1e3, scale * side / 1e3, 3) for moment in moments),
        *(rounded_text(stress, cut.von_mises_mpa, 3) for stress in stresses),
    )


def _probes(result: Result, when: str) -> ReportTable:
    header = (msg("Probe"), msg_in("point", "At"), msg("von Mises, MPa"), msg("Displacement, mm"))
    rows = [
        (
            name,
            show_point(probe.at_mm),
            figure(probe.von_mises_mpa),
            vector_text(probe.displacement_mm, math.hypot(*probe.displacement_mm)),
        )
        for name, probe in result.probes.items()
    ]
    return ReportTable(msg("Probes"), header, rows, (2,), aside=when, in_summary=True)
