"""Fatigue at a shaft's notches, by the textbook's method."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from partproof.formulas import fatigue as formulas
from partproof.handcalc.beam_loading import Loaded
from partproof.handcalc.endurance import endurance, neuber_length
from partproof.handcalc.sheet import Sheet
from partproof.model.arrays import Floats, as_vector, rotated
from partproof.model.formula import Formula, NotApplicableError
from partproof.model.gauges import FatigueGauge
from partproof.model.hand import Rating, Step, StressCycle
from partproof.model.load_cases import LoadCase, named_cases
from partproof.model.loads import BearingLoad, Force, Gravity, Load, Moment
from partproof.model.settings import Criterion, Fatigue
from partproof.model.units import Vector
from partproof.parts.shaft.bar import ShaftBar
from partproof.parts.shaft.notches import Notch, notches_of
from partproof.parts.shaft.stress import formulas_for

_CRITERIA: dict[Criterion, Formula] = {
    "goodman": formulas.GOODMAN,
    "soderberg": formulas.SODERBERG,
    "gerber": formulas.GERBER,
    "asme-elliptic": formulas.ASME_ELLIPTIC,
}
_NOTCH_FACTORS = formulas.NOTCH_TENSION, formulas.NOTCH_BENDING, formulas.NOTCH_TORSION
_LOADINGS = ("axial", "σa"), ("bending", "σb"), ("torsional", "τ")
_SOLVED, _AROUND = np.radians([0, 120, 240]), np.radians(np.arange(0, 360, 7.5))
_SENSITIVE = 0.75  # below this q, the two ways of counting it part by more than a tenth


@dataclass(frozen=True)
class _Judged:
    notch: Notch
    load_case: str
    disturbance: str
    factor: Step


def write_fatigue(bar: ShaftBar, fatigue: Fatigue, sheet: Sheet) -> None:
    """Each notch in its worst load case. A sharp one counts in the verdict, since the finite
    elements cannot judge it, and the weakest of the others is compared with them."""
    if fatigue.rotation_axis and any((*fatigue.rotation_axis[1:], *fatigue.through[1:])):
        raise NotApplicableError("the shaft turns about another axis than x")
    material = bar.case.material
    limit = endurance(material, fatigue, fatigue.diameter or bar.profile.stoutness)
    strengths = {"Se": limit.limit, "Sut": material.tensile_strength or 0, "Sy": material.strength}
    cycles = {
        each.name: _cycle(bar, each, fatigue)
        for each in named_cases(bar.case.loads)
        if each.varies or fatigue.rotation_axis
    }
    judged = []
    for notch in notches_of(bar):
        own = sheet.at(f"{notch.region}.fatigue", notch.where, **notch.sizes, **strengths)
        # The static working has already said why no chart covers a notch.
        with Sheet().attempt():
            notch.write_factors(replace(own, lines=[]))
            twisting = neuber_length(material, torsion=True)
            own.known["qs"] = own.apply("torsion_sensitivity", formulas.SENSITIVITY, ρ=twisting)
            sensitivity = own.apply("sensitivity", formulas.SENSITIVITY, ρ=limit.neuber_length)
            if notch.sharp and not fatigue.diameter and notch.sizes["d"] > bar.profile.stoutness:
                local = endurance(material, fatigue, notch.sizes["d"]).limit
                own.known["Se"] = own.state(
                    "limit", "Endurance limit", "for its own size", local, "MPa"
                )
            if notch.sharp and notch.crowded(bar.profile):
                sheet.note(f"The fatigue factor {notch.where} leaves out the notch beside it.")
            each = _judge(notch, cycles, own, fatigue.criterion)
            reason = notch.disturbance(bar.profile, cycles[each.load_case][0][0])
            if sensitivity.value < _SENSITIVE:
                reason = (
                    reason or "at so small a radius, the finite elements count more of the peak"
                )
            judged.append(replace(each, disturbance=reason))
    if charted := [each for each in judged if not each.notch.tabulated]:
        _compare(min(charted, key=lambda each: each.factor.value), sheet)


def _compare(weakest: _Judged, sheet: Sheet) -> None:
    if weakest.disturbance:
        sheet.note(f"Fatigue {weakest.notch.where} is not compared: {weakest.disturbance}.")
        return
    basis = (
        "10 % is for Kt; the finite elements also take the stress under the notch for the nominal "
        "one, and the principal stress where it exceeds von Mises, which both err on the safe side"
    )
    gauge = FatigueGauge(weakest.notch.region, weakest.load_case)
    sheet.compare(weakest.factor, gauge, 0.15, basis)


def _judge(
    notch: Notch, cycles: dict[str, list[list[Loaded]]], sheet: Sheet, criterion: Criterion
) -> _Judged:
    factors = [
        sheet.apply(f"factor_{name}", formula).value
        for (name, _), formula in zip(_LOADINGS, _NOTCH_FACTORS, strict=True)
    ]

    def write(sheet: Sheet, swing: Floats) -> tuple[Step, Step, Step]:
        for kind, values in zip(("alternating", "mean"), swing, strict=True):
            for (name, symbol), value in zip(_LOADINGS, map(float, values), strict=True):
                sheet.known[symbol + kind[0]] = value
                if value:
                    title, method = f"{kind} {name} stress", "nominal, over the worst swing"
                    sheet.state(f"{kind}_{name}", title.capitalize(), method, value, "MPa")
        alternating = sheet.apply("alternating", formulas.ALTERNATING)
        mean = sheet.apply("mean", formulas.MEAN)
        return alternating, mean, sheet.apply("safety_factor", _CRITERIA[criterion])

    swings = [
        (name, float(station), swing)
        for name, cycle in cycles.items()
        for station in notch.stations
        if (swing := _widest_swing(_history(cycle, notch, station), factors)).any()
    ]
    if not swings:
        raise NotApplicableError("it carries no stress")
    name, station, swing = min(swings, key=lambda each: write(sheet.draft(), each[2])[2].value)
    alternating, mean, factor = write(sheet, swing)
    if notch.sharp:
        at = (station, notch.segment.offset[0], notch.segment.offset[1] + notch.sizes["d"] / 2)
        subject = f"The safety factor against fatigue {notch.where}, by hand"
        known = sheet.known["Se"]
        limit = known.value if isinstance(known, Step) else float(known)
        details = StressCycle(notch.region, name, at, alternating.value, mean.value, limit)
        sheet.lines.append(Rating(subject, factor.value, "fatigue", details))
    return _Judged(notch, name, "", factor)


def _cycle(bar: ShaftBar, load_case: LoadCase, fatigue: Fatigue) -> list[list[Loaded]]:
    """The beam at each extreme of the loads and, if the shaft turns, at three positions."""
    extremes = [load_case, *([load_case.other_extreme] if load_case.varies else [])]
    angles = _SOLVED if fatigue.rotation_axis else [0.0]
    return [[bar.loaded(_turned(each.loads, angle)) for angle in angles] for each in extremes]


def _turned(loads: Sequence[Load], angle: float) -> list[Load]:
    """The loads in the shaft's own axes."""

    def back(vector: Vector) -> Vector:
        return as_vector(rotated(np.array(vector, float), np.eye(3)[0], -angle))

    def turn(load: Load) -> Load:
        match load:
            case Force():
                return replace(load, force=back(load.force), at=load.at and back(load.at))
            case BearingLoad():
                return replace(load, force=back(load.force))
            case Moment():
                return replace(load, moment=back(load.moment))
            case Gravity():
                return replace(load, acceleration=back(load.acceleration))
        return load

    return [load if load.turns else turn(load) for load in loads]


def _history(cycle: list[list[Loaded]], notch: Notch, station: float) -> Floats:
    """The nominal axial, bending and torsional stress, by moment and by point round the notch."""
    forces = np.array([[at.forces_at(station, notch.segment.offset) for at in e] for e in cycle])
    if forces.shape[1] > 1:  # over a turn, each varies as A + B cos φ + C sin φ
        forces = (1 + 2 * np.cos(_AROUND[:, None] - _SOLVED)) / 3 @ forces
    axial, _, _, torque, about_y, about_z = forces.reshape(-1, 6, 1).swapaxes(0, 1)
    (pull, bend, twist), sizes = formulas_for(notch.segment, notch.sizes["d"])
    bending = about_y * np.cos(_AROUND) + about_z * np.sin(_AROUND)
    per_unit = pull(N=1, **sizes), bend(My=1, Mz=0, **sizes), twist(T=1, **sizes)
    each = np.stack(np.broadcast_arrays(axial, bending, torque), axis=-1)
    return np.asarray(each * [step.value for step in per_unit])


def _widest_swing(history: Floats, factors: Sequence[float]) -> Floats:
    """The alternating and the mean stresses between the two moments that are farthest apart, at
    the point where that is most; of equals, where the mean is highest."""

    def size(stresses: Floats) -> Floats:
        axial, bending, torsion = np.moveaxis(stresses * factors, -1, 0)
        return np.asarray(np.sqrt((axial + bending) ** 2 + 3 * torsion**2))

    one, other = (history[each] for each in np.triu_indices(len(history)))
    swings = np.stack([one - other, one + other], axis=-2).reshape(-1, 2, 3) / 2
    alternating, mean = size(swings).T
    worst = swings[(alternating + mean / 4).argmax()]  # Se/Sut is seldom far from a quarter
    worst = np.where(np.abs(worst) > 1e-6 * np.abs(worst).max(), worst, 0)
    return np.asarray(worst * np.where(worst[:, :2].sum(axis=1) < 0, -1, 1)[:, None] + 0.0)
