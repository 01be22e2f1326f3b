"""STK attitude files, in and out. The expected attitudes are SciPy's, and the dates astropy's."""

from pathlib import Path

import numpy as np
import pytest
import samples
from astropy import coordinates
from astropy.time import Time
from program import Product, at, mission_file, refusal, run, run_json
from samples import FERMI_CLOCK, arcsec_between
from scipy.spatial.transform import Rotation

TIMES = np.arange(20.0)
TRUTH = samples.attitude(TIMES)
QUATERNIONS = TRUTH.as_quat()
EPOCH = "1 Jun 2002 12:00:00.25"


def derivative(function, step=1e-4):
    return (function(TIMES + step) - function(TIMES - step)) / (2 * step)


RATES = np.degrees(derivative(lambda t: (TRUTH.inv() * samples.attitude(t)).as_rotvec()))


def stk(values=QUATERNIONS, layout="Quaternions", times=TIMES, **keywords):
    keywords = {"ScenarioEpoch": EPOCH, "CoordinateAxes": "ICRF", **keywords}
    lines = ["stk.v.11.0", "BEGIN Attitude"]
    lines += [f"{key} {value}" for key, value in keywords.items() if value is not None]
    lines += [f"AttitudeTime{layout}"]
    lines += [" ".join(map(str, [time, *row])) for time, row in zip(times, values)]
    Path("in.a").write_text("\n".join([*lines, "END Attitude", ""]))
    return "in.a"


def edit(old, new, path="in.a"):
    text = Path(path).read_text()
    assert old in text
    Path(path).write_text(text.replace(old, new, 1))
    return path


def read(path, *options):
    return Product(path, "--columns=quaternion,angular_velocity", *options)


def codes(summary):
    return {found["code"] for found in summary["diagnostics"]} - {"boresight_assumed"}


def rows_of(path):
    lines = Path(path).read_text().split("AttitudeTime")[1].split("END")[0].splitlines()
    return np.loadtxt(lines[1:])


def assert_rates(product, degrees):
    assert np.abs(np.degrees(product.rows["ANGVEL"]) - degrees).max() < 1e-6


# STK's matrix takes a vector from the reference axes to the body's, and is given by rows.
MATRICES = TRUTH.inv().as_matrix().reshape(-1, 9)
LAYOUTS = {
    "Quaternions": QUATERNIONS,
    "QuatScalarFirst": np.roll(QUATERNIONS, 1, axis=1),
    "QuatAngVels": np.c_[QUATERNIONS, RATES],
    "DCM": MATRICES,
    "DCMAngVels": np.c_[MATRICES, RATES],
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(layout):
    product = read(stk(LAYOUTS[layout], layout), "--method=hermite")
    assert product.summary["inputs"][0]["format"] == "stk"
    assert np.array_equal(product.rows["TIME"], TIMES)
    assert arcsec_between(product.rows["QPARAM"], TRUTH).max() < 1e-6
    assert codes(product.summary) == (set() if "AngVels" in layout else {"no_rates"})
    if "AngVels" in layout:
        assert_rates(product, RATES)


@pytest.mark.parametrize("sequence", "121 123 131 132 212 213 231 232 312 313 321 323".split())
def test_euler_angles_turn_about_the_moving_axes(sequence):
    def angles(times):
        axes = sequence.translate(str.maketrans("123", "XYZ"))
        return samples.attitude(times).as_euler(axes, degrees=True)

    plain = read(stk(angles(TIMES), "EulerAngles", Sequence=sequence))
    assert arcsec_between(plain.rows["QPARAM"], TRUTH).max() < 1e-6
    stk(np.c_[angles(TIMES), derivative(angles)], "EulerAnglesAndRates", Sequence=sequence)
    assert_rates(read("in.a", "--method=hermite"), RATES)


def test_the_file_that_stk_wrote():
    path = mission_file("stk/feedback.a")
    rows, product = rows_of(path), read(path, "--method=hermite")
    rotations = Rotation.from_quat(rows[:, 1:5])
    assert arcsec_between(product.rows["QPARAM"], rotations).max() < 1e-6
    # Cleaning doubts the rate at 5.5 s, where the slew turns back, and that touches two rows.
    others = np.delete(np.arange(len(rows)), [5, 6])
    assert np.abs(np.degrees(product.rows["ANGVEL"]) - rows[:, 5:])[others].max() < 1e-6
    assert codes(product.summary) <= {"bad_rates"} and product.gtis == [(0, 600)]
    assert at(path, 60)[0]["utc"].startswith("2013-04-13T04:01:00.000000")
    # Its own rates confirm the direction of its quaternions, and that they are in the body's axes.
    turns = np.degrees((rotations[:-1].inv() * rotations[1:]).as_rotvec())
    from_rates = (rows[1:, 5:] + rows[:-1, 5:]) / 2 * np.diff(rows[:, :1], axis=0)
    misfit = np.linalg.norm(turns - from_rates, axis=1) / np.linalg.norm(turns, axis=1)
    assert np.median(misfit) < 0.01


def test_the_example_with_euler_angles():
    path = mission_file("stk/AttitudeTimeEulerAngles.a")
    rows, product = rows_of(path), read(path)
    expected = Rotation.from_euler("ZXZ", rows[:, 1:], degrees=True)
    assert arcsec_between(product.rows["QPARAM"], expected).max() < 1e-6
    assert_rates(product, [0, 0, 6])


def test_a_file_without_its_end():
    stk()
    assert codes(read(edit("END Attitude\n", "")).summary) == {"cut_short"}
    assert codes(read(edit("ICRF", "ICRF\nNumberOfAttitudePoints 20")).summary) == set()


def test_the_user_may_state_a_missing_epoch():
    clock = ["--mjdref=52426.5", "--time-scale=UTC"]
    [row] = at(stk(ScenarioEpoch=None), 10, options=clock)
    assert row["utc"].startswith("2002-06-01T12:00:10.000000")
    assert read("in.a", *clock).provenance["profile", "mjdref"] == "52426.5"
    assert "--time-scale" in refusal("in.a", clock[0], code=2)
    assert codes(read(stk(), *clock).summary) == {"setting_not_applied"}


def test_seconds_count_a_leap_second():
    stk(ScenarioEpoch='"31 Dec 2016 23:59:55.000"')
    assert at("in.a", 10)[0]["utc"].startswith("2017-01-01T00:00:04.000000")


@pytest.mark.parametrize(
    "form, date", [("UTCG", "1 jun 2002 12:00:{:05.2f}"), ("ISO-YMD", "2002-06-01T12:00:{:05.2f}")]
)
def test_rows_with_dates(form, date):
    product = read(stk(times=[date.format(time + 0.25) for time in TIMES], TimeFormat=form))
    assert np.abs(product.rows["TIME"] - TIMES).max() < 1e-9


def icrs_from(frame):
    axes = frame.realize_frame(coordinates.CartesianRepresentation(np.eye(3), unit="km"))
    sky = axes.transform_to(coordinates.GCRS(obstime=frame.obstime))
    return Rotation.from_matrix(sky.cartesian.xyz.value)


@pytest.mark.parametrize("is_frozen", [False, True])
@pytest.mark.parametrize("kind", ["Mean", "True", "TEME"])
def test_the_earths_equators(kind, is_frozen):
    date = Time("2015-03-04" if is_frozen else "2002-06-01T12:00:10")
    frame = {
        "Mean": coordinates.PrecessedGeocentric(equinox=date, obstime=date),
        "True": coordinates.TETE(obstime=date),
        "TEME": coordinates.TEME(obstime=date),
    }[kind]
    if is_frozen:
        stk(CoordinateAxes=f"{kind}OfEpoch", CoordinateAxesEpoch="4 Mar 2015 00:00:00")
    else:
        stk(CoordinateAxes=f"{kind}OfDate")
    assert arcsec_between(read("in.a").rows["QPARAM"], icrs_from(frame) * TRUTH).max() < 0.002


@pytest.mark.parametrize(
    "keywords, frame",
    [
        ({"CoordinateAxes": "Fixed"}, "ITRF"),
        ({"CoordinateAxes": "Inertial", "CentralBody": "Mars"}, "MARS INERTIAL"),
        ({"CoordinateAxes": "TrueOfDate", "CentralBody": "Moon"}, "MOON TRUEOFDATE"),
        ({"CoordinateAxes": "AWB Body Satellite/Bus"}, "AWB BODY SATELLITE/BUS"),
    ],
)
def test_axes_that_are_not_the_skys_give_no_angles(keywords, frame):
    result = run("process", stk(**keywords), "-o", "out.fits", code=3)
    assert frame in result.stdout + result.stderr


@pytest.mark.parametrize(
    "keywords, code",
    [
        ({"MessageLevel": "Verbose", "blockingfactor": 20, "InterpolationOrder": 1}, None),
        ({"NumberOfAttitudePoints": 20, "CentralBody": "Earth", "TimeFormat": "EpSec"}, None),
        ({"NumberOfAttitudePoints": 10}, "row_count_differs"),
        ({"NumberOfAttitudePoints": 10**14}, "row_count_differs"),
        ({"InterpolationOrder": 5}, "interpolation_differs"),
        ({"InterpolationMethod": "Hermite"}, "interpolation_differs"),
        ({"CentralBody": "Mars"}, "earth_assumed"),
        ({"CoordinateAxes": None}, "keyword_assumed"),
        ({"ScenarioEpoch": None}, "no_epoch"),
        ({"RepeatPattern": ""}, "keyword_not_applied"),
        ({"Sequence": 321}, "keyword_not_applied"),
        ({"AttitudeDeviations": "Mild"}, "keyword_not_applied"),
        ({"CoordinateAxesEpoch": EPOCH}, "keyword_not_applied"),
        ({"BEGIN": "SegmentBoundaryTimes\n0\nEND SegmentBoundaryTimes"}, "keyword_not_applied"),
    ],
)
def test_every_keyword_is_applied_or_reported(keywords, code):
    product = read(stk(**keywords))
    assert codes(product.summary) == {code} - {None}
    assert arcsec_between(product.rows["QPARAM"], TRUTH).max() < 1e-6


def test_a_matrix_that_is_no_rotation_is_dropped():
    matrices = MATRICES.copy()
    matrices[3] *= -1
    matrices[8] *= 1.1
    matrices[12, 4] = np.nan
    assert np.array_equal(read(stk(matrices, "DCM")).rows["TIME"], np.delete(TIMES, [3, 8, 12]))


@pytest.mark.parametrize(
    "old, new, message",
    [
        ("Quaternions", "YPRAngles", 'line 5: the layout "AttitudeTimeYPRAngles" is not read'),
        ("Quaternions", "ECIVector", "AttitudeTimeECIVector"),
        ("Quaternions", "DCM", "line 6: a row of AttitudeTimeDCM has a time and 9 numbers"),
        ("AttitudeTimeQuaternions\n", "", "line 5: this is a row"),
        ("AttitudeTimeQuaternions", "Sequence 311\nAttitudeTimeEulerAngles", "none twice"),
        ("BEGIN Attitude", "BEGIN Ephemeris", 'holds "Ephemeris"'),
        ("\nEND Attitude\n", "", "may be cut short"),
        ("END Attitude", "END Attitude\nBEGIN Attitude", "line 27: there is more"),
        ("CoordinateAxes", "CoordinateAxis", "the nearest is CoordinateAxes"),
        ("ICRF", "ICRF\nCoordinateAxes Fixed", "line 4 gave it as"),
        ("ICRF", "TrueOfEpoch", "add CoordinateAxesEpoch"),
        ("ICRF", "ICRF\nTimeFormat JDate", "EpSec, UTCG or ISO-YMD"),
        ("ICRF", "ICRF\nNumberOfAttitudePoints many", "whole number"),
        ("ICRF", "ICRF\n# attitude.gap = 5", "a gap has two times"),
        ("1 Jun", "31 Jun", "line 3: ScenarioEpoch"),
        ("12:00:00", "23:59:60", "no leap second"),
        ("\n3.0 ", "\n3,0 ", 'line 9: "3,0" is not a number'),
    ],
)
def test_refusals(old, new, message):
    stk()
    text = refusal(edit(old, new))
    assert "in.a, line" in text and message in text


def mission(offsets=TIMES):
    quaternions = samples.attitude(offsets).as_quat()
    return samples.plain("in.fits", 6e8 + offsets, quaternions, OBJECT="Crab", **FERMI_CLOCK)


@pytest.mark.parametrize("with_rates", [False, True])
def test_what_is_written(with_rates):
    options = ["--columns=angular_velocity"] * with_rates
    assert codes(run_json("process", mission(), "-o", "out.a", *options)) == set()
    lines = [line for line in Path("out.a").read_text().splitlines() if line[0] != "#"]
    assert lines[:8] + lines[-1:] == [
        "stk.v.11.0",
        "BEGIN Attitude",
        "NumberOfAttitudePoints 20",
        "ScenarioEpoch 6 Jan 2020 00:00:00.000000",
        "CentralBody Earth",
        "CoordinateAxes ICRF",
        "InterpolationOrder 1",
        "AttitudeTimeQuatAngVels" if with_rates else "AttitudeTimeQuaternions",
        "END Attitude",
    ]
    rows = rows_of("out.a")
    start = 6e8 - (Time("2020-01-06") - Time("2001-01-01")).sec
    assert np.abs(rows[:, 0] - start - TIMES).max() < 1e-6
    assert arcsec_between(rows[:, 1:5], TRUTH).max() < 1e-6
    assert not with_rates or np.abs(rows[:, 5:] - RATES).max() < 0.01
    piped = run("process", "in.fits", "-o", "-", "--format=stk", *options).stdout
    assert piped == Path("out.a").read_text()


def test_our_own_file_keeps_its_clock_its_instrument_and_its_gaps():
    before = Product(mission(np.r_[0:10, 12:20, 100:110] * 1.0), "--max-gap=1.5")
    summary = run_json("process", "in.fits", "--max-gap=1.5", "-o", "out.a")
    assert "2 gaps of up to 81 s" in summary["diagnostics"][0]["message"]
    after = Product("out.a")
    assert after.warnings == "" and after.gtis == before.gtis and after.header["OBJECT"] == "Crab"
    for column in "TIME", "RA", "DEC", "ROLL":
        assert np.abs(after.rows[column] - before.rows[column]).max() < 1e-10
    moved = Product(edit("6 Jan", "7 Jan", "out.a"))
    assert codes(moved.summary) == {"notes_outdated"}
    assert np.array_equal(moved.rows["TIME"], before.rows["TIME"] + 86400)


def test_what_stk_would_interpolate_otherwise_is_reported():
    spline = run_json("process", mission(), "-o", "spline.a", "--method=spline")
    assert codes(spline) == {"interpolation_not_written"}
    stk(Rotation.from_rotvec(np.outer(TIMES, [0, 0, 1])).as_quat())
    assert "about 229 degrees" in run("process", "in.a", "-o", "out.a", "--step=4").stderr


def test_frames_that_stk_lacks():
    summary = run_json("process", mission(), "-o", "out.a", "--output-frame=GALACTIC")
    assert "frame_replaced" in codes(summary)
    assert arcsec_between(rows_of("out.a")[:, 1:], TRUTH).max() < 1e-6
    assert "MY_FRAME" in refusal("in.fits", "--format=stk", "--frame=MY_FRAME")


def test_columns_that_are_given_by_number_make_it_a_text_table():
    reading = ["--time-column=1", "--quaternion=2,3,4,5", "--order=xyzw", "--frame=ICRS"]
    reading.append("--time-format=seconds")
    angles = ["--boresight=+X", "--roll-axis=+Z", "--roll-sense=west", "--direction=body-to-sky"]
    Path("rows.a").write_text(
        "stk.v.11.0\nBEGIN Attitude\nAttitudeTimeQuaternions\n0 0 0 0 1\n1 0 0 0.6 0.8\n2 0 0 1 0\n"
    )
    product = Product("rows.a", *reading, *angles)
    assert product.summary["inputs"][0]["format"] == "table"
    assert product.rows["QPARAM"][1].tolist() == [0, 0, 0.6, 0.8]
