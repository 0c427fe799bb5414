"""Faults of a coarse mesh, and the shapes that cause them."""

import math

import cadquery as cq
import numpy as np
import pytest
from specimens import block, case_of, meshed

from partproof.model.mesh import TET_EDGES, Sizing
from partproof.pre import meshing
from partproof.pre.cad.survey import build_and_survey
from partproof.pre.meshing import repair
from partproof.pre.meshing.caps import without_caps
from partproof.pre.meshing.crossings import find_crossings


def square_tube(side, wall, radius, length):
    outer = block(length, side, side).edges("|X").fillet(radius)
    return outer.cut(
        block(length, side - 2 * wall, side - 2 * wall).edges("|X").fillet(radius - wall)
    )


def least_jacobians(mesh):
    """By finite differences of the map, on a grid that owes nothing to the Bézier bound."""
    grid = np.array([p for p in np.ndindex(6, 6, 6) if sum(p) <= 5]) / 5

    def place(at):
        shares = np.column_stack([1 - at.sum(axis=1), at])
        middles = 4 * shares[:, TET_EDGES].prod(axis=2)
        return np.hstack([shares * (2 * shares - 1), middles]) @ mesh.points[mesh.tets]

    columns = [place(grid + step) - place(grid - step) for step in np.eye(3) / 2]
    return np.linalg.det(np.stack(columns, axis=-1)).min(axis=1)


@pytest.mark.parametrize(("wall", "radius"), [(2, 4), (1, 6)])
def test_a_long_tube_with_round_corners_starts_coarse_and_valid(wall, radius):
    geometry, mesh = meshed(case_of(square_tube(40, wall, radius, 600)), None)
    corners = (4 - math.pi) * (radius**2 - (radius - wall) ** 2)
    assert mesh.dofs < 100_000
    assert least_jacobians(mesh).min() > 0
    volume = 600 * (40**2 - (40 - 2 * wall) ** 2 - corners)
    assert repair.volumes(mesh).sum() == pytest.approx(volume, rel=0.003)
    assert geometry.volume == pytest.approx(volume)


def test_a_thin_pipe_whose_two_sides_cross_at_first_is_meshed():
    geometry = build_and_survey(case_of(cq.Workplane().circle(30).circle(29.6).extrude(80)))[1]
    mesh = meshing.mesh_solid(geometry, Sizing(largest=25), 10**6)
    assert least_jacobians(mesh).min() > 0
    assert repair.volumes(mesh).sum() == pytest.approx(math.pi * 59.6 * 0.4 * 80, rel=0.003)


def test_a_swept_wire_has_its_nodes_on_its_surface():
    helix = cq.Wire.makeHelix(pitch=10, height=10, radius=16)
    start = cq.Plane(origin=helix.startPoint(), normal=helix.tangentAt(0))
    wire = cq.Workplane(start).circle(2).sweep(cq.Workplane(obj=helix), isFrenet=True)
    geometry, mesh = meshed(case_of(wire), 2)
    side = mesh.facet_face == geometry.faces[:, -1].argmax()
    nodes = mesh.points[np.unique(mesh.facets[side & (mesh.facet_gaps < 1e-9)])]
    axis = np.array([each.toTuple() for each in helix.positions(np.linspace(0, 1, 2001))])
    distances = np.linalg.norm(nodes[:, None] - axis, axis=2).min(axis=1)
    assert len(nodes) > 0.9 * len(np.unique(mesh.facets[side]))
    assert distances == pytest.approx(2, abs=0.005)


def test_triangles_cross_only_if_one_passes_through_the_other():
    floor = [(0, 0, 0), (4, 0, 0), (0, 4, 0)]
    through, hinged = [(1, 1, -1), (1, 1, 1), (9, 9, 5)], [(0, 0, 0), (4, 0, 0), (1, -1, 3)]
    pairs, places = find_crossings(np.array([hinged, floor, through], float), np.ones(3, bool))
    assert sorted(pairs.ravel()) == [1, 2]
    assert places[0, 2] == pytest.approx(0)


def test_a_cap_is_split_so_that_each_side_has_its_own_element():
    points = np.array([(0, -1, 0.05), (0, 1, 0.05), (-1, 0, 0), (1, 0, 0), (0, 0, -1)], float)
    tets = np.array([(0, 1, 2, 3), (0, 2, 3, 4), (1, 2, 3, 4)])
    flipped = np.linalg.det(points[tets[:, 1:]] - points[tets[:, :1]]) < 0
    tets[flipped] = tets[flipped][:, [1, 0, 2, 3]]
    skin = np.array([(0, 1, 2), (0, 1, 3), (0, 2, 4), (0, 3, 4), (1, 2, 4), (1, 3, 4)])
    new_points, new, _ = without_caps(points, tets, np.zeros(3, int), skin)
    volumes = np.linalg.det(new_points[new[:, 1:]] - new_points[new[:, :1]]) / 6
    assert (len(new), new.max(axis=1).min()) == (6, 5)
    assert volumes.min() > 0.05
    assert volumes.sum() == pytest.approx(2 * 2 * 0.05 / 6 + 2 * 2 * 1 / 6)


def test_an_element_in_the_plane_of_a_face_is_split():
    """Its side 0-2-3 is on the surface, which the material then hides, as at a step."""
    points = np.array([(0, -1, 0), (0, 1, 0), (-1, 0, 0), (1, 0, 0), (0, 0, -1), (0, 1, 1)], float)
    tets = np.array([(0, 1, 2, 3), (0, 1, 2, 4), (0, 1, 3, 4), (1, 2, 3, 5)])
    flipped = np.linalg.det(points[tets[:, 1:]] - points[tets[:, :1]]) < 0
    tets[flipped] = tets[flipped][:, [1, 0, 2, 3]]
    tets[0] = 0, 1, 2, 3  # as it would be if its edge 0-1 were a little lower
    skin = np.array([(0, 2, 3), (0, 2, 4), (0, 3, 4)])  # the material goes on round corner 1
    new_points, new, _ = without_caps(points, tets, np.zeros(4, int), skin)
    volumes = np.linalg.det(new_points[new[:, 1:]] - new_points[new[:, :1]]) / 6
    assert volumes.min() > 0.01
    assert volumes.sum() == pytest.approx(2 / 3 + 1 / 3)


def test_the_faces_of_a_graded_thin_wall_have_their_nodes_opposite_each_other():
    _, mesh = meshed(case_of(block(100, 80, 0.5)), 8, {(40, 10, 0.25): 2.0, (70, -20, -0.25): 3.0})
    corners = mesh.points[np.unique(mesh.tets[:, :4])]
    top, bottom = (corners[np.isclose(corners[:, 2], z), :2] for z in (0.25, -0.25))
    gaps = np.linalg.norm(top[:, None] - bottom, axis=2).min(axis=1)
    assert (gaps < 0.1).mean() > 0.9


def test_a_mesh_does_not_depend_on_those_made_before_it():
    case = case_of(square_tube(40, 2, 4, 100))
    first = meshed(case, 15)[1]
    for other, size in ((case, 10), (case_of(block()), 10)):
        meshed(other, size)
        assert np.array_equal(meshed(case, 15)[1].points, first.points)
