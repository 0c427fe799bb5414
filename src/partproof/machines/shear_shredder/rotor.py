"""A cutter shaft, with its bearings, keys and couplings."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from partproof.data.tables import rows
from partproof.formulas import shredding
from partproof.handcalc.machine_elements import shafts
from partproof.handcalc.machine_elements.bearings import RollingBearing, choose_bearing
from partproof.handcalc.machine_elements.couplings import FlangeCoupling, flange_coupling
from partproof.handcalc.machine_elements.keys import ParallelKey, size_key
from partproof.machines.shear_shredder.drive import GAP, ShredderDrive
from partproof.machines.shear_shredder.layout import STEPS, ShaftHub, ShaftLayout
from partproof.machines.shear_shredder.parameters import ShearShredderParameters
from partproof.machines.shear_shredder.statics import Loading, ShredderDuty, loadings
from partproof.model.calculation import Calculation
from partproof.model.settings import Requirements

_BEARINGS = {"end": ("outer", "ad"), "journal": ("inner", "bc")}
_SHOULDER = 10.0  # mm, the least growth from one step to the next
# In fatigue and against yield: a keyway's sharp corner may yield a little, and a fillet may not.
# The square counts as the round bar inside it.
_NOTCHES = {
    "end": (shafts.SHOULDER, shafts.SHOULDER),
    "seat": (shafts.KEYWAY, shafts.SHOULDER),
    "journal": (shafts.SHOULDER, shafts.SHOULDER),
    "collar": (shafts.KEYWAY, shafts.SHOULDER),
    "square": (shafts.PLAIN, shafts.PLAIN),
}


@dataclass(frozen=True)
class ShredderRotor:
    """`keys` and `hubs` are by what they hold. `governing` names the two loadings, in cutting
    and in a jam, that come nearest to its strength."""

    sizes: tuple[float, ...]
    fillets: tuple[float, ...]
    outer: RollingBearing
    inner: RollingBearing
    coupling: FlangeCoupling
    keys: dict[str, ParallelKey]
    hubs: dict[str, ShaftHub]
    governing: tuple[str, str]


@dataclass(frozen=True)
class RotorSizing:
    """`duties` were solved on the `layout`, and no step comes out thinner than it is there."""

    asked: ShearShredderParameters
    drive: ShredderDrive
    layout: ShaftLayout
    duties: Sequence[ShredderDuty]
    calc: Calculation
    check: Requirements

    def rotor(self) -> ShredderRotor:
        own = self.calc.at("shaft", "of the shaft")
        limit = shafts.endurance_limit(own, self.asked.shaft_material, self.layout.size("square"))
        sizes: list[float] = []
        bearings = {}
        tired: list[tuple[float, str]] = []
        yielded: list[tuple[float, str]] = []
        for step in STEPS:
            place = own.at(step, f"of the shaft's {step}")
            tiring, yielding, worst = self._needed(place, step, limit)
            least = max(tiring, yielding, self.layout.size(step), *(d + _SHOULDER for d in sizes))
            if step in _BEARINGS:
                bearings[step] = self._bearing(*_BEARINGS[step], least)
                size = bearings[step].bore
            else:
                size = place.size("size", "Side" if step == "square" else "Diameter", least, 5)
            if sizes and size <= sizes[-1]:
                place.cannot("size", f"it must be thicker than the {sizes[-1]:g} mm outside it")
            for subject, needed, factor in (
                ("fatigue", tiring, self.check.required_in_fatigue),
                ("yield in a jam", yielding, self.check.safety_factor),
            ):
                place.check(f"The factor against {subject}", factor * (size / needed) ** 3, factor)
            sizes.append(size)
            tired.append((size / tiring, worst[0]))
            yielded.append((size / yielding, worst[1]))
        fillets = [
            own.at(step, f"of the shaft's {step}").state(
                "fillet", "Fillet", "nearly all of the step", _fillet(thin, thick), "mm"
            )
            for step, thin, thick in zip(STEPS, sizes, sizes[1:], strict=False)
        ]
        _, seat, _, collar, _ = sizes
        keys, hubs = self._keys(seat, collar)
        return ShredderRotor(
            sizes=tuple(sizes),
            fillets=tuple(fillets),
            outer=bearings["end"],
            inner=bearings["journal"],
            coupling=self._coupling(collar),
            keys=keys,
            hubs=hubs,
            governing=(min(tired)[1], min(yielded)[1]),
        )

    def _needed(
        self, calc: Calculation, step: str, limit: float
    ) -> tuple[float, float, tuple[str, str]]:
        """The diameters for cutting and for a jam. The torque of cutting comes and goes."""
        steel, (tiring, yielding) = self.asked.shaft_material, _NOTCHES[step]
        cut, moment, torque = self._worst(calc, step, (tiring[0], tiring[1] / 2), jammed=False)
        swing = shafts.CyclicLoads(
            alternating_moment=moment, alternating_torque=torque / 2, mean_torque=torque / 2
        )
        fatigue = shafts.diameter_needed(
            calc, swing, tiring, steel, limit, self.check.required_in_fatigue
        )
        own = calc.at("jam", f"{calc.where}, in a jam")
        jam, moment, torque = self._worst(own, step, yielding, jammed=True)
        static = own.apply(
            "diameter_needed",
            shredding.NOTCHED_DIAMETER,
            ns=self.check.safety_factor,
            Sy=steel.strength,
            Kb=yielding[0],
            Kt=yielding[1],
            M=moment,
            T=torque,
        )
        return fatigue, static, (cut.name, jam.name)

    def _worst(
        self, calc: Calculation, step: str, weights: tuple[float, float], *, jammed: bool
    ) -> tuple[Loading, float, float]:
        """The loading, with its moment and torque, at the worst section of this step."""
        every = loadings(self.duties, jammed=jammed)
        x = every[0].response.x
        within = np.any([(low < x) & (x < high) for low, high in self.layout.stretches(step)], 0)
        severity = within * np.array(
            [4 * (weights[0] * e.moments) ** 2 + 3 * (weights[1] * e.torques) ** 2 for e in every]
        )
        which, at = divmod(int(severity.argmax()), len(x))
        worst = every[which]
        method = f"a beam on four bearings: {worst.name.replace('_', ' ')}, x = {x[at]:.0f} mm"
        return (
            worst,
            calc.state("moment", "Bending moment", method, worst.moments[at], "N*m"),
            calc.state("torque", "Torque", "there", round(worst.torques[at]), "N*m"),
        )

    def _bearing(self, name: str, places: str, least_bore: float) -> RollingBearing:
        """A spherical roller bearing's static rating is taken to be its dynamic one."""
        calc = self.calc.at(f"{name}_bearing", f"of an {name} bearing")

        def most(step: str, title: str, *, jammed: bool) -> float:
            pushes = [e.push(at) for e in loadings(self.duties, jammed=jammed) for at in places]
            _, y, z = max(pushes, key=lambda push: math.hypot(*push))
            return calc.apply(step, shredding.RESULTANT, title, Fy=y, Fz=z)

        load = self.asked.service_factor * most("load", "Load in cutting", jammed=False)
        jam = most("jam_load", "Load in a jam", jammed=True)
        stock = [each for each in rows("bearings", RollingBearing) if each.rolling == "roller"]
        weak = [e.bore for e in stock if 1e3 * e.kilonewtons < self.check.safety_factor * jam]
        least_bore = max(least_bore, max(weak, default=0) + 1)
        duty = self.drive.roller_chain.driven_speed, self.asked.bearing_life
        bearing = choose_bearing(calc, load, *duty, least_bore, "roller")
        calc.check(
            "The rating over a jam's load",
            1e3 * bearing.kilonewtons / jam,
            self.check.safety_factor,
        )
        return bearing

    def _keys(
        self, seat: float, collar: float
    ) -> tuple[dict[str, ParallelKey], dict[str, ShaftHub]]:
        """They are of the shaft's steel."""
        steel = min(self.asked.shaft_material, self.asked.gear_material, key=lambda e: e.strength)
        jam, keys, hubs = self.drive.jam_torque, {}, {}
        for name, torque, diameter, width in (
            ("gear", jam / 2, seat, self.drive.gear.face),
            ("sprocket", jam, seat, self.drive.roller_chain.width),
            ("coupling", jam, collar, 0),
        ):
            own = self.calc.at(f"{name}_key", f"of a {name}'s key")
            keys[name] = key = size_key(own, torque, diameter, steel, self.check.safety_factor)
            length = own.size("hub", "Length of the hub", max(key.length + GAP, width), 5)
            if length < max(key.length + 1, width):
                own.cannot("hub", f"it must be over {max(key.length, width):g} mm; lengthen it")
            hubs[name] = ShaftHub(length, key.length)
        return keys, hubs

    def _coupling(self, bore: float) -> FlangeCoupling:
        calc = self.calc.at("coupling", "of a coupling")
        most = max(
            np.interp(self.layout.joints, each.response.x, each.moments).max()
            for each in loadings(self.duties, jammed=True)
        )
        moment = calc.state("moment", "Bending moment", "the most in a jam", most, "N*m")
        steel, factor = self.asked.gear_material, self.check.safety_factor
        return flange_coupling(calc, self.drive.jam_torque, moment, bore, steel, factor)


def _fillet(thin: float, thick: float) -> float:
    return math.floor(2 * min(0.45 * (thick - thin), thin / 10)) / 2
