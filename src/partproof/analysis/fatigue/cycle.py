"""Fatigue at every point of the field, from the stress over one cycle of a load case."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from partproof.analysis.assess.reading import Reading
from partproof.analysis.assess.samples import StressSamples
from partproof.analysis.assess.stresses import Stresses
from partproof.analysis.fatigue.notch_sensitivity import effective_stress
from partproof.analysis.fatigue.turning import POSITIONS
from partproof.analysis.fem.tensors import VON_MISES_FORM, principal, von_mises
from partproof.model import weld_classes
from partproof.model.arrays import Floats, Mask, norm
from partproof.model.fatigue_rules import harmful_mean
from partproof.model.geometry import NEAR
from partproof.model.hand import Endurance
from partproof.model.settings import Criterion, Fatigue

_FEW, _MANY = 6, 36  # positions in a turn: to screen the points, and to judge those that are left
_KNEE = (2e6 / 1e7) ** (1 / 3)  # a weld's range at 10⁷ cycles, where its curve flattens, over FAT
_SCREENED = 0.5  # of the highest rough utilisation: a point below this is not judged closely
_BATCH = 2**15  # pairs of moments, so that they stay in the processor's cache
_COMPRESSIVE = 0.95  # of von Mises: a mean with a trace this far below zero has hardly any tension
_NEGLIGIBLE = 1e-3  # of the endurance limit


@dataclass(frozen=True, eq=False)
class FatigueCycle:
    """`utilisation` is one over the fatigue factor, and the arrays go with its samples.
    `yielding` is one over the least factor against yield, and `max_deflection` the most, at any
    moment.

    `unjudged` are the sharp corners that matter and have no weld class, most stressed first.
    """

    utilisation: Reading
    alternating: Floats
    mean: Floats
    limits: Floats
    welded: Mask
    unjudged: StressSamples
    yielding: Reading
    max_deflection: float

    def on_faces(self, faces: Sequence[int]) -> Reading | None:
        """None if the utilisation there was screened out, as far below the worst."""
        own = np.isin(self.utilisation.samples.faces, faces)
        reading = Reading(self.utilisation.samples[own], self.utilisation.values[own])
        return reading if own.any() and reading.value > _SCREENED * self.utilisation.value else None


def utilisation(
    criterion: Criterion, alternating: Floats, mean: Floats, strengths: Floats
) -> Floats:
    """One over the safety factor, for both stresses raised in proportion.

    `strengths` holds the endurance limit, the tensile strength and the yield strength.
    """
    endurance, tensile, yielding = strengths
    amplitude = alternating / endurance
    match criterion:
        case "goodman":
            return np.asarray(amplitude + mean / tensile)
        case "soderberg":
            return np.asarray(amplitude + mean / yielding)
        case "gerber":
            return np.asarray((amplitude + np.sqrt(amplitude**2 + (2 * mean / tensile) ** 2)) / 2)
        case "asme-elliptic":
            return np.asarray(np.sqrt(amplitude**2 + (mean / yielding) ** 2))


def judge_cycle(
    extremes: Sequence[Sequence[Stresses]], fatigue: Fatigue, endurances: Sequence[Endurance]
) -> FatigueCycle:
    """`extremes` are those of one load case or several; each is one solve, or on a turning part
    one at each position."""
    states = [state for positions in extremes for state in positions]
    samples, edges, structure = states[0].samples, states[0].edges, states[0].solution.structure
    materials = [solid.material for solid in structure.geometry.solids]
    by_solid = [
        (e.limit, m.tensile_strength, m.strength)
        for e, m in zip(endurances, materials, strict=True)
    ]
    strengths = np.array(by_solid)[samples.solids].T

    def by_extreme(fields: Sequence[Floats] | Floats) -> Floats:
        return np.reshape(fields, (len(extremes), -1, *fields[0].shape))

    stress = by_extreme([state.samples.stress for state in states])
    kinds = np.array([*(edge.kind for edge in edges), ""])[samples.edges]
    sharp = (kinds == "corner") | (kinds == "rim")
    screened = _worst_cycle(stress, _FEW, fatigue.criterion, strengths)
    rough = utilisation(fatigue.criterion, von_mises(screened[0]), _mean(screened[1]), strengths)
    chosen = (rough >= _SCREENED * rough.max()) | sharp
    kept, kinds, sharp, limits = samples[chosen], kinds[chosen], sharp[chosen], strengths[0, chosen]

    effective = effective_stress(
        states, chosen, np.array([each.neuber_length for each in endurances])
    )
    effective = by_extreme(effective)
    worst = _worst_cycle(effective, _MANY, fatigue.criterion, strengths[:, chosen])
    alternating, mean = _severity(worst[0]), _mean(worst[1])
    used = utilisation(fatigue.criterion, alternating, mean, strengths[:, chosen])

    classed = np.array([weld_classes.has_class(m, fatigue.weld_class) for m in materials])[
        kept.solids
    ]
    weakest = np.array([weld_classes.weakest_class(m) for m in materials])[kept.solids]
    weld_limits = _weld_limits(kept, np.where(classed, fatigue.weld_class or 0, weakest))
    amplitude = np.zeros(len(kept))
    # A weld's mean stress does not count, since residual stress already holds it at yield.
    widest = _worst_cycle(effective[:, :, sharp], _MANY, "goodman", np.array([1, np.inf, np.inf]))
    amplitude[sharp] = _severity(widest[0])
    as_weld = amplitude / weld_limits
    welded = (as_weld > used) & classed
    used = np.where(welded, as_weld, used)
    # The rim of a support stands for a joint unknown, and matters if the weakest weld would fail.
    weak = as_weld * structure.case.check.required_in_fatigue > 1
    matters = np.where(kinds == "corner", amplitude > _NEGLIGIBLE * limits, weak)
    doubtful = np.flatnonzero(matters & ~classed)

    highest = _highest(stress, VON_MISES_FORM)
    errors = np.max([state.samples.errors for state in states], axis=0)
    shares = (errors / highest.clip(min=1e-30)).clip(max=1)
    motions = by_extreme([state.solution.displacement for state in states])
    return FatigueCycle(
        utilisation=Reading(replace(kept, errors=used * shares[chosen]), used),
        alternating=np.where(welded, amplitude, alternating),
        mean=mean,
        limits=np.where(welded, weld_limits, limits),
        welded=welded,
        unjudged=kept[doubtful[np.argsort(-amplitude[doubtful])]],
        yielding=Reading(replace(samples, errors=errors / strengths[2]), highest / strengths[2]),
        max_deflection=float(_highest(motions, np.eye(3)).max()),
    )


def _weights(solves: int, count: int) -> Floats:
    """What each solve of an extreme adds to the field at `count` positions of a turning part."""
    if solves == 1:
        return np.ones((1, 1))
    angles = np.linspace(0, 2 * np.pi, count, endpoint=False)
    return np.asarray((1 + 2 * np.cos(angles[:, None] - POSITIONS)) / 3)


def _products(fields: Floats, form: Floats) -> Floats:
    """Of each two solves, by point. The square of any mix of them is a sum of these."""
    products: Floats = np.einsum("api,bpi->pab", fields @ form, fields)
    return products.reshape(-1, len(fields) ** 2)


def _squares(mixes: Floats) -> Floats:
    """The matrix that turns the products into the square of each of these mixes."""
    return (mixes[:, :, None] * mixes[:, None]).reshape(len(mixes), -1).T


def _highest(fields: Floats, form: Floats) -> Floats:
    """The root of a quadratic form of a field, at the moment when it is highest at each point."""
    squares = _squares(_weights(fields.shape[1], _MANY))
    highest = np.max([(squares.T @ _products(each, form).T).max(axis=0) for each in fields], axis=0)
    return np.asarray(np.sqrt(highest.clip(min=0)))


def _worst_cycle(
    stress: Floats, positions: int, criterion: Criterion, strengths: Floats
) -> tuple[Floats, Floats]:
    """The alternating and the mean stress of the worst cycle between any two moments.

    The `stress` is indexed by extreme, solve and point. Von Mises is the root of a quadratic form,
    so one table of the solves' products serves every pair of moments.
    """
    moments = np.kron(np.eye(len(stress)), _weights(stress.shape[1], positions))
    first, second = (moments[each] for each in np.triu_indices(len(moments), 1))
    swings, middles = (first - second) / 2, (first + second) / 2
    of_swings, of_middles = _squares(swings), _squares(middles)
    solves = stress.reshape(moments.shape[1], -1, 6)
    worst = np.zeros(solves.shape[1], int)
    strengths = np.broadcast_to(strengths.T, (len(worst), 3)).T[..., None]
    count = max(1, _BATCH // len(swings))
    for start in range(0, len(worst), count):
        batch = slice(start, start + count)
        products = _products(solves[:, batch], VON_MISES_FORM)
        amplitude, middle = (np.sqrt(np.abs(products @ each)) for each in (of_swings, of_middles))
        middle *= -_COMPRESSIVE * middle <= solves[:, batch, :3].sum(axis=2).T @ middles.T
        worst[batch] = utilisation(criterion, amplitude, middle, strengths[:, batch]).argmax(axis=1)
    alternating, mean = (np.einsum("pa,api->pi", each[worst], solves) for each in (swings, middles))
    return alternating, mean


def _severity(stress: Floats) -> Floats:
    """Von Mises, or the largest principal stress if more, as in a notch. Cracks follow the latter,
    and so do the textbooks' Kt."""
    return np.asarray(np.maximum(von_mises(stress), np.abs(principal(stress)).max(axis=1)))


def _mean(stress: Floats) -> Floats:
    least, _, most = principal(stress).T
    return harmful_mean(np.max([von_mises(stress), most, -least], axis=0), most)


def _weld_limits(samples: StressSamples, weld_class: Floats) -> Floats:
    """The amplitude that a weld bears without end, less in walls over 25 mm (IIW)."""
    walls = norm(samples.read_at - samples.points) / NEAR
    return np.asarray(weld_class * _KNEE / 2 * (25 / walls.clip(min=25)) ** 0.3)
