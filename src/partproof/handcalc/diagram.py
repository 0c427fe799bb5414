"""A loaded beam's diagrams, and the stations at which they can be held to the finite elements."""

from collections.abc import Sequence

import numpy as np

from partproof.handcalc.beam_loading import BeamMember, Loaded
from partproof.model.arrays import Floats
from partproof.model.diagram import Diagram, InternalForces
from partproof.model.loads import Load, PointMass, SurfaceLoad

_STATIONS = 36


def diagram_of(
    member: BeamMember,
    loaded: Loaded,
    carried: Sequence[Load | PointMass],
    sides: Floats,
    *,
    deflects: bool,
) -> Diagram:
    beam, response = loaded.beam, loaded.response
    ends = np.linspace(response.x[0], response.x[-1], _STATIONS + 1)
    stations, reach = (ends[1:] + ends[:-1]) / 2, float(ends[1] - ends[0]) / 2.5
    for span in [e.span for e in loaded.actions_and_reactions] + [m.span for m in beam.masses]:
        # A pin across the bar is a point to the beam, but bears on the whole of its hole.
        clear = reach + (span.depth / 2 if span.axis else 0)
        stations = stations[np.abs(stations[:, None] - [span.start, span.end]).min(axis=1) > clear]
    spans = {e.on: member.span(e.on) for e in carried if isinstance(e, SurfaceLoad | PointMass)}
    return Diagram(
        by_hand=InternalForces(response.x, response.forces, response.motions[:, :3]),
        stations=stations,
        reach=reach,
        sides=sides,
        held={each.region: (each.span.start, each.span.end) for each in beam.supports},
        loaded={region: (span.start, span.end) for region, span in spans.items()},
        deflects=deflects,
    )
