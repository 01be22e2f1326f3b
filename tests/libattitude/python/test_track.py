"""Tracks from Python, against SciPy, astropy and the program."""

import copy
import multiprocessing
import pickle
import subprocess
import sys
import threading
import tracemalloc
from pathlib import Path

import libattitude
import numpy as np
import pytest
import samples
from astropy import units as u
from astropy.coordinates import SkyCoord
from astropy.io import fits
from astropy.table import Column, MaskedColumn
from astropy.time import Time, TimeDelta
from astropy.utils import iers
from astropy.utils.masked import Masked
from libattitude import DataWarning, Flag, Track, UsageError
from program import SAMPLE, Product, mission_file, verify
from samples import arcsec_between, attitude, degrees_apart, motion
from scipy.spatial.transform import Rotation, Slerp

pytestmark = pytest.mark.filterwarnings("error::libattitude.DataWarning")
iers.conf.auto_download = False
TIMES = np.arange(200.0)
QUATERNIONS = attitude(TIMES).as_quat()
BETWEEN = np.linspace(0.25, 198.75, 24)


@pytest.fixture
def track():
    return Track(TIMES, QUATERNIONS, profile="chandra")


def sample(**options):
    with pytest.warns(DataWarning, match="1 of 1102 rows could not be used"):
        return libattitude.load(SAMPLE, **options)


@pytest.mark.parametrize("mission", samples.FORMULAS)
def test_a_file_gives_its_missions_angles(mission):
    track = libattitude.load(samples.mission(mission, **samples.FERMI_CLOCK))
    found = track.pointing(TIMES)
    for angles, expected in zip((found.ra, found.dec, found.roll), motion(TIMES)):
        assert degrees_apart(angles, expected).max() < 1e-11
    assert track.convention_checked and track.inputs[0].self_check.rows_compared == 200


def test_interpolation_is_scipys(track):
    expected = Slerp(TIMES, attitude(TIMES))(BETWEEN)
    assert arcsec_between(track.quaternions(BETWEEN), expected).max() < 1e-9
    assert np.abs(track.matrices(BETWEEN) - expected.as_matrix()).max() < 1e-14
    assert (track.rotations(BETWEEN).as_scipy().inv() * expected).magnitude().max() < 1e-14
    step = (attitude([7]).inv() * attitude([8])).as_rotvec()[0]
    assert np.abs(track.angular_velocities(7.5) - step).max() < 1e-14


def test_results_have_the_shape_of_the_times(track):
    flat = track.pointing(BETWEEN)
    one = track.pointing(BETWEEN[3])
    assert isinstance(one.ra, float) and (one.ra, one.flags) == (flat.ra[3], 0)
    assert track.pointing(BETWEEN.reshape(4, 6).T).dec[1, 2] == flat.dec[13]
    assert track.quaternions(5).shape == (4,) and track.matrices([[5, 6]]).shape == (1, 2, 3, 3)
    assert track.quaternions([]).shape == (0, 4) and len(track.pointing([])) == 0


@pytest.mark.parametrize(
    "form",
    [
        list,
        lambda t: t.astype(">f8"),
        lambda t: t.astype(">f4"),
        lambda t: t.astype(np.longdouble),
        lambda t: t.astype(">i2"),
        lambda t: np.repeat(t, 2)[::2],
        lambda t: np.frombuffer(b"\0" + t.tobytes(), offset=1),
        lambda t: np.ma.array(t),
        lambda t: t * 1000 * u.ms,
        lambda t: [time * u.s for time in t],
        lambda t: Column(t / 60, unit="min"),
    ],
)
def test_times_in_any_form(track, form):
    assert degrees_apart(track.pointing(form(TIMES[1:9])).ra, motion(TIMES[1:9])[0]).max() < 1e-11


def test_samples_in_any_form(track):
    expected = track.quaternions(BETWEEN)
    for quaternions, options in [
        (np.asfortranarray(QUATERNIONS.astype(">f8")), {"profile": "chandra"}),
        (QUATERNIONS.tolist(), {"profile": "chandra"}),
        (attitude(TIMES), {}),
        (np.roll(QUATERNIONS, 1, 1) * [1, -1, -1, -1], dict(order="wxyz", direction="sky-to-body")),
    ]:
        found = Track(TIMES, quaternions, **options).quaternions(BETWEEN)
        assert np.abs(found - expected).max() < 1e-15


@pytest.mark.parametrize("masked", [np.ma.array, MaskedColumn, Masked])
def test_a_masked_time_has_no_answer(track, masked):
    found = track.pointing(masked(np.array([1.0, 2.0]), mask=[False, True]))
    assert found.flags.tolist() == [0, Flag.bad_time] and found.valid.tolist() == [True, False]


def test_bad_times_give_nan_and_a_flag():
    found = sample().pointing([700000950, 0, np.nan, 700000000])
    assert found.flags.tolist() == [Flag.in_gap, Flag.out_of_range, Flag.bad_time, 0]
    assert np.isnan(found.ra[:3]).all() and found[found.valid].ra == pytest.approx([83.6331])
    assert libattitude.flag_names(found.flags[0]) == ["in_gap"]
    assert all(Flag[name] == bit for name, bit in libattitude._core.flags().items())


def test_coarse_times_warn():
    with pytest.warns(DataWarning, match="float32"):
        sample().pointing(np.float32([700000100]))


def test_native_doubles_are_not_copied(track):
    times = np.linspace(0, 199, 500_000)
    tracemalloc.start()
    track.flags(times)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert times.nbytes / 2 <= peak < times.nbytes  # The flags alone.


def test_other_threads_run_during_a_batch(track):
    times, state = np.linspace(0, 199, 1_000_000), []
    worker = threading.Thread(target=lambda: state.extend([track.pointing(times) for _ in "ab"]))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)  # The worker now keeps the lock until it lets go of it.
    try:
        worker.start()
        done_before_we_ran = bool(state)
        worker.join()
    finally:
        sys.setswitchinterval(interval)
    assert not done_before_we_ran and len(state) == 2


def test_dates_agree_with_astropy():
    track = sample()
    seconds = 700000400 + BETWEEN
    dates = Time(seconds, format="cxcsec")
    expected = track.pointing(seconds).ra
    texts = Time(dates.utc, precision=9).isot
    for form in dates, dates.utc, list(dates), texts, texts.astype("M8[ns]"), dates.utc.datetime:
        assert np.abs(track.pointing(form).ra - expected).max() < 1e-7
    assert np.abs((track.clock.to_astropy(seconds) - dates).sec).max() < 2e-7
    assert track.clock.to_utc(700000000) == "2020-03-07T20:25:30.816000"
    dates[1] = np.ma.masked
    assert track.flags(dates)[:2].tolist() == [0, Flag.bad_time]


def test_samples_may_have_dates():
    dates = Time("2016-12-31T23:59:00") + TimeDelta(TIMES, format="sec")
    for profile in "chandra", "heasoft":
        track = Track(dates, QUATERNIONS, profile=profile)
        found = track.quaternions("2017-01-01T00:00:00")
        assert arcsec_between([found], attitude([61])).max() < 1e-3


@pytest.mark.parametrize("name", ["icrs", "galactic", "ecliptic"])
def test_results_convert_to_astropy(track, name):
    found = track.in_coordinates(name).pointing(TIMES)
    expected = SkyCoord(*motion(TIMES)[:2], unit="deg")
    assert found.as_skycoord().separation(expected).arcsec.max() < 1e-6
    assert libattitude.separation(found, expected).max() < 1e-10
    table = found.as_table()
    assert table.colnames[0] == ("ra" if name == "icrs" else "lon")
    assert table["roll"].unit == u.deg and (table["roll"] == found.roll).all()


def test_neither_astropy_nor_scipy_is_needed():
    script = (
        "import sys; sys.modules.update(astropy=None, scipy=None); import libattitude\n"
        f"found = libattitude.load({str(SAMPLE)!r}).pointing('2020-03-07T20:25:30.816')\n"
        "print(round(found.ra, 4)); found.as_skycoord()"
    )
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert result.stdout == "83.6331\n" and "needs astropy; install it" in result.stderr


def test_a_wrong_or_unknown_convention_raises():
    path = samples.mission("swift", stored=lambda q: np.roll(q, 1, axis=1))
    with pytest.raises(libattitude.ConventionError, match="order=.wxyz."):
        libattitude.load(path)
    assert libattitude.load(path, order="wxyz", mjdref=51910, time_scale="TT").convention_checked
    with pytest.raises(libattitude.ConventionError, match="never guessed"):
        Track(TIMES, QUATERNIONS)
    with pytest.raises(libattitude.ConventionError, match="no instrument"):
        Track(TIMES, attitude(TIMES)).pointing([])


@pytest.mark.parametrize(
    "call, error, words",
    [
        (lambda t: libattitude.load("absent.fits"), OSError, "absent.fits"),
        (lambda t: libattitude.load(SAMPLE, method="cubic"), ValueError, "slerp"),
        (lambda t: libattitude.load(SAMPLE, max_gaps=3), UsageError, "max_gaps"),
        (lambda t: libattitude.load(SAMPLE, threads="two"), TypeError, "threads"),
        (lambda t: Track(TIMES, QUATERNIONS.T, profile="chandra"), UsageError, r"\(4, 200\)"),
        (lambda t: Track(TIMES[1:], QUATERNIONS, profile="chandra"), UsageError, r"\(199,\)"),
        (lambda t: Track(TIMES, QUATERNIONS, profile="swift", valid="A"), UsageError, "for files"),
        (lambda t: Track(TIMES, attitude(TIMES)).flags(Time("2020-01-01")), UsageError, "epoch"),
        (lambda t: t.pointing(TIMES > 3), TypeError, "bool"),
        (lambda t: t.pointing(3 * u.deg), UsageError, "converted to s"),
        (lambda t: t.pointing("noon"), UsageError, "not a time"),
        (lambda t: t.pointing(TimeDelta(1 * u.s)), TypeError, "TimeDelta"),
        (lambda t: t.rotations([1, -1]).as_scipy(), UsageError, "1 of the rotations"),
        (lambda t: t.to_instrument(1, (22, 183)), UsageError, "no position"),
        (lambda t: t.write_product("a\0b"), UsageError, "null"),
        (lambda t: t.write_product("no/folder.fits"), libattitude.OutputError, "no/folder"),
    ],
)
def test_a_wrong_call_raises(track, call, error, words):
    with pytest.raises(error, match=words):
        call(track)


def test_cleaning_is_reported_and_warned_of():
    quaternions = np.ma.array(QUATERNIONS.copy())
    quaternions[5], quaternions[9, 2], quaternions[20] = 0, np.ma.masked, -999
    with pytest.warns(DataWarning, match="3 of 200 rows") as caught:
        track = Track(TIMES, quaternions, profile="chandra", fill_values=[-999])
    assert caught[0].filename == __file__
    report = track.cleaning
    assert (report.dropped_zero, report.dropped_non_finite, report.dropped_fill_value) == (1, 1, 1)
    assert track.spans.tolist() == [[0, 19], [21, 199]]
    assert "197 samples in 2 spans" in repr(track) and "rows_kept=197" in repr(report)


def everything(track, times):
    found = track.pointing(times)
    columns = found.ra, found.dec, found.roll, found.flags, track.errors(times), track.spans
    return b"".join(c.tobytes() for c in (*columns, track.quaternions(times)))


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"method": "spline", "max_gap": 150, "aberration": "annual"},
        {"extrapolate": 3, "realignments": "700000300.5@1:0:0:0:1:0:0:0:1"},
    ],
)
def test_a_pickled_track_is_the_same(options):
    times = np.linspace(699999990, 700001210, 5000)
    loaded = sample(**options)
    for track in loaded, loaded.with_instrument("swift").in_coordinates("galactic"):
        for other in pickle.loads(pickle.dumps(track, 0)), copy.deepcopy(track):
            assert everything(other, times) == everything(track, times)
            assert repr(other.cleaning) == repr(track.cleaning)
            assert other.inputs[0].hash == track.inputs[0].hash


def test_a_track_goes_to_another_process(track):
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        assert (pool.apply(track.pointing, [BETWEEN]).ra == track.pointing(BETWEEN).ra).all()


def test_real_swift_data_survive_a_pickle():
    with pytest.warns(DataWarning):
        track = libattitude.load(mission_file("swift/attitude.fits"), method="spline")
    times = np.linspace(track.times[0], track.times[-1], 100_000)
    assert len(track.spans) == 13
    assert everything(pickle.loads(pickle.dumps(track)), times) == everything(track, times)


def test_a_product_is_the_programs(track):
    report = sample().in_coordinates("galactic").write_product(Path("ours.fits"), step=0.5)
    theirs = Product(SAMPLE, "--step", 0.5, "--coordinates", "galactic")
    assert report.rows == 2202
    assert fits.getdata("ours.fits", "ATTITUDE").tobytes() == theirs.rows.tobytes()
    with pytest.raises(libattitude.Error, match="ours.fits"):
        track.write_product("ours.fits")
    assert track.write_product("a.fits", times=[1, -1]).flagged == {"out_of_range": 1}
    assert fits.getdata("a.fits", "ATTITUDE")["RA"][0] == pytest.approx(350.5)
    verify("a.fits")


def test_events_against_astropy(track):
    boresight = SkyCoord(*motion(TIMES)[:2], unit="deg")
    source = SkyCoord(10, 20, unit="deg", frame="galactic")
    seen = track.to_instrument(TIMES, source)
    assert np.abs(seen.theta - boresight.separation(source).deg).max() < 1e-10
    directions = libattitude.polar_direction(seen.theta * 60 * u.arcmin, seen.phi)
    assert track.to_sky(TIMES, directions).as_skycoord().separation(source).arcsec.max() < 1e-6

    events = samples.table({"TIME": TIMES, "A": seen.theta, "B": seen.phi}, "EVENTS")
    events.header.update(MJDREF=50814, TIMESYS="TT")
    report = track.write_events(samples.write("e.fits", events), "out.fits", polar_columns="A,B")
    assert "ATT_SKY_RA" in report.columns_added
    assert np.abs(fits.getdata("out.fits", 1)["ATT_SKY_RA"] - source.icrs.ra.deg).max() < 1e-10


def test_a_known_misalignment_is_fitted():
    body = attitude(TIMES, "heasoft")
    track = Track(TIMES, body, profile="heasoft")
    tilt = Rotation.from_rotvec(np.array([30, -20, 50]) / samples.ARCSEC)
    seen = np.random.default_rng(1).normal([0, 0, 5], size=(200, 3))
    known = samples.direction((body * tilt).apply(seen))
    fit = track.fit_alignment(TIMES, seen, known)
    assert fit.correction_arcsec == pytest.approx([30, -20, 50], abs=1e-6)
    fit.instrument.save("fitted.toml")
    found = track.with_instrument("fitted.toml").to_sky(TIMES, seen)
    assert libattitude.separation(found, known).max() < 1e-11
