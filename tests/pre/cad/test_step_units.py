"""A block of 3 x 2 x 1 in units that are given in every form that ISO 10303-41 allows."""

import math
import re

import cadquery as cq
import pytest

import partproof as pp
from partproof.pre.cad.sources import read_cad
from partproof.pre.cad.step import write_step

MM = "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))"
LENGTH = r"#(\d+) = \( LENGTH_UNIT[^;]*;"
SHARED = f"""
#9000=DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);
#9001={MM};
#9002=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#9001);
#9003=(CONVERSION_BASED_UNIT('INCH',#9002)LENGTH_UNIT()NAMED_UNIT(#9000));
#9004=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(12.),#9003);
#9005=(CONVERSION_BASED_UNIT('FOOT',#9004)LENGTH_UNIT()NAMED_UNIT(#9000));
#9006=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT($,.METRE.));
#9007=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));
"""


def converted(name, measure):
    return (
        rf"#\1=(CONVERSION_BASED_UNIT('{name}',#\g<1>0000)LENGTH_UNIT()NAMED_UNIT(#9000));"
        rf"#\g<1>0000={measure};{SHARED}"
    )


def simple(factor, unit):
    return f"LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE({factor}),#{unit})"


def saved(tmp_path, pattern, replacement, shape=None):
    (shape or cq.Solid.makeBox(3, 2, 1)).exportStep(str(file := tmp_path / "part.step"))
    file.write_text(re.sub(pattern, replacement, file.read_text(), count=1))
    return file


@pytest.mark.parametrize(
    ("name", "measure", "millimetres"),
    [
        ("FOOT", simple("12.", 9003), 304.8),
        ("yard; it''s #1", simple("3.", 9005), 914.4),
        ("thou", simple("1.E-3", 9003), 0.0254),
        ("inch", simple("2.54E-2", 9006), 25.4),
        (
            "INCH",
            "( LENGTH_MEASURE_WITH_UNIT() MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#9001) )",
            25.4,
        ),
        ("FOOT", "MEASURE_WITH_UNIT( /* #1; */ POSITIVE_LENGTH_MEASURE(12.),\n #9003)", 304.8),
    ],
)
def test_any_chain_of_conversions_gives_the_right_size(tmp_path, name, measure, millimetres):
    shape = read_cad(saved(tmp_path, LENGTH, converted(name, measure)))
    assert shape.Volume() == pytest.approx(6 * millimetres**3)


@pytest.mark.parametrize(
    ("pattern", "replacement", "words"),
    [
        (LENGTH, converted("INCH", simple("1.", r"\1")), "in which unit"),  # in terms of itself
        (LENGTH, converted("INCH", simple("25.4", 77777)), "in which unit"),
        (LENGTH, converted("INCH", simple("25.4", 9007)), "in which unit"),
        (LENGTH, converted("INCH", simple("0.", 9001)), "in which unit"),
        (LENGTH, r"#\1=(CONTEXT_DEPENDENT_UNIT('x')LENGTH_UNIT()NAMED_UNIT(*));", "in which unit"),
        (r"GLOBAL_UNIT_ASSIGNED_CONTEXT\s*\(\([^)]*\)\)", "", "in which unit"),
        (LENGTH, converted("INCH", simple("1.", 9001)), "both as 1 mm and as 25.4 mm"),
        (r"(UNIT_ASSIGNED_CONTEXT\s*\(\()([^;]*;)", rf"\1#9003,\2{SHARED}", "both as 1 mm"),
    ],
)
def test_a_unit_that_is_unknown_or_in_doubt_is_refused(tmp_path, pattern, replacement, words):
    with pytest.raises(pp.InputError, match=words):
        read_cad(saved(tmp_path, pattern, replacement))


@pytest.mark.parametrize("context", [0, 1, 2])
def test_each_context_of_an_assembly_has_its_own_unit(tmp_path, context):
    """The assembly's own comes first, and scales where the parts are. The others scale a part."""
    assembly = cq.Assembly()
    for x in (100, 200):
        assembly.add(cq.Solid.makeBox(3, 2, 1), loc=cq.Location((x, 0, 0)))
    assembly.export(str(file := tmp_path / "part.step"))
    unit = list(re.finditer(LENGTH, text := file.read_text()))[context]
    foot = unit.expand(converted("FOOT", simple("12.", 9003)))
    file.write_text(text.replace(unit[0], foot))
    boxes = [solid.BoundingBox() for solid in read_cad(file).Solids()]
    scales = [304.8 if each == context else 1 for each in range(3)]
    assert [box.xmin for box in boxes] == pytest.approx([100 * scales[0], 200 * scales[0]])
    assert [box.xlen for box in boxes] == pytest.approx([3 * scales[1], 3 * scales[2]])


def test_a_chain_of_angles_gives_the_right_cone(tmp_path):
    """A cone of 45 degrees, which is an eighth of a turn of 360 degrees."""
    turn = rf"""#\1=(CONVERSION_BASED_UNIT('TURN',#9010)NAMED_UNIT(#9000)PLANE_ANGLE_UNIT());
    #9010=PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(360.),#9011);
    #9011=(CONVERSION_BASED_UNIT('DEGREE',#9012)NAMED_UNIT(#9000)PLANE_ANGLE_UNIT());
    #9012=PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE({math.pi / 180}),#9007);{SHARED}"""
    cone = cq.Solid.makeCone(10, 20, 10)
    file = saved(tmp_path, r"#(\d+) = \( NAMED_UNIT\(\*\) PLANE_ANGLE[^;]*;", turn, cone)
    text, count = re.subn(r"(CONICAL_SURFACE[^;]*,)0\.785\d*", r"\g<1>0.125", file.read_text())
    file.write_text(text)
    assert count == 1
    assert read_cad(file).Volume() == pytest.approx(math.pi * 10 / 3 * (100 + 200 + 400))


def test_a_name_is_written_in_the_standards_alphabet(tmp_path):
    write_step(
        "piñón\n𝛼" + "ñ" * 80, [("", cq.Solid.makeBox(3, 2, 1))], file := tmp_path / "a.step"
    )
    name = r"pi\X2\00F1\X0\\X2\00F3\X0\n \X4\0001D6FC\X0" "\\" + "\\X2\\00F1\\X0\\" * 80
    assert f"'{name}'" in file.read_text("ascii")
    assert read_cad(file).Volume() == pytest.approx(6)
