"""What the pictures show."""

from dataclasses import dataclass, replace

import numpy as np

from partproof.analysis.buckling import report as buckling
from partproof.analysis.fem.modes import Modes
from partproof.analysis.fem.tensors import von_mises
from partproof.analysis.interface import Findings
from partproof.analysis.static.analysis import StaticAnalysis
from partproof.analysis.static.report import stress_field
from partproof.analysis.vibration import report as vibration
from partproof.model.arrays import Floats, Ints, Mask, norm
from partproof.model.load_cases import static_cases
from partproof.model.mesh import Mesh
from partproof.model.messages import msg
from partproof.model.presentation import ResultField
from partproof.model.scene import Picture, Scene, Setup, mode_exaggeration
from partproof.post.imaging.views import exaggeration
from partproof.post.report.fields import mode_shapes
from partproof.post.report.setup import marks

PICTURES = ("setup.png", "stress.png", "peak.png", "mode-[1-9].png", "buckling-[1-9].png")

_MOST_SHAPES = 6


@dataclass(frozen=True, eq=False)
class _Surface:
    """What all the pictures share. `facets` are numbered within the surface's own `nodes`, and
    `visible` marks the segments that are edges to the eye."""

    points: Floats
    nodes: Ints
    facets: Ints
    visible: Mask

    @classmethod
    def of(cls, mesh: Mesh) -> "_Surface":
        nodes, facets = np.unique(mesh.facets, return_inverse=True)
        # A seam has the same face on both sides.
        count = len(mesh.points)
        sides = np.unique(mesh.facet_face[:, None].astype(np.int64) * count + mesh.facets[:, 3:])
        visible = np.bincount(sides % count, minlength=count)[mesh.segments[:, 2]] > 1
        return cls(mesh.points[mesh.facets], nodes, facets.reshape(-1, 6), visible)


def scenes(found: Findings) -> dict[str, Picture]:
    """By the name of the picture's file."""
    case, pictures = found.structure.case, dict[str, Picture]()
    surface = _Surface.of(found.structure.mesh)
    if case.loads or case.supports or case.masses:
        pictures["setup.png"] = _setup(found, surface)
    if case.loads:
        pictures["stress.png"] = whole = _stress(found, surface)
        close = [*whole.remarks, msg("The white lines are the mesh.")]
        pictures["peak.png"] = replace(whole, close_up=True, remarks=close)
    legends = vibration.mode_field, buckling.mode_field
    for legend_of, modes in zip(legends, mode_shapes(found), strict=True):
        if not modes:
            continue
        own = surface if modes.mesh is found.structure.mesh else _Surface.of(modes.mesh)
        for index, value in enumerate(modes.values[:_MOST_SHAPES]):
            legend = legend_of(index + 1, value)
            pictures[f"{legend.key}.png"] = _mode(modes, index, legend, own)
    return pictures


def _setup(found: Findings, surface: _Surface) -> Setup:
    case, mesh = found.structure.case, found.structure.mesh
    by_case = {each.name: each.loads for each in static_cases(case.loads)}
    loads = by_case.get(found[StaticAnalysis].governing, ())
    remarks = _load_case(found)
    if loads:
        remarks.append(msg("Arrows are not to scale."))
    if loads and case.analysis.inertia_relief:
        remarks.append(msg("The part's own inertia balances what the supports do not."))
    return Setup(
        points=surface.points,
        normals=mesh.facet_normals,
        edges=_lines(mesh, mesh.points)[surface.visible],
        marks=marks(found.structure, loads),
        remarks=remarks,
    )


def _stress(found: Findings, surface: _Surface) -> Scene:
    stresses = found[StaticAnalysis].worst
    mesh, peak, utilisation = stresses.mesh, stresses.von_mises, stresses.utilisation
    lines, points = _lines(mesh, mesh.points), surface.points
    singular = np.isin(mesh.segment_edge, [edge.candidate.edge for edge in stresses.edges])
    # In a brittle part, or one of several materials, the weakest place is not always the peak.
    apart = (
        utilisation.value > 0
        and norm(utilisation.at - peak.at) > 0.01 * found.structure.geometry.diagonal
    )
    remarks = [*_load_case(found), msg("The shape is not deformed.")]
    if peak.samples.edges[peak.values.argmax()] >= 0:
        remarks.append(msg("The peak is a structural stress, so the colour under it may differ."))
    legend = stress_field(peak.value)
    return Scene(
        points=points,
        normals=mesh.facet_normals,
        values=von_mises(stresses.field.surface),
        title=legend.title,
        edges=lines[surface.visible & ~singular],
        singular_edges=lines[singular],
        peak=peak.value,
        peak_at=peak.at,
        label=legend.label,
        element_size=float(mesh.facet_sizes[norm(points - peak.at).min(axis=1).argmin()]),
        flags=[(utilisation.at, msg("least safety factor"))] if apart else [],
        remarks=remarks,
        singular_remark=msg(
            "singular edge, whose false stress is left out of the peak and the scale"
        ),
        hidden_remark=msg("hidden"),
    )


def _mode(modes: Modes, index: int, legend: ResultField, surface: _Surface) -> Scene:
    mesh, motion = modes.mesh, norm(modes.shapes[index])
    size = exaggeration(surface.points[:, :3], modes.shapes[index][mesh.facets[:, :3]])
    moved, visible = mesh.points + size * modes.shapes[index], surface.visible
    return Scene(
        facets=surface.facets,
        points=moved[surface.nodes],
        normals=mesh.facet_normals,
        values=motion[surface.nodes],
        title=legend.title,
        edges=_lines(mesh, moved)[visible],
        singular_edges=np.empty((0, 3, 3)),
        peak=1.0,
        peak_at=moved[motion.argmax()],
        label=legend.label,
        element_size=float(mesh.facet_sizes.mean()),
        motion=modes.shapes[index][motion.argmax()],
        at_rest=_lines(mesh, mesh.points)[visible],
        remarks=[mode_exaggeration(size)],
    )


def _load_case(found: Findings) -> list[str]:
    loads = msg("The loads are those")
    which = found.problem.in_load_case(loads, found[StaticAnalysis].governing)
    return [msg("{loads}, which give the least safety factor.", loads=which)] * (which is not loads)


def _lines(mesh: Mesh, points: Floats) -> Floats:
    return points[mesh.segments[:, [0, 2, 1]]]
