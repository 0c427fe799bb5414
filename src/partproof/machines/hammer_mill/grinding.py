"""What the feed asks of the rotor: a speed, a number of hammers and a power."""

from dataclasses import dataclass

from partproof.formulas import crushing, milling
from partproof.machines.hammer_mill.parameters import HammerMillParameters
from partproof.model.calculation import Calculation
from partproof.model.messages import msg


@dataclass(frozen=True)
class GrindingDuty:
    """`energy` breaks one lump, `lumps` are fed in a turn, and `power` is what grinding takes.
    `fluctuation` is that of the rotor's speed."""

    lump_mass: float
    energy: float
    fluctuation: float
    tip_radius: float
    lumps: int
    hammers: float
    power: float
    screen_area: float


def find_duty(mill: HammerMillParameters, calc: Calculation) -> GrindingDuty:
    lump = calc.apply("lump_mass", milling.LUMP_MASS, ρ=mill.density, x=mill.feed)
    energy = calc.apply("energy", milling.DROP_ENERGY, m=mill.drop_mass, h=mill.drop_height)
    speed = calc.apply("breaking_speed", milling.BREAKING_SPEED, U=energy, m=lump)
    fluctuation = calc.assume("fluctuation", msg("Coefficient of speed fluctuation"), 0.2)
    calc.apply("slowed_speed", milling.SLOWED_SPEED, v=speed, Cs=fluctuation)
    radius = calc.apply("radius_needed", milling.TIP_RADIUS, v=speed, n=mill.speed)

    fed = calc.apply("lumps_fed", milling.LUMPS, Q=mill.capacity, m=lump, n=mill.speed)
    lumps = calc.count("lumps", msg("Lumps to break in a turn"), fed)
    why = msg("some hammers miss")
    per_blow = calc.assume("hammers_per_blow", msg("Hammers for each blow"), 2, source=why)
    hammers = calc.apply("hammers", milling.HAMMERS, k=per_blow, zl=lumps, zb=mill.blows)
    why = msg("Bond's index is for wet grinding")
    dry = calc.assume("dry_factor", msg("Factor on the power for dry grinding"), 4 / 3, source=why)
    power = calc.apply(
        "power",
        crushing.BOND,
        msg("Power to grind"),
        ks=dry,
        Wi=mill.work_index,
        Q=mill.capacity,
        F80=mill.feed,
        P80=mill.product,
    )
    area = calc.apply("screen_area", milling.SCREEN_NEEDED, P=power)
    return GrindingDuty(lump, energy, fluctuation, radius, lumps, hammers, power, area)
