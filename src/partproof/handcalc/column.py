"""The working of a column, long or short."""

from partproof.formulas import columns
from partproof.model.calculation import Calculation
from partproof.model.material import Material


def write_column(calc: Calculation, material: Material) -> None:
    """The calculation must know K, L, A, I and the compression P. The step `elastic_factor` is
    what a linear analysis finds."""
    strength = material.compressive_strength or material.strength
    calc.known.update(E=material.youngs_modulus, Sy=strength)
    slenderness = calc.apply("slenderness", columns.SLENDERNESS)
    short = slenderness < calc.apply("transition", columns.TRANSITION)
    calc.apply("elastic_load", columns.ELASTIC)
    calc.apply("elastic_factor", columns.ELASTIC_FACTOR)
    calc.apply("critical_load", columns.JOHNSON if short else columns.EULER)
    calc.apply("factor", columns.FACTOR)
