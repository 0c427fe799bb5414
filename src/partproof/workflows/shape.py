"""A part to look at, from a CAD file, a script, or a case that may be only half written."""

from collections.abc import Mapping
from pathlib import Path

from partproof.data.materials import material
from partproof.model.case import Case
from partproof.model.errors import InputError
from partproof.model.loads import Gravity
from partproof.model.messages import msg
from partproof.parts import Script, StepFile
from partproof.pre.cad.formats import SUFFIXES
from partproof.pre.casefile.changes import set_value
from partproof.pre.casefile.loader import load, read_case, read_toml
from partproof.pre.casefile.paths import locate
from partproof.pre.casefile.reader import Reader

STEEL = "ASTM A36"  # weighs a part that has no material yet
_FILES = {**dict.fromkeys(SUFFIXES, StepFile), ".py": Script}
_SHAPE_TABLES = ("format", "part", "material", "bodies", "regions")


def load_shape(path: str, overrides: Mapping[str, object]) -> tuple[Case, list[str]]:
    """A case whose part, materials and regions are as given, and notes on the rest of it."""
    file = locate(path)
    if kind := _FILES.get(file.suffix.lower()):
        if not file.is_file():
            raise InputError(msg("there is no such file; check the path"))
        if overrides:
            raise InputError(msg("only a case file has values to set"), "--set")
        return Case(
            name=file.stem, part=kind(file), material=material(STEEL), loads=[Gravity()]
        ), []
    if file.is_file() and file.suffix.lower() not in (".toml", ".txt", ""):
        raise InputError(
            msg("is not a STEP, IGES or BREP file, a script or a case; export the solid as STEP")
        )
    try:
        case = load(path, overrides)
    except InputError as error:
        return _shape_alone(file, overrides, error), [
            msg("The case will not run yet: {error}", error=error)
        ]
    if not isinstance(case, Case):
        raise InputError(
            msg(
                "a machine is many parts; write them with `partproof export`, and give one's "
                "STEP file"
            )
        )
    return case, []


def _shape_alone(file: Path, overrides: Mapping[str, object], fault: InputError) -> Case:
    if not file.is_file() or "part" not in (table := read_toml(file)):
        raise fault
    for key, value in overrides.items():
        set_value(table, key, value)
    kept = {key: table[key] for key in _SHAPE_TABLES if key in table}
    whole = {"material": {"name": STEEL}, "loads": [{"kind": "gravity"}], **kept}
    return read_case(whole, file.stem, Reader(file.absolute().parent))
