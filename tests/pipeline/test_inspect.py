"""Finding the convention of a table that no profile knows."""

from pathlib import Path

import numpy as np
import pytest
import samples
from astropy.io import fits
from program import Product, mission_file, run, run_json
from samples import FORMULAS, attitude, motion, table, write

TIMES = np.arange(200.0)


def nameless(path):
    with fits.open(path) as hdus:
        for hdu in hdus:
            for key in ["TELESCOP", "MISSION", "INSTRUME", "EXTNAME", "HDUNAME"]:
                hdu.header.remove(key, ignore_missing=True)
        hdus.writeto("nameless.fits", output_verify="ignore")
    return "nameless.fits"


def assert_rediscovered(path):
    summary = run_json("inspect", nameless(path), "--write-profile", "found.toml")
    assert "One reading fits" in summary["conclusion"]
    product = Product("nameless.fits", "--profile", "found.toml")
    assert product.header["CONVCHK"] is True
    assert product.rows.tobytes() == Product(path).rows.tobytes()


@pytest.mark.parametrize(
    "name",
    [
        "swift/attitude.fits",
        "chandra/sim_asol.fits",
        "fermi-lat/ft2.fits.gz",
        "fermi-lat/lat_spacecraft_weekly_w323_p202_v001.fits",
        "astrosat/AS1A05_013T01_9000005822_42656czt_level2.mkf",
        "astrosat/AS1A12_044T22_9000005750_42118czt_level2.mkf",
    ],
)
def test_a_real_file_without_its_missions_name(name):
    assert_rediscovered(mission_file(name))


@pytest.mark.parametrize("mission", sorted(set(FORMULAS) - {"fermi-lat"}))
def test_a_generated_file_without_its_missions_name(mission):
    assert_rediscovered(samples.mission(mission))


def test_where_several_fit_or_none_does_no_profile_is_written():
    ra = motion(TIMES)[0]
    flat = FORMULAS["chandra"](ra, 0 * ra, 0 * ra).as_quat()
    for q, words in [
        (flat, "Several readings"),
        (attitude(3 * TIMES).as_quat(), "No reading fits"),
    ]:
        write("in.fits", table({"TIME": TIMES, "Q": q, "RA": ra, "DEC": 0 * ra, "ROLL": 0 * ra}))
        assert words in run("inspect", "in.fits", "--write-profile", "p.toml", code=3).stdout
        assert not Path("p.toml").exists()


def test_readings_are_ranked_against_a_known_pointing():
    stored = attitude(TIMES, "astrosat").inv().as_quat()[:, [3, 0, 1, 2]]
    write("in.fits", table({"TIME": TIMES, "Q": stored}))
    summary = run_json("inspect", "in.fits", code=3)
    assert len(summary["candidates"]) == 4 and "--known" in summary["conclusion"]
    known = [77.5, *(round(float(angle), 1) for angle in motion(77.5))]
    expected = "--quaternion Q --order wxyz --direction sky-to-body --boresight +Y --roll-axis +Z"
    for parts, sense in [(known, "west"), (known[:3], "east")]:
        best = run_json("inspect", "in.fits", "--known", ",".join(map(str, parts)))["candidates"][0]
        assert best["options"] == f"{expected} --roll-sense {sense}"
        assert best["fits"] and best["miss_arcsec"] < 300
    assert "no attitude" in run("inspect", "in.fits", "--known", "999,1,2", code=2).stderr
