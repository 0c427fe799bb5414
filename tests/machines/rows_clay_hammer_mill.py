"""The steps of a published design of a clay hammer mill."""

from functools import cache

from machine_cases import Row, sized

from partproof.formulas import (
    beams,
    crushing,
    drives,
    fatigue,
    lugs,
    milling,
    notches,
    rotors,
    shafts,
)
from partproof.machines.hammer_mill.rotor import DiscOutline
from partproof.model.impact import MEAN_FORCE
from partproof.parts import Pins
from partproof.parts.disc.mass import mass_and_inertia

HP, LBF = 0.7457, 4.44822  # in kW and N
STEEL = 7.798e-9
SPEED = {"n": "1600 rpm"}
HAMMER = {"ρ": STEEL, "L": 110, "b": 50, "t": 15.87, "d": 20}
PIVOT = {"d": 20, "t": 15.87}
PULLEYS = {"d": "6.2 in", "D": "6.975 in"}
CLAY = {"ks": 4 / 3, "Wi": "6.3 kWh/t", "Q": "1 t/h", "F80": 15}
OVERHUNG = {"F": 270.73, "L": 399, "a": 90}
BALLS = {"Lh": "2920 h", "p": 3} | SPEED
KEY = {"ns": 2.5, "Sy": 460, "b": 6.35, "h": 6.35}


@cache
def published():
    return sized("clay-hammer-mill-as-published")


def step(name):
    """Of the sizing, on the study's dimensions."""
    return lambda: published().record.steps[name]


def disc(which):
    """Its mass in kg, or its inertia in kg·mm²."""
    part = DiscOutline(Pins(3, 20, 160), 25, 20).disc(31.4)
    return 1e3 * mass_and_inertia(part, STEEL)[which]


def pin_on_knife_edges():
    """In N·m. Sizing spreads a reaction R over the disc's thickness t, which takes R t/8 off."""
    pin = published().design.rotor.pin
    moment, reaction = pin.worst()
    return (moment + reaction * pin.stack.disc_thickness / 8) / 1e3


ROWS = [
    Row("A1", milling.LUMPS, {"Q": "1 t/h", "m": "4.5 g"} | SPEED, 2.31),
    Row("A2", milling.HAMMERS, {"k": 2, "zl": 3, "zb": 3}, 18),
    Row("A3", milling.DROP_ENERGY, {"m": "0.543 kg", "h": 500}, 2.6634),
    Row("A4", milling.BREAKING_SPEED, {"U": "2.6634 J", "m": "4.5 g"}, 34.38),
    Row("A5", milling.SLOWED_SPEED, {"v": "34.38 m/s", "Cs": 0.2}, 28.127),
    Row("A6", milling.TIP_RADIUS, {"v": "34.38 m/s"} | SPEED, 205),
    Row("A7", drives.RIM_SPEED, {"d": 340} | SPEED, 28.484),
    Row("B1", milling.HAMMER_MASS, HAMMER, 0.603),
    Row("B2", milling.HAMMERS_INERTIA, HAMMER | {"z": 18, "r": 115, "s": 70}, 0.156668),
    Row(
        "B3",
        milling.RINGS_INERTIA,
        {"z": 12, "m": "0.0612 kg", "D": 30, "d": 20, "r": 80},
        4823e-6,
        0.002,
    ),
    Row("B4", milling.RINGS_INERTIA, {"z": 3, "m": "0.619 kg", "D": 19, "d": 0, "r": 80}, 0.01197),
    Row("B5", disc, {"which": 0}, 2.987),
    Row("B6", disc, {"which": 1}, 11387),
    Row("B7", rotors.RING_INERTIA, {"m": "0.809 kg", "D": 40, "d": 30.65}, 256.8e-6),
    Row("B8", rotors.RING_MASS, {"ρ": STEEL, "D": 25.4, "d": 0, "t": 500}, 1.976),
    Row("B8", rotors.RING_INERTIA, {"m": "1.976 kg", "D": 25.4, "d": 0}, 159e-6),
    Row("B9", step("rotor.inertia"), {}, 0.208692),
    Row("B9", step("weight.whole"), {}, 245.59, 0.02),
    Row("C1", milling.START_TORQUE, {"I": "208692 kg*mm^2", "ts": 1} | SPEED, 34.966),
    Row("C1", drives.POWER, {"T": "34.966 N*m"} | SPEED, 7.856 * HP),
    Row("C2", crushing.BOND, CLAY | {"P80": 0.5}, 4.1245 * HP),
    Row("C2", crushing.BOND, CLAY | {"P80": 0.149}, 8.31 * HP),
    Row("C3", milling.MOTOR_POWER, {"Ps": "7.856 hp", "Pg": "4.12 hp", "k": 1, "η": 1}, 7.9 * HP),
    Row("C3", milling.MOTOR_POWER, {"Ps": "7.856 hp", "Pg": "8.31 hp", "k": 1, "η": 1}, 8.3 * HP),
    Row("D1", drives.LARGE_PULLEY, {"i": 1800 / 1600, "d": "6.2 in"}, 6.975 * 25.4),
    Row("D1", drives.RIM_SPEED, {"d": "6.2 in", "n": "1800 rpm"}, 2921.7 * 0.00508),
    Row("D2", drives.BELT_LENGTH, PULLEYS | {"C": 410}, 1345.6),
    Row("D3", drives.CENTRES, PULLEYS | {"L": "52.8 in"}, 407.6, 0.001),
    Row("D3", drives.CENTRES, PULLEYS | {"L": "54.8 in"}, 433.0, 0.001),
    Row("D4", drives.DESIGN_POWER, {"ks": 1.2, "P": "15 hp"}, 18 * HP),
    Row("D5", drives.WRAP_FACTOR, {"φ": "3.0936 rad"}, 0.995),
    Row("D5", drives.BELT_COUNT, {"Pd": "18 hp", "Pb": "3.878 hp", "Kφ": 0.995, "KL": 0.9}, 5.19),
    Row("D6", drives.WRAP, PULLEYS | {"C": 410.15}, 177.25, 0.001),
    Row("D6", drives.TENSION_RATIO, {"f": 0.5123, "φ": "3.0936 rad"}, 4.878),
    Row(
        "D7",
        drives.CENTRIFUGAL_TENSION,
        {"z": 1, "w": "0.166 kg/m", "v": "2921.7 ft/min"},
        8.237 * LBF,
    ),
    Row("D7", drives.NET_PULL, {"Pd": "18 hp", "v": "2921.7 ft/min"}, 7 * 29.04 * LBF),
    Row("D8", drives.TIGHT, {"Fc": "8.237 lbf", "Ft": "29.04 lbf", "R": 4.995}, 198.2, 0.002),
    Row("D8", drives.SLACK, {"F1": 198.2, "Ft": "29.04 lbf"}, 69.0, 0.002),
    Row(
        "D9",
        drives.PEAK_TENSION,
        {"F1": "44.953 lbf", "z": 1, "Kb": "576 lbf*in", "d": "6.2 in"},
        137.85 * LBF,
    ),
    Row(
        "D9",
        milling.BELT_PASSES,
        {"T1": "137.85 lbf", "T2": "127.53 lbf", "Kd": "1193 lbf", "e": 10.926},
        1.218e10,
    ),
    Row("D10", milling.BELT_LIFE, {"Np": 1.218e10, "L": "53 in", "vb": "2921.7 ft/min"}, 25195),
    Row("E1", rotors.PULL, {"m": "0.603 kg", "r": 115} | SPEED, 1946),
    Row("E2", MEAN_FORCE, {"e": 0, "m": "11.48 g", "v": "28.484 m/s", "t": "1 ms"}, 327),
    # Under the printed yield load, the net section is at the yield strength.
    Row("E3", lugs.NET_SECTION, PIVOT | {"N": "99.9 kN", "W": 50}, 210),
    Row("E4", lugs.TEAR_OUT, PIVOT | {"P": 4254, "a": 20}, 13.40),
    Row("E4", lugs.TEAR_OUT_FACTOR, {"Sy": 210, "τ": 13.40}, 9.045),
    Row("E5", fatigue.SENSITIVITY, {"ρ": 0.11771**2 * 25.4, "r": 10}, 1.053 / 1.25),
    Row("E5", fatigue.NOTCH_TENSION, {"q": 0.842, "Ka": 2.25}, 2.053),
    # The right value is a plane-stress model's, and the lug's formula is a fit to within 5 %.
    Row("E6", step("hammer.peak"), {}, 15.2, 0.05),
    Row("E7", lugs.BEARING, PIVOT | {"P": 4254}, 13.40),
    Row("E7", lugs.BEARING_FACTOR, {"Sy": 210, "σp": 13.40}, 15.67),
    # At the right thickness, the shear is half the yield strength over the factor of 4.
    Row("F1", lugs.TEAR_OUT, {"P": 8509, "t": 16.2, "a": 20, "d": 20}, 210 / 2 / 4),
    Row("F2", step("disc.pull"), {}, 8565),
    Row("F3", rotors.PULL, {"m": "0.6633 kg", "r": 80} | SPEED, 1489.67),
    Row("F4", pin_on_knife_edges, {}, 113.5),
    Row("F5", shafts.STATIC, {"n": 1.2, "Sy": 530, "M": "191.26 N*m", "T": 0}, 16.40),
    Row("F5", shafts.STATIC, {"n": 1.2, "Sy": 530, "M": "113.5 N*m", "T": 0}, 13.8),
    Row("G1", step("belts.pull"), {}, 1884),
    Row("G2", beams.SPREAD_MOMENT, {"F": 245.59, "L": 399, "a": 300}, 15288),
    Row("G3", milling.NEAR_REACTION, OVERHUNG, 331.80),
    Row("G3", milling.FAR_REACTION, OVERHUNG, 61.07),
    Row("G3", milling.OVERHUNG_MOMENT, {"F": 270.73, "a": 90}, 24.366),
    Row("G4", drives.TORQUE, {"P": "15 hp"} | SPEED, 66.76),
    Row("G5", shafts.STATIC, {"n": 1.4, "Sy": 530, "M": 24366, "T": 34804}, 10.14),
    Row("G6", fatigue.SURFACE, {"a": 4.45, "Sut": 630, "b": -0.265}, 0.8063),
    Row("G6", fatigue.SIZE, {"d": 25.4}, 0.8772),
    Row("G6", fatigue.LIMIT, {"ka": 0.8063, "kbc": 0.8772, "ke": 1, "kf": 1, "S0": 318.78}, 225.47),
    Row("G7", notches.SHOULDER_TORSION, {"D": 30, "d": 25.4, "r": 1.5}, 1.4503, 0.02),
    Row("G7", fatigue.NOTCH_BENDING, {"q": 0.77, "Kb": 1.8075}, 1.6217),
    Row("G7", fatigue.NOTCH_TORSION, {"qs": 0.9, "Kt": 1.4503}, 1.4052),
    Row(
        "G8",
        fatigue.ALTERNATING,
        {"Kfa": 1, "σaa": 0, "Kfb": 1.6217, "σba": 15.15, "Kft": 1.4052, "τa": 10.82},
        36.005,
    ),
    Row("H1", drives.BEARING_RATING, BALLS | {"Fr": 353.69}, 2314.8),
    Row("H1", drives.BEARING_RATING, BALLS | {"Fr": 2312}, 15129),
    Row("H2", drives.BEARING_RATING, BALLS | {"Fr": 137.42}, 899.4),
    Row("H3", step("fit.seat"), {}, 13),
    Row("H4", step("fit.hole"), {}, 130),
    Row("H4", step("fit.pin_least"), {}, 110),
    Row("H4", step("fit.pin_most"), {}, 240),
    Row("H5", drives.TANGENTIAL_FORCE, {"T": "34.8 N*m", "d": 25}, 2784),
    Row("H5", drives.KEY_LENGTH, KEY | {"Ft": 2784}, 4.77),
    Row("H5", drives.KEY_LENGTH, KEY | {"Ft": 5341}, 9.1),
    Row("H7", rotors.PULL, {"m": "0.01 kg", "r": 20} | SPEED, 5.6),
    Row("J1", milling.SLIDING_ANGLE, {"μ": 0.5}, 26.6),
    Row("J2", milling.HOPPER_TOP, {"L": 180, "h": 300, "θ": 25}, 459.78),
    Row("J2", milling.HOPPER_VOLUME, {"h": 300, "b": 350, "L": 180, "B": 459.78}, 33.59),
    Row("J3", milling.OPEN_SHARE, {"d": 0.5, "s": 1.09}, 0.191),
]

NOT_COVERED = {
    "A8": "the rotor's acceleration between blows, which the study never uses",
    "G9": "a finite life, read off far below the endurance limit; partproof judges unlimited life",
    "H6": "the grip of set screws; the discs are keyed here",
    "H8": "a set screw judged as a joint in tension, which it is not; the discs are keyed here",
}
NOT_ENGINEERING = {"K1": "costs"}
