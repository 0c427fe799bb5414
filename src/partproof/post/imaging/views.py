"""Where to look from, and where a point of the part then falls in the picture."""

from dataclasses import dataclass

import numpy as np

from partproof.model.arrays import Floats, norm, unit

_AXES = 104  # pixels kept clear at the sides, for the axes
# The usual corner first: from the front, the right and above.
_CORNERS = np.array([(x, y, z) for z in (1, -1) for y in (-1, 1) for x in (1, -1)])


@dataclass(frozen=True, eq=False)
class Camera:
    """A parallel projection, at `scale` pixels to the mm. `frame` holds the directions right, up
    and toward the viewer. Nothing is drawn that is over `ahead` in front of the centre."""

    frame: Floats
    centre: Floats
    scale: float
    size: tuple[int, int]
    ahead: float = np.inf

    @classmethod
    def fitting(
        cls, points: Floats, frame: Floats, most: tuple[int, int], margin: int, *, crop: bool = True
    ) -> "Camera":
        """The points as large as they fit. `crop` gives up the height that they do not need."""
        seen = points @ frame.T
        low, high = seen.min(axis=0), seen.max(axis=0)
        room = np.array(most) - 2 * np.array([max(margin, _AXES), margin])
        scale = float((room / (high - low)[:2]).min())
        needed = round(scale * (high - low)[1]) + 2 * margin
        height = max(needed, most[1] // 2) if crop else most[1]
        return cls(frame, (low + high) / 2 @ frame, scale, (most[0], height))

    @property
    def toward(self) -> Floats:
        return np.asarray(self.frame[2])

    def across(self, vectors: Floats) -> Floats:
        """Vectors as seen: to the right and down, as a picture's pixels run."""
        return np.asarray(vectors @ self.frame[:2].T * [1, -1])

    def pixels(self, points: Floats) -> Floats:
        return np.asarray(self.scale * self.across(points - self.centre) + np.divide(self.size, 2))


def is_slender(points: Floats) -> bool:
    sides = np.ptp(points, axis=0)
    return bool(sides.max() > 2.5 * np.median(sides))


def oblique_frames(points: Floats) -> Floats:
    """Frames from all eight corners, steep and shallow, that show the breadth of the part."""
    sides = np.ptp(points, axis=0)
    thinnest, middle, longest = np.eye(3)[sides.argsort(kind="stable")]
    across, leans = np.eye(3)[2], (-0.45, 0.6)
    if sides @ thinnest < 0.5 * sides @ middle:
        across, leans = thinnest, (0.6, 0.0)
    tilts = [(1 - 0.5 * longest) * (1 + lean * across) for lean in leans]
    return frames_from(np.vstack([_CORNERS * tilt for tilt in tilts]), points)


def frames_from(directions: Floats, points: Floats, *, upright: bool = False) -> Floats:
    """A slender part lies across the picture, and any other stands with z up."""
    toward, longest = unit(directions), np.eye(3)[np.ptp(points, axis=0).argmax()]
    level = np.cross([0, 0, 1], toward)
    level[norm(level) < 0.05] = 1, 0, 0
    up = np.cross(toward, level)
    if is_slender(points) and not upright:
        lying = np.cross(toward, longest)
        up = np.where(norm(lying)[:, None] > 0.3, lying, up)
    up = unit(up) * np.where(up @ [0.01, 0.1, 1] < 0, -1, 1)[:, None]
    return np.stack([np.cross(up, toward), up, toward], axis=1)


def facing(point: Floats, normal: Floats, triangles: Floats, slack: float) -> Floats:
    """The frame that best faces a point of the surface, with nothing in the way if that can be."""
    corners = triangles.reshape(-1, 3)
    frames = oblique_frames(corners)
    if norm(normal) > 0.1:
        frames = np.vstack([frames, frames_from(frames[:8, 2] + 2 * unit(normal), corners)])
    # A fair view from a usual corner is worth more than a square one from an odd corner.
    merits = (frames[:, 2] @ normal).clip(max=0.5) - 0.02 * np.arange(len(frames))
    return first_clear(point, frames[np.argsort(-merits)], triangles, slack)


def first_clear(point: Floats, frames: Floats, triangles: Floats, slack: float) -> Floats:
    clear = (frame for frame in frames if not is_hidden(point, frame, triangles, slack))
    return np.asarray(next(clear, frames[0]))


def exaggeration(triangles: Floats, motions: Floats) -> float:
    """A round multiple of the corners' motions that is plain to see, yet folds no thin wall."""
    if not motions.any():
        return 1.0
    size = norm(np.ptp(triangles, axis=(0, 1))) / norm(motions).max()
    slopes = norm(np.diff(motions, axis=1)) / norm(np.diff(triangles, axis=1)).clip(min=1e-9)
    most = min(size / 10, 0.6 / max(np.quantile(slopes, 0.995), 1e-30))
    decade = 10 ** np.floor(np.log10(most))
    return float(
        max(step * decade for step in (1, 1.5, 2, 3, 5, 7) if step <= 1.001 * most / decade)
    )


def is_hidden(point: Floats, frame: Floats, triangles: Floats, slack: float) -> bool:
    return clearance(point, frame, triangles, slack) < np.inf


def clearance(point: Floats, frame: Floats, triangles: Floats, slack: float) -> float:
    """How far in front of the point is the first triangle that covers it, beyond `slack`."""
    x, y, depth = ((triangles.reshape(-1, 3) - point) @ frame.T).reshape(-1, 3, 3).T
    areas = x[[1, 2, 0]] * y[[2, 0, 1]] - x[[2, 0, 1]] * y[[1, 2, 0]]
    total = areas.sum(axis=0)
    over = (areas * total >= 0).all(axis=0) & (total != 0)
    depths = (areas[:, over] * depth[:, over]).sum(axis=0) / total[over]
    return float(depths[depths > slack].min(initial=np.inf))
