"""Clocks, frames, instruments and aberration, against astropy."""

from pathlib import Path

import astropy.units as u
import numpy as np
import pytest
import samples
from astropy import coordinates as ac
from astropy.io import fits
from astropy.table import Table
from astropy.time import Time, TimeDelta
from program import Product, at, mission_file, refusal, run, verify, write_times
from samples import (
    FERMI_CLOCK,
    arcsec_between,
    attitude,
    degrees_apart,
    motion,
    plain,
    table,
    write,
)
from scipy.spatial.transform import Rotation

TIMES = np.arange(100.0)
Q = attitude(TIMES).as_quat()
# Years apart, within the Earth orientation data that every astropy has.
EPOCHS = 1e8 + TIMES * 5e6 + 1234.5
WHEN = Time(EPOCHS, format="cxcsec")


def sky(ra, dec, frame="icrs"):
    return ac.SkyCoord(np.asarray(ra, float), np.asarray(dec, float), unit="deg", frame=frame)


@pytest.mark.parametrize("scale", ["tt", "tai", "utc"])
def test_dates_agree_with_astropy(scale):
    times = np.random.default_rng(1).uniform(0, 7e8, 40)
    expected = (Time(50814.25, format="mjd", scale=scale) + TimeDelta(times, format="sec")).utc
    plain(MJDREF=50814.25, TIMESYS=scale.upper())
    found = Time([answer["utc"] for answer in at("in.fits", *times)])
    assert np.all(np.abs((found - expected).sec) < 1e-6)
    expected.precision = 9
    spellings = [
        expected.isot,
        [f"{date} TT" for date in expected.tt.isot],
        [f"{date} GPS" for date in (expected.tai - 19 * u.s).isot],
        [f"MJD {day}" for day in expected.to_value("mjd", "str")],
        [f"MJD {day} TAI" for day in expected.tai.to_value("mjd", "str")],
    ]
    for texts in spellings:
        assert np.all(np.abs([answer["time"] for answer in at("in.fits", *texts)] - times) < 1e-6)


def test_a_newer_leap_second_needs_no_rebuild(monkeypatch):
    plain(**FERMI_CLOCK)
    Path("iana.list").write_text("# comment\n3692217600 37 # 1 Jan 2017\n4102444800 38\n")
    Path("iers.dat").write_text("  57754.0  1  1 2017  37\n  62502.0  1  1 2030  38\n")
    before = at("in.fits", "2030-01-01")[0]["time"]
    assert (
        at("in.fits", "2030-01-01", options=["--leap-seconds", "iana.list"])[0]["time"]
        == before + 1
    )
    monkeypatch.setenv("ATTITUDE_LEAP_SECONDS", "iers.dat")
    assert at("in.fits", before)[0]["utc"] == "2029-12-31T23:59:60.000000"
    Path("iers.dat").write_text("57754.0 1 1 2017 35\n")
    assert "iers.dat" in refusal("in.fits", code=2)


def test_files_on_different_clocks_are_converted():
    on_chandras = (Time("2001-01-01") + TimeDelta(6e8, format="sec")).cxcsec
    a = plain("a.fits", TIMES[:50] + 6e8, Q[:50], **FERMI_CLOCK)
    b = plain("b.fits", TIMES[50:] + on_chandras, Q[50:])
    product = Product(b, a)
    assert np.all(np.abs(product.rows["TIME"] - 6e8 - TIMES) < 1e-6)
    assert len(product.gtis) == 1 and "converted" in product.warnings


def test_a_fits_column_of_mjd_or_of_dates():
    dates = Time("2020-01-06T10:00:00", scale="tai") + TimeDelta(TIMES, format="sec")
    iso = fits.Column("time", "23A", array=dates.isot)
    days = fits.Column("time", "D", "d", array=dates.mjd)
    for times, options in [(dates.mjd, ["--time-format", "mjd"]), (iso, []), (days, [])]:
        answer = at(
            plain(times=times, quaternions=Q, TIMESYS="TAI", MJDREFI=0, MJDREFF=0.0),
            "2020-01-06T09:59:33",
            options=options,
        )
        assert arcsec_between([answer[0]["quaternion"]], attitude([10])) < 0.01


@pytest.mark.parametrize(
    "name, frame",
    [
        ("TEME", ac.TEME(obstime=WHEN)),
        ("TOD", ac.TETE(obstime=WHEN)),
        ("MOD", ac.PrecessedGeocentric(equinox=WHEN, obstime=WHEN)),
        ("CIRS", ac.CIRS(obstime=WHEN)),
    ],
)
def test_frames_of_date_become_icrs(name, frame):
    rows = Product(plain(times=EPOCHS, quaternions=Q), "--frame", name).rows
    for k, axis in enumerate(np.eye(3)):
        vectors = ac.CartesianRepresentation(attitude(TIMES).apply(axis).T * u.km)
        # GCRS has ICRS's axes, and keeps astropy from adding aberration.
        expected = (
            frame.realize_frame(vectors).transform_to(ac.GCRS(obstime=WHEN)).cartesian.xyz.value
        )
        error = np.linalg.norm(rows["MATRIX"][:, k::3] - expected.T, axis=1) * samples.ARCSEC
        print(f"{name}: {error.max():.1e} arcsec")
        assert np.all(error < 1e-3)


@pytest.mark.parametrize(
    "name, letter, frame",
    [("galactic", "G", "galactic"), ("ecliptic", "E", "barycentricmeanecliptic")],
)
def test_other_coordinates(name, letter, frame):
    product = Product(plain(), "--coordinates", name)
    rows = product.rows
    boresight = sky(*motion(TIMES)[:2]).transform_to(frame)
    z_axis = sky(*samples.direction(attitude(TIMES).apply([0, 0, 1]))).transform_to(frame)
    error = sky(rows[f"{letter}LON"], rows[f"{letter}LAT"], frame).separation(boresight).arcsec
    print(f"{name}: {error.max():.1e} arcsec")
    assert np.all(error < 1e-3)
    assert np.all(
        degrees_apart(rows[f"{letter}ROLL"], -boresight.position_angle(z_axis).deg) < 1e-3 / 3600
    )
    shown = at("in.fits", 5, options=["--coordinates", name])[0]["coordinates"][name]
    assert shown["latitude"] == rows[f"{letter}LAT"][5]
    verify(product.path)


def test_aberration_touches_only_the_angles_and_only_once():
    without = Product(plain(times=EPOCHS, quaternions=Q)).rows
    first = Product("in.fits", "--aberration", "annual", path="first.fits")
    found = sky(first.rows["RA"], first.rows["DEC"])
    seen = sky(without["RA"], without["DEC"], ac.GCRS(obstime=WHEN))
    # astropy bends light round the Sun too, by under 0.02 arcsec this far from it.
    far = ac.get_sun(WHEN).separation(seen).deg > 30
    assert far.sum() > 50 and np.all(found.separation(seen.icrs).arcsec[far] < 0.02)
    assert np.median(found.separation(sky(without["RA"], without["DEC"])).arcsec) > 10
    assert np.array_equal(first.rows["QPARAM"], without["QPARAM"]) and first.header["ABERRANG"]
    again = Product(first.path, "--aberration", "annual")
    assert again.rows.tobytes() == first.rows.tobytes() and "not applied twice" in again.warnings
    done = Product(plain(times=EPOCHS, quaternions=Q, ABERRAT=True), "--aberration", "annual")
    assert done.rows.tobytes() == without.tobytes() and "already" in done.warnings


def teldef(path, matrix, **keywords):
    cards = {f"ALIGNM{i + 1}{j + 1}": float(value) for (i, j), value in np.ndenumerate(matrix)}
    fits.PrimaryHDU(header=fits.Header({**cards, **keywords})).writeto(path)
    return path


def test_instruments_from_teldef_files_and_profiles():
    alignm = Rotation.from_rotvec([0.3, -1.1, 0.2])
    teldef("a.teldef", alignm.as_matrix(), ROLLSIGN=1, ROLLOFF=12.0, INSTRUME="XRT")
    teldef("b.teldef", [[0, 1, 0], [0, 0, 1], [1, 0, 0]], ROLLSIGN=-1, INSTRUME="Side cam")
    instruments = [f"--instrument={name}" for name in ["a.teldef", "b.teldef", "chandra"]]
    first = Product(samples.mission("chandra", times=TIMES), *instruments, path="first.fits")
    a, b, c = (attitude(TIMES) * alignm.inv()).as_euler("ZYZ", degrees=True).T
    for product in [first, Product(first.path)]:
        for name, expected in [("RA", a), ("DEC", 90 - b), ("ROLL", c - 90 + 12)]:
            assert np.all(degrees_apart(product.rows[name], expected) < 1e-10)
        assert np.all(arcsec_between(product.rows["QPARAM"], attitude(TIMES)) < 1e-9)
        for name, sign in [("SIDE_CAM", -1), ("CHANDRA", 1)]:
            assert np.all(
                degrees_apart(fits.getdata(product.path, name)["ROLL"], sign * motion(TIMES)[2])
                < 1e-10
            )
        verify(product.path)
    assert "ALIGNM11" in refusal("in.fits", "--instrument", "in.fits", code=2)


def test_nothing_is_interpolated_across_a_realignment():
    product = Product(plain(), "--realignments", "49.5@1:0:0:0:1:0:0:0:1", "--max-gap", "10")
    assert product.gtis == [(0, 49), (50, 99)]
    z_axis = samples.direction(attitude(TIMES).apply([0, 0, 1]))[1]
    expected = np.where(TIMES < 50, motion(TIMES)[1], z_axis)
    assert np.all(np.abs(product.rows["DEC"] - expected) < 1e-11)


def test_chandras_unapplied_corrections_are_announced():
    assert "dy" not in Product(plain(more={"dy": 0 * TIMES})).warnings
    assert "dy (up to 0.099" in Product(plain(more={"dy": TIMES / 1000, "dz": 0 * TIMES})).warnings


def test_the_heasoft_attitude_file():
    product = Product(samples.mission("swift", times=TIMES), "--format", "heasoft")
    assert product.rows.columns.names == ["TIME", "QPARAM", "POINTING", "FLAGS"]
    assert np.all(degrees_apart(product.rows["POINTING"], np.column_stack(motion(TIMES))) < 1e-11)
    verify(product.path)
    assert at(product.path, 3)[0]["roll"] == pytest.approx(motion(3)[2], abs=1e-11)
    assert "--step" in refusal(
        "in.fits", "--format", "heasoft", "--times", write_times([1]), code=2
    )


def test_gbm_and_jwst_profiles():
    q = attitude(TIMES, "fermi-lat").as_quat()
    columns = {"SCLK_UTC": TIMES, **{f"QSJ_{k + 1}": q[:, k] for k in range(4)}}
    history = Product(write("h.fits", table(columns, "GLAST POS HIST", TELESCOP="GLAST")))
    assert history.summary["profile"] == "fermi-gbm-poshist"
    assert np.all(degrees_apart(history.rows["RA"], motion(TIMES)[0]) < 1e-11)

    axes = {}
    for letter, axis in [("X", [1, 0, 0]), ("Z", [0, 0, 1])]:
        ra, dec = samples.direction(attitude([40], "fermi-lat").apply(axis))
        axes.update({f"RA_SC{letter}": ra[0], f"DEC_SC{letter}": dec[0]})
    trigger = table(
        {"ENDTIME": TIMES, "SCATTITD": q}, "EVNTRATE", TELESCOP="GLAST", TRIGTIME=40.0, **axes
    )
    assert Product(write("t.fits", trigger)).header["CONVCHK"] is True
    assert "--order xyzw" in refusal("t.fits", "--order", "wxyz")

    published = [[-0.36915286, 0.33763282, 0.05758533, 0.86395264]]
    write("j.fits", table({"TIME": [0.0], "Q": published}))
    [row] = Product("j.fits", "--profile", "jwst", "--quaternion", "Q").rows
    assert [row["RA"], row["DEC"], row["ROLL"]] == pytest.approx(
        [348.9278669, -38.749239, 50.1767077], abs=5e-6
    )


def test_real_gbm_trigger_data():
    path = mission_file("fermi-gbm/glg_trigdat_all_bn080916009_v02.fit")
    header = fits.getheader(path)
    [answer] = at(path, header["TRIGTIME"])
    assert (
        sky(answer["ra"], answer["dec"]).separation(sky(header["RA_SCZ"], header["DEC_SCZ"])).arcsec
        < 0.2
    )
    assert "fermi-gbm-trigdat" in run("inspect", path).stdout


def test_a_time_column_as_astropy_writes_it():
    dates = Time("2020-01-06T10:00:00.123456", scale="tai") + TimeDelta(TIMES, format="sec")
    Table({"time": dates, "q_att": Q}).write("in.fits")
    rows = Product("in.fits", "--profile", "chandra").rows
    assert np.all(np.abs(rows["TIME"] - (dates - Time("2000-01-01", scale="tai")).sec) < 1e-6)


def test_a_time_columns_own_scale():
    scaled = fits.Column(
        "time", "D", array=TIMES, coord_ref_value=50, coord_ref_point=10, coord_inc=2
    )
    assert Product(plain(times=scaled, quaternions=Q)).rows["TIME"][11] == 52
    days = plain(more={"MJD": 58000 + TIMES}, MJDREF=50814.0)
    assert "--time-format" in refusal(days, "--time-column", "MJD")
