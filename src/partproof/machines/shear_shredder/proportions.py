"""The assumptions that tie the shafts, the discs and the frame together.

They are made once, since several steps and every pass of the sizing use them.
"""

from dataclasses import dataclass

from partproof.model.calculation import Calculation
from partproof.model.messages import msg


@dataclass(frozen=True, kw_only=True)
class ShredderProportions:
    """`assume_proportions` says what each one is."""

    gap: float
    root_share: float
    spacer_share: float
    root_margin: float
    bearing_spacing: float
    least_shaft: float
    shoulder: float
    span_in_diameters: float
    span_in_beams: float


def assume_proportions(calc: Calculation) -> ShredderProportions:
    own = calc.at("layout")
    return ShredderProportions(
        gap=own.assume("gap", msg("Clearance between moving parts"), 10, "mm"),
        root_share=own.assume(
            "root_share", msg("Root diameter of a disc over its tip diameter"), 2 / 3
        ),
        spacer_share=own.assume(
            "spacer_share", msg("Least diameter of a spacer over the root diameter of a disc"), 0.7
        ),
        root_margin=own.assume(
            "root_margin",
            msg("Least root diameter of a disc over that of the smallest spacer"),
            1.15,
        ),
        bearing_spacing=own.assume(
            "bearing_spacing",
            msg("Least spacing of the shafts over the outside diameter of a bearing"),
            1.25,
        ),
        least_shaft=own.assume("least_shaft", msg("Least diameter of a shaft"), 25, "mm"),
        shoulder=own.assume("shoulder", msg("Least increase in diameter at a shoulder"), 10, "mm"),
        span_in_diameters=own.assume(
            "span_in_diameters",
            msg("Least span of two bearings over the journal's diameter"),
            3.1,
            source=msg("in a shorter span, beam theory does not give the reactions"),
        ),
        span_in_beams=own.assume(
            "span_in_beams",
            msg("Least span of two bearings over the width of the frame's beams"),
            2,
        ),
    )
