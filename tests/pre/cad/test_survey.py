"""The quick ways to measure a part, against closed forms and OpenCascade's slow ways."""

import cadquery as cq
import numpy as np
import pytest
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepTools import BRepTools
from OCP.BRepTopAdaptor import BRepTopAdaptor_FClass2d
from OCP.gp import gp_Pnt2d
from OCP.TopAbs import TopAbs_OUT
from specimens import block, case_of

import partproof as pp
from partproof._runtime.cache import fingerprint
from partproof.pre.cad.parametric import FaceBounds, ParametricFace
from partproof.pre.cad.survey import build, survey
from partproof.pre.cad.topology import edges_of, faces_of, solids_of, vertices_of
from partproof.pre.cad.walks import Calliper


@pytest.fixture(scope="module")
def odd():
    """It has holes, seams, a pole and spline edges, and lies askew."""
    plate = block().edges("|Z").fillet(4).faces(">Z").workplane().center(12, 0).hole(8)
    boss = cq.Workplane().center(40, 0).circle(7).extrude(25)
    cross_hole = cq.Workplane("XZ").center(41, 15).circle(3).extrude(20, both=True)
    dimple = cq.Workplane().sphere(3).translate((25, 0, 5))
    return plate.union(boss).cut(cross_hole).cut(dimple).rotate((0, 0, 0), (1, 2, 3), 40).val()


def around(face, count):
    """Parameters all over a face, and some way past it."""
    u0, u1, v0, v1 = BRepTools.UVBounds_s(face.wrapped)
    return (u0, v0) + np.random.default_rng(0).uniform(-0.1, 1.1, (count, 2)) * (u1 - u0, v1 - v0)


def test_shapes_are_listed_in_the_order_of_cadquery(odd):
    found = solids_of(odd), faces_of(odd), edges_of(odd), vertices_of(odd)
    assert found == (odd.Solids(), odd.Faces(), odd.Edges(), odd.Vertices())


def test_points_lie_on_a_face_where_opencascade_says_so(odd):
    for face in faces_of(odd):
        uv, classifier = around(face, 1000), BRepTopAdaptor_FClass2d(face.wrapped, 1e-7)
        expected = [classifier.Perform(gp_Pnt2d(*each)) != TopAbs_OUT for each in uv]
        assert FaceBounds(face).hold(uv).tolist() == expected


def test_a_surface_has_the_derivatives_that_opencascade_gives(odd):
    orders = (1, 0), (0, 1), (2, 0), (0, 2), (1, 1)
    for face in faces_of(odd):
        uv, exact = around(face, 3), BRepAdaptor_Surface(face.wrapped)
        expected = [[exact.Value(*each).Coord() for each in uv]]
        expected += [[exact.DN(*each, *order).Coord() for each in uv] for order in orders]
        assert ParametricFace(0, face).shape_at(uv) == pytest.approx(np.array(expected), abs=1e-9)


def test_each_ray_stops_at_the_first_face_or_at_its_limit():
    calliper = Calliper(faces_of(cq.Workplane().circle(10).circle(6).extrude(30).val()))
    start, ways = np.array([8.0, 0, 10]), np.array([(1.0, 0, 0), (-1, 0, 0), (0, 1, 0), (0, 0, 1)])
    assert calliper.depths(start, ways) == pytest.approx([2, 2, 6, 20])
    assert calliper.depths(start, ways, most=5) == pytest.approx([2, 2, 5, 5])


@pytest.mark.parametrize("band", [None, (5, 20)])
def test_an_earlier_survey_under_other_supports_changes_nothing(band):
    angle = block().union(block(10, 20, 40))
    first = case_of(angle, [pp.Fixed("root")], [pp.Force("tip", (0, 0, 1))])
    regions = {"side": pp.Region(faces=">Y", x=band)}
    second = case_of(angle, [pp.Fixed("side")], [pp.Force("tip", (0, 0, 1))], regions)
    earlier = survey(first, build(first))
    fresh, again = survey(second, build(second)), survey(second, build(second), earlier)
    for one, other in zip(fresh.candidate_edges, again.candidate_edges, strict=True):
        assert fingerprint(one) == fingerprint(other)
    assert set(again.candidate_edges).isdisjoint(earlier.candidate_edges) == bool(band)
