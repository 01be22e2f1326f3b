"""`attitude exposure`, against geometry and against sums by brute force."""

import math
import subprocess
from pathlib import Path

import exposure_sums as sums
import numpy as np
import pytest
import samples
from astropy.coordinates import SkyCoord, get_sun
from astropy.io import fits
from astropy.time import Time
from astropy_healpix import HEALPix
from exposure_sums import FERMI_WEEK, degrees_between, pixel_centres, summed_map, unit
from program import SAMPLE, mission_file, run, run_json, verify
from scipy.spatial.transform import Rotation, Slerp

START = 4e8
CRAB = 83.633, 22.014


def ft2(times, rotations, path="ft2.fits", **more):
    q = rotations.as_quat()
    columns = {"START": START + times, **{f"QSJ_{k + 1}": q[:, k] for k in range(4)}, **more}
    header = {"TELESCOP": "GLAST", **samples.FERMI_CLOCK}
    return samples.write(path, samples.table(columns, "SC_DATA", **header))


def pointed(times, ra, dec):
    return samples.euler("ZY", np.broadcast_to(ra, len(times)), np.full(len(times), 90.0 - dec))


def scan(times, rate):
    """The boresight runs along the equator from RA 0, at `rate` deg/s."""
    return pointed(times, rate * times, 0)


def seconds_column(values, unit="s"):
    return fits.Column("LIVETIME", "D", unit, array=np.asarray(values, float))


def positions(times):
    """A circular orbit in the equator, which starts at RA 0 and takes 6000 s."""
    return fits.Column("SC_POSITION", "3D", "m", array=7.1366e6 * unit(0.06 * times, 0 * times))


def mapped(*args):
    document = run_json("exposure", *args, "-o", "map.fits", "--overwrite")
    return fits.getdata("map.fits", 1).field(0).copy(), document


def binned(*args):
    document = run_json("exposure", *args)
    return document["instruments"][0]["off_axis"], document


def total(*args):
    return run_json("exposure", *args, "--target=0,0", "--livetime=LIVETIME")


def codes(document):
    return [one["code"] for one in document["diagnostics"]]


def assert_near(found, expected, limit):
    assert np.abs(np.asarray(found) - expected).max() <= limit


@pytest.mark.parametrize("order", ["ring", "nested"])
@pytest.mark.parametrize("nside", [1, 2, 8, 64])
def test_every_pixel_of_a_scan_has_the_time_that_geometry_gives(nside, order):
    # A scan that is askew and open gives each pixel a time of its own, so none can be misnumbered.
    times = np.arange(0.0, 301.0, 20.0)
    tilt = Rotation.from_rotvec([0.7, -0.4, 0.9])
    path = ft2(times, tilt * scan(times, 1.0))
    found, _ = mapped(path, "--fov=80", f"--nside={nside}", *["--nested"] * (order == "nested"))
    header = fits.getheader("map.fits", 1)
    assert HEALPix(header["NSIDE"], header["ORDERING"].lower()).order == order
    ra, dec = samples.direction(tilt.inv().apply(pixel_centres(nside, order)))
    half = np.degrees(np.arccos(np.minimum(np.cos(np.radians(80)) / np.cos(np.radians(dec)), 1)))
    passes = [np.clip([ra + k - half, ra + k + half], 0, 300) for k in (-360, 0, 360)]
    expected = sum(stop - start for start, stop in passes)
    assert_near(found, expected, 0.02)
    assert not found[np.abs(dec) > 80.001].any()


@pytest.mark.parametrize("dec", [90, 89.9, 12, -90])
@pytest.mark.parametrize("fov", [0.7, 90.5, 179.5, 180])
def test_a_pointing_fills_its_disc_and_nothing_else(dec, fov):
    times = np.arange(40.0)
    found, _ = mapped(ft2(times, pointed(times, 359.9, dec)), f"--fov={fov}", "--nside=128")
    inside = degrees_between(pixel_centres(128), unit(359.9, dec)) <= fov
    assert inside.any() and np.array_equal(found, 39.0 * inside)


@pytest.mark.parametrize("step, rate", [(1, 170.0), (5000, 0.03)])
def test_a_field_that_is_crossed_within_a_step_is_not_missed(step, rate):
    times = step * np.arange(37.0)
    path = ft2(times, scan(times, rate))
    turns = round(times[-1] * rate / 360)
    found, document = mapped(path, "--fov=0.7", "--target=100,0.003", "--bins=0,0.005,0.7")
    _, dec = samples.direction(pixel_centres(64))

    def within(radius, dec):
        cosine = np.minimum(np.cos(np.radians(radius)) / np.cos(np.radians(dec)), 1)
        return 2 * np.degrees(np.arccos(cosine)) / rate * turns

    assert_near(found, within(0.7, dec), 1e-3 * found.max())
    expected = np.diff([0, within(0.005, 0.003), within(0.7, 0.003)])
    assert document["instruments"][0]["off_axis"]["seconds"] == pytest.approx(expected, rel=1e-3)


def test_a_coning_spinner_in_galactic_coordinates():
    times = np.arange(60.0)
    rotations = samples.euler("ZYZ", 47 * times, 25 + 0.3 * times, 11 * times)
    found, _ = mapped(ft2(times, rotations), "--fov=20", "--nside=8", "--coordinates=galactic")
    assert fits.getval("map.fits", "COORDSYS", 1) == "G"
    sky = SkyCoord(*samples.direction(pixel_centres(8)), unit="deg", frame="galactic").icrs
    grid = (np.arange(59_000) + 0.5) / 1000
    boresights = Slerp(times, rotations)(grid).apply([0, 0, 1])
    expected = summed_map(unit(sky.ra.deg, sky.dec.deg), boresights, np.full(59_000, 1e-3), 20)
    assert_near(found, expected, 1e-3 * expected.max())


def test_the_zenith_moves_while_the_attitude_does_not():
    orbit = np.arange(0.0, 6001.0, 30.0)
    ft2(orbit, pointed(orbit, 40, 10), "orbit.fits", SC_POSITION=positions(orbit))
    times = np.array([0.0, 3000.0, 6000.0])
    call = [ft2(times, pointed(times, 40, 10)), "--orbit=orbit.fits", "--zenith-cut=70"]
    found, document = mapped(*call, "--fov=75", "--nside=16", "--target=0,0")
    pixels = pixel_centres(16)
    cosine = np.cos(np.radians(70)) / np.hypot(pixels[:, 0], pixels[:, 1])
    expected = 6000 / np.pi * np.arccos(np.minimum(cosine, 1))
    assert_near(found, expected * (degrees_between(pixels, unit(40, 10)) < 75), 0.1)
    target = document["instruments"][0]["off_axis"]
    assert target["seconds"][41] == pytest.approx(6000 * 70 / 180, abs=0.01)
    assert target["beyond_zenith_cut"] == pytest.approx(6000 * 110 / 180, abs=0.01)
    provenance = [tuple(row) for row in fits.getdata("map.fits", "PROVENANCE")]
    assert any(key == "path" and value == "orbit.fits" for _, key, value in provenance)
    # The nadir passes the boresight's meridian once, 10 degrees from it.
    nadir, _ = binned(*call[:2], "--target=nadir", "--bins=0,9.9,90,180")
    assert nadir["seconds"] == pytest.approx([0, 3000, 3000], abs=0.01)


def test_time_without_an_orbit_is_left_out_and_reported():
    orbit, times = np.arange(0.0, 601.0, 30.0), np.arange(0.0, 1001.0, 50.0)
    ft2(orbit, scan(orbit, 0), "orbit.fits", SC_POSITION=positions(orbit))
    call = [ft2(times, scan(times, 0.01)), "--orbit=orbit.fits", "--zenith-cut=180"]
    found, document = mapped(*call, "--fov=180", "--nside=2", "--target=0,0")
    assert_near(found, 600, 1e-6)
    [one] = document["instruments"]
    assert one["map"]["without_orbit"] == one["off_axis"]["without_orbit"] == pytest.approx(400)
    assert "exposure_without_orbit" in codes(document)


def test_the_sun_moves_within_a_long_step():
    times = np.arange(4.0) * 864000
    found, _ = binned(ft2(times, pointed(times, 200, 0)), "--target=sun", "--bin-width=10")
    grid = (np.arange(2000) + 0.5) / 2000 * times[-1]
    sun = get_sun(
        Time(51910, 7.428703703703703e-4 + (START + grid) / 86400, format="mjd", scale="tt")
    )
    angles = degrees_between(unit(sun.ra.deg, sun.dec.deg), unit(200, 0))
    expected = np.histogram(angles, found["edges"])[0] / 2000 * times[-1]
    assert np.count_nonzero(expected) > 2
    assert_near(found["seconds"], expected, 1e-3 * times[-1])


@pytest.fixture
def runs():
    """Two runs of ten rows of 30 s, and a lone row between them. Row k has k + 1 live seconds."""
    times = np.r_[0:300:30, 2000, 4000:4300:30].astype(float)
    good = np.ones(21, "i2")
    good[[9, 19]] = 0
    columns = {"STOP": START + times + 30, "LIVETIME": seconds_column(np.arange(1, 22)), "OK": good}
    return ft2(times, scan(times, 0.01), **columns)


def test_the_last_row_of_each_run_is_held(runs):
    found, document = binned(
        runs, "--target=0,0", "--livetime=LIVETIME", "--bins=0,2.69,2.71,19,21"
    )
    assert document["exposure"] == 231 and document["livetime"]["held"] == 10 + 11 + 21
    assert found["seconds"] == pytest.approx([45 - 0.3, 10.3, 0, 11], abs=1e-3)
    assert found["outside_bins"] == pytest.approx(231 - 66)
    ends = [(gti["start"] - START, gti["stop"] - START) for gti in document["gtis"]]
    assert ends == [(0, 300), (2000, 2030), (4000, 4300)]
    assert codes(document) == ["isolated"]


@pytest.mark.parametrize(
    "limits, expected",
    [
        ([f"--stop={START + 270}"], 45),
        ([f"--stop={START + 285}"], 50),
        ([f"--start={START + 4285}"], 10.5),
        (["--where=OK>0"], 231 - 10 - 20),
        (["--max-off-axis=36000"], 55),
        (["--max-off-axis=5400"], 15),
        (["--extrapolate=5"], 231),
    ],
)
def test_limits_hold_for_the_last_rows_too(runs, limits, expected):
    assert total(runs, *limits)["exposure"] == pytest.approx(expected, abs=1e-5)


def test_livetime_from_housekeeping_at_instants():
    times = np.arange(0.0, 101.0, 10.0)
    path = ft2(times, scan(times, 1.0))
    ticks = np.r_[0:40:2, 60:100:2].astype(float)
    columns = {"TIME": START + ticks, "LIVETIME": seconds_column(1000 + 10 * ticks, "ms")}
    samples.write("hk.fits", samples.table(columns, "HK", **samples.FERMI_CLOCK))
    call = [path, "--housekeeping=hk.fits", "--livetime=livetime", "--target=0,0", "-o", "out.fits"]
    found, document = binned(*call, "--bin-width=2")
    expected = np.zeros(90)
    expected[(ticks / 2).astype(int)] = 1 + ticks / 100
    assert_near(found["seconds"], expected, 1e-3)
    assert codes(document) == ["column_incomplete"]
    assert document["livetime"]["time_without_rows"] == 20
    provenance = {(s, k): v for s, k, v in fits.getdata("out.fits", "PROVENANCE")}
    digest = subprocess.check_output(["xxh128sum", "hk.fits"], text=True).split()[0]
    assert provenance["table 1", "xxh3_128"] == digest
    assert "input" in run("exposure", *call[:-1], "hk.fits", "--overwrite", code=None).stderr


def test_rows_that_two_inputs_share_count_once():
    for name, times in ("a.fits", np.arange(0.0, 300, 30)), ("b.fits", np.arange(150.0, 450, 30)):
        columns = {"STOP": START + times + 30, "LIVETIME": seconds_column(np.full(10, 20))}
        ft2(times, scan(times, 0.01), name, **columns)
    document = total("a.fits", "b.fits")
    assert document["exposure"] == 300 and not any("livetime" in code for code in codes(document))


def test_rows_that_overlap_by_rounding_keep_their_livetime():
    times = np.arange(4.0) * 30
    columns = {"STOP": START + times + 30.001, "LIVETIME": seconds_column([20] * 4)}
    document = total(ft2(times, scan(times, 0.01), **columns))
    assert document["exposure"] == 80 and codes(document) == []


@pytest.mark.parametrize(
    "values, unit, length, code, expected",
    [
        ([0.9] * 4, None, 30, "livetime_doubtful", 3.6),
        ([40] * 4, "s", 30, "livetime_doubtful", 160),
        ([20, np.nan, 20, 20], "s", 30, "livetime_rows_unused", 60),
        ([20] * 4, "s", 60, "livetime_rows_unused", 40),
    ],
)
def test_a_doubtful_livetime_is_reported(values, unit, length, code, expected):
    times = np.arange(4.0) * 30
    columns = {"STOP": START + times + length, "LIVETIME": seconds_column(values, unit)}
    document = total(ft2(times, scan(times, 0.01), **columns))
    assert codes(document) == [code]
    assert document["exposure"] == pytest.approx(expected)


@pytest.mark.parametrize(
    "column, words",
    [
        (seconds_column([1, -1, 1]), "row 2 has a LIVETIME of -1 s"),
        (seconds_column([1, 1, 1], "%"), "name a column of seconds"),
        (fits.Column("LIVETIME", "2D", array=np.ones((3, 2))), "one number in each row"),
        (fits.Column("OTHER", "D", array=np.ones(3)), "which no table has"),
    ],
)
def test_a_wrong_livetime_is_refused(column, words):
    times = np.arange(3.0)
    path = ft2(times, scan(times, 1.0), X=column)
    assert words in run("exposure", path, "--target=0,0", "--livetime=LIVETIME", code=1).stderr


@pytest.mark.parametrize(
    "options, words",
    [
        ("", "give --target"),
        ("--fov=10", "add -o"),
        ("--fov=181 -o out.fits", "at most 180"),
        ("--fov=10 --nside=48 -o out.fits", "power of two"),
        ("--fov=10 --nside=4096 -o out.fits", "power of two"),
        ("--fov=10 --bins=0,1 -o out.fits", "add --target"),
        ("--target=0,0 --nested", "add --fov"),
        ("--target=0,0 --bins=0,2,1", "must rise"),
        ("--target=0,0 --bins=5", "edges"),
        ("--target=0,0 --bins=0,1 --bin-width=1", "either"),
        ("--target=0,0 --bin-width=1e-9", "the least is"),
        ("--target=0,0 --zenith-cut=100", "orbit"),
    ],
)
def test_wrong_options_are_refused(options, words):
    assert words in run("exposure", SAMPLE, *options.split(), code=2).stderr
    assert not Path("out.fits").exists()


def test_each_instrument_has_its_own_column():
    times = np.arange(11.0)
    path = ft2(times, Rotation.identity(11))
    call = [path, "--instrument=gbm", "--target=0,90", "--fov=30", "--nside=4"]
    _, document = mapped(*call)
    verify("map.fits")
    assert codes(document) == []
    names = [f"GBM_{name}" for name in "N0 N1 N2 N3 N4 N5 N6 N7 N8 N9 NA NB B0 B1".split()]
    sky, angles = fits.getdata("map.fits", "SKYMAP"), fits.getdata("map.fits", "OFF_AXIS")
    assert sky.names == names == angles.names[2:]
    for name, azimuth, zenith in ("GBM_N0", 45.89, 20.58), ("GBM_N7", 224.62, 46.18):
        assert np.array_equal(angles[name], 10.0 * (angles["THETA_MIN"] == int(zenith)))
        inside = degrees_between(pixel_centres(4), unit(azimuth, 90 - zenith)) < 30
        assert np.array_equal(sky[name], 10.0 * inside)
    assert "first_instrument_only" in codes(mapped(*call, "--max-off-axis=300000")[1])


@pytest.fixture(scope="module")
def week():
    return sums.fermi_grid(mission_file(FERMI_WEEK), 151)


@pytest.mark.parametrize("cut", [None, 100])
def test_the_fermi_week_equals_a_fine_sum(week, cut):
    _, boresights, zeniths, seconds = week
    call = [mission_file(FERMI_WEEK), "--livetime=LIVETIME", "--target={},{}".format(*CRAB)]
    call += ["--fov=60", "--bin-width=10", *([f"--zenith-cut={cut}"] if cut else [])]
    found, document = mapped(*call)
    expected = summed_map(pixel_centres(64)[::199], boresights, seconds, 60, zeniths, cut)
    assert_near(found[::199] / expected, 1, 3e-4)
    is_up = degrees_between(zeniths, unit(*CRAB)) <= (cut or 180)
    table = fits.getdata("map.fits", "OFF_AXIS")
    angles = degrees_between(boresights, unit(*CRAB))
    expected = np.histogram(angles, np.arange(0, 181, 10), weights=seconds * is_up)[0]
    assert table["EXPOSURE"] == pytest.approx(expected, rel=1e-3, abs=3)
    verify("map.fits")
    alone, other = mapped(*call, "--threads=1")
    assert np.array_equal(alone, found) and other["instruments"] == document["instruments"]


@pytest.mark.parametrize(
    "name", [FERMI_WEEK, "fermi-lat/ft2.fits.gz", "fermi-lat/one-second/ft2_example.fits"]
)
def test_with_no_cut_the_total_is_the_sum_of_livetime(name):
    path = mission_file(name)
    expected = math.fsum(fits.getdata(path, "SC_DATA")["LIVETIME"])
    call = [path, "--livetime=LIVETIME", "--target=10,10", "--fov=180", "--nside=2"]
    found, document = mapped(*call)
    assert document["exposure"] == expected == fits.getval("map.fits", "EXPOSURE", 1)
    assert_near(found, expected, 1e-7)
    assert_near(sum(document["instruments"][0]["off_axis"]["seconds"]), expected, 1e-7)
    assert not [code for code in codes(document) if "livetime" in code or "column" in code]
