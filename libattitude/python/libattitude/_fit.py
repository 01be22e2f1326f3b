"""Rotations by least squares. Where several would fit equally well, each raises UsageError."""

from dataclasses import dataclass

import numpy as np

from . import _core
from ._arrays import Floats, Numbers, doubles
from ._rotation import Rotation
from ._rows import square


@dataclass(frozen=True, eq=False)
class RotationFit:
    """The answer to Wahba's problem."""

    rotation: Rotation
    residuals: Floats  #: Degrees, for each pair.
    rms_residual: float  #: Degrees, weighted.
    #: Of the small rotation vector from the fit to the truth; rad^2 if weights are 1 / rad^2.
    covariance: Floats


def _weights(weights: Numbers) -> Floats:
    return np.empty(0) if weights is None else doubles(weights, "the weights")


def fit_rotation(start: Numbers, end: Numbers, weights: Numbers = None) -> RotationFit:
    """The rotation that best turns the vectors `start` into `end`, each (n, 3).

    They are normalised first, so their lengths are no weights.
    """
    pairs = doubles(start, "start", (3,)), doubles(end, "end", (3,))
    rotation, residuals, rms, covariance = _core.fit_rotation(*pairs, _weights(weights))
    return RotationFit(Rotation._of(rotation), residuals, rms, covariance)


def mean_rotation(rotations: Rotation | list[Rotation], weights: Numbers = None) -> Rotation:
    """The chordal mean. The signs of the quaternions do not matter."""
    rows = Rotation._sequence(rotations, "the rotations")
    return Rotation._of(_core.mean_rotation(rows, _weights(weights)))


def nearest_rotation(matrix: Numbers) -> Rotation:
    """The rotation nearest to any (..., 3, 3), by the sum of the squared differences."""
    return Rotation._run("nearest_rotation", square(matrix))
