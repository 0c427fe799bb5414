"""A mesh in gmsh's own format, with the bodies and the regions as physical groups."""

import errno
import os
from pathlib import Path

import gmsh
import numpy as np

from partproof.model.geometry import Geometry
from partproof.model.mesh import Mesh
from partproof.model.names import one_line
from partproof.pre.meshing.open_part import start_afresh

_KINDS = {1: 8, 2: 9, 3: 11}  # gmsh's number for the quadratic cell of each dimension
_TO_GMSH = [0, 1, 2, 3, 4, 5, 6, 7, 9, 8]
_END = b"$EndElements"


def write(mesh: Mesh, geometry: Geometry, file: Path) -> None:
    start_afresh()
    groups: dict[tuple[int, str], list[int]] = {}
    for number, solid in enumerate(geometry.solids):
        groups.setdefault((3, solid.name), []).append(number)
    for name, region in geometry.regions.items():
        groups[1 if region.is_edges else 2, name] = list(region.members)
    cells = {
        1: (mesh.segments, mesh.segment_edge),
        2: (mesh.facets, mesh.facet_face),
        3: (mesh.tets[:, _TO_GMSH], mesh.tet_solid),
    }
    gmsh.model.addDiscreteEntity(3, 1)
    gmsh.model.mesh.addNodes(3, 1, 1 + np.arange(len(mesh.points)), mesh.points.ravel())
    for dimension, member in sorted({(d, m) for (d, _), own in groups.items() for m in own}):
        if (dimension, member) != (3, 0):
            gmsh.model.addDiscreteEntity(dimension, member + 1)
        nodes, owners = cells[dimension]
        own = nodes[owners == member].ravel() + 1
        gmsh.model.mesh.addElementsByType(member + 1, _KINDS[dimension], [], own)
    for (dimension, name), members in groups.items():
        gmsh.model.addPhysicalGroup(dimension, [m + 1 for m in members], name=_group_name(name))
    gmsh.write(str(file))
    with file.open("rb") as written:  # gmsh says nothing of a full disk
        written.seek(max(0, file.stat().st_size - 2 * len(_END)))
        if _END not in written.read():
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))


def _group_name(name: str) -> str:
    """It stands in quotes on one line. gmsh cuts it at 128 bytes, even within a letter."""
    plain = one_line(name).replace('"', "'").replace("\\", "/")
    return plain.encode()[:128].decode(errors="ignore")
