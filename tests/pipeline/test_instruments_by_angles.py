"""Instruments that are given by azimuth and zenith angle, and GBM's detectors."""

from pathlib import Path

import numpy as np
import pytest
import samples
from astropy.io import fits
from exposure_sums import degrees_between, unit
from program import SAMPLE, Product, mission_file, refusal, run_json

NAMES = "n0 n1 n2 n3 n4 n5 n6 n7 n8 n9 na nb b0 b1".split()
AZIMUTHS = [45.89, 45.11, 58.44, 314.87, 303.15, 3.35, 224.93, 224.62, 236.61, 135.19, 123.73]
AZIMUTHS += [183.74, 0, 180]
ZENITHS = [20.58, 45.31, 90.21, 45.24, 90.27, 89.79, 20.43, 46.18, 89.97, 45.55, 90.42, 90.32]
ZENITHS += [90, 90]
ALIGNED = 'format = 1\nquaternion = "q_att"\norder = "xyzw"\ndirection = "body-to-sky"\n'
ALIGNED += 'alignment = "0,1,0,0,0,1,1,0,0"\nroll_sense = "east"\n'


@pytest.mark.parametrize(
    "options",
    [
        "--instrument=gbm-n0",
        "--instrument=n0",
        "--instrument=GBM_N0",
        "--instrument=NAI_00",
        "--instrument=45.89,20.58",
        "--instrument=own.toml",
        "--azimuth-zenith=45.89,20.58",
        "--azimuth-zenith=45.89,20.58 --profile=aligned.toml",
        "--instrument=n0 --profile=aligned.toml",
    ],
)
def test_every_way_gives_the_same_frame(options):
    Path("own.toml").write_text("azimuth_zenith = [45.89, 20.58]\n")
    Path("aligned.toml").write_text(ALIGNED)
    product = Product(samples.plain(), *options.split())
    attitude = samples.attitude(np.arange(100.0))
    ra, dec = product.rows["RA"], product.rows["DEC"]
    assert degrees_between(unit(ra, dec), attitude.apply(unit(45.89, 90 - 20.58))).max() < 1e-9
    roll_axis = attitude.apply(unit(45.89 + 90, 0))
    north, east = (np.sum(roll_axis * v, 1) for v in (unit(ra, dec + 90), unit(ra + 90, 0 * ra)))
    sense = 1 if "aligned.toml" in options else -1  # Chandra's roll grows to the west.
    expected = sense * np.degrees(np.arctan2(east, north))
    assert samples.degrees_apart(product.rows["ROLL"], expected).max() < 1e-9
    assert np.array_equal(Product(product.path, path="again.fits").rows["RA"].round(8), ra.round(8))


def test_the_names_reach_the_provenance_and_are_carried_forward():
    first = Product(SAMPLE, "--instrument=NAI_11", "--instrument=10,20")
    for product in first, Product(first.path, path="again.fits"):
        assert product.provenance["instrument 1", "name"] == "gbm-nb"
        assert product.provenance["instrument 2", "name"] == "az10-zen20"
    other = Product(first.path, "--boresight=+X", "--roll-axis=+Y", path="other.fits")
    assert ("instrument 1", "name") not in other.provenance


def test_angles_that_lose_to_an_instrument_are_reported():
    product = Product(samples.plain(), "--azimuth-zenith=10,20", "--instrument=n1")
    assert "--azimuth-zenith 10,20 gives no angles" in product.warnings


@pytest.mark.parametrize(
    "options, words",
    [
        ("--instrument=20,190", "from 0 to 180"),
        ("--instrument=gbm-nc", "gbm-n0 to gbm-n9"),
        ("--azimuth-zenith=20", "an azimuth and a zenith angle"),
        ("--azimuth-zenith=20,30 --boresight=+X", "only one kind"),
        ("--azimuth-zenith=20,30 --profile=moved.toml", "--realignments none"),
    ],
)
def test_refusals(options, words):
    Path("moved.toml").write_text(ALIGNED + 'realignments = ["50@1:0:0:0:1:0:0:0:1"]\n')
    assert words in refusal(samples.plain(), *options.split(), code=2)


def test_gbm_against_the_axes_and_the_triggered_detectors_of_a_burst():
    path = mission_file("fermi-gbm/glg_trigdat_all_bn080916009_v02.fit")
    header = fits.getheader(path)
    Path("time.txt").write_text(f"{header['TRIGTIME']}\n")
    run_json("process", path, "--instrument=gbm", "--times=time.txt", "-o", "out.fits")
    tables = [
        fits.getdata("out.fits", f"GBM_{name}".replace("GBM_n0", "ATTITUDE")) for name in NAMES
    ]
    found = np.array([unit(table["RA"][0], table["DEC"][0]) for table in tables])
    x, z = (unit(header[f"RA_SC{axis}"], header[f"DEC_SC{axis}"]) for axis in "XZ")
    expected = unit(AZIMUTHS, 90 - np.array(ZENITHS)) @ np.array([x, np.cross(z, x), z])
    assert degrees_between(found, expected).max() < 3e-4
    # The two detectors that triggered face the burst, and one of them is the nearest to it.
    angles = degrees_between(found[:12], unit(header["RA_OBJ"], header["DEC_OBJ"]))
    triggered = angles[[digit == "1" for digit in header["DET_MASK"]]]
    assert len(triggered) == 2 and triggered.min() == angles.min() and triggered.max() < 60
