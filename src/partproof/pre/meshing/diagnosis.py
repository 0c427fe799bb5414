"""Where a part that cannot be meshed is at fault."""

import tempfile
from contextlib import suppress
from pathlib import Path

import gmsh
import numpy as np

from partproof._runtime.worker import isolated
from partproof.model.arrays import Floats, as_vector, norm
from partproof.model.errors import RunError
from partproof.model.geometry import Geometry
from partproof.model.mesh import Sizing
from partproof.model.messages import msg
from partproof.model.units import show_point
from partproof.pre.meshing.generate import DELAUNAY, open_part
from partproof.pre.meshing.rounds import tiny_rounds
from partproof.pre.meshing.sizes import edge_sizes, impose_sizes

_TRIANGLE = 2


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

    gmsh.initialize(readConfigFiles=False, interruptible=False)
    _, faces, _ = open_part(geometry, DELAUNAY, trail.with_name("part.brep"))
    rounds = tiny_rounds(geometry, faces, sizing.largest)
    forced = edge_sizes(sizing, rounds)
    gmsh.model.mesh.clear()
    with impose_sizes(sizing, forced, rounds):
        gmsh.model.mesh.generate(1)
        for name in ("Mesh.MeshOnlyVisible", "Mesh.MeshOnlyEmpty"):
            gmsh.option.setNumber(name, 1)
        gmsh.model.setVisibility(gmsh.model.getEntities(2), 0)
        for tag in dict.fromkeys(faces):
            blame(tag, sure=True)
            gmsh.model.setVisibility([(2, tag)], 1)
            gmsh.model.mesh.generate(2)
            if not len(gmsh.model.mesh.getElementsByType(_TRIANGLE, tag)[0]):
                return
    worst = min(faces, key=lambda tag: _qualities(tag).min())
    blame(worst, _corners(worst)[_qualities(worst).argmin()].mean(axis=0), sure=False)
    each = {tag: _corners(tag) for tag in faces}
    owners = np.repeat(list(each), [len(corners) for corners in each.values()])
    if crossing := _crossing(np.vstack(list(each.values()))):
        blame(int(owners[crossing[0]]), crossing[1], sure=True)


def _crossing(triangles: Floats) -> tuple[int, Floats] | None:
    """A triangle that the side of another passes through, and where. No volume fits such a skin."""
    from scipy.spatial import KDTree

    centres = triangles.mean(axis=1)
    reaches = norm(triangles - centres[:, None]).max(axis=1)
    near = KDTree(centres).query_ball_point(centres, 2 * reaches)  # the larger finds the smaller
    pairs = np.array([np.arange(len(near)).repeat(list(map(len, near))), np.concatenate(near)])
    pierced, piercing = np.hstack([pairs, pairs[::-1]])
    a, b, c = triangles[pierced].swapaxes(0, 1)
    for side in range(3):
        start, end = triangles[piercing, side - 1], triangles[piercing, side]
        # start + t (end - start) = a + u (b - a) + v (c - a)
        matrices = np.stack([start - end, b - a, c - a], axis=2)
        across = np.abs(np.linalg.det(matrices)) > 1e-6 * norm(matrices.mT).prod(axis=1)
        t, u, v = np.linalg.solve(matrices[across], (start - a)[across, :, None])[..., 0].T
        inside = np.min([t, 1 - t, u, v, 1 - u - v], axis=0) > 1e-6
        for pair, share in zip(np.flatnonzero(across)[inside], t[inside], strict=True):
            return int(pierced[pair]), start[pair] + share * (end[pair] - start[pair])
    return None


def _qualities(face: int) -> Floats:
    triangles = gmsh.model.mesh.getElementsByType(_TRIANGLE, face)[0]
    return np.asarray(gmsh.model.mesh.getElementQualities(triangles, "gamma"))


def _corners(face: int) -> Floats:
    """By triangle and corner."""
    return np.reshape(gmsh.model.mesh.getNodesByElementType(_TRIANGLE, face, False)[1], (-1, 3, 3))
