"""Where a part that cannot be meshed is at fault."""

import tempfile
from contextlib import suppress
from pathlib import Path

import gmsh
import numpy as np

from partproof._runtime.worker import isolated
from partproof.model.arrays import Floats, as_vector
from partproof.model.errors import RunError
from partproof.model.geometry import Geometry
from partproof.model.mesh import Sizing
from partproof.model.messages import msg
from partproof.model.units import show_point
from partproof.pre.meshing.crossings import find_crossings
from partproof.pre.meshing.extract import TRIANGLE3, surface_triangles
from partproof.pre.meshing.generate import DELAUNAY, prepare, triangle_qualities
from partproof.pre.meshing.open_part import open_part
from partproof.pre.meshing.size_field import impose_sizes


def locate_fault(geometry: Geometry, sizing: Sizing, seconds: float) -> str:
    """A sentence that names a face. gmsh may crash or hang again, so the search leaves a trail."""
    face, sure, point = int(geometry.faces[:, -1].argmin()), False, None
    with tempfile.TemporaryDirectory(prefix="partproof-") as folder:
        trail = Path(folder, "trail")
        with suppress(RunError):
            isolated(_search, geometry, sizing, trail, seconds=seconds)
        with suppress(OSError, ValueError):
            number, certainty, *place = trail.read_text().split()
            face, sure, point = int(number), certainty == "True", np.array(place, float)
    centre, area = show_point(as_vector(geometry.faces[face, :3])), geometry.faces[face, -1] ** 2
    where = msg("the face of {area:.4g} mm^2 centred at {centre}", area=area, centre=centre)
    if point is not None and point.size:
        where = msg("{where}, near {point}", where=where, point=show_point(as_vector(point)))
    if sure:
        return msg("It fails on {where}", where=where)
    return msg("The likeliest cause is {where}", where=where)


def _search(geometry: Geometry, sizing: Sizing, trail: Path) -> None:
    """Mesh the faces one by one and see if any cross, noting before each step which to blame."""

    def blame(tag: int, point: Floats | None = None, *, sure: bool) -> None:
        place = [] if point is None else point.tolist()
        trail.write_text(" ".join(map(str, [faces.index(tag), sure, *place])))

    part = open_part(geometry)
    faces, sizes = part.faces, prepare(part, sizing, DELAUNAY)
    gmsh.model.mesh.clear()
    with impose_sizes(*sizes):
        gmsh.model.mesh.generate(1)
        for name in ("Mesh.MeshOnlyVisible", "Mesh.MeshOnlyEmpty"):
            gmsh.option.setNumber(name, 1)
        gmsh.model.setVisibility(gmsh.model.getEntities(2), 0)
        for tag in dict.fromkeys(faces):
            blame(tag, sure=True)
            gmsh.model.setVisibility([(2, tag)], 1)
            gmsh.model.mesh.generate(2)
            if not len(gmsh.model.mesh.getElementsByType(TRIANGLE3, tag)[0]):
                return
    tags = list(dict.fromkeys(faces))
    triangles, owners = surface_triangles(tags)
    worst = triangle_qualities(triangles).argmin()
    blame(tags[owners[worst]], triangles[worst].mean(axis=0), sure=False)
    pairs, places = find_crossings(triangles, np.ones(len(owners), bool))
    if len(pairs):
        blame(tags[owners[pairs[0, 0]]], places[0], sure=True)
