from dataclasses import replace

import numpy as np
import pytest

from partproof.analysis.assess.reading import Reading
from partproof.analysis.assess.samples import StressSamples


def reading(values, errors, size, gauge_length=np.nan):
    """Samples 100 mm apart, which are hot spots if they have a gauge length."""
    count = len(values)
    points, same = np.outer(np.arange(count), [100.0, 0, 0]), np.ones(count, int)
    samples = StressSamples(
        points=points,
        read_at=points,
        faces=same,
        solids=same,
        edges=same * (-1 if np.isnan(gauge_length) else 1),
        stress=np.zeros((count, 6)),
        errors=np.array(errors, float),
        sizes=size * same,
        gauge_lengths=gauge_length * same,
    )
    return Reading(samples, np.array(values, float))


def smallest_asked(now, before, accuracy):
    points, sizes = now.finer(before, accuracy)
    return [sizes[points[:, 0] == x].min(initial=np.inf) for x in now.samples.points[:, 0]]


def test_hot_spots_that_a_false_peak_hides_are_resolved_with_it():
    """The first may really be 70, which the second could exceed and the third could not."""
    now, before = reading([100, 60, 30], [10, 8, 4], 3, 5), reading([60, 40, 20], [30] * 3, 12, 5)
    peak, hidden, idle = smallest_asked(now, before, 0.05)
    assert peak < hidden <= 5 / 4
    assert idle == np.inf
    assert smallest_asked(now, before, 0.25)[1:] == [np.inf] * 2


def test_only_the_highest_of_many_hot_spots_are_resolved_at_once():
    now = reading(np.linspace(100, 90, 200), [10] * 200, 5, 5)
    asked = smallest_asked(now, replace(now), 0.05)
    assert asked[0] < 5 / 8 < asked[-1] < 5


def test_a_hot_spot_that_governs_may_read_twice_its_scatter_too_high():
    now = reading([100, 50], [3, 3], 0.5, 5)
    assert now.error(now) == pytest.approx(0.06)
    assert smallest_asked(now, now, 0.05)[0] < 0.5


def test_a_value_that_is_only_reported_is_judged_by_its_scatter_alone():
    now, before = reading([100], [1], 1), reading([90], [10], 4)
    assert now.error(before) == pytest.approx(0.10 / (4**1.5 - 1))
    assert replace(now, only_reported=True).error(before) == pytest.approx(0.01)
