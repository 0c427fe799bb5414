import cadquery as cq
import numpy as np
from specimens import case_of

from partproof.pre.cad.survey import build_and_survey


def test_no_ligament_is_read_where_it_runs_out_to_nothing():
    """Under the groove, the wall tapers from 6 mm to a hair."""
    wedge = cq.Workplane("YZ").polyline([(0, -6), (30, -0.01), (30, 10), (0, 10)]).close()
    groove = cq.Workplane("XZ").polyline([(20, 0), (16, 10), (24, 10)]).close()
    part = wedge.extrude(40).cut(groove.extrude(40, both=True))
    geometry = build_and_survey(case_of(part))[1]
    [ligament] = [each.ligament for each in geometry.candidate_edges if each.ligament]
    depths = np.interp(ligament.roots[:, 1], [0, 30], [6, 0.01])
    assert 0.5 < depths.min() < 1.2
