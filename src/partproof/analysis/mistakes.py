"""Loads that do not pass through the part as they were meant to, so that a verdict says nothing."""

from collections.abc import Iterator

import numpy as np

from partproof.analysis.assess.stresses import Stresses
from partproof.model.arrays import as_vector, norm
from partproof.model.case import Case
from partproof.model.errors import InputError
from partproof.model.geometry import Geometry
from partproof.model.load_cases import as_static
from partproof.model.loads import BearingLoad, Force, Moment, SurfaceLoad
from partproof.model.messages import msg
from partproof.model.supports import Fixed, Sliding
from partproof.model.units import show_point

_ACROSS = 0.05  # of a load: with no more than this across a cut, it is symmetric
_GROWING = 1.3


def lost_loads(case: Case, geometry: Geometry) -> Iterator[str]:
    if case.check.as_stated:
        return
    fixed = [each.on for each in case.supports if each == Fixed(each.on)]
    held = {face for name in fixed for face in geometry.regions[name].faces}
    for load in as_static(case.loads):
        if not isinstance(load, SurfaceLoad):
            continue
        if (faces := set(geometry.regions[load.on].faces)) and faces <= held:
            yield msg(
                "The load on '{region}' acts where the part is fixed, so it stresses nothing. "
                "Move it to the face that it is meant for, or leave it out.",
                region=load.on,
            )
        for cut in case.supports:
            if isinstance(cut, Sliding) and cut.symmetry and _crosses(load, cut, geometry):
                yield msg(
                    "The load on '{region}' acts across the plane of symmetry '{cut}', which then "
                    "carries it. Model the whole part. If that face is a real guide, give its "
                    "support symmetry = false.",
                    region=load.on,
                    cut=cut.on,
                )


def refuse_loaded_pinch(state: Stresses, before: float) -> None:
    """Where the part touches itself along a line, four facets share each side. The mesh passes load
    through those nodes, which the part cannot, at a stress that grows without limit.

    `before` is the peak on the last mesh.
    """
    mesh, peak = state.mesh, state.von_mises
    if peak.value <= _GROWING * before or peak.samples.edges[top := peak.values.argmax()] >= 0:
        return
    on_skin = ~np.isin(mesh.facet_face, list(state.places.geometry.bonded))
    pinched = mesh.points[np.flatnonzero(np.bincount(mesh.facets[on_skin, 3:].ravel()) > 2)]
    size = peak.samples.sizes[top]
    if np.isfinite(size) and (norm(pinched - peak.at) < size).any():
        problem = msg(
            "it touches itself along a line at {point}, where its stress is highest. No real "
            "contact carries load in that way; draw a weld there, or leave a gap",
            point=show_point(as_vector(peak.at)),
        )
        raise InputError(problem, "part")


def _crosses(load: SurfaceLoad, cut: Sliding, geometry: Geometry) -> bool:
    """Whether it meets its own mirror image at the cut, and the two oppose each other there."""
    loaded, plane = geometry.regions[load.on], geometry.regions[cut.on]
    touches = any(
        one.face in loaded.faces and other.face in plane.faces
        for edge in geometry.candidate_edges
        for one, other in (edge.flanks, edge.flanks[::-1])
    )
    if not touches or (normal := plane.inward) is None:
        return False
    match load:
        case Force() | BearingLoad():
            return bool(abs(normal @ load.force) > _ACROSS * norm(np.array(load.force)))
        case Moment():
            return bool(norm(np.cross(normal, load.moment)) > _ACROSS * norm(np.array(load.moment)))
    return False
