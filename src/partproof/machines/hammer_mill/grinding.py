"""What the feed asks of the rotor: a speed, a number of hammers and a power."""

from dataclasses import dataclass

from partproof.formulas import crushing, milling
from partproof.machines.hammer_mill.parameters import HammerMillParameters
from partproof.model.calculation import Calculation

_HAMMERS_PER_BLOW = 2  # every other one is taken to miss
_DRY = 4 / 3  # Bond's index is for wet grinding
FLUCTUATION = 0.2


@dataclass(frozen=True)
class GrindingDuty:
    """`energy` breaks one lump, `lumps` are fed in a turn, and `power` is what grinding takes."""

    lump_mass: float
    energy: float
    tip_radius: float
    lumps: int
    hammers: float
    power: float
    screen_area: float


def find_duty(mill: HammerMillParameters, calc: Calculation) -> GrindingDuty:
    lump = calc.apply("lump_mass", milling.LUMP_MASS, ρ=mill.density, x=mill.feed)
    energy = calc.apply("energy", milling.DROP_ENERGY, m=mill.drop_mass, h=mill.drop_height)
    speed = calc.apply("breaking_speed", milling.BREAKING_SPEED, U=energy, m=lump)
    calc.apply("slowed_speed", milling.SLOWED_SPEED, v=speed, Cs=FLUCTUATION)
    radius = calc.apply("radius_needed", milling.TIP_RADIUS, v=speed, n=mill.speed)

    fed = calc.apply("lumps_fed", milling.LUMPS, Q=mill.capacity, m=lump, n=mill.speed)
    lumps = calc.count("lumps", "Lumps to break in a turn", fed)
    hammers = calc.apply("hammers", milling.HAMMERS, k=_HAMMERS_PER_BLOW, zl=lumps, zb=mill.blows)
    power = calc.apply(
        "power",
        crushing.BOND,
        "Power to grind",
        ks=_DRY,
        Wi=mill.work_index,
        Q=mill.capacity,
        F80=mill.feed,
        P80=mill.product,
    )
    area = calc.apply("screen_area", milling.SCREEN_NEEDED, P=power)
    return GrindingDuty(lump, energy, radius, lumps, hammers, power, area)
