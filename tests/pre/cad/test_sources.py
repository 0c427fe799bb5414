"""IGES, BREP, shells, other libraries' objects, and splines that stand for planes and cylinders."""

import math
from collections import Counter
from types import SimpleNamespace

import cadquery as cq
import pytest
from OCP.IGESControl import IGESControl_Writer
from random_weldments import Profile, X, Y, member
from specimens import STEEL, block

import partproof as pp
from partproof.pre.cad.solid import measure
from partproof.pre.cad.survey import build, build_and_survey
from partproof.workflows.shape import load_shape

LUG = block().cut(cq.Solid.makeCylinder(4, 20, (45, 0, -10))).val()
VOLUME = 12000 - math.pi * 16 * 10
HOLLOW = block().cut(block(20, 5, 5).translate((20, 0, 0))).val()


def case_of(part, **rest):
    return pp.Case(part=part, material=STEEL, **{"loads": [pp.Gravity()], **rest})


def volumes(part):
    return [measure(solid)[0] for solid in build(case_of(part)).Solids()]


def kinds(shapes):
    return Counter(shape.geomType() for shape in shapes)


def iges(unit, as_solids):
    def write(shape, file):
        writer = IGESControl_Writer(unit, as_solids)
        writer.AddShape(shape.wrapped)
        writer.Write(file)

    return write


def as_faces(shape, file):
    cq.Compound.makeCompound(face.copy() for face in shape.Faces()).exportStep(file)


@pytest.mark.parametrize(
    ("name", "write"),
    [
        ("lug.igs", iges("MM", 0)),
        ("lug.IGES", iges("IN", 0)),
        ("lug.igs", iges("M", 1)),
        ("lug.brep", cq.Shape.exportBrep),
        ("lug.brp", cq.Shape.exportBin),
        ("lug.stp", lambda shape, file: shape.Shells()[0].exportStep(file)),
        ("lug.step", as_faces),
    ],
)
def test_every_format_gives_the_solid_with_its_planes_and_its_hole(tmp_path, name, write):
    write(LUG, str(tmp_path / name))
    shape = build(load_shape(str(tmp_path / name), {})[0])
    assert measure(shape)[0] == pytest.approx(VOLUME, rel=1e-5)
    assert kinds(shape.Faces()) == {"PLANE": 6, "CYLINDER": 1}


@pytest.mark.parametrize("write", [iges("MM", 0), cq.Shape.exportBrep, cq.Shape.exportBin])
def test_a_file_that_is_cut_short_is_refused(tmp_path, write):
    write(LUG, str(file := tmp_path / "lug"))
    whole = file.read_bytes()
    for share in (0.3, 0.9):
        file.write_bytes(whole[: int(share * len(whole))])
        with pytest.raises(pp.InputError, match="damaged or cut short"):
            volumes(pp.StepFile(file))


@pytest.mark.verify
def test_the_loose_faces_of_two_mitred_tubes_make_two_solids(tmp_path):
    tube = Profile(30, 30, 2, 4)
    tubes = (
        member(tube, -90 * X, 0 * X, Y, (None, X + Y)),
        member(tube, 0 * Y, 60 * Y, X, (X + Y, None)),
    )
    iges("MM", 0)(cq.Compound.makeCompound(tubes), str(file := tmp_path / "corner.igs"))
    assert volumes(pp.StepFile(file)) == pytest.approx([90 * tube.area, 60 * tube.area], rel=1e-4)


@pytest.mark.parametrize(
    ("thing", "volume"),
    [
        (SimpleNamespace(wrapped=LUG.wrapped), VOLUME),
        (SimpleNamespace(part=SimpleNamespace(wrapped=LUG.wrapped)), VOLUME),
        (LUG.wrapped, VOLUME),
        (cq.Solid(LUG.Solids()[0].wrapped.Reversed()), VOLUME),
        (cq.Solid(HOLLOW.Solids()[0].wrapped.Reversed()), 11500),
        (HOLLOW.Shells(), 11500),
        (cq.Solid.makeSphere(3, angleDegrees1=-90).Faces(), 36 * math.pi),
    ],
    ids=["wrapped", "builder", "bare", "inside out", "hollow inside out", "cavity", "one face"],
)
def test_any_object_that_encloses_a_space_is_a_solid(thing, volume):
    assert volumes(pp.Solid(thing)) == pytest.approx([volume])


def test_an_open_shell_is_no_solid():
    with pytest.raises(pp.InputError, match="only surfaces"):
        volumes(pp.Solid(LUG.Faces()[1:]))


def test_a_hole_of_splines_takes_a_bearing_load_and_has_its_radius():
    case = case_of(
        pp.Solid(LUG.rotate((0, 0, 0), (1, 0, 0), 30).toNURBS()),
        regions={"hole": pp.Region(faces="%CYLINDER"), "rims": pp.Region(edges="%CIRCLE")},
        loads=[pp.BearingLoad("hole", (100, 0, 0))],
    )
    geometry = build_and_survey(case)[1]
    assert geometry.regions["hole"].cylinder.centre == pytest.approx([45, 0, 0], abs=1e-4)
    assert geometry.notch_radii.min() == pytest.approx(4, rel=1e-5)
    assert geometry.regions["rims"].measure == pytest.approx(16 * math.pi, rel=1e-5)


def test_a_fit_of_splines_is_still_a_fit():
    hub = cq.Workplane().circle(30).circle(15).extrude(30).val()
    with pytest.raises(pp.InputError, match=r"0\.06 mm larger than its bore"):
        volumes(pp.Solid([hub.toNURBS(), cq.Solid.makeCylinder(15.03, 60).toNURBS()]))


def test_a_face_that_is_nearly_a_cylinder_is_left_as_it_is():
    oval = cq.Workplane().ellipse(10, 10.02).extrude(20).val().toNURBS()
    assert kinds(build(case_of(pp.Solid(oval))).Faces()) == {"PLANE": 2, "BSPLINE": 1}
