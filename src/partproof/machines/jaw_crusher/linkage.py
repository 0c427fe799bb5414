"""The eccentric, the pitman and the toggle as a four-bar linkage, and its statics over a turn.

A point is a complex number: x from the fixed jaw toward the swing jaw, and z up as its imaginary
part. The origin is at the foot of the fixed jaw's face.
"""

import cmath
import math
from dataclasses import dataclass

import numpy as np

from partproof.machines.jaw_crusher.chamber import CrushingChamber
from partproof.model.arrays import Floats
from partproof.model.calculation import Calculation
from partproof.model.messages import msg

_TURN = np.exp(1j * np.radians(np.arange(0, 360, 2)))


def on_jaw(chamber: CrushingChamber, up: float, behind: float) -> complex:
    """So far up the swing jaw's face and behind it, with the jaw closed."""
    return chamber.setting + complex(behind, up) * cmath.exp(-1j * math.radians(chamber.nip))


@dataclass(frozen=True)
class Linkage:
    """With the jaw closed: the eccentric's centre, and the toggle's two ends."""

    chamber: CrushingChamber
    eccentric: complex
    seat: complex
    abutment: complex

    @property
    def normal(self) -> complex:
        """From the swing jaw's face into it."""
        return on_jaw(self.chamber, 0, 1) - on_jaw(self.chamber, 0, 0)

    @property
    def axis(self) -> complex:
        return self.eccentric + self.chamber.eccentricity * self.normal

    def forces(self, station: float) -> tuple[Floats, Floats, Floats]:
        """Round a turn, for a unit force square to the face at this station: the toggle's thrust,
        the size of the force on the eccentric, and the torque."""
        centres = self.axis + self.chamber.eccentricity * _TURN
        pitman, toggle = abs(self.seat - self.eccentric), abs(self.seat - self.abutment)
        # The seat is where two circles cross, on the same side as when the jaw is closed.
        between = self.abutment - centres
        cosine = (pitman**2 + abs(between) ** 2 - toggle**2) / (2 * pitman * abs(between))
        side = math.copysign(
            1, ((self.seat - self.eccentric) / (self.abutment - self.eccentric)).imag
        )
        seats = centres + pitman * between / abs(between) * np.exp(1j * side * np.arccos(cosine))
        rotation = (seats - centres) / (self.seat - self.eccentric)

        push, arm = (
            self.normal * rotation,
            (on_jaw(self.chamber, station, 0) - self.eccentric) * rotation,
        )
        along = (seats - self.abutment) / toggle
        thrust = -_cross(arm, push) / _cross(seats - centres, along)
        on_eccentric = push + thrust * along
        return thrust, np.abs(on_eccentric), _cross(centres - self.axis, on_eccentric)

    def reactions(self, station: float) -> tuple[complex, complex]:
        """With the jaw closed, what a unit force puts on the eccentric and on the abutment."""
        along = (self.seat - self.abutment) / abs(self.seat - self.abutment)
        arm = on_jaw(self.chamber, station, 0) - self.eccentric
        thrust = -float(_cross(arm, self.normal) / _cross(self.seat - self.eccentric, along))
        return self.normal + thrust * along, -thrust * along


@dataclass(frozen=True)
class LinkageForces:
    """The toggle's thrust, the force on the eccentric, and the torque."""

    thrust: float
    on_shaft: float
    torque: float


def largest_forces(linkage: Linkage, calc: Calculation) -> LinkageForces:
    """For a bite at the middle of the jaw or where the largest lump lodges."""
    chamber = linkage.chamber
    each = np.abs([linkage.forces(at) for at in (chamber.length / 2, chamber.lump_station)])
    if not np.isfinite(each).all():
        calc.cannot(
            "toggle_force", msg("the linkage locks before a full turn; lengthen the toggle")
        )
    thrust, force, torque = chamber.force * each.max(axis=(0, 2))
    method = msg("the most over a turn of the four-bar linkage")
    return LinkageForces(
        calc.state("toggle_force", msg("Thrust of the toggle"), method, thrust, "kN"),
        calc.state("shaft_force", msg("Force on the eccentric"), method, force, "kN"),
        calc.state("torque", msg("Torque of a bite"), method, torque, "N*m"),
    )


def _cross(one: object, other: object) -> Floats:
    return np.asarray((np.conj(np.asarray(one)) * np.asarray(other)).imag)
