"""Solids made to share their faces where they meet, with each overlap counted once."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import cadquery as cq
import numpy as np
from OCP.BOPAlgo import BOPAlgo_Builder, BOPAlgo_BuilderSolid
from OCP.BRep import BRep_Tool
from OCP.TopAbs import TopAbs_VERTEX
from OCP.TopTools import TopTools_ListOfShape
from scipy.sparse.csgraph import connected_components

from partproof.pre.cad.line_contacts import rims
from partproof.pre.cad.solid import TOUCHING, is_valid
from partproof.pre.cad.topology import faces_of, solids_of, vertices_of

Pair = tuple[int, int]  # two solids by their place in the list, the lower first


@dataclass(frozen=True, eq=False)
class Bond:
    """The `cells` into which the solids cut one another, each with the solids that it lies in.

    `images` gives what has become of a face.
    """

    cells: dict[cq.Solid, list[int]]
    images: Callable[[cq.Shape], list[cq.Shape]]

    @cached_property
    def joints(self) -> set[Pair]:
        """The solids that share a face or overlap."""
        return self._sharing(faces_of)

    @cached_property
    def touching(self) -> set[Pair]:
        """The solids that share as much as a point."""
        return self._sharing(vertices_of)

    @cached_property
    def lines(self) -> set[Pair]:
        """The solids that touch only along a line or at a point, and not just on the border of
        their joints with a third."""
        if not self.touching - self.joints:
            return set()
        faces = Counter(face for cell in self.cells for face in faces_of(cell))
        borders = set(rims(cq.Compound.makeCompound(face for face in faces if faces[face] > 1)))
        return self._sharing(lambda cell: set(rims(cell)) - borders) - self.joints

    @cached_property
    def overlaps(self) -> dict[Pair, tuple[float, float]]:
        """The volume of each, and its depth. That is taken as the thickness of a plate."""
        cells = defaultdict(list)
        for cell, owners in self.cells.items():
            for pair in combinations(owners, 2):
                cells[pair].append(cell)
        return {
            pair: (sum(c.Volume() for c in own), max(2 * c.Volume() / c.Area() for c in own))
            for pair, own in cells.items()
        }

    def _sharing(self, parts: Callable[[cq.Shape], Iterable[cq.Shape]]) -> set[Pair]:
        owners = defaultdict[cq.Shape, set[int]](set)
        for cell, own in self.cells.items():
            for shape in parts(cell):
                owners[shape].update(own)
        return {pair for own in owners.values() for pair in combinations(sorted(own), 2)}

    def solids(self, groups: Sequence[Sequence[int]]) -> list[list[cq.Solid]]:
        """Each group as one solid, or as several where earlier groups, which keep what overlaps,
        cut it apart."""
        place = {number: index for index, group in enumerate(groups) for number in group}
        cells: list[list[cq.Solid]] = [[] for _ in groups]
        for cell, owners in self.cells.items():
            cells[min(place[owner] for owner in owners)].append(cell)
        return [own if len(own) < 2 else _fused(own) for own in cells]


def bond(solids: Sequence[cq.Solid], tolerance: float = TOUCHING) -> Bond | None:
    """None if OpenCascade fails, which it may do without saying so."""
    builder = BOPAlgo_Builder()
    for solid in solids:
        builder.AddArgument(solid.wrapped)
    builder.SetFuzzyValue(tolerance)
    builder.SetNonDestructive(True)
    builder.SetRunParallel(True)
    builder.SetUseOBB(True)
    builder.Perform()
    if builder.HasErrors():
        return None

    def images(shape: cq.Shape) -> list[cq.Shape]:
        return [cq.Shape.cast(each) for each in builder.Modified(shape.wrapped)] or [shape]

    cells = defaultdict(list)
    for number, solid in enumerate(solids):
        own, volume = [cell for each in images(solid) for cell in solids_of(each)], solid.Volume()
        slack = min(1e-3 * volume + tolerance * solid.Area() / 2, 0.01 * volume)
        if abs(sum(cell.Volume() for cell in own) - volume) > slack:
            return None
        corners = vertices_of(solid) if tolerance > TOUCHING else []
        if len({image for each in corners for image in images(each)}) < len(corners):
            return None  # it has closed a slit or a small face of this solid
        for cell in own:
            cells[cell].append(number)
    whole = cq.Shape.cast(builder.Shape())
    if tolerance > TOUCHING and _tolerance(whole) > 2 * tolerance + max(map(_tolerance, solids)):
        return None  # an edge lies far off its faces
    return (
        Bond(dict(cells), images)
        if set(solids_of(whole)) == set(cells) and is_valid(whole)
        else None
    )


def _tolerance(shape: cq.Shape) -> float:
    return float(BRep_Tool.MaxTolerance_s(shape.wrapped, TopAbs_VERTEX))


def connected(count: int, pairs: Iterable[Pair]) -> list[list[int]]:
    """The numbers below `count`, in the groups that the pairs hold together."""
    links = np.zeros((count, count), bool)
    for pair in pairs:
        links[pair] = True
    total, labels = connected_components(links, directed=False)
    return [np.flatnonzero(labels == label).tolist() for label in range(total)]


def _fused(cells: Sequence[cq.Solid]) -> list[cq.Solid]:
    skin = TopTools_ListOfShape()
    for face, count in Counter(face for cell in cells for face in faces_of(cell)).items():
        if count == 1:
            skin.Append(face.wrapped)
    builder = BOPAlgo_BuilderSolid()
    builder.SetShapes(skin)
    builder.Perform()
    found = [cq.Solid(each) for each in builder.Areas()]
    lost = sum(each.Volume() for each in cells) - sum(each.Volume() for each in found)
    is_sound = abs(lost) < 1e-4 * sum(each.Volume() for each in cells) and all(map(is_valid, found))
    return found if is_sound else list(cells)
