"""Attitude against an orbital or the Earth-fixed frame, to the sky and back."""

from pathlib import Path

import earth
import numpy as np
import orbit_samples
import pytest
import samples
from orbit_samples import START, dates, moments, states
from program import Product, at, refusal, run
from scipy.spatial.transform import Rotation, Slerp

TIMES = START + np.arange(0, 3000.0, 10)
AXES = "--boresight=+Z", "--roll-axis=+Y", "--roll-sense=east"
IERS = f"--earth-orientation={earth.IERS_FILE}"


def wobble(times):
    t = times - START
    return samples.euler("ZYX", 0.01 * t, 10 * np.sin(t / 500), 5 + 0 * t)


def sky_from(frame, times):
    return earth.icrs_from_frame(frame, *states(times), moments(times))


def write_table(frame, times=TIMES, rotations=None):
    q = (wobble(times) if rotations is None else rotations).as_quat()
    columns = {"TIME": times, "Q": q}
    samples.write("in.fits", samples.table(columns, "ATT", **samples.FERMI_CLOCK))
    layout = "--quaternion=Q", "--order=xyzw", "--direction=body-to-sky"
    return "in.fits", *layout, f"--frame={frame}", *AXES


def write_orbit(times=START + np.arange(-100, 12000.0, 20)):
    Path("orbit.oem").write_text(orbit_samples.oem_text(orbit_samples.oem_segment(times)))
    return "--orbit=orbit.oem"


@pytest.mark.parametrize("frame", ["VVLH", "RSW", "TNW", "ITRF"])
def test_to_the_sky_and_back(frame):
    options = *write_table(frame), write_orbit(), IERS
    product = Product(*options)
    expected = sky_from(frame, TIMES) * wobble(TIMES)
    assert (product.rows["TIME"] == TIMES).all() and product.header["REFFRAME"] == "ICRS"
    assert samples.arcsec_between(product.rows["QPARAM"], expected).max() < 1e-3
    assert product.summary["cleaning"]["rows_read"] == len(TIMES)
    assert "sky angles" not in product.warnings and "IERS" not in product.warnings

    between = Product(*options, "--step=3", path="between.fits").rows
    times = between["TIME"].astype(float)
    expected = sky_from(frame, times) * Slerp(TIMES, wobble(TIMES))(times)
    assert samples.arcsec_between(between["QPARAM"], expected).max() < 3e-3

    back = Product(
        "product.fits", "--orbit=orbit.oem", IERS, f"--output-frame={frame}", path="back.fits"
    )
    assert back.header["REFFRAME"] == frame and back.header["EULERSEQ"] == "intrinsic-zyx"
    assert back.rows["EULER"] == pytest.approx(
        wobble(TIMES).as_euler("ZYX", degrees=True), abs=1e-6
    )
    again = Product("back.fits", "--orbit=orbit.oem", IERS, path="again.fits")
    assert again.rows["DEC"] == pytest.approx(product.rows["DEC"], abs=1e-6)


def test_it_stays_as_it_is_unless_asked():
    result = run("process", *write_table("VVLH"), "-o", "out.fits", code=3)
    assert "--orbit" in result.stderr and "--output-frame ICRS" in result.stderr
    assert "--orbit FILE" in refusal(*write_table("VVLH"), "--output-frame=ICRS", code=2)


def test_the_earth_fixed_frame_needs_no_orbit_and_says_its_error():
    product = Product(*write_table("ITRF"), "--output-frame=ICRS")
    assert "up to 14 arcsec" in product.warnings and "--earth-orientation" in product.warnings
    errors = samples.arcsec_between(product.rows["QPARAM"], sky_from("ITRF", TIMES) * wobble(TIMES))
    assert 1 < errors.min() and errors.max() < 14
    Path("old.txt").write_text(orbit_samples.iers_lines("finals", first=50000))
    stale = Product(*write_table("ITRF"), "--output-frame=ICRS", "--earth-orientation=old.txt")
    assert "does not cover" in stale.warnings and stale.provenance["orbit 1", "format"] == "iers"


def test_two_samples_that_are_orbits_apart_follow_the_nadir():
    ends = START + np.array([0, 11000.0])
    options = *write_table("VVLH", ends, Rotation.identity(2)), write_orbit()
    [answer] = at(options[0], START + 4321, options=options[1:])
    assert answer["zenith_angle"] == pytest.approx(180, abs=1e-6)
    Product(*options)
    [again] = at("product.fits", START + 4321)
    assert (again["ra"], again["dec"]) == pytest.approx((answer["ra"], answer["dec"]), abs=1e-5)


def test_a_time_without_an_orbit_has_no_answer():
    product = Product(*write_table("RSW"), write_orbit(TIMES[:100]))
    missing = np.arange(len(TIMES)) >= 100
    assert (np.isnan(product.rows["RA"]) == missing).all()
    assert (product.flagged("no_orbit") == missing).all() and "no orbit for" in product.warnings
    assert len(Product("product.fits", path="again.fits").rows) == 100


def test_lvlh_means_what_its_format_says():
    orbit = write_orbit()
    assert "two meanings" in refusal(*write_table("LVLH"), orbit)
    assert "two meanings" in refusal(*write_table("ICRS"), "--output-frame=LVLH", code=2)
    q = wobble(TIMES).as_quat()
    rows = [" ".join(map(repr, row.tolist())) for row in q]
    when = dates(TIMES)
    metadata = (
        "OBJECT_NAME = Probe\nOBJECT_ID = 2008-029A\nREF_FRAME_A = LVLH\nREF_FRAME_B = SC_BODY_1"
    )
    Path("in.aem").write_text(
        "CCSDS_AEM_VERS = 2.0\nCREATION_DATE = 2020-01-01T00:00:00\nORIGINATOR = A\nMETA_START\n"
        f"{metadata}\nTIME_SYSTEM = UTC\nSTART_TIME = {when[0]}\nSTOP_TIME = {when[-1]}\n"
        "ATTITUDE_TYPE = QUATERNION\nMETA_STOP\nDATA_START\n"
        + "".join(f"{date} {row}\n" for date, row in zip(when, rows))
        + "DATA_STOP\n"
    )
    epoch = moments(START).utc.strftime("%d %b %Y %H:%M:%S")
    Path("in.a").write_text(
        f"stk.v.11.0\nBEGIN Attitude\nScenarioEpoch {epoch}\nCoordinateAxes LVLH\n"
        "AttitudeTimeQuaternions\n"
        + "".join(f"{time - START} {row}\n" for time, row in zip(TIMES, rows))
        + "END Attitude\n"
    )
    for path, frame, other in ("in.aem", "VVLH", "out.a"), ("in.a", "RSW", "out.aem"):
        run("process", path, "-o", other)
        for source in path, other:
            found = Product(source, orbit, *AXES).rows["QPARAM"]
            assert (
                samples.arcsec_between(found, sky_from(frame, TIMES) * wobble(TIMES)).max() < 0.01
            )
