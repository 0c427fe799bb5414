"""How far the refinement got."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from partproof.model.result import RefinementStep

DEFLECTION, FREQUENCY, BUCKLING = "the deflection", "each frequency", "each buckling factor"


@dataclass(frozen=True)
class Convergence:
    """`errors` are shares, by what they are errors of. `stopped` says why refinement gave up."""

    history: Sequence[RefinementStep]
    errors: Mapping[str, float]
    stopped: str = ""

    def worst_error(self, *beginnings: str) -> float:
        """The largest error of what is named so. What one mesh cannot tell may be 10 % out."""
        return max(
            (e for name, e in self.errors.items() if name.startswith(beginnings)), default=0.1
        )

    def doubt(self, accuracy: float) -> str:
        known = [f"{name} is known to {e:.1%}" for name, e in self.errors.items() if e > accuracy]
        return (
            f"The accuracy of {accuracy:.1%} was not reached: "
            f"{', '.join(known) or 'one mesh cannot confirm it'}, and {self.stopped}."
        )
