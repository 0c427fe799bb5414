"""CadQuery is imported without the libraries that it seldom needs, and loses nothing by it."""

from partproof._runtime.worker import isolated

SCRIPT = """
import sys
import cadquery as cq
assert "ezdxf" not in sys.modules and "vtk" not in sys.modules

box = cq.Workplane().box(10, 20, 30)
assert box.val().toVtkPolyData(0.1).GetBounds() == (-5, 5, -10, 10, -15, 15)
cq.exporters.export(box.faces(">Z"), folder + "/top.dxf")
assert abs(cq.importers.importDXF(folder + "/top.dxf").val().Area() - 200) < 1e-9

import ezdxf.units
assert ezdxf.readfile(folder + "/top.dxf").units == ezdxf.units.MM

import cadquery.vis
assert "vtkmodules.vtkRenderingOpenGL2" in sys.modules
"""


def test_a_script_still_has_all_of_cadquery(tmp_path):
    isolated(exec, SCRIPT, {"folder": str(tmp_path)}, seconds=120)
    assert (tmp_path / "top.dxf").stat().st_size > 1000
