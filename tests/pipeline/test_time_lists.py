"""The lists of --times, and dates as people write them."""

from pathlib import Path

import numpy as np
import pytest
from astropy.table import Table
from astropy.time import Time
from program import Product, refusal
from samples import attitude, table, write

EPOCH = 59386  # 2021-06-21
EVENING = 22 * 3600 + 34 * 60


@pytest.fixture
def listed():
    times = np.arange(0.0, 90000.0, 100.0)
    columns = {"TIME": times, "q_att": attitude(times / 1e3).as_quat()}
    write("in.fits", table(columns, TELESCOP="CHANDRA", MJDREF=EPOCH, TIMESYS="TAI"))

    def read(content, *options, encoding="utf-8", with_=Product):
        Path("list.txt").write_bytes(content.encode(encoding))
        return with_("in.fits", "--times", "list.txt", *options)

    return read


UTC = EVENING + 37  # On the attitude's clock, which is TAI.
NAN = np.nan


@pytest.mark.parametrize(
    "content, expected",
    [
        ("5.5\n2021-06-21 22:34:00\nMJD 59386.5 TAI\n7#late\n", [5.5, UTC, 43200, 7]),
        ("2021-06-21T22:34:00,5\n", [UTC + 0.5]),
        ("#N/A\n5\n#N/A\n\n7\n", [NAN, 5, NAN, 7]),
        ('time\nNA\n5\n""\n7\nEND\n', [NAN, 5, NAN, 7]),
        ("time\n5,5\n7\n", [5.5, 7]),
        ("time,energy\n5,3\n7,4\n", [5, 7]),
        ("# time,energy\n5,3\n7,4\n", [5, 7]),
        ("Bursts of 2021\n\nname;Time;flux\na;5,5;1\nb;#N/A;2\nc;7;3\n", [5.5, NAN, 7]),
        ("5.5 first\n7 second\n", [5.5, 7]),
        ("a,2021-06-21T22:34:00,3\n", [UTC]),
        ("2021-06-21 22:34:00 TAI 3\n", [EVENING]),
        ("# time [ms]\n5500\n", [5.5]),
        ("time\nmin\n2\n", [120]),
        ("time,flux\n-,-\n5,3\n", [5]),
        ("Time (TAI)\n2021-06-21T22:34:00\n", [EVENING]),
        ("6/21/2021 22:34\n6/21/2021 10:34:01 PM\n6/21/2021 12:00 AM\n", [UTC, UTC + 1, 37]),
        ("21.06.2021 22:34\n21-Jun-2021 22:34\n2021/6/21 1:00\n", [UTC, UTC, 3637]),
        ("7/6/2021\n21/6/2021\n", [37 - 14 * 86400, 37]),
        ("7/6/2021\n6/21/2021\n", [37 + 15 * 86400, 37]),
    ],
)
def test_forms_of_a_list(listed, content, expected):
    for encoding in ["utf-8", "utf-16"]:
        product = listed(content, encoding=encoding)
        np.testing.assert_allclose(product.rows["TIME"], expected, atol=1e-6, rtol=0)
        assert product.warnings.count("list.txt") == np.isnan(expected).any()


@pytest.mark.parametrize(
    "content, words",
    [
        ("6/7/2021 22:34\n", "7 June or 6 July"),
        ("6/21/2021\n21/6/2021\n6/7/2021\n", "both orders"),
        ("21/06/21 22:34\n", "year of four digits"),
        ("5,5\n7,5\n", "decimal comma"),
        ("700,000,000.5\n700,000,001.5\n", "thousands"),
        ("5O\n7\n", "line 1"),
        ("5\n7\nsoon\n", "line 3"),
        ("time [fortnight]\n5\n", "fortnight"),
        ("MJD\n59386.5\n", "time_format"),
        ("a,b\n5,6.5\n", "no TIME column"),
    ],
)
def test_a_list_in_doubt_is_refused(listed, content, words):
    assert words in listed(content, with_=refusal).replace("-", "_")


def test_columns_without_names_are_a_guess_unless_one_is_chosen(listed):
    assert "the first is taken" in listed("1 5.5\n2 7.5\n").warnings
    product = listed("1 5.5\n2 7.5\n", "--set", "times.time_column=2")
    assert list(product.rows["TIME"]) == [5.5, 7.5] and product.warnings == ""


def test_a_list_may_have_its_own_clock(listed):
    options = ["--set", "times.time_format=mjd", "--set", "times.time_scale=TAI"]
    assert list(listed("MJD\n59386.5\n", *options).rows["TIME"]) == [43200]


@pytest.mark.parametrize("form", ["isot", "mjd", "unix", "gps"])
def test_an_ecsv_list_is_on_its_own_clock(listed, form):
    time = Time(["2021-06-21T22:34:00"])
    time.format = form
    Table({"flux": [3.0], "time": time}).write("list.ecsv")
    product = listed(Path("list.ecsv").read_text())
    np.testing.assert_allclose(product.rows["TIME"], [UTC], atol=1e-5, rtol=0)
