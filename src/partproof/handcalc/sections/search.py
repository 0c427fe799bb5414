"""Finding the critical sections of a part, as a checking engineer does."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import chain
from typing import Self

import numpy as np
import shapely

from partproof.handcalc.sections import planes
from partproof.handcalc.sections.actions import Action
from partproof.handcalc.sections.cross_section import SectionShape
from partproof.handcalc.sections.equilibrium import SupportedPart
from partproof.handcalc.sections.free_body import FreeBody
from partproof.handcalc.sections.nominal import LoadedSection
from partproof.handcalc.sections.part_section import PartSection
from partproof.handcalc.sections.planes import SharpPoints, Trial
from partproof.handcalc.sections.ranking import most_used, open_notches
from partproof.handcalc.sections.slicing import CutPiece, Plane, PlaneCut
from partproof.handcalc.sections.working import working
from partproof.model.arrays import Floats, norm
from partproof.model.geometry import CandidateSingularEdge
from partproof.model.load_cases import static_cases
from partproof.model.loads import Load
from partproof.model.statics import Carried, NominalStresses, SectionCheck, Tessellation

# The search is bounded, so that a weldment with thousands of faces takes seconds.
_WORK = 1_000_000  # cuts, times the triangles that each must look at
_FEWEST_CUTS, _MOST_CUTS = 20, 120
_MEMBERS = 4  # that are cut in one plane
_MOST_KEPT = 16  # sections, for all bodies and load cases
_FAULTY = shapely.GEOSException, np.linalg.LinAlgError  # from outlines that cannot be cut


@dataclass(frozen=True, eq=False)
class CriticalSections:
    """`edges` are the part's singular edges by their numbers, and `sharp` are the numbers of the
    `corners` and of the supports' rims. `exact` cuts the CAD model within a window."""

    part: SupportedPart
    edges: Mapping[int, CandidateSingularEdge]
    sharp: Set[int]
    corners: Set[int]
    exact: Callable[[Floats], Floats]

    @property
    def surface(self) -> Tessellation:
        return self.part.surface

    def searching(self) -> Self:
        """Start the search in a thread, so that it goes on while another process makes the mesh."""
        _ = self._search
        return self

    def floor(
        self, loads: Sequence[Load], carried: Carried | None = None, *, deflected: bool = False
    ) -> NominalStresses:
        action, floors = self.part.action_of(loads), []
        for section in self._critical:
            if carried and (deflected or section.is_open_notch):
                plane, outline = section.shape.plane, np.vstack(section.shape.rings)
                forces = carried(plane.placed(outline), plane.origin, plane.normal)
                floors.append(self._floor(LoadedSection.carrying(section, forces.ravel())))
            else:
                floors.append(self._floor(LoadedSection.of(section, action)))
        return NominalStresses.joined(floors)

    def necks(self, loads: Sequence[Load]) -> list[SectionCheck]:
        action = self.part.action_of(loads)
        square = [LoadedSection.of(each, action) for each in self._critical if each.is_square]
        loaded = sorted(square, key=lambda each: -each.rough_utilisation)
        return [self._check(each) for each in loaded if each.nominal]

    def through(self, point: Floats, hint: Floats, loads: Sequence[Load]) -> SectionCheck | None:
        with suppress(*_FAULTY):
            return self._through(point, hint, self.part.action_of(loads))
        return None

    def _through(self, point: Floats, hint: Floats, action: Action) -> SectionCheck | None:
        reach = 50 * self._clearance
        normals = list(self._directions)
        for edge in self.edges.values():
            if norm(edge.stations - point).min() < reach:
                normals += [normal for _, normal in planes.at_edge(edge, self._directions)]
        found = [
            LoadedSection.of(s, action) for s in self._sections(((point, n) for n in normals), 24)
        ]
        found.sort(key=lambda each: -each.rough_utilisation)
        # The hint is only roughly square to a member, so it must be clearly better.
        hinted = [LoadedSection.of(each, action) for each in self._sections([(point, hint)], 2)]
        merits = [(_merit(each), each) for each in found[:8]]
        merits += [(_merit(each) / 1.1, each) for each in hinted]
        _, best = max(merits, key=lambda pair: pair[0], default=(0, None))
        if best is None or not best.nominal:
            return None
        return self._check(LoadedSection.of(self._exactly(best.section), action))

    @cached_property
    def _clearance(self) -> float:
        return planes.CLEARANCE * self.part.geometry.diagonal

    @cached_property
    def _directions(self) -> Floats:
        return planes.main_directions(self.part.geometry, self.surface)

    @cached_property
    def _sharp_points(self) -> SharpPoints:
        sharp = {number: self.edges[number] for number in sorted(self.sharp)}
        return SharpPoints.of(sharp, self.corners, self._clearance)

    @cached_property
    def _actions(self) -> list[Action]:
        return [self.part.action_of(each.loads) for each in static_cases(self.part.case.loads)]

    @property
    def _critical(self) -> list[PartSection]:
        return self._search.result()

    @cached_property
    def _search(self) -> Future[list[PartSection]]:
        thread = ThreadPoolExecutor(1)
        search = thread.submit(self._searched)
        thread.shutdown(wait=False)
        return search

    def _searched(self) -> list[PartSection]:
        """There are none if the part's outlines are too faulty. That must not stop its run."""
        with suppress(*_FAULTY):
            sections = self._most_critical()
            for section in sections:
                self._floor(LoadedSection.of(section, Action()))
            return sections
        return []

    def _most_critical(self) -> list[PartSection]:
        """For each body in each load case, the necks and the sharp sections that matter most."""
        geometry, surface = self.part.geometry, self.surface
        most = int(np.clip(_WORK / len(surface.triangles), _FEWEST_CUTS, _MOST_CUTS))
        # Long edges come before short ones, such as those of engraved text.
        order = sorted(self.edges, key=lambda n: (n not in self.sharp, -self.edges[n].length))
        at_edges = [partial(planes.at_edge, self.edges[n], self._directions) for n in order[:500]]
        smooth = chain(
            planes.along_the_part(geometry, surface),
            planes.at_hollow_faces(geometry, surface, self._directions[:4]),
        )
        sections = [
            *self._sections(chain.from_iterable(trials() for trials in at_edges), most),
            *self._sections(smooth, most // 3, sides=(1,)),
        ]
        kept: list[tuple[int, float, PartSection]] = []
        for action in self._actions:
            by_body: dict[frozenset[str], list[LoadedSection]] = {}
            for each in filter(lambda each: each.body.piece.free, sections):
                names = frozenset(geometry.solids[number].name for number in each.materials)
                by_body.setdefault(names, []).append(LoadedSection.of(each, action))
            for worst in map(most_used, by_body.values()):
                kept += [(n, -s.rough_utilisation, s.section) for n, s in enumerate(worst)]
        ranked = dict.fromkeys(section for *_, section in sorted(kept, key=lambda row: row[:2]))
        chosen = dict.fromkeys([*list(ranked)[:_MOST_KEPT], *open_notches(sections)])
        return [self._exactly(section) for section in chosen]

    def _sections(
        self, trials: Iterable[Trial], most: int, sides: Sequence[int] = (1, -1)
    ) -> Iterator[PartSection]:
        """Of no more than `most` cuts. Each plane is cut just to either side, as at a step."""
        by_plane: dict[tuple[float, ...], tuple[Floats, list[Floats]]] = {}
        for point, given in trials:
            normal = given * np.sign(given @ [1, 0.31, 0.097])
            height = (point - self.part.geometry.centroid) @ normal / self._clearance
            key = (*normal.round(4), round(float(height)))
            if key in by_plane or len(by_plane) * len(sides) < most:
                by_plane.setdefault(key, (normal, []))[1].append(point)
        for normal, points in by_plane.values():
            for side in sides:
                origin = points[0] + side * self._clearance * normal
                cut = PlaneCut(self.surface, Plane.of(origin, normal))
                yield from filter(None, map(self._section, _pieces(cut, points)))

    def _section(self, piece: CutPiece) -> PartSection | None:
        if piece.figure.area < 20 * self._clearance * piece.figure.length:
            return None  # the plane only grazes the part
        if not (piece.free or self._sharp_points.along(piece.plane, piece.figure).corner.any()):
            return None  # a smooth member of a closed loop needs no floor, and has no statics
        shape = SectionShape.of(piece.plane, piece.figure)
        return PartSection(FreeBody(self.part, piece), shape, self._sharp_points)

    def _exactly(self, section: PartSection) -> PartSection:
        """The same, with the outline that the CAD model gives in place of the tessellation's."""
        plane, rough = section.body.piece.plane, section.body.piece.figure
        if (
            shapely.get_num_coordinates(rough.simplify(self._clearance)) < 10
        ):  # too few sides for a curve
            return section
        window = rough.envelope.buffer(0.1 * section.shape.radius, join_style="mitre")
        triangles = self.exact(plane.placed(shapely.get_coordinates(window)[:4]))
        covering = shapely.make_valid(shapely.polygons(plane.local(triangles)[..., :2]))
        parts = shapely.get_parts(shapely.union_all(covering))
        figure = shapely.MultiPolygon([p for p in parts if (p & rough).area > p.area / 2])
        if abs(figure.area / rough.area - 1) > 0.03:
            return section
        return replace(section, shape=SectionShape.of(plane, figure))

    def _floor(self, loaded: LoadedSection) -> NominalStresses:
        """A load on the section itself can lower von Mises below the nominal stress, as the
        pressure in a vessel does. So such a section counts only where it is sharp."""
        section = loaded.section
        is_sharp = section.on_edges.corner.any()
        plain = not any(map(section.body.cuts_a_load, self._actions))
        return loaded.stresses(all_fibres=bool(is_sharp or plain) and section.is_neck)

    def _check(self, loaded: LoadedSection) -> SectionCheck:
        shape = loaded.shape
        return SectionCheck(
            centroid=shape.plane.origin,
            axes=shape.plane.axes,
            area=shape.area,
            rings=shape.rings,
            fibre=loaded.fibre,
            plane=loaded.normal_stress,
            nominal=loaded.nominal,
            nominal_of=lambda wrench: replace(loaded, wrench=wrench).nominal,
            floor=self._floor(loaded),
            limits=loaded.limits,
            working=partial(working, loaded),
        )


def _pieces(cut: PlaneCut, points: Sequence[Floats]) -> Iterator[CutPiece]:
    """Each member that the plane cuts near the points, and all that it cuts together."""
    if len(cut.parts) > 1:
        for part in list(dict.fromkeys(map(cut.nearest, points[:20])))[:_MEMBERS]:
            if (piece := cut.piece(part)).figure.area < 0.999 * cut.figure.area:
                yield piece
            if len(piece.figure.geoms) > 1:
                yield cut.member(part)
    if cut.parts:
        yield cut.piece()


def _merit(loaded: LoadedSection) -> float:
    """An engineer cuts square across a member, unless another cut tells much more."""
    return loaded.nominal / (1 if loaded.section.is_square else 3)
