"""Comparing tracks whose difference SciPy made."""

import libattitude
import numpy as np
import pytest
from samples import ARCSEC, attitude
from scipy.spatial.transform import Rotation

TIMES = np.arange(200.0)


def track(times, rotations):
    return libattitude.Track(times, rotations, profile="chandra")


def test_a_known_turn_is_measured_and_explained():
    turn = np.array([0, 3, 4]) / ARCSEC
    other = track(TIMES[50:], attitude(TIMES[50:]) * Rotation.from_rotvec(turn))
    found = libattitude.compare(track(TIMES, attitude(TIMES)), other.in_coordinates("galactic"))
    assert (found.worst_arcsec, found.boresight.median_arcsec) == pytest.approx((5, 5))
    assert [s.worst_arcsec for s in found.body_axes] == pytest.approx([0, 3, 4], abs=1e-6)
    assert found.in_both.tolist() == [[50, 199]]
    assert found.explanation.body_rotation.as_rotation_vector() == pytest.approx(turn, abs=1e-11)


def test_no_common_time_is_no_agreement():
    with pytest.warns(libattitude.DataWarning, match="no time in common"):
        found = libattitude.compare(*(track(t, attitude(t)) for t in (TIMES, TIMES + 500)))
    assert (
        found.times_compared == 0
        and np.isnan([found.worst_arcsec, found.attitude.worst_arcsec]).all()
    )
