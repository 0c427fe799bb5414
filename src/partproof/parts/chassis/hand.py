"""The hand solution of a chassis, as a space frame."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from partproof.handcalc.column import write_column
from partproof.handcalc.sheet import Sheet
from partproof.model.arrays import Floats, Mask, as_vector, norm
from partproof.model.case import Case
from partproof.model.formula import NotApplicableError
from partproof.model.gauges import (
    BucklingGauge,
    DeflectionGauge,
    FrequencyGauge,
    Gauge,
    ReactionGauge,
    SectionGauge,
    Slice,
    X,
    Y,
    Z,
)
from partproof.model.hand import HandSolution, Step
from partproof.model.load_cases import named_cases
from partproof.model.loads import Load
from partproof.parts.chassis.layout import PlacedMember
from partproof.parts.chassis.model import FrameModel
from partproof.parts.chassis.parameters import ChassisParameters
from partproof.parts.chassis.welds import has_welds, rate_fatigue, rate_strength, weld_forces

_METHOD = "stiffness method, with Timoshenko members rigidly joined at their centroids"
_WIDEST = 0.35  # a comparison with more tolerance than this would say nothing
_STUBBY = 5  # depths; a shorter member's sections do not stay plane


def under_load(chassis: ChassisParameters, case: Case, loads: Sequence[Load]) -> HandSolution:
    sheet = Sheet()
    try:
        model = FrameModel.of(chassis.layout, case)
        nodal = model.nodal(loads)
    except NotApplicableError as reason:
        sheet.note(f"No hand check applies: {reason}.")
        if chassis.welds.checked and has_welds(chassis.layout):
            sheet.doubt(
                f"The welds cannot be judged, since {reason}. Change that, or judge them yourself "
                "and set part.welds.checked = false."
            )
        return sheet.solution()
    motions, reactions = map(np.array, zip(*(f.solve(nodal) for f in model.frames), strict=True))
    forces = np.array([f.section_forces(m) for f, m in zip(model.frames, motions, strict=True)])
    if forces.any():
        frame = _Solved(model, case, sheet, motions, forces)
        frame.reactions(reactions)
        frame.member_stress()
        with sheet.attempt("check of the deflection"):
            frame.deflection()
        if chassis.welds.checked:
            rate_strength(weld_forces(model, loads, chassis.welds), chassis.welds, case, sheet)
        with sheet.attempt("check of buckling"):
            frame.column()
    return sheet.solution()


def overall(chassis: ChassisParameters, case: Case) -> HandSolution:
    sheet = Sheet()
    _first_frequency(chassis, case, sheet)
    if not chassis.welds.checked:
        sheet.note("The welds are not checked, as the case asks.")
    elif varying := [each for each in named_cases(case.loads) if each.varies]:
        with Sheet().attempt():  # the static check has already said why it cannot be made
            model = FrameModel.of(chassis.layout, case)
            pairs = [(each.loads, each.other_extreme.loads) for each in varying]
            forces = partial(weld_forces, model, welds=chassis.welds)
            rate_fatigue([(forces(high), forces(low)) for high, low in pairs], sheet)
    return sheet.solution()


def _first_frequency(chassis: ChassisParameters, case: Case, sheet: Sheet) -> None:
    with (sheet if case.analysis.modes else Sheet()).attempt("check of the frequency"):
        model = FrameModel.of(chassis.layout, case)
        modes = [frame.first_mode() for frame in model.frames]
        step = sheet.state("frequency", "First natural frequency", _METHOD, modes[0][0], "Hz")
        if case.analysis.modes:
            points, shape = [], []
            for bar, numbers in model.skeleton.numbers.items():
                for number in numbers[2::4]:
                    motion = modes[0][1][number]
                    points.append(as_vector(model.skeleton.points[number] + bar.corners[0]))
                    shape.append(as_vector(motion[:3] + np.cross(motion[3:], bar.corners[0])))
            gauge = FrequencyGauge(tuple(points), tuple(shape))
            _compare(sheet, step, gauge, np.array([frequency for frequency, _ in modes]))


def _compare(
    sheet: Sheet, step: Step, gauge: Gauge, values: Floats, scale: float | None = None
) -> None:
    """`values` are with each kind of joint, the usual first; their spread sets the tolerance."""
    spread = float(np.abs(values - values[0]).max()) / (scale or abs(values[0]))
    tolerance = max(0.05, math.ceil(100 * (0.03 + spread)) / 100)
    if tolerance > _WIDEST:
        sheet.note(
            f"{step.title} is not compared: the joints' stiffness can change it by {spread:.0%}."
        )
    else:
        basis = "3 % for beam theory, and the rest as far as stiff or soft joints move the value"
        sheet.compare(step, gauge, tolerance, basis, scale)


@dataclass(frozen=True, eq=False)
class _Solved:
    """`motions` and `forces` are by kind of joint."""

    model: FrameModel
    case: Case
    sheet: Sheet
    motions: Floats
    forces: Floats

    def reactions(self, values: Floats) -> None:
        """The forces; a foot's moments hang on the joints, and show in the leg's stress."""
        rows = [row for row, (_, component) in enumerate(self.model.holds) if component < 3]
        largest = float(np.abs(values[0, rows]).max(initial=0))
        for row in rows:
            region, component = self.model.holds[row]
            if abs(values[0, row]) > 0.1 * largest:
                axis, sheet = "xyz"[component], self.sheet.at(region, f"at {region}")
                step = sheet.state(
                    f"reaction_f{axis}", f"Reaction F{axis}", _METHOD, values[0, row], "N"
                )
                _compare(sheet, step, ReactionGauge(region, component), values[:, row], largest)

    def member_stress(self) -> None:
        """The worst between the joints, and the worst at a section that can be compared."""
        layout, worst = self.model.skeleton.layout, []
        for bar in layout.bars:
            stations, stresses = self.model.skeleton.stations[bar], self._stresses(bar)
            start, end = layout.clear(bar)
            for name, usable in (
                ("", (stations > start - 1) & (stations < end + 1)),
                ("section", self._plain(bar)),
            ):
                if usable.any():
                    index = int((stresses[0] * usable).argmax())
                    worst.append((name, stresses[:, index], bar, float(stations[index])))
        for name in ("", "section"):
            if found := [each[1:] for each in worst if each[0] == name]:
                values, bar, station = max(found, key=lambda each: each[0][0])
                where = f"in {bar.name}, {station:.0f} mm from {bar.member.start}"
                title = "Nominal stress" if name else "Largest nominal stress"
                method = "N/A + M c/I at the worst corner; forces by the " + _METHOD
                step = self.sheet.at(name or "member", where).state(
                    "stress", title, method, values[0], "MPa"
                )
                if name:
                    _compare(self.sheet, step, SectionGauge(_cut(bar, station), "normal"), values)

    def deflection(self) -> None:
        skeleton, found = self.model.skeleton, []
        for bar in skeleton.layout.bars:
            sizes = norm(self.motions[:, skeleton.numbers[bar], :3])
            if (plain := self._plain(bar)).any():
                index = int((sizes[0] * plain).argmax())
                found.append((sizes[:, index], bar, float(skeleton.stations[bar][index])))
        if not found:
            raise NotApplicableError("no member is long enough to have a plain section")
        values, bar, station = max(found, key=lambda each: each[0][0])
        if bar.length < _STUBBY * max(bar.profile.sizes):
            raise NotApplicableError(f"{bar.name} is under {_STUBBY} times as long as it is deep")
        title = f"Deflection of {bar.name}, {station:.0f} mm from {bar.member.start}"
        step = self.sheet.state("deflection", title, _METHOD, values[0], "mm")
        _compare(self.sheet, step, DeflectionGauge(_cut(bar, station), (X, Y, Z)), values)

    def column(self) -> None:
        """The most compressed member, with the effective length that the whole frame gives it."""
        skeleton, material = self.model.skeleton, self.case.material
        pushes = {bar: -self._along(bar)[0, :, 0].min() for bar in skeleton.layout.bars}
        bar = max(pushes, key=lambda each: pushes[each] / each.profile.figure.area)
        if pushes[bar] <= 1e-3 * np.abs(self.forces[0, ..., :3]).max():
            return
        frames = zip(self.model.frames, self.motions, strict=True)
        factors = np.array([frame.buckling_factor(motions) for frame, motions in frames])
        if not np.isfinite(factors).all():
            return
        figure, sheet = bar.profile.figure, self.sheet.at("column", f"of the column {bar.name}")
        least, critical = np.linalg.eigvalsh(figure.second_moment)[0], factors[0] * pushes[bar]
        effective = math.pi * math.sqrt(material.youngs_modulus * least / critical) / bar.length
        method = "from the lowest buckling mode of the whole frame"
        sheet.known["K"] = sheet.state(
            "length_factor", "Effective-length factor", method, effective, ""
        )
        sheet.known.update(L=bar.length, A=figure.area, I=least, P=pushes[bar])
        elastic = write_column(sheet, material)
        if self.case.analysis.buckling:
            for each in skeleton.layout.bars:
                profile = each.profile
                if not profile.closed:
                    raise NotApplicableError("an open section may twist as it buckles")
                wrinkling = (
                    3.6 * material.youngs_modulus * (profile.thinnest / max(profile.sizes)) ** 2
                )
                if factors[0] * self._stresses(each)[0].max() > wrinkling / 2:
                    raise NotApplicableError(
                        f"a wall of {each.name} may wrinkle before the frame sways"
                    )
            _compare(sheet, elastic, BucklingGauge(), factors)

    def _along(self, bar: PlacedMember) -> Floats:
        """The section forces at a member's stations; where they jump, their mean."""
        first = self.model.skeleton.first_element[bar]
        own = self.forces[:, first : first + len(self.model.skeleton.stations[bar]) - 1]
        middles = (own[:, 1:, 0] + own[:, :-1, 1]) / 2
        return np.concatenate([own[:, :1, 0], middles, own[:, -1:, 1]], axis=1)

    def _stresses(self, bar: PlacedMember) -> Floats:
        forces, figure = self._along(bar), bar.profile.figure
        slopes = np.stack([-forces[..., 5], forces[..., 4]], axis=-1) @ np.linalg.inv(
            figure.second_moment
        )
        corners = np.transpose(bar.profile.plan.exterior.coords)
        return np.asarray(np.abs(forces[..., :1] / figure.area + slopes @ corners).max(axis=-1))

    def _plain(self, bar: PlacedMember) -> Mask:
        """Which stations are half a depth clear of the joints and the pads."""
        layout, stations = self.model.skeleton.layout, self.model.skeleton.stations[bar]
        taken = [layout.joint(bar, node) for node in bar.stations]
        taken += [seat.stretch for seat in layout.seats if seat.bar is bar]
        margin = max(bar.profile.sizes) / 2
        clear = [(stations < start - margin) | (stations > end + margin) for start, end in taken]
        return np.asarray(np.all(clear, axis=0))


def _cut(bar: PlacedMember, station: float) -> Slice:
    reach = np.abs(bar.profile.plan.bounds).reshape(2, 2).max(axis=0) + 0.1
    window = as_vector(reach[0] * bar.axes[1]), as_vector(reach[1] * bar.axes[2])
    return Slice(as_vector(bar.point(station)), as_vector(bar.axes[0]), window)
