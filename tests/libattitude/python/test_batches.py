"""Steps are worked out several at a time in vectors, or alone. A row must not show which."""

import warnings

import numpy as np
import pytest
from libattitude import Track
from scipy.spatial.transform import Rotation

NAMES = "quaternions", "angular_velocities", "errors", "flags"


def varied_track(method):
    """Noise, close samples and gaps, on a turn that is fast enough for coning in some steps."""
    random = np.random.default_rng(1)
    steps = random.uniform(0.5, 1.5, 400)
    steps[[50, 120, 121, 300]] = 0.01
    steps[[200, 206]] = 500.0
    times = np.cumsum(steps)
    angles = np.column_stack([0.01 * times, 0.02 * np.sin(0.05 * times), 0.001 * times])
    rotations = Rotation.from_euler("ZYX", angles + random.normal(0, 2e-6, angles.shape))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return times, Track(times, rotations.as_quat(), profile="chandra", method=method)


@pytest.mark.parametrize("method", ["slerp", "nearest", "spline", "hermite", "adaptive"])
def test_a_row_has_the_same_bytes_alone_and_in_any_company(method):
    samples, track = varied_track(method)
    times = (samples[:-1, None] + np.diff(samples)[:, None] * [0.0, 0.3, 0.8]).ravel()
    rows = [track.evaluate([time], *NAMES) for time in times]
    alone = [np.concatenate(column) for column in zip(*rows)]
    assert (alone[2] > 0).sum() > len(samples)
    every = np.arange(len(times))
    for chosen in every, every[::-1], every[1::20], np.random.default_rng(2).permutation(every):
        for name, found, expected in zip(NAMES, track.evaluate(times[chosen], *NAMES), alone):
            assert found.tobytes() == expected[chosen].tobytes(), name


def test_large_results_are_those_of_small_batches():
    """Large arrays are placed in memory in another way."""
    samples, track = varied_track("slerp")
    times = np.linspace(samples[0], samples[150], 600_000).reshape(100, -1)
    names = "matrices", "ra", "flags"
    parts = [track.evaluate(row, *names) for row in times]
    for found, expected in zip(track.evaluate(times, *names), zip(*parts)):
        assert found.flags.writeable and found.flags.c_contiguous
        assert np.array_equal(found, expected)
