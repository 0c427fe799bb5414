import numpy as np
import pytest

import partproof as pp
from partproof.analysis.assess.strength import equivalent_stress

IRON = pp.Material(
    youngs_modulus=1e5,
    poisson_ratio=0.26,
    density=7.2e-9,
    tensile_strength=200,
    compressive_strength=800,
)


@pytest.mark.parametrize(
    "on_the_envelope", [(200, 0), (200, 200), (200, -200), (100, -500), (0, -800), (-800, -800)]
)
def test_the_corners_and_sides_of_the_modified_mohr_envelope(on_the_envelope):
    stress = np.array([[*on_the_envelope, 0, 0, 0, 0]], float)
    assert equivalent_stress(stress, IRON) == pytest.approx(200)
