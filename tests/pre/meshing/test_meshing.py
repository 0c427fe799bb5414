import dataclasses
import math
import os
import re
import time

import cadquery as cq
import meshio
import numpy as np
import pytest
from specimens import STEEL, block, case_of, meshed

import partproof as pp
from partproof._runtime.translation import translator
from partproof._runtime.worker import isolated
from partproof.analysis.fem.body import ElasticBody
from partproof.model.errors import OutOfMemoryError, lacks_memory
from partproof.model.mesh import Sizing
from partproof.pre import meshing
from partproof.pre.cad.survey import build_and_survey, survey
from partproof.pre.meshing import diagnosis
from partproof.pre.meshing.diagnosis import locate_fault

TUBE = case_of(
    cq.Workplane("YZ").circle(20).circle(10).extrude(30),
    regions={"bore": pp.Region(near=((9, 10, 0),))},
)


def test_elements_are_curved_and_regions_follow_their_faces():
    geometry, mesh = meshed(TUBE, 8)
    assert ElasticBody.of(mesh, [STEEL]).weights.sum() == pytest.approx(
        math.pi * 300 * 30, rel=2e-4
    )
    on_bore = np.isin(mesh.facet_face, geometry.regions["bore"].faces)
    radial = mesh.points[mesh.facets[on_bore]] * [0, 1, 1]
    assert np.linalg.norm(radial, axis=2) == pytest.approx(10)
    assert mesh.facet_normals[on_bore] == pytest.approx(-radial / 10)


def test_the_mesh_is_fine_only_where_asked():
    geometry = build_and_survey(case_of(block()))[1]
    sizing = Sizing(largest=8).finer_at(np.array([[0.0, 0, 5]]), np.array([1.0]))
    mesh = meshing.mesh_solid(geometry, sizing, 10**6)
    distances = np.linalg.norm(mesh.points[mesh.facets[:, 0]] - [0, 0, 5], axis=1)
    assert mesh.facet_sizes[distances < 1.5].mean() == pytest.approx(1, rel=0.2)
    assert mesh.facet_sizes[distances > 30].mean() > 5


@pytest.mark.parametrize("size", [10, 4])
def test_a_slender_cone_meshes_without_endless_refinement_at_its_tip(size):
    _, mesh = meshed(case_of(cq.Solid.makeCone(20, 0, 80)), size)
    assert mesh.facet_sizes.min() > size / 1000
    assert ElasticBody.of(mesh, [STEEL]).weights.sum() == pytest.approx(
        math.pi * 400 * 80 / 3, rel=1e-3
    )


def test_a_mesh_beyond_the_limit_is_not_made():
    assert meshing.mesh_solid(build_and_survey(TUBE)[1], Sizing(largest=0.01), 10**6) is None


def test_another_algorithm_is_tried_when_one_fails(monkeypatch):
    broken = dataclasses.replace(meshing.HXT, volume="none")
    monkeypatch.setattr(meshing, "HXT", broken)
    assert meshed(TUBE, 8)[1].dofs > 0
    for name in ("DELAUNAY", "MESH_ADAPT"):
        monkeypatch.setattr(meshing, name, broken)
    with pytest.raises(pp.RunError, match="could not be meshed"):
        meshed(TUBE, 8)


def test_a_lack_of_memory_is_still_known_as_one_when_meshing_gives_up(monkeypatch):
    def starved(*arguments, seconds):
        raise OutOfMemoryError("no room")

    geometry = build_and_survey(TUBE)[1]
    monkeypatch.setattr(meshing, "_in_gmsh", starved)
    monkeypatch.setattr(diagnosis, "isolated", starved)
    with pytest.raises(pp.RunError, match=r"meshed \(no room\)") as failure:
        meshing.mesh_solid(geometry, Sizing(largest=8), 10**6)
    assert lacks_memory(failure.value.message)
    assert "La causa más probable es la cara de" in translator("es")(failure.value.message)


@pytest.mark.parametrize(
    ("call", "seconds", "message"),
    [((os.abort,), 60, "crashed"), ((time.sleep, 60), 1, "no answer")],
)
def test_a_crash_or_hang_in_the_child_is_a_run_error(call, seconds, message):
    with pytest.raises(pp.RunError, match=message):
        isolated(*call, seconds=seconds)


def test_a_part_that_cannot_be_meshed_is_told_where():
    """A cavity that breaks out through the top, which has no hole for it."""
    faces = block().val().Faces()
    void = cq.Solid.makeBox(4, 4, 4, (40, -2, 2.5)).Shells()[0]
    crossed = cq.Solid.makeSolid(cq.Shell.makeShell(faces)).addCavity(cq.Solid.makeSolid(void))
    geometry = survey(case_of(block()), crossed)
    with pytest.raises(pp.RunError, match=r"It fails on the face of \S+ mm\^2") as failure:
        meshing.mesh_solid(geometry, Sizing(largest=10), 10**6)
    near = re.search(r"near \((.*?)\)", str(failure.value))[1].split(", ")
    assert math.dist(map(float, near), (42, 0, 5)) < 3


def test_a_face_that_cannot_be_meshed_is_named():
    """Its outline crosses itself, which gmsh tries to repair for longer than it is given."""
    bow = cq.Workplane().polyline([(0, 0), (30, 20), (30, 0), (0, 10)]).close().extrude(5).val()
    geometry = survey(case_of(block()), bow)
    assert re.search(r"It fails on .* centred at", locate_fault(geometry, Sizing(largest=10), 10))


def test_no_name_breaks_the_mesh_file(tmp_path):
    names = {'two\nlines\t"\\': "<X", "x" + "ñ" * 70: ">X"}
    regions = {name: pp.Region(faces=faces) for name, faces in names.items()}
    geometry = build_and_survey(case_of(block(), regions=regions))[1]
    mesh = meshing.mesh_solid(geometry, Sizing(largest=20), 10_000)
    meshing.write_mesh(mesh, geometry, file := tmp_path / "part.msh")
    assert {"two lines '/", "x" + "ñ" * 63} <= set(meshio.read(file).field_data)
