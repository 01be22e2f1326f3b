"""Python's calls on bad input raise our errors or warn, and leave nothing behind."""

import os
import pickle
import signal
import threading
import warnings

import libattitude
import numpy as np
import pytest
from bad_files import DOUBTFUL, Q, REFUSED, TIMES, good


@pytest.mark.parametrize("kind", REFUSED)
def test_refused(kind):
    make, words = REFUSED[kind]
    make("bad é.fits")
    with pytest.raises(libattitude.InputError, match=words) as caught:
        libattitude.load("bad é.fits")
    assert "bad é.fits" in str(caught.value)


@pytest.mark.parametrize("kind", DOUBTFUL)
def test_every_call_on_doubtful_input(kind):
    make, words = DOUBTFUL[kind]
    make("bad.fits")
    with warnings.catch_warnings(record=True) as heard:
        warnings.simplefilter("always")
        track = pickle.loads(pickle.dumps(libattitude.load("bad.fits")))
        assert words in "".join(str(warning.message) for warning in heard)
        times = np.r_[track.times, np.nan, np.inf, -1e300]
        assert track.pointing(times).valid.tolist() == [True] * len(track.times) + [False] * 3
        assert np.isnan(track.sun_angles(times)[-3:]).all()
        assert track.write_product("out.fits", times=times).rows_without_answer == 3
        assert libattitude.compare(track, track).worst_arcsec < 1e-9
        exposure = track.good_times().exposure
        assert sum(s.stop - s.start for s in track.find_segments()) == pytest.approx(exposure)
        if exposure:
            assert track.dwell_map().seconds.sum() == pytest.approx(exposure)


@pytest.mark.parametrize(
    "times, quaternions",
    [
        ([], np.empty((0, 4))),
        (TIMES, 0 * Q),
        (TIMES, Q[:, :3]),
        (TIMES[1:], Q),
        (np.nan * TIMES, Q),
    ],
)
def test_samples_that_cannot_be_used(times, quaternions):
    with pytest.raises(libattitude.Error):
        libattitude.Track(times, quaternions, profile="chandra")


def test_outputs_that_cannot_be():
    track = libattitude.load(good("in.fits"))
    for path, options, error in [
        ("in.fits", {"overwrite": True}, libattitude.UsageError),
        ("/proc/out", {}, libattitude.OutputError),
        ("out", {"step": 0}, libattitude.UsageError),
        ("out", {"step": 1e-8}, libattitude.UsageError),
        ("out\0", {}, libattitude.UsageError),
    ]:
        with pytest.raises(error):
            track.write_product(path, **options)
    assert os.listdir() == ["in.fits"]


def test_ctrl_c_stops_a_long_write():
    track = libattitude.load(good("in.fits"))
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
        track.write_product("out.csv", step=2e-6, columns="ra")
    signal.signal(signal.SIGINT, before)
    assert os.listdir() == ["in.fits"]
