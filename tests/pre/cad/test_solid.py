"""Measurements of shapes that OpenCascade's own integrals get wrong."""

import math

import cadquery as cq
import numpy as np
import pytest
import shapely
from scipy.special import ellipe

from partproof.pre.cad.solid import measure, moments


def test_an_extruded_spline_has_the_volume_and_the_walls_of_its_outline():
    turns = np.arange(20) / 3.2
    points = np.c_[30 * np.cos(turns) * (1 + 0.3 * np.sin(5.12 * turns)), 30 * np.sin(turns)]
    cam = cq.Workplane().spline(points.tolist(), periodic=True).close().extrude(6)
    edge = cam.edges("<Z").val()
    outline = shapely.Polygon([(p.x, p.y) for p in edge.positions(np.linspace(0, 1, 2000))])
    volume, centroid = measure(cam.val())
    assert volume == pytest.approx(6 * outline.area, rel=1e-4)
    assert centroid == pytest.approx([*outline.centroid.coords[0], 3], abs=0.01)
    assert moments(cam.val())[2][2, 2] == pytest.approx(outline.area * 6**3 / 12, rel=1e-3)
    wall = max(cam.faces().vals(), key=lambda face: face.geomType() == "EXTRUSION")
    assert measure(wall)[0] == pytest.approx(6 * outline.length, rel=1e-4)


def test_an_extruded_ellipse_has_the_closed_forms():
    oval = cq.Workplane().ellipse(40, 20).extrude(6)
    around = 4 * 40 * ellipe(1 - 0.5**2)
    assert measure(oval.val())[0] == pytest.approx(math.pi * 40 * 20 * 6, rel=1e-5)
    assert measure(oval.faces("%EXTRUSION").val())[0] == pytest.approx(6 * around, rel=1e-3)
    assert measure(oval.edges("<Z").val())[0] == pytest.approx(around, rel=1e-5)
