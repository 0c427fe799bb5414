"""How near a stress is to failure: by von Mises if ductile, and by principal stress if brittle."""

import numpy as np

from partproof.analysis.fem.tensors import principal, von_mises
from partproof.model.arrays import Floats
from partproof.model.material import Material


def equivalent_stress(stress: Floats, material: Material) -> Floats:
    """The tension that would bring a bar as near to failure.

    For a brittle material this is the modified Mohr criterion: the largest tension, or the largest
    compression against its own strength, with a straight line between where both are present.
    """
    if not material.compressive_strength:
        return von_mises(stress)
    least, _, most = np.moveaxis(principal(stress), -1, 0)
    ratio = material.strength / material.compressive_strength
    tension, compression = most.clip(min=0), (-least).clip(min=0)
    return np.asarray(np.maximum(tension, (1 - ratio) * tension + ratio * compression))
