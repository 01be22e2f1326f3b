"""Our own CSV as an input, and what writing it says is lost."""

from pathlib import Path

import numpy as np
import pytest
import samples
from program import Product, at, mission_file, refusal, run, run_json, write_times
from samples import FERMI_CLOCK, degrees_apart

SECONDS = np.arange(100.0)
TIMES = 6e8 + SECONDS


def written(*args, code=0):
    """The messages of the diagnostics not_written."""
    found = run_json("process", *args, "-o", "out.csv", "--overwrite", code=code)["diagnostics"]
    return [each["message"] for each in found if each["code"] == "not_written"]


def codes(product):
    return [each["code"] for each in product.summary["diagnostics"]]


def assert_same_angles(a, b):
    assert np.array_equal(a.rows["TIME"], b.rows["TIME"])
    for name in "RA", "DEC", "ROLL":
        assert np.all(degrees_apart(a.rows[name], b.rows[name]) * 3600 < 1e-6)


@pytest.mark.parametrize(
    "mission, options",
    [
        *[(name, []) for name in samples.FORMULAS],
        ("swift", ["--columns=quaternion,pointing,angular_velocity,sun_angle"]),
        ("swift", ["--step=0.3", "--coordinates=galactic", "--columns=quaternion,ra,dec,roll"]),
        ("swift", ["--columns=matrix,ra,dec,roll"]),
        ("swift", ["--instrument=tilted.toml"]),
    ],
)
def test_it_reads_back_with_no_flags(mission, options):
    Path("tilted.toml").write_text("alignment = [0.6, 0.8, 0, 0, 0, 1, 0.8, -0.6, 0]\n")
    samples.mission(mission, times=TIMES, **FERMI_CLOCK)
    assert written("in.fits", *options) == []
    original = Product("in.fits", *(o for o in options if not o.startswith(("--col", "--coo"))))
    back = Product("out.csv", path="back.fits")
    assert_same_angles(back, original)
    assert back.header["ROLLCONV"] == original.header["ROLLCONV"] or "tilted" in str(options)
    assert back.summary["start_utc"] == original.summary["start_utc"] and back.warnings == ""


@pytest.mark.parametrize(
    "start, clock, expected",
    [
        (6e8, ["50814", "TT"], "1998-01-01T00:00:00 TT"),
        (6e8, ["51544.5", "TT"], "2000-01-01T12:00:00 TT"),
        (504921550, ["51910+7.4287037e-4", "TT"], "2001-01-01T00:00:00 UTC"),
        (1483228750, ["40587", "UTC", "calendar"], "1970-01-01T00:00:00 UTC, in days of 86400 s"),
        (4e8, ["55197", "UTC", "calendar"], "2010-01-01T00:00:00 UTC, in days of 86400 s"),
        (0, ["58000.123456789", "TT"], "2017-09-04T02:57:46.66657 TT"),
    ],
)
def test_the_clock_is_recovered(start, clock, expected):
    flags = [f"--{k}={v}" for k, v in zip(["mjdref", "time-scale", "utc-seconds"], clock)]
    written(samples.plain(times=start + SECONDS), *flags)
    assert run_json("inspect", "out.csv")["clock"] == f"seconds since {expected}"


def test_rows_of_two_clocks_are_refused():
    written(samples.plain(times=TIMES + 100, **FERMI_CLOCK))
    more = Path("out.csv").read_text()
    written(samples.plain(times=TIMES))
    Path("out.csv").write_text(Path("out.csv").read_text() + more)
    assert "no one clock" in refusal("out.csv")
    assert len(Product("out.csv", "--mjdref=50814", "--time-scale=TT").rows) == 200


def test_flags_and_errors_carry_forward():
    q = samples.attitude(np.minimum(SECONDS, 40)).as_quat()
    written(samples.plain(times=TIMES, quaternions=q), "--step=0.5")
    original, back = Product("in.fits", "--step=0.5"), Product("out.csv", "--stuck-run=999")
    assert original.flagged("stuck").any() and original.rows["INTERP_ERR"].max() > 0.1
    assert np.array_equal(back.flagged("stuck"), original.flagged("stuck"))
    assert np.array_equal(back.rows["INTERP_ERR"], original.rows["INTERP_ERR"])


def test_no_gap_is_bridged_silently():
    good = np.where((SECONDS == 20) | ((SECONDS > 50) & (SECONDS < 70)), 0, 1)
    source = [samples.plain(times=TIMES, more={"good": good}), "--valid=good==1"]
    [message] = written(*source)
    assert "1 gap too short" in message
    [found] = run_json("inspect", "out.csv")["diagnostics"]
    assert (found["code"], found["span"]["start"]) == ("gaps_unknown", TIMES[19])
    assert at("out.csv", TIMES[60])[0]["flags"] == ["in_gap"]
    assert at("out.csv", TIMES[20], options=["--max-gap=1.5"])[0]["flags"] == ["in_gap"]
    assert written(*source, "--step=0.25") == []
    assert "2 gaps" in written(*source, "--times", write_times(TIMES[[90, 10, 40]]))[0]
    # A row without an answer shows the gap.
    assert written(*source, "--times", write_times(TIMES)) == []
    back = Product("out.csv")
    assert back.gtis == Product(*source).gtis and back.warnings == ""


@pytest.mark.parametrize(
    "keywords, option, words",
    [
        ({"CLOCKAPP": False, "UTCFINIT": -25.0}, "--step=1", "drift"),
        ({"ABERRAT": True}, "--step=1", "attitude is corrected for aberration"),
        ({}, "--aberration=annual", "angles are corrected for aberration"),
        ({}, "--roll-offset=10", "roll offset"),
    ],
)
def test_writing_says_what_is_lost(keywords, option, words):
    [message] = written(samples.plain(times=TIMES, **FERMI_CLOCK, **keywords), option)
    assert words in message


def test_another_frame_is_not_read_as_icrs():
    [message] = written(samples.plain(times=TIMES), "--frame=ITRF", code=3)
    assert "ITRF" in message and run_json("inspect", "out.csv")["frame"] == "UNKNOWN"
    assert run_json("inspect", "out.csv", "--frame=ITRF")["frame"] == "ITRF"


@pytest.mark.parametrize("option", ["--aberration=annual", "--columns=quaternion"])
def test_an_instrument_that_the_columns_do_not_show(option):
    written(samples.plain(times=TIMES), option)
    assert codes(Product("out.csv")) == ["boresight_assumed"]
    back = Product("out.csv", "--profile=chandra", path="back.fits")
    assert_same_angles(back, Product("in.fits"))
    assert back.warnings == ""


@pytest.mark.parametrize("roll, expected", [(30, []), (0, ["boresight_assumed"])])
def test_a_roll_that_never_changes(roll, expected):
    q = samples.FORMULAS["chandra"](SECONDS, SECONDS / 3, roll + 0 * SECONDS).as_quat()
    written(samples.plain(times=TIMES, quaternions=q))
    back = Product("out.csv")
    assert codes(back) == expected
    assert expected or back.header["ROLLCONV"] == "boresight +X, roll = -PA(+Z)"


def test_angles_alone():
    written(samples.plain(times=TIMES), "--columns=ra,dec,roll")
    original, back = Product("in.fits"), Product("out.csv", path="back.fits")
    assert_same_angles(back, original)
    assert codes(back) == ["boresight_assumed"]
    rows = Product("out.csv", "--profile=chandra").rows
    assert np.all(samples.arcsec_between(rows["QPARAM"], samples.attitude(TIMES)) < 1e-6)


def test_another_instrument_is_no_disagreement():
    written(samples.plain(times=TIMES))
    for option in "--profile=astrosat", "--boresight=+Y":
        back = Product("out.csv", option, path="back.fits")
        assert "boresight +Y" in back.header["ROLLCONV"] and back.warnings == ""
        assert back.summary["clock"] == "seconds since 1998-01-01T00:00:00 TT"


def test_named_columns_are_read_as_in_any_table():
    written(samples.plain(times=TIMES))
    options = ["--profile=chandra", "--quaternion=qx,qy,qz,qw", "--time-column=utc"]
    clock = run_json("inspect", "out.csv", *options, "--time-scale=UTC")["clock"]
    assert clock == "seconds since 2000-01-01T00:00:00 UTC"


def test_swifts_flown_attitude():
    path = mission_file("swift/attitude.fits")
    run("process", path, "-o", "out.csv")
    original, back = Product(path), Product("out.csv", path="back.fits")
    assert_same_angles(back, original)
    assert back.gtis == original.gtis and np.array_equal(back.rows["FLAGS"], original.rows["FLAGS"])
