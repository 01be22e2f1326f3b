"""Units wherever text states them, and all else that an ECSV header states."""

from pathlib import Path

import astropy.units as u
import numpy as np
import pytest
from astropy.coordinates import SkyCoord
from astropy.table import MaskedColumn, QTable
from astropy.time import Time, TimeDelta
from program import Product, refusal
from samples import arcsec_between, attitude, degrees_apart, motion

TIMES = np.arange(0.0, 20.0, 1.25)
DATES = Time("2020-05-31T10:00:00", precision=6) + TimeDelta(TIMES, format="sec")
AXES = "--boresight +X --roll-axis +Z --roll-sense west".split()
ANGLES = [*AXES, "--frame=ICRS", "--pointing-columns=ra,dec,roll"]
VECTOR = [*AXES, "--frame=ICRS", "--quaternion=q", "--order=xyzw", "--direction=body-to-sky"]


def angles(heading, time_unit=u.ms, angle_unit=u.rad, separator=" "):
    rows = np.column_stack(
        [(TIMES * u.s).to_value(time_unit), *(motion(TIMES) * u.deg).to_value(angle_unit)]
    )
    np.savetxt("in.txt", rows, delimiter=separator, header=heading, comments="", encoding="utf-8")
    return "in.txt"


def assert_read(product):
    assert np.all(np.abs(product.rows["TIME"] - TIMES) < 1e-9)
    assert np.all(arcsec_between(product.rows["QPARAM"], attitude(TIMES)) < 1e-6)
    assert product.warnings.count("warning") == product.warnings.count("[no_epoch]")


@pytest.mark.parametrize(
    "heading, separator",
    [
        ("#time ra dec roll\n#ms rad rad rad", " "),
        ("time ra dec roll\n# units: ms rad rad rad", " "),
        ("# ms rad rad rad\ntime,ra,dec,roll", ","),
        ("time [ms] ra [rad] dec [rad] roll [rad]", " "),
        ("# time (ms) ra (rad) dec (rad) roll (rad)", " "),
        ("time,ra,dec,roll\n1e-3 s,radians,rad,rad", ","),
        ("time;ra;dec;roll\n[10**-3 s];[rad];[rad];[rad]", ";"),
        ("time (msec),ra (rad, J2000),dec (J2000 rad),roll {rad}", ","),
    ],
)
def test_a_unit_is_used_wherever_it_is_stated(heading, separator):
    assert_read(Product(angles(heading, separator=separator), *ANGLES))


@pytest.mark.parametrize(
    "time, angle", [("week", "mas"), ("ks", "mrad"), ("µs", "hourangle"), ("hr", "arcmin")]
)
def test_every_known_unit_is_used(time, angle):
    heading = f"time [{time}],ra [{angle}],dec [{angle}],roll [{angle}]"
    units = u.Unit(time.replace("µ", "u")), u.Unit(angle)
    assert_read(Product(angles(heading, *units, ","), *ANGLES))


@pytest.mark.parametrize(
    "heading, unit",
    [
        ("time [ms],ra [furlong],dec [deg],roll [deg]", "furlong"),
        ("time [ms],ra (grad),dec [deg],roll [deg]", "grad"),
        ("time,ra,dec,roll\nticks,deg,deg,deg", "ticks"),
        ("#time,ra,dec,roll\n#ms,gon,gon,gon", "gon"),
        ("time,ra,dec,roll\nms,deg s-1,deg,deg", "deg s-1"),
    ],
)
def test_another_unit_is_refused_if_its_column_is_used(heading, unit):
    assert f'"{unit}" is not a unit' in refusal(angles(heading, separator=","), *ANGLES)
    assert_read(Product("in.txt", *ANGLES, "--time-unit=ms", "--angle-unit=rad"))


def test_a_remark_in_brackets_is_no_unit():
    angles("time (MET),ra (J2000),dec (measured),roll[1]", u.s, u.deg, ",")
    columns = ["--time-column=time (MET)", "--pointing-columns=ra (J2000),dec (measured),roll[1]"]
    assert_read(Product("in.txt", *ANGLES[:-1], *columns, "--time-format=seconds"))


@pytest.mark.parametrize("unit", ["deg s-1", "rad / s", "arcsec.min**-1", "mas / ms"])
def test_spellings_of_a_rate(unit):
    rate = (2 * u.deg / u.s).to_value(u.Unit(unit))
    rows = [f"{t},0,0,{np.sin(np.radians(t))},{np.cos(np.radians(t))},0,0,{rate}" for t in TIMES]
    units = ",".join(["s", *"----", unit, unit, unit])
    Path("in.csv").write_text("\n".join(["time,a,b,c,d,x,y,z", units, *rows, ""]))
    options = [*VECTOR, "--rate-columns=x,y,z", "--method=hermite", "--step=0.5"]
    options[options.index("--quaternion=q")] = "--quaternion=a,b,c,d"
    rows = Product("in.csv", *options).rows
    assert np.all(degrees_apart(rows["RA"], 2 * rows["TIME"]) < 1e-9)


def ecsv(columns, meta=None, **options):
    QTable(columns, meta=meta).write("in.ecsv", overwrite=True, **options)
    return "in.ecsv"


def assert_dated(*options):
    """The rows at the true dates hold the true attitudes, to the 40 microseconds of a JD."""
    Path("dates.txt").write_text("\n".join(DATES.isot[1:-1]) + "\n")
    product = Product("in.ecsv", *options, "--times=dates.txt")
    assert np.all(arcsec_between(product.rows["QPARAM"], attitude(TIMES[1:-1])) < 0.5)
    assert product.warnings == ""
    return product


@pytest.mark.parametrize("delimiter", [" ", ","])
def test_ecsv_quantities_among_awkward_words(delimiter):
    ra, dec, roll = (motion(TIMES) * u.deg).to(u.rad)
    notes = (['a "b"\nc', "", "#x", "1, 2"] * 4)[: len(TIMES)]
    columns = {"time": TIMES * 1e3 * u.ms, "note": notes, "ra": ra, "dec": dec, "roll": roll}
    meta = {"comments": ["a: b", "it's " * 60], "array": np.arange(3), "none": None, "é": "η: {"}
    assert_read(Product(ecsv(columns, meta, delimiter=delimiter), *ANGLES))


def test_ecsv_vectors_matrices_and_masks():
    truth = attitude(TIMES)
    assert_read(Product(ecsv({"time": TIMES * u.s, "q": truth.as_quat()}), *VECTOR))
    ecsv({"time": TIMES * u.s, "m": truth.as_matrix()}, delimiter=",")
    assert_read(Product("in.ecsv", *ANGLES[:-1], "--matrix-columns=m", "--direction=body-to-sky"))
    q = MaskedColumn(truth.as_quat(), mask=np.arange(64).reshape(16, 4) == 13)
    for method in ["null_value", "data_mask"]:
        ecsv({"time": TIMES * u.s, "q": q}, serialize_method=method)
        assert list(Product("in.ecsv", *VECTOR).rows["TIME"]) == list(np.delete(TIMES, 3))
    ecsv({"time": TIMES * u.s, "q": truth.as_quat()})
    Path("in.ecsv").write_text(Path("in.ecsv").read_text()[:-9])
    assert "is not a list of 4 values" in refusal("in.ecsv", *VECTOR)


@pytest.mark.parametrize("scale", ["utc", "tt"])
@pytest.mark.parametrize(
    "form", ["isot", "iso", "yday", "mjd", "jd", "unix", "unix_tai", "gps", "cxcsec", "jd1_jd2"]
)
def test_an_ecsv_time_needs_no_flags(form, scale):
    time = getattr(DATES, scale).copy()
    time.format = "isot" if form == "jd1_jd2" else form
    method = {"time": form if form == "jd1_jd2" else "formatted_value"}
    ecsv({"time": time, "q": attitude(TIMES).as_quat()}, serialize_method=method)
    assert_dated(*VECTOR)


@pytest.mark.parametrize("day, warns", [("2016-12-30", False), ("2016-12-31", True)])
def test_astropys_unix_time_is_in_doubt_on_a_day_with_a_leap_second(day, warns):
    time = Time(f"{day}T12:00:00") + TimeDelta(TIMES, format="sec")
    time.format = "unix"
    ecsv({"time": time, "q": attitude(TIMES).as_quat()})
    assert ("up to 1 s early" in Product("in.ecsv", *VECTOR).warnings) == warns


def test_an_ecsv_time_that_cannot_be_followed_is_refused():
    time = DATES.copy()
    time.format = "decimalyear"
    ecsv({"time": time, "q": attitude(TIMES).as_quat()})
    assert "decimalyear" in refusal("in.ecsv", *VECTOR, "--time-format=seconds")


def test_ecsv_meta_states_the_clock_and_the_mission():
    columns = {"time": (DATES - Time(59000, format="mjd", scale="tt")).sec}
    columns["q"] = attitude(TIMES).as_quat()
    ecsv(columns, {"mjdref": 59000, "time_scale": "tt", "keywords": {"OBJECT": {"value": "M 31"}}})
    assert assert_dated(*VECTOR).header["OBJECT"] == "M 31"


@pytest.mark.parametrize(
    "frame, names", [("icrs", "ra dec"), ("galactic", "l b"), ("fk4", "ra dec")]
)
def test_a_skycoord_states_the_frame(frame, names):
    lon, lat, roll = motion(TIMES) * u.deg
    position = SkyCoord(lon, lat, frame=frame)
    ecsv({"time": TIMES * u.s, "c": position, "roll": roll})
    columns = "--pointing-columns=c.{},c.{},roll".format(*names.split())
    rows = Product("in.ecsv", *AXES, columns, "--output-frame=ICRS").rows
    found = SkyCoord(rows["RA"] * u.deg, rows["DEC"] * u.deg)
    # FK4's positions include up to 0.35 arcsec of aberration, which no rotation removes.
    assert np.all(found.separation(position.icrs).arcsec < (0.6 if frame == "fk4" else 0.03))


def test_ecsv_that_is_in_doubt_or_damaged_says_so():
    ecsv({"time": TIMES * u.s, "q": attitude(TIMES).as_quat()}, {"epoch": "2020-01-01"})
    assert 'the epoch "2020-01-01"' in Product("in.ecsv", *VECTOR).warnings
    Path("in.ecsv").write_text(Path("in.ecsv").read_text().replace("float64}", "float64", 1))
    assert "ECSV header cannot be read" in refusal("in.ecsv", *VECTOR)
