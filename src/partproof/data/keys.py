"""Standard parallel keys. The figures and their source are in `keys.toml`."""

from dataclasses import dataclass

from partproof.data.tables import rows, table
from partproof.model.errors import InputError
from partproof.model.messages import joined, msg


@dataclass(frozen=True)
class KeySize:
    up_to_diameter: float
    width: float
    height: float
    shaft_depth: float
    hub_depth: float


def standard_key(diameter: float, fix: str = msg("give the keyway's width and depth")) -> KeySize:
    """`fix` ends the error for a diameter that has no standard key. It may be empty."""
    sizes, smallest = rows("keys", KeySize), table("keys")["smallest_diameter"]
    largest = sizes[-1].up_to_diameter
    if not smallest <= diameter <= largest:
        problem = msg(
            "standard keys are for diameters of {smallest:g} to {largest:g} mm, not "
            "{diameter:g} mm",
            smallest=smallest,
            largest=largest,
            diameter=diameter,
        )
        raise InputError(joined([problem, fix], "; "))
    return next(size for size in sizes if diameter <= size.up_to_diameter)
