"""Events between the instrument and the sky."""

import numpy as np
import pytest
from astropy.coordinates import SkyCoord
from astropy.io import fits
from program import mission_file, run, run_json, verify
from samples import FERMI_CLOCK, attitude, degrees_apart, direction, mission, motion, table, write
from scipy.spatial.transform import Rotation

RANDOM = np.random.default_rng(4)
TIMES = RANDOM.integers(0, 200, 9000).astype(float)
THETA, PHI = RANDOM.uniform(0, 70, 9000), RANDOM.uniform(0, 360, 9000)


def unit_vectors(theta, phi):
    theta, phi = np.radians(theta), np.radians(phi)
    return np.column_stack(
        [np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)]
    )


def arcsec_from(rows, ra, dec, names=("ATT_SKY_RA", "ATT_SKY_DEC")):
    found = SkyCoord(rows[names[0]], rows[names[1]], unit="deg")
    return found.separation(
        SkyCoord(np.asarray(ra, float), np.asarray(dec, float), unit="deg")
    ).arcsec


def events(columns, *options, code=0, **keywords):
    mission("fermi-lat", "att.fits")
    write("events.fits", table(columns, "EVENTS", **{**FERMI_CLOCK, **keywords}))
    args = ["events", "events.fits", "--attitude", "att.fits", "-o", "out.fits", "--overwrite"]
    result = run(*args, *options, code=code)
    return result.stderr if code else fits.getdata("out.fits", "EVENTS", memmap=False)


def test_polar_angles_go_to_the_sky_and_a_source_comes_back():
    rotations = attitude(TIMES, "fermi-lat")
    rows = events(
        {"TIME": TIMES, "THETA": THETA, "PHI": PHI}, "--target", "30,-20", "--coordinates=galactic"
    )
    ra, dec = direction(rotations.apply(unit_vectors(THETA, PHI)))
    assert np.all(arcsec_from(rows, ra, dec) < 1e-8)
    assert np.all(
        np.abs(rows["ATT_SKY_GLAT"] - SkyCoord(ra, dec, unit="deg").galactic.b.deg) < 1e-8
    )
    assert np.all(degrees_apart(rows["ATT_ROLL"], motion(TIMES)[2]) < 1e-10)
    source = rotations.inv().apply(unit_vectors([110], [30])[0])
    assert np.all(np.abs(unit_vectors(rows["ATT_TGT_THETA"], rows["ATT_TGT_PHI"]) - source) < 1e-13)


def test_focal_plane_positions_both_ways():
    seen = attitude(TIMES, "fermi-lat").inv().apply(unit_vectors([50], [30])[0])
    x, y = (-3500 * seen[:, k] / seen[:, 2] for k in (0, 1))
    options = ["--focal-plane-columns", "X,Y", "--focal-length", "3500", "--target", "30,40"]
    rows = events({"TIME": TIMES, "X": x, "Y": y}, *options)
    assert np.all(arcsec_from(rows, 30, 40) < 1e-8)
    assert np.all(np.abs(rows["ATT_TGT_X"] - x) < 1e-9) and np.all(
        np.abs(rows["ATT_TGT_Y"] - y) < 1e-9
    )


def test_aberration_is_that_of_each_events_own_direction():
    options = ["--aberration", "annual", "--target", "30,-20"]
    there = events({"TIME": TIMES}, *options)
    plain = events({"TIME": TIMES}, *options[2:])
    shift = np.abs(there["ATT_TGT_THETA"] - plain["ATT_TGT_THETA"]) * 3600
    assert 5 < shift.max() < 21
    back = events(
        {
            "TIME": TIMES,
            "THETA": there["ATT_TGT_THETA"].astype(float),
            "PHI": there["ATT_TGT_PHI"].astype(float),
        },
        *options[:2],
    )
    assert np.all(arcsec_from(back, 30, -20) < 1e-7)


def test_everything_else_in_the_file_is_kept():
    mission("fermi-lat", "att.fits")
    lists = fits.Column("PHAS", "PJ()", array=[[1, 2, 3], [4], [5, 6]])
    names = fits.Column("NAME", "3A", array=["a", "bc", "def"])
    hdu = table(
        {"TIME": [3.0, 999.0, np.nan], "PHAS": lists, "NAME": names}, "EVENTS", **FERMI_CLOCK
    )
    hdu.header["HISTORY"] = "kept"
    before = fits.HDUList([fits.PrimaryHDU(np.ones((3, 3))), hdu, table({"START": [1.0]}, "GTI")])
    before.writeto("events.fits", checksum=True)
    summary = run_json(
        "events", "events.fits", "--attitude", "att.fits", "att.fits", "-o", "out.fits"
    )
    assert summary["rows_without_answer"] == 2
    verify("out.fits")
    with fits.open("events.fits") as old, fits.open("out.fits") as new:
        assert [fits.HDUDiff(old[k], new[k]).identical for k in (0, 2)] == [True, True]
        changed = {"NAXIS1", "TFIELDS", "THEAP", "CHECKSUM", "DATASUM"}
        cards = [card.image for card in new[1].header.cards]
        assert all(c.image in cards for c in old[1].header.cards if c.keyword not in changed)
        rows = new[1].data
        assert [list(values) for values in rows["PHAS"]] == [[1, 2, 3], [4], [5, 6]]
        assert list(rows["NAME"]) == ["a", "bc", "def"]
        assert list(rows["ATT_FLAGS"]) == [0, 2, 4] and np.isnan(rows["ATT_RA"][1:]).all()
    again = ["events", "out.fits", "--attitude", "att.fits", "-o", "again.fits"]
    assert "--prefix" in run(*again, code=1).stderr
    run(*again, "--prefix", "NEW_")
    verify("again.fits")


def test_event_times_are_converted_or_refused():
    chandra_clock = {"MJDREFI": 50814, "MJDREFF": 0.0}
    rows = events({"TIME": TIMES + 1096 * 86400 + 64.184}, **chandra_clock)
    inside = (TIMES > 0) & (TIMES < 199)
    assert np.all(degrees_apart(rows["ATT_RA"], motion(TIMES)[0])[inside] < 1e-7)
    assert "500 s" in events({"TIME": TIMES}, code=1, TIMEREF="SOLARSYSTEM")
    assert "500 s" in events({"TIME": TIMES}, code=1, TIMESYS="TDB")


def test_true_times_do_not_meet_a_drifting_clock_unawares():
    mission("swift", "att.fits", CLOCKAPP=False, UTCFINIT=-22.0)
    args = ["events", "events.fits", "--attitude", "att.fits", "-o", "out.fits", "--overwrite"]
    write("events.fits", table({"TIME": [50.0]}, CLOCKAPP=True, **FERMI_CLOCK))
    assert "--clock-drift apply" in run(*args, code=1).stderr
    run(*args, "--clock-drift", "apply")
    assert fits.getdata("out.fits")["ATT_RA"][0] == pytest.approx(motion(72)[0])
    write("events.fits", table({"TIME": [50.0]}, CLOCKAPP=False, UTCFINIT=-22.1, **FERMI_CLOCK))
    run(*args, "--clock-drift", "apply")
    assert fits.getdata("out.fits")["ATT_RA"][0] == pytest.approx(motion(50)[0])


def test_an_alignment_is_fitted_through_outliers_and_can_be_used_again():
    tilt = Rotation.from_rotvec(np.radians([100, -200, 300]) / 3600)
    vectors = (attitude(TIMES, "fermi-lat") * tilt).apply(unit_vectors(THETA, PHI))
    ra, dec = direction(vectors + RANDOM.normal(0, 1e-5, vectors.shape))
    dec[:2500] -= 2
    columns = {"TIME": TIMES, "THETA": THETA, "PHI": PHI, "RA": ra, "DEC": dec}
    fitted = events(columns, "--fit-alignment", "fit.toml")
    assert np.all(arcsec_from(fitted, *direction(vectors)) < 0.3)
    again = events(columns, "--instrument", "fit.toml")
    assert np.all(arcsec_from(again, fitted["ATT_SKY_RA"], fitted["ATT_SKY_DEC"]) < 1e-8)
    one_direction = {**columns, "THETA": 0 * THETA}
    assert "do not determine" in events(one_direction, "--fit-alignment", "no.toml", code=1)


def test_the_published_fermi_azimuth_and_elevation():
    q = [0.20026199, -0.66690538, 0.49459807, -0.52010105]
    columns = {"START": [0.0], **{f"QSJ_{k + 1}": [q[k]] for k in range(4)}}
    write("att.fits", table(columns, "SC_DATA", TELESCOP="GLAST"))
    write("events.fits", table({"TIME": [0.0]}))
    run("events", "events.fits", "--attitude", "att.fits", "-o", "out.fits", "--target=324.3,-20.8")
    [row] = fits.getdata("out.fits")
    assert (row["ATT_TGT_PHI"], 90 - row["ATT_TGT_THETA"]) == pytest.approx(
        (39.67934005, 65.85535956), abs=5e-6
    )


def test_fermis_photons_land_on_their_catalogued_positions():
    files = [
        mission_file("fermi-lat/ft1.fits.gz"),
        "--attitude",
        mission_file("fermi-lat/ft2.fits.gz"),
    ]
    summary = run_json("events", *files, "-o", "a.fits", "--fit-alignment", "lat.toml")
    assert summary["rows_without_answer"] == 8
    assert summary["alignment"]["correction_arcsec"] == pytest.approx([171, 192, 484], abs=2)
    run("events", *files, "-o", "b.fits", "--instrument", "lat.toml", "--extrapolate", "30")
    rows = fits.getdata("b.fits", "EVENTS")
    misses = arcsec_from(rows, rows["RA"], rows["DEC"])
    assert np.isfinite(misses).all() and np.median(misses) < 10
