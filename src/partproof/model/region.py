"""A set of faces or edges, described by geometry so that it survives a change of dimensions."""

from dataclasses import dataclass
from itertools import accumulate

from partproof.model.errors import InputError, require_vector
from partproof.model.messages import msg
from partproof.model.units import Band, Point

# CadQuery's parser takes many times longer for each level of brackets.
_LONGEST_SELECTOR, _DEEPEST_SELECTOR = 200, 3


@dataclass(frozen=True, kw_only=True)
class Region:
    """One of `faces`, `edges`, `near` and `edges_near`, optionally cut to bands in x, y and z.

    `faces` and `edges` are CadQuery selector strings. `near` takes the face nearest to each point
    with its adjoining faces on the same plane or cylinder, and `edges_near` the nearest edge with
    its continuations on the same line or circle.

    `centre` is where a force or a mass on it acts, if not at its centroid: on the axis of a seat
    that a keyway has made lopsided, for one.
    """

    faces: str | None = None
    edges: str | None = None
    near: tuple[Point, ...] = ()
    edges_near: tuple[Point, ...] = ()
    x: Band | None = None
    y: Band | None = None
    z: Band | None = None
    centre: Point | None = None

    def __post_init__(self) -> None:
        if sum(map(bool, (self.faces, self.edges, self.near, self.edges_near))) != 1:
            raise InputError(msg("give exactly one of faces, edges, near and edges_near"))
        for key in ("faces", "edges"):
            _require_simple(getattr(self, key) or "", key)
        require_vector(centre=self.centre)
        for point in self.near:
            require_vector(near=point)
        for point in self.edges_near:
            require_vector(edges_near=point)
        for axis, (low, high) in self.bands.items():
            if not low < high:
                raise InputError(
                    msg("write the band as [low, high], with low below high"), "xyz"[axis]
                )

    @property
    def is_edges(self) -> bool:
        return bool(self.edges or self.edges_near)

    @property
    def bands(self) -> dict[int, Band]:
        """The bands given, by the number of their axis."""
        return {axis: band for axis, band in enumerate((self.x, self.y, self.z)) if band}


def _require_simple(selector: str, key: str) -> None:
    if len(selector) > _LONGEST_SELECTOR:
        raise InputError(msg("is over the limit of {most} characters", most=_LONGEST_SELECTOR), key)
    if max(accumulate((c == "(") - (c == ")") for c in selector), default=0) > _DEEPEST_SELECTOR:
        problem = msg("its brackets nest deeper than the limit of {most}", most=_DEEPEST_SELECTOR)
        raise InputError(problem, key)
