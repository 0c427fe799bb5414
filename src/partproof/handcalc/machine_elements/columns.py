"""Legs and struts."""

from partproof.formulas import columns
from partproof.model.calculation import Calculation
from partproof.model.material import Material


def critical_load(
    calc: Calculation,
    material: Material,
    *,
    length_factor: float,
    length: float,
    area: float,
    second_moment: float,
) -> float:
    """Johnson's load if the column is short, and Euler's if it is long."""
    slenderness = calc.apply(
        "slenderness", columns.SLENDERNESS, K=length_factor, L=length, A=area, I=second_moment
    )
    steel = {"E": material.youngs_modulus, "Sy": material.strength}
    formula = columns.JOHNSON if slenderness < columns.TRANSITION(**steel).value else columns.EULER
    return calc.apply("critical_load", formula, A=area, λ=slenderness, **steel)
