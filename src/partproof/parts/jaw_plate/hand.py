"""The hand solution of a jaw plate, as a beam of composite section."""

from collections.abc import Sequence

import numpy as np

from partproof.handcalc.bar import Span
from partproof.handcalc.slab import Hole, Layer, Slab
from partproof.handcalc.slab_checks import check_slab
from partproof.model.arrays import Floats
from partproof.model.calculation import Calculation
from partproof.model.case import Case
from partproof.model.hand import HandSolution
from partproof.model.loads import Load
from partproof.model.messages import msg
from partproof.parts.bands import span_on
from partproof.parts.jaw_plate.parameters import JawPlateParameters

_JAW, _BACKING = msg("jaw"), msg("backing")  # the names of its bodies


def under_load(jaw: JawPlateParameters, case: Case, loads: Sequence[Load]) -> HandSolution:
    def span(region: str) -> Span:
        return span_on(jaw, case, region, slab, whole={"face"})

    def facing(region: str) -> int:
        return -1 if case.all_regions[region].faces == "<Z" else 1

    slab = Slab(jaw.length, jaw.width, 0, _layers(jaw, case), _holes(jaw), span, facing)
    calc, rib_pitch = Calculation(), jaw.width / jaw.ribs.count if jaw.ribs else 0
    with calc.attempt():
        check_slab(slab, case, loads, calc, rib_pitch=rib_pitch, overall=jaw.length)
    return calc.solution()


def _layers(jaw: JawPlateParameters, case: Case) -> list[Layer]:
    full, behind = (jaw.width, jaw.width), (_JAW, case.material)
    layers = [Layer(_JAW, case.material, 0, jaw.root, full)]
    if teeth := jaw.teeth:
        widths = jaw.width - teeth.count * jaw.flat, teeth.count * jaw.flat
        layers.append(Layer(_JAW, case.material, jaw.root, jaw.thickness, widths))
    if jaw.backing:
        behind = _BACKING, jaw.backing.material or case.material
        layers.append(Layer(*behind, jaw.base, 0, full))
    if ribs := jaw.ribs:
        width = ribs.count * ribs.thickness
        layers.append(Layer(*behind, jaw.base - ribs.height, jaw.base, (width, width)))
    return layers


def _holes(jaw: JawPlateParameters) -> list[Hole]:
    if not (bolts := jaw.bolts):
        return []

    def diameter(z: Floats) -> Floats:
        sunk = np.interp(z, [jaw.root - bolts.sink, jaw.root], [bolts.diameter, bolts.head])
        return np.asarray(sunk * (z > jaw.base))

    return [Hole(x, y, bolts.diameter, diameter) for x, y in bolts.centres]
