"""Will this part hold? Finite elements, checked against hand calculations.

result = partproof.run(partproof.load("shaft.toml"), out="work")
"""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from partproof.data.materials import material, materials
    from partproof.model import fabrication, gauges, units
    from partproof.model.calculation import Calculation
    from partproof.model.case import Body, Case, Part
    from partproof.model.claims import Claim
    from partproof.model.errors import InputError, RunError
    from partproof.model.formula import Formula
    from partproof.model.hand import HandSolution
    from partproof.model.impact import Impact
    from partproof.model.loads import BearingLoad, Force, Gravity, Moment, PointMass, Pressure, Spin
    from partproof.model.machine import Component, Concepts, Machine, MachineCase, Prices
    from partproof.model.machine_result import MachineResult
    from partproof.model.material import Material
    from partproof.model.progress import Progress
    from partproof.model.region import Region
    from partproof.model.result import Result
    from partproof.model.settings import Analysis, Fatigue, MeshSettings, Requirements, Section
    from partproof.model.supports import Bearing, Fixed, Pin, Simple, Sliding, Spring
    from partproof.parts import (
        Chassis,
        CutterDisc,
        Disc,
        Hammer,
        JawPlate,
        Plate,
        Script,
        Segment,
        Shaft,
        Solid,
        StepFile,
    )
    from partproof.pre.casefile.loader import load
    from partproof.workflows.api import export, run
    from partproof.workflows.studies.sizing import SizeResult, size
    from partproof.workflows.studies.sweeping import SweepResult, sweep

__all__ = [
    "Analysis",
    "Bearing",
    "BearingLoad",
    "Body",
    "Calculation",
    "Case",
    "Chassis",
    "Claim",
    "Component",
    "Concepts",
    "CutterDisc",
    "Disc",
    "Fatigue",
    "Fixed",
    "Force",
    "Formula",
    "Gravity",
    "Hammer",
    "HandSolution",
    "Impact",
    "InputError",
    "JawPlate",
    "Machine",
    "MachineCase",
    "MachineResult",
    "Material",
    "MeshSettings",
    "Moment",
    "Part",
    "Pin",
    "Plate",
    "PointMass",
    "Pressure",
    "Prices",
    "Progress",
    "Region",
    "Requirements",
    "Result",
    "RunError",
    "Script",
    "Section",
    "Segment",
    "Shaft",
    "Simple",
    "SizeResult",
    "Sliding",
    "Solid",
    "Spin",
    "Spring",
    "StepFile",
    "SweepResult",
    "export",
    "fabrication",
    "gauges",
    "load",
    "material",
    "materials",
    "run",
    "size",
    "sweep",
    "units",
]

_HOMES = {
    "workflows.api": "export run",
    "pre.casefile.loader": "load",
    "data.materials": "material materials",
    "model": "fabrication gauges units",
    "model.calculation": "Calculation",
    "model.case": "Body Case Part",
    "model.claims": "Claim",
    "model.errors": "InputError RunError",
    "model.formula": "Formula",
    "model.hand": "HandSolution",
    "model.impact": "Impact",
    "model.loads": "BearingLoad Force Gravity Moment PointMass Pressure Spin",
    "model.machine": "Component Concepts Machine MachineCase Prices",
    "model.machine_result": "MachineResult",
    "model.material": "Material",
    "model.progress": "Progress",
    "model.region": "Region",
    "model.result": "Result",
    "model.settings": "Analysis Fatigue MeshSettings Requirements Section",
    "model.supports": "Bearing Fixed Pin Simple Sliding Spring",
    "parts": "Chassis CutterDisc Disc Hammer JawPlate Plate Script Segment Shaft Solid StepFile",
    "workflows.studies.sizing": "SizeResult size",
    "workflows.studies.sweeping": "SweepResult sweep",
}


def __getattr__(name: str) -> object:
    """Each name is imported on first use, so that `--help` and a child process start at once."""
    home = next((module for module, names in _HOMES.items() if name in names.split()), None)
    if home is None:
        raise AttributeError(f"module 'partproof' has no attribute '{name}'")
    from partproof._runtime.library_caches import find_room_for_caches

    find_room_for_caches()
    # As `from ... import name` does it, since the name may be that of a module.
    globals()[name] = value = getattr(__import__(f"partproof.{home}", fromlist=[name]), name)
    return value


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
