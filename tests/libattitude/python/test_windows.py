"""process(), and a track of one window."""

import pickle

import numpy as np
import pytest
import samples
from astropy.io import fits

import libattitude

pytestmark = pytest.mark.filterwarnings("ignore::libattitude.DataWarning")
TIMES = np.delete(np.arange(40_000) / 4, slice(20_000, 20_100))
SPIKES = [5_000, 15_000, 15_001, 30_000]


@pytest.fixture(autouse=True)
def source(in_own_folder):
    q = samples.attitude(TIMES / 100).as_quat()
    q[SPIKES] = [0, 0.6, 0, 0.8]
    q[35_000] = 0
    samples.plain(times=TIMES, quaternions=q, **samples.FERMI_CLOCK)


def test_process_writes_what_a_track_does():
    track = libattitude.load("in.fits")
    track.write_product("whole.fits", columns=["ra", "matrix"])
    with pytest.warns(libattitude.DataWarning, match="4 spikes"):
        report = libattitude.process(
            "in.fits", "out.fits", columns=["ra", "matrix"], rows_in_window=999
        )
    assert fits.getdata("out.fits").tobytes() == fits.getdata("whole.fits").tobytes()
    assert report.product.rows == len(TIMES) - 1 == report.cleaning.rows_kept
    assert report.spans.tolist() == [[0, 4999.75], [5025, 9999.75]]
    assert report.inputs[0].hash == track.inputs[0].hash and report.profile == "chandra"
    assert report.windows == 160


@pytest.mark.parametrize("rows_in_window", [1000, 10**6])
def test_a_window_has_the_answers_of_the_whole_and_speaks_of_itself(rows_in_window):
    whole = libattitude.load("in.fits", method="spline")
    part = libattitude.load(
        "in.fits", method="spline", window=(3000, 6000), rows_in_window=rows_in_window
    )
    times = np.arange(3000, 6000, 0.1)
    assert part.matrices(times).tobytes() == whole.matrices(times).tobytes()
    assert np.array_equal(part.flags(times), whole.flags(times))
    assert part.spans.tolist() == [[3000, 4999.75], [5025, 6000]]
    for track in part, pickle.loads(pickle.dumps(part)):
        assert np.all(track.flags([2999.9, 6000.25]) == libattitude.Flag.out_of_range)
        assert np.isnan(track.pointing([2999.75]).ra).all()
    assert (part.cleaning.rows_read, part.cleaning.dropped) == (11_900, 0)
    assert part.cleaning.spikes.runs.tolist() == [[3750, 3750.25]]
    assert [one.code for one in part.diagnostics] == ["spikes"]
    assert (len(part.times) < 20_000) == (rows_in_window == 1000)
    assert part.write_product("part.fits").rows == 11_900


@pytest.mark.parametrize("rows_in_window", [1000, 10**6])
def test_a_window_that_cannot_be(rows_in_window):
    with pytest.raises(libattitude.InputError, match="no attitude from 5001 to 5002"):
        libattitude.load("in.fits", window=(5001, 5002), rows_in_window=rows_in_window)
    with pytest.raises(libattitude.UsageError, match="start before it stops"):
        libattitude.load("in.fits", window=(2, float("nan")))
