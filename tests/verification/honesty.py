"""Is a peak stress as accurate as was asked? Notched bars, against the solver in harmonic.py."""

from dataclasses import dataclass

from bars import notched_bar

import partproof as pp

ACCURACIES = (0.05, 0.02, 0.01)
REQUIRED_SHARE = 0.9
# Notch, load, and the thick diameter, thin diameter and radius in mm: each notch in each load,
# once sharper and once blunter.
BARS = (
    ("shoulder", "tension", 30, 20, 1.6),
    ("shoulder", "tension", 40, 20, 4),
    ("shoulder", "bending", 24, 20, 0.8),
    ("shoulder", "bending", 30, 20, 3),
    ("shoulder", "torsion", 26, 20, 1.4),
    ("shoulder", "torsion", 36, 20, 5),
    ("groove", "tension", 26, 20, 2),
    ("groove", "tension", 32, 20, 4),
    ("groove", "bending", 24, 20, 1),
    ("groove", "bending", 30, 20, 2.5),
    ("groove", "torsion", 25, 20, 1.8),
    ("groove", "torsion", 30, 20, 3.5),
    # The first mesh leaves these coarse.
    ("shoulder", "bending", 24, 20, 0.2),
    ("groove", "bending", 22, 20, 0.3),
)


@dataclass(frozen=True)
class Trial:
    """The errors are shares of the peak von Mises stress."""

    accuracy: float
    true_error: float
    estimate: float

    @property
    def honest(self):
        return abs(self.true_error) <= self.accuracy


def trial(bar, accuracy):
    case, von_mises, _ = notched_bar(*bar, accuracy)
    peak = pp.run(case, out=None).peak
    return Trial(accuracy, peak.von_mises_mpa / von_mises - 1, peak.error_estimate)


def honest_enough(trials):
    return sum(each.honest for each in trials) >= REQUIRED_SHARE * len(trials)
