"""What a result says of how its solids were joined."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from partproof.model.messages import joined, msg
from partproof.pre.cad.bonding import Pair
from partproof.pre.cad.joints import Joints
from partproof.pre.cad.mates import Mate
from partproof.pre.cad.solid import TOUCHING
from partproof.pre.cad.sources import Label

_MOST_PAIRS = 40


@dataclass(frozen=True)
class SolidNames:
    """What the user knows each solid as."""

    labels: Sequence[Label]

    def one(self, index: int) -> str:
        number, name = self.labels[index]
        return f"{number} '{name}'" if name else str(number)

    def pair(self, pair: Pair) -> str:
        return msg("{one} and {other}", one=self.one(pair[0]), other=self.one(pair[1]))

    def sizes(self, sizes: Mapping[Pair, float], unit: str = "mm") -> str:
        """Largest first."""
        pairs = sorted(sizes, key=lambda pair: (-float(f"{sizes[pair]:.3g}"), pair))
        return _listed([joined([self.pair(p), f"({sizes[p]:.3g} {unit})"], " ") for p in pairs])

    def numbers(self, pairs: Iterable[Pair]) -> str:
        return _listed([f"{self.labels[a][0]}+{self.labels[b][0]}" for a, b in sorted(pairs)])


def joint_notes(
    joints: Joints,
    mates: Sequence[Mate],
    clearances: Mapping[Pair, float],
    names: SolidNames,
    *,
    is_parted: bool,
) -> list[str]:
    """The `mates` are those of the solids as they were drawn."""
    bond, exact, steps = joints.bond, joints.exact or joints, dict[Pair, float]()
    gaps = {pair: gap for pair, gap in exact.gaps.items() if pair in bond.joints}
    depths = {pair: depth for pair, (_, depth) in exact.bond.overlaps.items()}
    overlaps = {pair: depth for pair, depth in depths.items() if depth <= joints.within + TOUCHING}
    for mate in sorted(mates, key=lambda mate: abs(mate.gap)):
        if mate.pair in bond.joints and abs(mate.gap) > TOUCHING:
            kind = steps if not mate.opposed else gaps if mate.gap > 0 else overlaps
            kind[mate.pair] = abs(mate.gap)
    notes: list[str] = [
        msg(
            "The {count} solids are joined wherever their faces meet, as if welded over all of "
            "that area: {pairs}. Bolts, slip and the size of the welds are not modelled.",
            count=len(joints.solids),
            pairs=names.numbers(bond.joints),
        )
    ]
    if gaps:
        notes.append(msg("Solids joined across a gap: {pairs}.", pairs=names.sizes(gaps)))
    if overlaps:
        notes.append(msg("Solids joined across an overlap: {pairs}.", pairs=names.sizes(overlaps)))
    if steps:
        notes.append(msg("Solids taken as flush across a step: {pairs}.", pairs=names.sizes(steps)))
    if bond.lines and is_parted:
        notes.append(
            msg(
                "Solids that touch only along a line or at a point are not joined there, so that "
                "no load passes: {pairs}. If there is a weld, draw it as a solid.",
                pairs=names.numbers(bond.lines),
            )
        )
    if near := {pair: gap for pair, gap in joints.gaps.items() if pair not in joints.cracks}:
        notes.append(
            msg(
                "Solids that lie close but are not joined to each other, so that no load passes "
                "between them: {pairs}.",
                pairs=names.sizes(near),
            )
        )
    if clearances:
        notes.append(
            msg(
                "A shaft that is smaller than its bore is not joined to it, so that no load passes "
                "there: {pairs}.",
                pairs=names.sizes(clearances),
            )
        )
    return notes


def joint_warnings(
    joints: Joints, overlaps: Mapping[Pair, float], names: SolidNames, *, is_parted: bool
) -> list[str]:
    """`overlaps` are the volumes of those that are deeper than a slip."""
    warnings: list[str] = []
    if overlaps:
        warnings.append(
            msg(
                "Solids that overlap by more than part.join_within are fused into one piece: "
                "{pairs}. Check that they are welded there. The stress of a thread or of an "
                "interference is not found.",
                pairs=names.sizes(overlaps, "mm^3"),
            )
        )
    if joints.cracks:
        warnings.append(
            msg(
                "A gap between two faces could not be closed, so that no load passes there: "
                "{pairs}. If they are welded, make them touch in CAD.",
                pairs=names.sizes(joints.cracks),
            )
        )
    if not is_parted:
        warnings.append(
            msg(
                "Some solids touch along a line that could not be opened. Load passes there, and "
                "its stress is not real. Draw a weld on that line, or draw the solids apart."
            )
        )
    return warnings


def _listed(items: Sequence[str]) -> str:
    shown = joined(items[:_MOST_PAIRS])
    if len(items) <= _MOST_PAIRS:
        return shown
    return msg("{items} and {count} more", items=shown, count=len(items) - _MOST_PAIRS)
