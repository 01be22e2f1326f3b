"""The analysis from Python gives what the program does."""

import pickle

import libattitude
import numpy as np
import pytest
from astropy import units as u
from astropy.coordinates import SkyCoord
from astropy.io import fits
from astropy.table import Table
from astropy.time import Time
from program import SAMPLE, run, run_json
from samples import FORMULAS

pytestmark = pytest.mark.filterwarnings("ignore::libattitude.DataWarning")
CRAB = SkyCoord(83.6331, 22.0145, unit="deg")


@pytest.fixture
def track():
    return libattitude.load(SAMPLE)


def test_mean_takes_spans_in_any_form(track):
    expected = run_json("aspect", SAMPLE, "--start", 700000010, "--stop", 700000300)["mean"]
    ends = [700000010, 700000300]
    dates = track.clock.to_utc(ends)
    for spans in (
        ends,
        [ends, ends],
        dates,
        Time([dates]),
        Table({"Start": ends[:1], "Stop": ends[1:]}),
        track.good_times(ends),
    ):
        mean = track.mean_pointing(spans)
        assert (mean.ra, mean.dec) == pytest.approx((expected["ra"], expected["dec"]), abs=1e-10)
        assert mean.scatter_arcsec == pytest.approx(expected["scatter_arcsec"], abs=1e-6)
    galactic = track.in_coordinates("galactic").mean_pointing(ends)
    assert galactic.ra == pytest.approx(SkyCoord(mean.ra, mean.dec, unit="deg").galactic.l.deg)
    assert libattitude.separation(galactic, mean) < 1e-10
    for wrong in [], [0, 1], [3, 2], [1, 2, 3]:
        with pytest.raises(libattitude.UsageError):
            track.mean_pointing(wrong)


def test_segments_and_spin(track):
    expected = run_json("aspect", SAMPLE, "--steady-rate", 30)["segments"]
    found = track.find_segments(steady=libattitude.SteadyOptions(0.5 * u.arcmin / u.s))
    assert [(s.motion, s.start, s.mean.dec) for s in found] == [
        (s["motion"], s["start"], s["mean"]["dec"]) for s in expected
    ]
    assert track.find_spin() is None
    times = np.arange(100.0)
    rolling = FORMULAS["chandra"](0 * times + 30, 0 * times + 40, 9 * times)
    spin = libattitude.Track(times, rolling, profile="chandra").find_spin()
    assert (spin.ra, spin.dec, spin.period) == pytest.approx((30, 40, 40))


def test_a_spinner_that_repoints():
    times = np.arange(3000.0)
    ra = 10 + np.clip((times - 1000) / 200, 0, 1)
    rotations = FORMULAS["chandra"](ra, 0 * times + 20, 24 * times)
    track = libattitude.Track(times, rotations, profile="chandra")
    before, slew, after = track.find_segments()
    assert (before.motion, slew.motion, after.motion, slew.spin) == ("spin", "slew", "spin", None)
    assert (before.spin.ra, after.spin.ra, after.spin.dec) == pytest.approx((10, 11, 20))
    assert after.path_arcsec == pytest.approx(24 * 3600 * (after.stop - after.start))
    assert track.find_spin() is None
    assert track.find_spin([(0, 900)]).ra == pytest.approx(10)
    lenient = libattitude.SteadyOptions(rate=1000)
    assert track.find_spin(steady=lenient).ra == pytest.approx(10.63, abs=0.01)


def test_good_times_and_dwell_map_write_what_the_program_does(track):
    good = track.good_times(target=CRAB, max_off_axis=1 * u.arcmin, where="roll < 271")
    assert good.is_screened and "not known to be excluded" in good.notice
    assert "SAA" in track.good_times().notice
    dwell = track.dwell_map(good, centre=CRAB, pixel=2)
    good.write("good.gti")
    dwell.write("dwell.fits")
    limits = ["--target=83.6331,22.0145", "--max-off-axis=60", "--where=roll < 271"]
    run("dwell", SAMPLE, "-o", "program.fits", "--pixel=2", *limits)
    assert np.array_equal(dwell.seconds, fits.getdata("program.fits"))
    assert np.array_equal(fits.getdata("dwell.fits"), dwell.seconds)
    assert np.array_equal(fits.getdata("good.gti", "GTI"), fits.getdata("program.fits", "GTI"))
    assert dwell.seconds.sum() == pytest.approx(good.exposure)
    assert np.array_equal(track.good_times(gti="good.gti").spans, good.spans)


def test_angles_and_sets_of_spans(track):
    times = [700000100, 700000950, 700001100]
    boresight = track.pointing(times).as_skycoord()
    angles = track.off_axis_angles(times, CRAB)
    np.testing.assert_allclose(angles, boresight.separation(CRAB).deg, atol=1e-10)
    assert np.isnan(angles).tolist() == [False, True, False]
    [answer] = run_json("at", SAMPLE, "--time", times[0])
    assert track.sun_angles(times[0]) == answer["sun_angle"]
    assert track.moon_angles(times[0]) == answer["moon_angle"]
    assert libattitude.subtract([0, 9], [[2, 3], [1, 2]]).tolist() == [[0, 1], [3, 9]]
    assert libattitude.intersect([0, 9], [5, 12]).tolist() == [[5, 9]]
    assert libattitude.unite([0, 9], []).tolist() == [[0, 9]]


def test_glitches_survive_pickling():
    times = np.arange(100.0)
    rotations = FORMULAS["chandra"](times / 1000, (times == 40) / 10, 0 * times)
    track = pickle.loads(pickle.dumps(libattitude.Track(times, rotations, profile="chandra")))
    assert track.flags(40) == libattitude.Flag.spike
    assert track.cleaning.spikes.worst_arcsec == pytest.approx(360)


def test_evaluate_gives_several_results_in_one_pass(track):
    times = np.linspace(700000000, 700001200, 12).reshape(3, 4)
    dec, q = track.evaluate(times, "dec", "quaternions")
    np.testing.assert_array_equal(q, track.quaternions(times))
    np.testing.assert_array_equal(dec, track.pointing(times).dec)
    assert q.shape == (3, 4, 4)
    for names in (), ("ra", "ra"), ("matrix",):
        with pytest.raises(libattitude.UsageError, match="matrices"):
            track.evaluate(times, *names)


def test_evaluate_fills_the_callers_arrays(track):
    names = "ra", "matrices", "errors", "flags"
    times = np.linspace(700000000, 700001200, 300_001)
    out = track.evaluate(times + 7, *names)
    found = track.evaluate(times, *names, out=out)
    for given, returned, fresh in zip(out, found, track.evaluate(times, *names), strict=True):
        assert returned is given and returned.tobytes() == fresh.tobytes()
    single = np.zeros(())
    track.evaluate(times[50_000], "ra", out=[single])
    assert single == found[0][50_000] > 0


def test_evaluate_refuses_arrays_that_it_cannot_fill(track):
    times, good = 700000100 + np.arange(4.0), np.zeros(4)
    for bad in (
        np.zeros(3),
        np.zeros((4, 1)),
        np.zeros(4, np.float32),
        np.zeros(4, ">f8"),
        np.zeros(8)[::2],
        np.frombuffer(bytes(32)),
        np.frombuffer(bytearray(33), offset=1),
        np.zeros(4) * u.rad,
        np.ma.zeros(4),
        [0.0] * 4,
        times,
        good[:],
    ):
        with pytest.raises(libattitude.UsageError, match=r"out\[1\]"):
            track.evaluate(times, "ra", "dec", out=(good, bad))
    for out in good, (), (good, good):
        with pytest.raises(libattitude.UsageError, match="each of the 1 names"):
            track.evaluate(times, "ra", out=out)
    assert not good.any()
