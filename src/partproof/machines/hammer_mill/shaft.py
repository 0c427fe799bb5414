"""The sizing of the shaft, with its bearings and its keys."""

import math
from dataclasses import dataclass, replace

from partproof.data.keys import standard_key
from partproof.data.materials import material
from partproof.formulas import beams, drives, milling
from partproof.formulas import shafts as formulas
from partproof.handcalc.machine_elements import shafts
from partproof.handcalc.machine_elements.bearings import RollingBearing, choose_bearing
from partproof.handcalc.machine_elements.keys import ParallelKey, size_key
from partproof.machines import pulleys
from partproof.machines.hammer_mill.casing import CLEARANCE, Casing
from partproof.machines.hammer_mill.drive import MillDrive
from partproof.machines.hammer_mill.parameters import HammerMillParameters
from partproof.machines.hammer_mill.rotor import MillRotor
from partproof.machines.hammer_mill.shaft_line import IRON, ShaftLine
from partproof.model.calculation import Calculation, StepError
from partproof.model.errors import InputError
from partproof.model.settings import Requirements
from partproof.model.units import STANDARD_GRAVITY
from partproof.parts import HubKeyway, Keyway, Segment, Shaft
from partproof.parts.disc.mass import mass_and_inertia

KEY_STEEL = "AISI 1035 CD"
_BEARING_ROOM = 40.0  # mm, on each side of a bearing's middle
_BEYOND = 40.0  # mm of the body outside each end disc, to keep its keyway from the shoulders
_SHOCK = 1.5  # on a bearing's load
_WEAR = 0.05  # of one hammer's mass: the unbalance that the rotor runs with
_ABOVE = 1.5  # the critical speed over the running one, for sizing: real bearings are not rigid
_CORE = 0.4  # of the pivots' radius: a likely diameter, to weigh the shaft before it is sized
_JOURNALS = range(20, 125, 5)
# The journal has the pulley's keyway and a shoulder, and is sized for the worse of each factor.
_JOURNAL_NOTCH = max(shafts.KEYWAY[0], shafts.SHOULDER[0]), shafts.KEYWAY[1]


@dataclass(frozen=True)
class _Statics:
    """`load` is the more loaded bearing's."""

    span: float
    overhang: float
    body_length: float
    load: float
    journal: shafts.CyclicLoads
    body: shafts.CyclicLoads


@dataclass(frozen=True)
class ShaftSizing:
    mill: HammerMillParameters
    rotor: MillRotor
    casing: Casing
    drive: MillDrive
    check: Requirements

    def size(self, calc: Calculation) -> ShaftLine:
        """For strength and for the bearings' life, and then stouter until it runs clear of its
        critical speed."""
        statics, least = self._statics(calc), float(_JOURNALS[0])
        if not (calc.is_overridden("bearing.bore") or calc.is_overridden("shaft.body.diameter")):
            wanted = max(_ABOVE, 1 + self.check.frequency_margin) * self.mill.speed
            stiff = (d for d in _JOURNALS if self._from(d, statics, calc.trial())[1] >= wanted)
            if not (least := next(stiff, 0)):
                calc.cannot("shaft.critical_speed", "no shaft is stiff enough; lower the capacity")
        return self._from(least, statics, calc)[0]

    def _statics(self, calc: Calculation) -> _Statics:
        """The belts are taken to pull level, square to the weights."""
        rotor, belts, own = self.rotor, self.drive.belts, calc.at("shaft", "of the shaft")
        over_walls = self.casing.width + 2 * self.casing.wall
        span = own.size("span", "Span", over_walls + 2 * _BEARING_ROOM, 5)
        least = pulleys.grooves(belts).width / 2 + _BEARING_ROOM + CLEARANCE
        overhang = own.size("overhang", "Overhang", least, 5, "to the pulley's middle")
        body = own.size("body_length", "Length of the body", rotor.stack.width + 2 * _BEYOND, 5)
        if not rotor.stack.width < body < span:
            own.cannot(
                "body_length",
                f"it must be longer than the rotor, {rotor.stack.width:g} mm, and shorter than the "
                f"span, {span:g} mm",
            )

        solid = pulleys.pulley(belts, belts.driven_pulley, _JOURNALS[0])
        hung = STANDARD_GRAVITY * calc.at("pulley", "of the pulley").state(
            "mass", "Mass", "solid iron", mass_and_inertia(solid, IRON)[0], "kg"
        )
        pulled, weighed = calc.at("pull", "from the belts"), calc.at("weight", "from the weight")
        near = pulled.apply("near", milling.NEAR_REACTION, F=belts.pull, L=span, a=overhang)
        far = pulled.apply("far", milling.FAR_REACTION, F=belts.pull, L=span, a=overhang)
        moment = pulled.apply("moment", milling.OVERHUNG_MOMENT, F=belts.pull, a=overhang)
        core = math.pi / 4 * (_CORE * rotor.hammer.part.pivot_radius) ** 2 * span
        weight = STANDARD_GRAVITY * (rotor.mass + self.mill.shaft_material.density * core)
        weight = weighed.state("whole", "Force", "the rotor, on a likely shaft", weight, "N")
        half = weighed.state("each", "Reaction of each bearing", "half the rotor", weight / 2, "N")
        sag = weighed.apply("moment", beams.SPREAD_MOMENT, F=weight, L=span, a=rotor.stack.width)

        place = calc.at("bearing", "of a bearing")
        steady = max(math.hypot(near, half + hung * (1 + overhang / span)), math.hypot(far, half))
        steady = place.state("steady", "Steady load", "belts, rotor and pulley", steady, "N")
        worn = place.state(
            "unbalance", "Unbalance", "5 % of a hammer's pull", _WEAR * rotor.hammer.pull, "N"
        )
        shock = place.state("shock", "Shock factor", "for a mill", _SHOCK, "")
        load = place.state(
            "load", "Load", "shock * (steady + unbalance)", shock * (steady + worn), "N"
        )

        # The belts and the weights stay put, and so alternate. A lost hammer's pull turns.
        overhung, lost = math.hypot(moment, hung * overhang), rotor.hammer.pull
        shoulder, torque = (span - body) / 2, self.drive.torque
        return _Statics(
            span,
            overhang,
            body,
            load,
            journal=shafts.CyclicLoads(
                alternating_moment=overhung + half * shoulder,
                mean_moment=lost * shoulder,
                mean_torque=torque,
            ),
            body=shafts.CyclicLoads(
                alternating_moment=overhung + sag, mean_moment=lost * span / 4, mean_torque=torque
            ),
        )

    def _from(self, least: float, statics: _Statics, calc: Calculation) -> tuple[ShaftLine, float]:
        """The shaft whose journals are no thinner than this, and its critical speed."""
        steel, own = self.mill.shaft_material, calc.at("shaft", "of the shaft")
        limit = shafts.endurance_limit(own, steel, least + 20)

        def needed(
            place: Calculation, swing: shafts.CyclicLoads, notch: tuple[float, float]
        ) -> float:
            moment = place.state(
                "moment", "Alternating moment", "statics", swing.alternating_moment, "N*m"
            )
            for_yield = place.apply(
                "static_diameter",
                formulas.STATIC,
                "Diameter needed against yield",
                n=self.check.safety_factor,
                Sy=steel.strength,
                M=notch[0] * (moment + swing.mean_moment),
                T=notch[1] * swing.mean_torque,
            )
            swing, factor = (
                replace(swing, alternating_moment=moment),
                self.check.required_in_fatigue,
            )
            return max(for_yield, shafts.diameter_needed(place, swing, notch, steel, limit, factor))

        place = own.at("journal", "of the shaft's journals")
        journal = needed(place, statics.journal, _JOURNAL_NOTCH)
        bearing = self._bearing(statics.load, max(least, journal), calc)
        place.check("The diameter over that needed", bearing.bore / journal)

        place = own.at("body", "of the shaft's body")
        strong = needed(place, statics.body, shafts.KEYWAY)
        body = place.size("diameter", "Diameter", max(strong, bearing.bore + 10), 5)
        place.check("The diameter over that needed", body / strong)
        if body < bearing.bore + 2:
            place.cannot("diameter", f"it leaves no shoulder on journals of {bearing.bore:g} mm")

        try:
            line = self._line(statics, bearing, body, calc)
            case = line.case(self.mill, self.rotor, self.drive)
        except StepError:
            raise
        except InputError as error:
            own.cannot("span", f"its parts do not fit ({error}); change a pin, or lower the speed")
        critical = own.state(
            "critical_speed",
            "First critical speed",
            "Rayleigh, on rigid bearings",
            line.critical_speed(case),
            "rpm",
        )
        margin = 1 + self.check.frequency_margin
        own.check("The critical speed over the running one", critical / self.mill.speed, margin)
        return line, critical

    def _bearing(self, load: float, least_bore: float, calc: Calculation) -> RollingBearing:
        """Two alike: of balls where the catalogue has one, and else of rollers."""
        place = calc.at("bearing", "of a bearing")
        duty = load, self.mill.speed, self.mill.bearing_life, least_bore
        try:
            choose_bearing(place.trial(), *duty, "ball")
        except StepError:
            return choose_bearing(place, *duty, "roller")
        return choose_bearing(place, *duty, "ball")

    def _line(
        self, statics: _Statics, bearing: RollingBearing, body: float, calc: Calculation
    ) -> ShaftLine:
        own, journal, belts = calc.at("shaft", "of the shaft"), bearing.bore, self.drive.belts
        usual = min(journal / 12, 0.3 * (body - journal))
        fillet = own.size("fillet", "Fillet at the shoulders", usual, 0.5)
        key, rotor_key = self._keys(journal, body, calc)
        pulley = pulleys.pulley(belts, belts.driven_pulley, journal)
        width = max(pulley.thickness, key.length + CLEARANCE)
        pulley = replace(pulley, thickness=width, keyway=HubKeyway(key.width))

        free = min(statics.overhang - width / 2, (statics.span - self.casing.width) / 2)
        if free < bearing.width / 2 + self.casing.wall:
            own.cannot("span", "the bearings have no room; pin a longer span and overhang")
        hammer, drum = self.rotor.hammer.part, body + 10
        if drum / 2 + math.hypot(hammer.edge, hammer.width / 2) >= hammer.pivot_radius:
            own.cannot(
                "body.diameter",
                f"the hammers' heels would strike a {body:g} mm shaft; lower the speed, which "
                "gives a larger rotor, or lower the capacity",
            )

        middle = width / 2 + statics.overhang + statics.span / 2
        near = middle - statics.body_length / 2
        far = (statics.span - statics.body_length + bearing.width) / 2 + 2 * CLEARANCE
        return ShaftLine(
            shaft=Shaft(
                [
                    Segment(journal, near, fillet),
                    Segment(body, statics.body_length),
                    Segment(journal, far, fillet),
                ],
                [
                    Keyway(width / 2, max(key.length, journal), key.width),
                    Keyway(middle, rotor_key.length),
                ],
            ),
            pulley=pulley,
            disc=self.rotor.outline.disc(body, HubKeyway()),
            drum_diameter=drum,
            bearing=bearing,
            pulley_key=key,
            rotor_key=rotor_key,
            middle=middle,
            span=statics.span,
            overhang=statics.overhang,
        )

    def _keys(
        self, journal: float, body: float, calc: Calculation
    ) -> tuple[ParallelKey, ParallelKey]:
        """One in the pulley, and a long one under the discs, which share the torque."""
        own, torque, stack = (
            calc.at("key", "of the pulley's key"),
            self.drive.torque,
            self.rotor.stack,
        )
        factor = own.state(
            "factor", "Factor", "twice that required, to start", 2 * self.check.safety_factor, ""
        )
        steel = min(material(KEY_STEEL), self.mill.shaft_material, key=lambda each: each.strength)
        key = size_key(own, torque, journal, steel, factor)

        own, size = calc.at("rotor_key", "of the discs' key"), standard_key(body)
        force = own.apply("force", drives.TANGENTIAL_FORCE, T=torque, d=body)
        crushing = own.apply(
            "crushing",
            drives.KEY_CRUSHING,
            Sy=min(steel.strength, self.mill.disc_material.strength),
            h=size.height,
            l=len(stack.discs) * stack.disc_thickness,
            Ft=force,
        )
        own.check("The safety factor", crushing, factor)
        length = stack.width + size.width + 2
        volume = size.width * size.height * length
        return key, ParallelKey(size.width, size.height, length, steel.density * volume)
