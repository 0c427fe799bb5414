"""The hammer of a case, as beam theory sees it."""

from dataclasses import dataclass

import numpy as np

from partproof.handcalc.bar import BeamLoad, Sections, Span
from partproof.model.arrays import Floats
from partproof.model.formula import NotApplicableError
from partproof.model.loads import Pressure
from partproof.model.material import Material
from partproof.model.messages import msg
from partproof.parts.hammer.parameters import HammerParameters


@dataclass(frozen=True)
class HammerBar:
    hammer: HammerParameters
    material: Material

    @property
    def marks(self) -> Floats:
        round_holes = self.hammer.hole / 2 * np.cos(np.linspace(0, np.pi, 40))
        corners = [x for x, _ in self.hammer.outline]
        return np.append(np.add.outer(self.hammer.centres, round_holes), corners)

    def sections(self, x: Floats) -> Sections:
        hammer, corners = self.hammer, np.array(self.hammer.outline)
        width = 2 * corners[np.searchsorted(corners[:, 0], x).clip(0, len(corners) - 1), 1]
        inside = (hammer.hole**2 - 4 * np.subtract.outer(x, hammer.centres) ** 2).clip(min=0)
        return Sections.of_rectangles(
            self.material, width, hammer.thickness, np.sqrt(inside).sum(1)
        )

    def span(self, region: str) -> Span:
        hammer = self.hammer
        holes = dict(zip(("pivot", "spare_hole"), hammer.centres, strict=False))
        spans = {name: Span(x, x, hammer.width, axis=2) for name, x in holes.items()} | {
            "heel": Span(hammer.heel, hammer.heel, hammer.width),
            "tip": Span(hammer.tip, hammer.tip, hammer.width),
            "strike": Span(*hammer.struck, hammer.width),
        }
        if region not in spans:
            raise NotApplicableError(
                msg("'{region}' is none of the hammer's own regions", region=region)
            )
        return spans[region]

    def pressed(self, load: Pressure) -> list[BeamLoad]:
        if load.on != "strike" or load.zero_at:
            raise NotApplicableError(
                msg("beam theory has no such pressure load on '{region}'", region=load.on)
            )
        span = self.span(load.on)
        return [BeamLoad(span, -load.pressure * span.width * self.hammer.thickness * np.eye(6)[1])]
