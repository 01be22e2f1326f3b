"""Every keyword that names a frame is followed, and --output-frame turns it to the sky."""

import numpy as np
import pytest
import samples
from astropy import coordinates as sky
from astropy import units as u
from astropy.io import fits
from program import Product, at, refusal, run, run_json
from scipy.spatial.transform import Rotation

TIMES = np.arange(50.0)
B1950 = sky.FK4NoETerms(equinox="B1950", obstime="B1950")
GALACTIC, ECLIPTIC = sky.Galactic(), sky.BarycentricMeanEcliptic(equinox="J2000")


def icrs_from(frame):
    axes = frame.realize_frame(sky.CartesianRepresentation(np.eye(3) * u.pc))
    return Rotation.from_matrix(axes.transform_to(sky.ICRS()).cartesian.xyz.value)


@pytest.mark.parametrize(
    "keywords, options, frame",
    [
        ({}, ["--frame=GALACTIC"], GALACTIC),
        ({}, ["--frame=eclipj2000"], ECLIPTIC),
        ({}, ["--frame=B1950"], B1950),
        ({"EPOCH": 1950.0}, [], B1950),
        ({"EQUINOX": 1950.0}, [], B1950),
        ({"EQUINOX": "B1950"}, [], B1950),
        ({"RADESYS": "FK4"}, [], B1950),
        ({"RADECSYS": "FK4-NO-E", "EQUINOX": 1950}, [], B1950),
        ({"RADESYS": "FK5", "EQUINOX": 1975.0}, [], sky.FK5(equinox="J1975")),
        ({"EPOCH": 2015.5}, [], sky.FK5(equinox="J2015.5")),
        ({"COORDSYS": "GALACTIC", "RADECSYS": "FK5", "EQUINOX": 2000}, [], GALACTIC),
        ({"COORDSYS": "E"}, [], ECLIPTIC),
        ({"REFFRAME": "ECLIPJ2000"}, [], ECLIPTIC),
    ],
)
def test_a_fixed_frame_is_turned_to_the_sky_only_on_request(keywords, options, frame):
    samples.plain(times=TIMES, **keywords)
    result = run("process", "in.fits", "-o", "own.fits", *options, code=3)
    rows = fits.getdata("own.fits", "ATTITUDE")
    assert "--output-frame ICRS" in result.stderr and np.isnan(rows["RA"]).all()
    assert samples.arcsec_between(rows["QPARAM"], samples.attitude(TIMES)).max() < 1e-9
    expected = icrs_from(frame) * samples.attitude(TIMES)
    for inputs in ["in.fits", *options], ["own.fits"]:
        product = Product(*inputs, "--output-frame=ICRS")
        assert samples.arcsec_between(product.rows["QPARAM"], expected).max() < 1e-3
        assert product.warnings == "" and product.header["REFFRAME"] == "ICRS"
    again = Product("product.fits", path="again.fits")
    assert samples.arcsec_between(again.rows["QPARAM"], expected).max() < 1e-3


def test_ra_15_of_b1950():
    samples.plain(
        times=TIMES, quaternions=[Rotation.from_euler("z", 15, True).as_quat()] * 50, EPOCH=1950.0
    )
    [answer] = at("in.fits", 3, options=["--output-frame=ICRS"])
    assert (answer["ra"], answer["dec"]) == pytest.approx((15.641, 0.269), abs=1e-3)


@pytest.mark.parametrize(
    "keywords", [{"TCTYP2": "GLON-CAR"}, {"RADE2": "FK4"}, {"EQUI2": 1950.0, "EQUINOX": 2000.0}]
)
def test_the_frame_of_the_columns_of_angles(keywords):
    samples.mission("chandra", **keywords)
    assert run_json("inspect", "in.fits")["frame"] != "ICRS"


@pytest.mark.parametrize(
    "keywords",
    [
        {"EPOCH": 2000.0},
        {"EPOCH": 55197.0},
        {"EPOCH": "2010-01-01"},
        {"EPOCH": 1950.0, "EQUINOX": 2000.0},
        {"RADESYS": "ICRS", "EPOCH": 2015.5},
        {"COORDSYS": "CEL"},
        {"REFFRAME": "EME2000"},
    ],
)
def test_keywords_that_mean_icrs_raise_no_doubt(keywords):
    product = Product(samples.plain(times=TIMES, **keywords))
    assert product.warnings == "" and np.isfinite(product.rows["RA"]).all()


def test_a_word_that_names_no_frame_is_reported():
    assert "COORDSYS" in Product(samples.plain(times=TIMES, COORDSYS="SKY")).warnings


@pytest.mark.parametrize(
    "keywords",
    [
        {"REFFRAME": "IAU_MARS"},
        {"RADESYS": "FK4", "EQUINOX": 1900.0},
        {"COORDSYS": "E", "EQUINOX": 1950},
    ],
)
def test_a_frame_that_cannot_be_turned_is_refused(keywords):
    samples.plain(times=TIMES, **keywords)
    assert "not known to be fixed" in refusal("in.fits", "--output-frame=ICRS")


def test_inputs_in_different_fixed_frames_merge_once_they_are_turned():
    samples.plain("a.fits", TIMES)
    turned = icrs_from(GALACTIC).inv() * samples.attitude(TIMES + 50)
    samples.plain("b.fits", TIMES + 50, turned.as_quat(), COORDSYS="GAL")
    assert "process them apart" in refusal("a.fits", "b.fits")
    product = Product("a.fits", "b.fits", "--output-frame=ICRS")
    assert (
        samples.arcsec_between(product.rows["QPARAM"], samples.attitude(np.arange(100))).max()
        < 1e-3
    )


def test_an_attitude_can_be_given_against_a_fixed_frame():
    run("process", samples.plain(times=TIMES), "-o", "out.fits", "--output-frame=GALACTIC", code=3)
    expected = icrs_from(GALACTIC).inv() * samples.attitude(TIMES)
    assert samples.arcsec_between(fits.getdata("out.fits", 1)["QPARAM"], expected).max() < 1e-3
    assert "fixed to the sky" in refusal("in.fits", "--output-frame=TEME", code=2)
