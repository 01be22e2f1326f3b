"""`aspect`, `gti` and `dwell`, against SciPy, astropy and the missions' own columns."""

from pathlib import Path

import numpy as np
import pytest
from astropy.coordinates import SkyCoord, get_body, get_sun
from astropy.io import fits
from astropy.time import Time
from astropy.wcs import WCS
from program import SAMPLE, Product, at, mission_file, run, run_json, verify
from samples import ARCSEC, FERMI_CLOCK, FORMULAS, plain, table, write
from scipy.spatial.transform import Rotation

TIMES = np.arange(2000.0)


def astrosat_files():
    files = sorted(mission_file("README.md").parent.glob("astrosat/*.mkf"))
    assert len(files) == 2
    return files


def inside(times, spans):
    return np.any([(times >= start) & (times <= stop) for start, stop in spans], axis=0)


def gtis(*args, code=0):
    summary = run_json("gti", *args, "-o", "good.gti", "--overwrite", code=code)
    rows = [tuple(row) for row in fits.getdata("good.gti", "GTI")]
    assert rows == [(span["start"], span["stop"]) for span in summary["gtis"]]
    return rows


def dither(ra=359.999, dec=60.0, sigma=(0, 0, 0)):
    """A Lissajous figure of 20 by 8 arcsec, with noise about each body axis."""
    turns = np.column_stack([0 * TIMES, 8 * np.sin(TIMES / 37), 20 * np.sin(TIMES / 53 + 1)])
    turns += np.random.default_rng(3).normal(size=turns.shape) * sigma
    return FORMULAS["chandra"](ra, dec, 35) * Rotation.from_rotvec(turns / ARCSEC)


@pytest.mark.parametrize("dec", [60.0, 90.0, -89.999])
def test_mean_and_scatter_agree_with_scipy(dec):
    rotations = dither(dec=dec)
    mean = run_json("aspect", plain(times=TIMES, quaternions=rotations.as_quat()))["mean"]
    weights = np.r_[0.5, np.ones(len(TIMES) - 2), 0.5]
    expected = rotations.mean(weights)
    for found in (
        Rotation.from_quat(mean["quaternion"]),
        FORMULAS["chandra"](mean["ra"], mean["dec"], mean["roll"])[0],
    ):
        assert (expected.inv() * found).magnitude() * ARCSEC < 1e-3
    squares = ((expected.inv() * rotations).as_rotvec() * ARCSEC) ** 2
    scatter = np.sqrt(np.average(squares, axis=0, weights=weights))
    assert mean["scatter_arcsec"] == pytest.approx(scatter, abs=1e-3)


def test_jitter_is_that_of_the_samples_about_the_drift():
    noise = np.random.default_rng(5).normal(size=(len(TIMES), 3)) * [3, 0.5, 1]
    turns = noise + np.outer(TIMES, [0, 0.02, -0.05])
    rotations = FORMULAS["chandra"](10, 20, 30) * Rotation.from_rotvec(turns / ARCSEC)
    [segment] = run_json("aspect", plain(times=TIMES, quaternions=rotations.as_quat()))["segments"]
    assert segment["motion"] == "steady"
    assert segment["mean"]["jitter_arcsec"] == pytest.approx(noise.std(axis=0), rel=0.01)
    assert segment["mean"]["drift_arcsec_per_s"] == pytest.approx([0, 0.02, -0.05], abs=5e-4)


def test_spin_about_a_tilted_axis():
    axis = np.array([0.6, 0, 0.8])
    start = FORMULAS["chandra"](100, -30, 50)[0]
    rotations = start * Rotation.from_rotvec(np.outer(np.radians(25 * TIMES), axis))
    found = run_json("aspect", plain(times=TIMES, quaternions=rotations.as_quat()))
    spin = found["spin"]
    on_sky = SkyCoord(spin["ra"], spin["dec"], unit="deg").cartesian.xyz.value
    assert on_sky == pytest.approx(start.apply(axis), abs=1e-12)
    assert spin["body_axis"] == pytest.approx(axis, abs=1e-12)
    assert spin["rate_deg_per_s"] == pytest.approx(25, abs=1e-9)
    assert [segment["motion"] for segment in found["segments"]] == ["spin"]


def test_swift_is_steady_when_the_spacecraft_says_that_it_is_settled():
    path = mission_file("swift/attitude.fits")
    rows = fits.getdata(path, 1)
    times = rows["TIME"]
    settled = fits.getdata(mission_file("swift/acs.fits"), 1)["FLAGS"][:, 1] > 0
    found = run_json("aspect", path)
    spans = [(s["start"], s["stop"]) for s in found["segments"] if s["motion"] == "steady"]
    steady = inside(times, spans)
    rotations = Rotation.from_quat(np.array(rows["QPARAM"], float))
    rates = (rotations[:-1].inv() * rotations[1:]).magnitude() * ARCSEC / np.diff(times)
    rates[np.diff(times) > 100] = 0
    fastest = np.maximum(np.r_[0, rates], np.r_[rates, 0])[steady].max()
    print(steady[settled].mean(), steady[~settled].mean(), fastest)
    assert steady[settled].mean() >= 0.95
    assert steady[~settled].mean() <= 0.05
    assert fastest <= 60


def test_spikes_are_flagged_in_a_product_and_removed_on_request():
    q = dither(sigma=0.2).as_quat()
    q[700] = (Rotation.from_quat(q[700]) * Rotation.from_rotvec([0, 0, 500 / ARCSEC])).as_quat()
    path = plain(times=TIMES, quaternions=q)
    kept = Product(path)
    assert kept.rows["TIME"][kept.flagged("spike")].tolist() == [700]
    assert "1 spike" in kept.warnings
    assert [s["motion"] for s in run_json("aspect", path)["segments"]] == ["steady"]
    assert gtis(path, "--without-flags", "spike") == [(0, 699), (701, 1999)]
    removed = Product(path, "--remove-glitches", "spikes")
    assert removed.rows["TIME"].tolist() == [*range(700), *range(701, 2000)]
    assert removed.gtis == [(0, 1999)] and not removed.rows["FLAGS"].any()


def test_sun_and_moon_agree_with_astropy():
    times = np.linspace(1e8, 7e8, 150)
    rotations = Rotation.random(len(times), random_state=1)
    path = plain(times=times, quaternions=rotations.as_quat(), **FERMI_CLOCK)
    rows = Product(path, "--columns", "ra,dec,sun_angle,moon_angle").rows
    dates = Time(51910, 7.428703703703703e-4 + times / 86400, format="mjd", scale="tt")
    boresight = SkyCoord(rows["RA"], rows["DEC"], unit="deg")
    for column, body in ("SUN_ANGLE", get_sun(dates)), ("MOON_ANGLE", get_body("moon", dates)):
        expected = boresight.separation(SkyCoord(body.ra, body.dec)).deg
        print(column, np.abs(rows[column] - expected).max() * 3600)
        assert np.abs(rows[column] - expected).max() * 3600 < 1
    # With aberration the angles are catalogue places, which astropy then sees as the Earth does.
    rows = Product(path, "--columns", "ra,dec,sun_angle", "--aberration", "annual").rows
    expected = get_sun(dates).separation(SkyCoord(rows["RA"], rows["DEC"], unit="deg")).deg
    assert np.abs(rows["SUN_ANGLE"] - expected).max() * 3600 < 1


def test_sun_angle_agrees_with_astrosat():
    for path in astrosat_files():
        ours = Product(path, "--columns", "sun_angle").rows["SUN_ANGLE"]
        print(np.abs(ours - fits.getdata(path, 1)["SUN_ANGLE"]).max())
        assert np.abs(ours - fits.getdata(path, 1)["SUN_ANGLE"]).max() < 0.1


def test_off_axis_angle_against_time():
    product = Product(SAMPLE, "--target", "84,22.5", "--step", "7")
    boresight = SkyCoord(product.rows["RA"], product.rows["DEC"], unit="deg")
    expected = boresight.separation(SkyCoord(84, 22.5, unit="deg")).deg
    assert np.abs(product.rows["OFF_AXIS"] - expected).max() < 1e-10
    assert (product.header["RA_OBJ"], product.header["DEC_OBJ"]) == (84, 22.5)
    [answer] = at(SAMPLE, product.rows["TIME"][5], options=["--target", "84,22.5"])
    assert answer["off_axis"] == pytest.approx(expected[5], abs=1e-10)
    verify(product.path)


@pytest.mark.parametrize(
    "option, column, limit, sign",
    [
        ("--min-sun-angle", "SUN_ANGLE", 100, -1),
        ("--max-sun-angle", "SUN_ANGLE", 100, 1),
        ("--min-moon-angle", "MOON_ANGLE", 50, -1),
        ("--max-error", "INTERP_ERR", 0.1, 1),
    ],
)
def test_gtis_hold_exactly_the_times_within_a_limit(option, column, limit, sign):
    rows = Product(SAMPLE, "--step", "0.037", "--columns", "error,sun_angle,moon_angle").rows
    spans = gtis(SAMPLE, option, limit)
    passes = sign * rows[column] <= sign * limit
    assert 0 < passes.mean() < 1
    assert np.array_equal(inside(rows["TIME"], spans), passes)


def test_gti_file_is_standard_and_says_what_was_not_excluded():
    result = run("gti", SAMPLE, "-o", "good.gti", "--steady")
    assert "Earth occultation and the SAA were not excluded" in result.stdout
    rows, header = fits.getdata("good.gti", "GTI", header=True)
    assert (header["HDUCLAS1"], header["MJDREFI"], header["SCREENED"]) == ("GTI", 50814, False)
    assert "Earth occultation and the SAA were not excluded." in list(header["COMMENT"])
    assert header["ONTIME"] == (rows["STOP"] - rows["START"]).sum() > 0
    verify("good.gti")


def test_own_gtis_are_combined_on_the_attitudes_clock():
    path = plain(**FERMI_CLOCK)
    later = {**FERMI_CLOCK, "MJDREFI": 51909, "TIMEZERO": 400}
    ends = {"START": [86050.0, 86010.0], "STOP": [86200.0, 86020.0]}
    write("own.fits", table(ends, "STDGTI", **later))
    Path("own.csv").write_text("start,stop\n2001-01-01T00:00:15,70\n")
    assert gtis(path, "--gti", "own.fits") == [(10, 20), (50, 99)]
    found = gtis(path, "--gti", "own.fits", "--gti", "own.csv")
    assert np.array(found) == pytest.approx(np.array([(15, 20), (50, 70)]), abs=1e-6)
    assert gtis(path, "--gti", "own.fits", "--start", "30", "--stop", "40", code=3) == []
    write("bad.fits", table({"START": [5.0], "STOP": [1.0]}, "GTI", **FERMI_CLOCK))
    assert "row 1 runs from 5 to 1" in run("aspect", path, "--gti", "bad.fits", code=1).stderr
    assert (
        "also an input"
        in run("gti", path, "--gti=own.fits", "-o", "own.fits", "--overwrite", code=2).stderr
    )


def test_a_rule_never_counts_time_that_its_table_does_not_cover():
    times = np.r_[0:40:2, 70:100:2].astype(float)
    values = np.where(times == 10, np.nan, np.where(times == 80, 0, 9))
    write("hk.fits", table({"TIME": times, "ELV": values}, "HK", **FERMI_CLOCK))
    options = [plain(**FERMI_CLOCK), "--housekeeping", "hk.fits", "--where"]
    assert gtis(*options, "ELV > 5") == [(0, 8), (12, 38), (70, 78), (82, 98)]
    result = run("aspect", *options, "ELV > 5")
    assert "no rows for 33.0 s" in result.stderr and "not excluded" not in result.stdout
    assert "TIME, ELV" in run("aspect", *options, "ELEV > 5", code=1).stderr


def test_a_rule_on_the_inputs_leaves_no_seam_between_them():
    for name, times in ("a.fits", TIMES[:50]), ("b.fits", TIMES[50:100]):
        plain(name, times, more={"MODE": (times > 20).astype("i2")}, **FERMI_CLOCK)
    for options in [], ["--mjdref", "55000"]:
        assert gtis("a.fits", "b.fits", "--where", "MODE == 1", *options) == [(21, 99)]


def test_astrosat_elevation_and_swift_saa():
    for path in astrosat_files():
        rows = fits.getdata(path, 1)
        assert np.array_equal(
            inside(rows["TIME"], gtis(path, "--where", "ELV > 5")), rows["ELV"] > 5
        )
    acs = mission_file("swift/acs.fits")
    rule = ["--housekeeping", acs, "--where", "FLAGS[3] == F"]
    rows = fits.getdata(acs, 1)
    good = inside(rows["TIME"], gtis(mission_file("swift/attitude.fits"), *rule))
    assert np.array_equal(good, rows["FLAGS"][:, 2] == 0)


@pytest.mark.parametrize("dec", [60.0, 90.0])
@pytest.mark.parametrize("target", [False, True])
def test_dwell_map_has_its_centroid_at_the_mean_pointing(dec, target):
    rotations = dither(dec=dec)
    path = plain(times=TIMES, quaternions=rotations.as_quat(), **FERMI_CLOCK)
    options = ["--target", f"0.01,{dec - 0.004}", "--pixel", "0.5"] if target else []
    run("dwell", path, "-o", "dwell.fits", "--stop", "500", *options)
    image, header = fits.getdata("dwell.fits", header=True)
    assert image.sum() == pytest.approx(500, abs=1e-9) and header["EXPOSURE"] == 500
    wcs = WCS(header, fix=False)
    y, x = np.indices(image.shape)
    centroid = wcs.pixel_to_world(np.average(x, weights=image), np.average(y, weights=image))
    boresights = rotations[:501].apply([1, 0, 0])
    mean = SkyCoord(*np.trapz(boresights, axis=0), representation_type="cartesian")
    assert centroid.separation(mean).arcsec < 0.01
    # The figure is not symmetric, so a mirrored map would miss it.
    x, y = wcs.world_to_pixel(SkyCoord(*boresights[1:-1].T, representation_type="cartesian"))
    assert (image[np.round(y).astype(int), np.round(x).astype(int)] > 0).mean() > 0.9
    verify("dwell.fits")


def test_dwell_map_of_the_whole_sky_holds_all_the_exposure():
    summary = run_json("dwell", mission_file("swift/attitude.fits"), "-o", "dwell.fits")
    assert fits.getdata("dwell.fits").sum() == pytest.approx(summary["exposure"], rel=1e-12)
