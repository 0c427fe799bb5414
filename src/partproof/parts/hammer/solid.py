"""The hammer's solid, and its drawing."""

import cadquery as cq

from partproof.model.fabrication import Blank, Distance, Fabrication, Round
from partproof.model.messages import msg
from partproof.parts.hammer.parameters import HammerParameters
from partproof.pre.cad.shapes import circle, face, outline, prism


def build(hammer: HammerParameters) -> cq.Shape:
    return prism(_plan(hammer), -hammer.thickness / 2, hammer.thickness / 2)


def fabrication(hammer: HammerParameters) -> Fabrication:
    edges = zip(hammer.centres, (hammer.heel, hammer.tip), strict=False)
    notes = []
    if steps := hammer.steps:
        notes.append(
            msg(
                "{count} steps of {length:g} x {width:g} at {corners}",
                count=steps.count,
                length=steps.length,
                width=steps.width,
                corners=msg("all four corners")
                if steps.both_ends
                else msg("both corners of the tip"),
            )
        )
    return Fabrication(
        blanks=[Blank("hammer", _plan(hammer), hammer.thickness)],
        dimensions=[
            Round((hammer.centres[-1], 0, 0), 2, hammer.hole, hammer.holes),
            *(Distance((x, 0, 0), (end, 0, 0)) for x, end in edges),
        ],
        notes=notes,
    )


def _plan(hammer: HammerParameters) -> cq.Face:
    corners = [*hammer.outline, *((x, -y) for x, y in reversed(hammer.outline))]
    return face(outline(corners), (circle(hammer.hole, (x, 0)) for x in hammer.centres))
