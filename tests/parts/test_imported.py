import cadquery as cq
import pytest
from specimens import STEEL, block

import partproof as pp
from partproof.pre.cad.survey import build_and_survey


def volume(part):
    return build_and_survey(pp.Case(part=part, material=STEEL, loads=[pp.Gravity()]))[1].volume


@pytest.mark.parametrize(("unit", "millimetres"), [("$", 1000), (".CENTI.", 10), (".MILLI.", 1)])
def test_a_step_file_is_read_in_its_own_unit(tmp_path, unit, millimetres):
    file = tmp_path / "block.step"
    cq.exporters.export(block(3, 2, 1), str(file))
    file.write_text(file.read_text().replace("SI_UNIT(.MILLI.,", f"SI_UNIT({unit},"))
    assert volume(pp.StepFile(file)) == pytest.approx(6 * millimetres**3)


def test_a_truncated_step_file_is_refused(tmp_path):
    file = tmp_path / "block.step"
    cq.exporters.export(block(), str(file))
    file.write_text(file.read_text()[:3000])
    with pytest.raises(pp.InputError, match="not a whole STEP file"):
        volume(pp.StepFile(file))


def test_no_solid_is_dropped_silently():
    two = block().add(block(30).translate((100, 0, 0)))
    with pytest.raises(pp.InputError, match="2 separate solids"):
        volume(pp.Solid(two))


def test_a_script_can_import_its_neighbours(tmp_path):
    (tmp_path / "sizes_of_block.py").write_text("SIDE = 4")
    (tmp_path / "part.py").write_text(
        "import cadquery as cq\nfrom sizes_of_block import SIDE\n"
        "result = cq.Workplane().box(SIDE, SIDE, SIDE)\nshow_object(result)"
    )
    assert volume(pp.Script(tmp_path / "part.py")) == pytest.approx(64)


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("x = 1\n1 / 0", "line 2: ZeroDivisionError"),
        ("raise SystemExit(0)", "SystemExit"),
        ("x = (", "SyntaxError"),
        ("x = 1", "setting `result`"),
        ("result = 3", "not int"),
        ("import cadquery as cq\nresult = cq.Face.makePlane(2, 2)", "only surfaces"),
    ],
)
def test_a_faulty_script_is_an_input_error(tmp_path, code, message):
    (tmp_path / "part.py").write_text(code)
    with pytest.raises(pp.InputError, match=message):
        volume(pp.Script(tmp_path / "part.py"))
