"""Delimited text as people save it, and tables that hold only angles."""

import csv
from pathlib import Path

import numpy as np
import pytest
import samples
from astropy.time import Time, TimeDelta
from program import Product, mission_file, refusal, run, run_json
from samples import arcsec_between, attitude, degrees_apart, direction, motion, table, write

TIMES = np.arange(0.0, 20.0, 1.25)
DATES = Time("2016-12-31T23:59:50", precision=6) + TimeDelta(TIMES, format="sec")
ZERO = (57753 - 51544) * 86400 + 86390 + 4.0  # The first date, in seconds since 2000 UTC.
ANGLES = "--boresight +X --roll-axis +Z --roll-sense west --frame ICRS".split()
STATED = [*"--quaternion q1,q2,q3,q4 --order xyzw --direction body-to-sky".split(), *ANGLES]
UTC = ["--time-scale", "UTC"]


def text(times=DATES.isot, separator=",", header="time,q1,q2,q3,q4", values=None):
    values = attitude(TIMES).as_quat() if values is None else values
    rows = [[str(t), *(repr(float(v)) for v in row)] for t, row in zip(times, values)]
    return "".join(separator.join(row) + "\n" for row in [header.split(","), *rows])


def saved(content, encoding="utf-8"):
    Path("in.csv").write_bytes(content.encode(encoding))
    return "in.csv"


def assert_read(product, zero=ZERO):
    assert np.all(np.abs(product.rows["TIME"] - zero - TIMES) < 1e-6)
    assert np.all(arcsec_between(product.rows["QPARAM"], attitude(TIMES)) < 1e-8)


FORMS = {
    "plain": text(),
    "tabs": text(separator="\t"),
    "bars": text(separator=" | "),
    "spaces, with the date apart": text(DATES.iso, "   ", "date,time,q1,q2,q3,q4"),
    "the date in a column of its own": text(DATES.iso, ",", "date,time,q1,q2,q3,q4").replace(
        " ", ","
    ),
    "decimal commas": text(separator=";").replace(".", ","),
    "quoted decimal commas": '"'
    + text(separator='";"').replace(".", ",").replace(";", ",").replace("\n", '"\n"')[:-1],
    "a preamble with numbers": "Export\n16,16,16,16,64\n\nMission,X\n" + text(),
    "the header in a comment": "# about\n# " + text(),
    "comments and empty rows": text().replace("\n2017", "\n,,,,\n# note\n2017", 2),
    "a row of units": text().replace("q4\n", "q4\n[UTC],-,-,-,-\n"),
    "a repeated header": text().replace("\n2017", "\ntime,q1,q2,q3,q4\n2017", 1),
    "trailing separators": text().replace("\n", ",,\r\n"),
    "old line ends": text().replace("\n", "\r"),
    "a byte-order mark": "\ufeff" + text(),
    "day of year": text(DATES.yday),
    "doubled quotes before the numbers": text(
        [f'"a 5"", ""wide"" field",{date}' for date in DATES.isot], header="note,time,q1,q2,q3,q4"
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_forms_of_one_table(form):
    assert_read(Product(saved(FORMS[form]), *STATED, *UTC))


def test_utf16():
    assert_read(Product(saved(text(separator="\t"), "utf-16"), *STATED, *UTC))


@pytest.mark.parametrize("form", ["mjd", "jd"])
def test_day_numbers_keep_all_their_digits_on_a_leap_second_day(form):
    saved(text(DATES.to_value(form, "str")))
    assert_read(Product("in.csv", *STATED, *UTC, "--time-format", form))


def test_columns_by_number_and_times_in_seconds():
    saved(text(TIMES, " ").split("\n", 1)[1])
    options = [*STATED[2:], "--quaternion", "2,3,4,5", "--time-column", "1"]
    assert "--time-format" in refusal("in.csv", *options)
    assert_read(Product("in.csv", *options, "--time-format", "seconds"), zero=0)


@pytest.mark.parametrize("flag", ["--order", "--direction", "--frame", "--time-scale"])
def test_nothing_has_a_default(flag):
    options = [*STATED, *UTC]
    del options[options.index(flag) : options.index(flag) + 2]
    assert flag in refusal(saved(text()), *options)


@pytest.mark.parametrize("profile", ["chandra", "heasoft"])
def test_a_missions_time_scale_is_not_that_of_dates(profile):
    assert "--time-scale" in refusal(saved(text()), "--profile", profile, *STATED[:2])


@pytest.mark.parametrize(
    "line, change, words",
    [
        (1, lambda row: row.replace(",0.", ",O.", 1), "line 2, column q"),
        (7, lambda row: row[:40], "line 8"),
        (2, lambda row: row.replace(",0.", ",(0.", 1), "line 3, column q"),
        (7, lambda row: row + ",1", "6 fields"),
        (3, lambda row: "31/12/2016" + row[10:], "line 4, column time"),
    ],
)
def test_a_damaged_row_is_named_and_never_skipped(line, change, words):
    lines = text().splitlines()
    lines[line] = change(lines[line])
    assert words in refusal(saved("\n".join(lines)), *STATED, *UTC)


def test_missing_values_are_nulls():
    lines = text().splitlines()
    lines[3] = lines[3].split(",")[0] + ",NA,,nan,"
    lines[9] = "#DIV/0!" + lines[9][26:]
    product = Product(saved("\n".join(lines)), *STATED, *UTC)
    assert product.summary["cleaning"]["dropped_non_finite"] == 2


def test_ra_dec_and_roll_alone():
    angles = np.column_stack(motion(TIMES))
    saved(text(header="time,ra,dec,roll", values=angles))
    options = [*ANGLES, *UTC, "--pointing-columns", "ra,dec,roll"]
    assert_read(Product("in.csv", *options))
    saved(text(header="time,ra,dec,roll", values=np.radians(angles)))
    assert "--angle-unit" in refusal("in.csv", *options)
    assert_read(Product("in.csv", *options, "--angle-unit", "rad"))
    saved(text(header="time,ra [rad],dec (rad),roll [rad]", values=np.radians(angles)))
    assert_read(Product("in.csv", *options))


def test_euler_angles_alone():
    saved(text(header="time,a,b,c", values=attitude(TIMES).inv().as_euler("yxz", degrees=True)))
    options = [*ANGLES, *UTC, "--euler-columns", "a,b,c"]
    assert "--euler-convention" in refusal("in.csv", *options)
    options += ["--euler-convention", "extrinsic-yxz", "--direction", "sky-to-body"]
    assert_read(Product("in.csv", *options))


def test_two_axes_alone_and_a_missions_angles_without_its_quaternion():
    columns = {"TIME": TIMES}
    columns["RX"], columns["DX"] = direction(attitude(TIMES).apply([1, 0, 0]))
    columns["RY"], columns["DY"] = direction(attitude(TIMES).apply([0, -1, 0]))
    product = Product(write("in.fits", table(columns)), *ANGLES, "--axis-columns=+X:RX:DX,-Y:RY:DY")
    assert_read(product, zero=0)
    assert product.header["CONVCHK"] is False
    columns = {"time": TIMES, **dict(zip(["ra", "dec", "roll"], motion(TIMES)))}
    assert_read(Product(write("in.fits", table(columns, TELESCOP="CHANDRA"))), zero=0)


def test_rates_from_columns():
    t = TIMES * 4
    turning = samples.euler("ZYX", 0.004 * t**3 / 60, 0 * t, 0 * t)
    values = np.column_stack([turning.as_quat(), 0 * t, 0 * t, 0.012 * t**2 / 60])
    saved(text(t, header="time [s],q1,q2,q3,q4,wx,wy,wz", values=values))
    options = [*STATED, "--rate-columns", "wx,wy,wz", "--method", "hermite", "--step", "1"]
    assert "--rate-unit" in refusal("in.csv", *options)
    rows = Product("in.csv", *options, "--rate-unit", "deg/s").rows
    assert np.all(degrees_apart(rows["RA"], 0.004 * rows["TIME"] ** 3 / 60) < 1e-11)
    assert "do not match" in Product("in.csv", *options, "--rate-unit", "rad/s").warnings


def test_csv_output_holds_the_products_numbers():
    Path("times.txt").write_text("3.5\n-7\n")
    options = [samples.plain(), "--times", "times.txt"]
    run("process", *options, "-o", "out.csv")
    answer, none = csv.DictReader(open("out.csv"))
    row = Product(*options).rows[0]
    assert [float(answer[key]) for key in ["qx", "qw", "ra", "roll", "m23"]] == [
        *row["QPARAM"][[0, 3]],
        *(row["RA"], row["ROLL"], row["MATRIX"][5]),
    ]
    assert answer["utc"] == "1997-12-31T23:59:00.316000"
    assert (none["ra"], none["flags"]) == ("", "2")


def test_ops_sat():
    path = mission_file("ops-sat/O_Q_FB_FI_EST.csv")
    likeliest = run_json("inspect", path, code=3)["candidates"][0]
    assert likeliest["settings"]["order"] == "wxyz" and "1888 rows" in likeliest["hint"]
    options = ["--profile", "heasoft", "--quaternion", "2,3,4,5", "--order", "wxyz", *UTC]
    cleaning = Product(path, *options).summary["cleaning"]
    counts = [cleaning[key] for key in ["rows_read", "dropped_zero", "dropped_not_unit"]]
    assert counts == [18044, 57, 9]
    assert max(span["rows"] for span in cleaning["stuck"]["runs"]) == 1575
    filled = Product(path, *options, "--fill-values", "1:0:0:0")
    assert filled.summary["cleaning"]["dropped_fill_value"] == 1888


def test_threads_read_and_write_a_long_table_in_order():
    times = np.arange(70_001) / 8
    run(
        "process",
        samples.plain(times=times),
        "-o",
        "long.csv",
        "--columns=quaternion",
        "--threads=3",
    )
    lines = Path("long.csv").read_text().splitlines()
    assert [float(line.split(",")[0]) for line in lines[1:]] == times.tolist()
    lines[8192:8192] = ["# between two blocks", "", lines[0]]
    Path("long.csv").write_text("\r\n".join(lines))
    options = [
        "--profile=chandra",
        "--quaternion=qx,qy,qz,qw",
        "--time-format=seconds",
        "--frame=ICRS",
    ]
    rows = Product("long.csv", *options, "--threads=3").rows
    assert arcsec_between(rows["QPARAM"], attitude(times)).max() < 1e-9
    lines[60_000] += ",surplus"
    Path("long.csv").write_text("\r\n".join(lines))
    assert "line 60001" in refusal("long.csv", *options, "--threads=3")
