"""How far the hand formulas are from the finite elements, between the designs that were solved."""

import math
from collections.abc import Sequence

import numpy as np

from partproof.model.arrays import Floats

# What is expected beforehand, of the logarithm of their ratio: its slope against that of a size,
# how far it strays from that slope and over what distance, and its scatter from mesh to mesh.
_SLOPE, _STRAY, _DISTANCE, _SCATTER = 1.0, 0.2, 0.5, 0.004


class Correction:
    """Gaussian-process regression. One design gives a constant, and more give slopes and bends."""

    def __init__(self, places: Sequence[Floats], values: Sequence[float]) -> None:
        self._middle, self._mean = np.mean(places, axis=0), float(np.mean(values))
        self._places = np.array(places) - self._middle
        covariance = np.array([self._covariance(place) for place in self._places])
        covariance += _SCATTER**2 * np.eye(len(values))
        self._weights = np.linalg.solve(covariance, np.array(values) - self._mean)

    def __call__(self, place: Floats) -> float:
        return self._mean + float(self._covariance(place - self._middle) @ self._weights)

    def _covariance(self, place: Floats) -> Floats:
        apart = math.sqrt(3) * np.linalg.norm(self._places - place, axis=1) / _DISTANCE
        matern = _STRAY**2 * (1 + apart) * np.exp(-apart)
        return np.asarray(1 + _SLOPE**2 * self._places @ place + matern)
