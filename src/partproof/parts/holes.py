"""The hand checks of a hole that carries a pin, which several parts share."""

import math

import numpy as np

from partproof.formulas import lugs
from partproof.model.arrays import Floats, as_vector, unit
from partproof.model.calculation import Calculation
from partproof.model.gauges import PointStressGauge
from partproof.model.messages import msg

THICKNESS = msg(
    "the fit is good to 5 %, and is for plane stress, which reads a few percent "
    "under the middle of a thick plate"
)


def write_bore_pressure(
    calc: Calculation,
    force: Floats,
    centre: Floats,
    diameter: float,
    thickness: float,
    floor: float = 0,
) -> None:
    """For a hole along z, about its `centre`. A pressure under `floor` is judged against that."""
    calc.known.update(P=math.hypot(*force[:2]), d=diameter, t=thickness)
    calc.apply("bearing", lugs.BEARING)
    toward = unit(force * np.array([1, 1, 0]))
    gauge = PointStressGauge(as_vector(centre + diameter / 2 * toward), as_vector(toward))
    basis = msg("both take the pressure as a cosine; 5 % is for the mesh of the bore")
    pressure = calc.apply("pressure", lugs.PEAK_PRESSURE)
    calc.compare("pressure", gauge, 0.05, basis, floor if floor > abs(pressure) else None)
    calc.apply("bearing_factor", lugs.BEARING_FACTOR)
