"""A value read from one mesh, with what is needed to judge it and to improve on it."""

import math
from dataclasses import dataclass

import numpy as np

from partproof.analysis.assess.samples import StressSamples
from partproof.model.arrays import Floats, Ints, norm

_ORDER = 1.5  # errors fall as size² in the end, but more slowly on the first meshes
_AIM = 0.6  # of the accuracy, so that one refinement is usually enough
_MOST, _LEAST = 4.0, 1.4  # how many times smaller an element is made in one step
# On elements over a quarter of its gauge length, a hot spot reads up to three times its scatter too
# high, and worst on those of half of it. So it is resolved in one step, which costs some 3000
# unknowns. The second size is enough for one that only has to be ruled out. At the end of an edge,
# it can still read twice its scatter too high.
_COARSE, _OVERSHOOT, _RESOLVED_OVERSHOOT = 0.25, 3, 2
RESOLVED, _RULED_OUT = 0.11, 0.2
_ROUGH = 0.12  # an accuracy that can bear the overshoot
_HOT_SPOTS, _SAMPLES_EACH = 30, 1000  # so many samples in one step, and more on a large mesh


@dataclass(frozen=True, eq=False)
class Reading:
    """The largest of `values`, which are at `samples`. Errors are shares of it, or of `floor`.

    If no requirement rests on it, it is `only_reported`, and no further mesh has to confirm it.
    """

    samples: StressSamples
    values: Floats
    floor: float = 0.0
    only_reported: bool = False

    @property
    def value(self) -> float:
        return float(self.values.max())

    @property
    def at(self) -> Floats:
        point: Floats = self.samples.points[self.values.argmax()]
        return point

    @property
    def scale(self) -> float:
        return max(abs(self.value), self.floor, 1e-30)

    def error(self, previous: "Reading | None") -> float:
        """The most of: how much higher any sample could be, how much too high the highest could
        read, and the change still to come. A lone mesh is doubted in another way."""
        higher = (self.values + self.samples.errors).max() - self.value
        too_high = self._two_sided[self.values.argmax()] if previous else 0
        return float(max(higher, too_high, self._change_to_come(previous))) / self.scale

    @property
    def _two_sided(self) -> Floats:
        is_hot_spot = np.isfinite(self.samples.gauge_lengths)
        return np.where(is_hot_spot, _RESOLVED_OVERSHOOT, 1) * self.samples.errors

    def _change_to_come(self, previous: "Reading | None") -> float:
        """Richardson's estimate. A false peak that has gone from elsewhere is no change here."""
        if not previous or self.only_reported:
            return 0.0
        top = self.values.argmax()
        distances = norm(previous.samples.read_at - self.samples.read_at[top])
        before, now = previous.samples.sizes[distances.argmin()], self.samples.sizes[top]
        there = previous.values[distances <= distances.min() + before].max()
        change = min(abs(self.value - previous.value), abs(self.value - float(there)))
        ratio = before / now if math.isfinite(before + now) else 1
        return change / max(1, math.pow(ratio, _ORDER) - 1)

    def finer(self, previous: "Reading | None", accuracy: float) -> tuple[Floats, Floats]:
        """The points that could hold the largest value, and the element size that each needs."""
        errors = self.samples.errors
        coarse = self.samples.sizes > _COARSE * self.samples.gauge_lengths
        # A first mesh cannot rank the hot spots.
        coarse &= bool(previous) and accuracy < min(self.error(previous), _ROUGH)
        # The highest sample may itself be reading high, so the rest are measured from a sure value.
        sure = (self.values - np.where(coarse, _OVERSHOOT, 1) * errors).max()
        overshoot = (self.values - errors).max() - sure
        allowed = accuracy * max(self.scale - overshoot, self.scale / 2)
        # A coarse mesh reads a notch lower than its scatter says, so the net is cast wide.
        gaps = (sure - self.values).clip(min=0)
        contenders = (gaps <= allowed + 2 * errors) & (self.values > 0)
        samples, targets = self.samples[contenders], _AIM * allowed + gaps[contenders] / 4
        # Beside a singular edge, the error falls only as the size.
        doubts = np.where(gaps > 0, errors, self._two_sided)[contenders]
        factors = (doubts / targets) ** np.where(samples.edges < 0, 1 / _ORDER, 1)
        to_come = self._change_to_come(previous)
        if unsettled := to_come > accuracy * self.scale:  # it needs more than its scatter says
            factors = np.maximum(factors, ((to_come / targets) ** (1 / _ORDER)).clip(max=2))
        # Only its own change can vouch for a lone point, which may be a corner with one facet.
        needed = ((factors > 1) | unsettled | (len(self.samples) == 1)) & np.isfinite(samples.sizes)
        sizes = samples.sizes / factors.clip(_LEAST, _MOST)
        chosen = np.flatnonzero(contenders)[needed]
        sizes = np.minimum(sizes[needed], self._resolving(chosen[coarse[chosen]], sure)[chosen])
        samples = samples[needed]
        return np.vstack([samples.read_at, samples.points]), np.tile(sizes, 2)

    def _resolving(self, hot_spots: Ints, sure: float) -> Floats:
        """By sample, the element size that resolves each of the highest of these."""
        highest, sizes = self.values + self.samples.errors, np.full(len(self.samples), np.inf)
        most = _HOT_SPOTS + len(self.samples) // _SAMPLES_EACH
        spots = hot_spots[np.argsort(-highest[hot_spots], kind="stable")[:most]]
        shares = np.where(highest[spots] > sure, RESOLVED, _RULED_OUT)
        sizes[spots] = shares * self.samples.gauge_lengths[spots]
        return sizes
