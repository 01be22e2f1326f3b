"""Observation tables as spreadsheets save them, and with clocks of their own."""

import numpy as np
import pytest
from astropy.table import Table
from astropy.time import Time


def observe(site, content, settings="", encoding="utf-8"):
    site.configure(f'observations = "table.csv"\nstep = 30\nset.observations = {{{settings}}}')
    site.deliver("a.fits", 0, 4)
    start, stop = site.time(1.5), site.time(3)
    commas = {"a": f"{start:.6f}".replace(".", ","), "b": f"{stop:.6f}".replace(".", ",")}
    (site.folder / "table.csv").write_bytes(content.format(**commas).encode(encoding))


@pytest.mark.parametrize(
    "content, settings",
    [
        ("ObsID;Start;Stop\nx;{a};{b}\n", ""),
        ('Obs ID,note,Start (UTC),End\nx,"a\nb",2020-03-01 1:30,1-Mar-2020 3:00 AM\nEND', ""),
        ("id\tstart\tstop\nx\t3/1/2020 1:30\t3/1/2020 3:00\ny\t3/20/2020\t3/21/2020\n", ""),
        ("id,start,stop\nx,58909.0625,58909.125\n", 'time_format = "mjd"'),
        ("id,start,stop\nx,2020-03-01T01:30:37,2020-03-01T03:00:37\n", 'time_scale = "TAI"'),
        ("id,start [h],stop [h]\nx,1.5,3\n", 'mjdref = "58909", time_scale = "UTC"'),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_forms_of_one_observation(site, content, settings, encoding):
    observe(site, content, settings, encoding)
    assert site.made() == ["x"]
    expected = [[site.time(1.5), site.time(3)]]
    np.testing.assert_allclose(site.rows("x", "GTI").tolist(), expected, atol=1e-5, rtol=0)


@pytest.mark.parametrize(
    "row, words",
    [
        ("x,43891.0625,43891.125", "date serial"),
        ("x,58909.0625,58909.125", "MJD"),
        ("x,2458909.5625,2458909.625", "Julian Date (JD)"),
        ("9.61E+07,2020-03-01,2020-03-02", "scientific notation"),
        ("x,6.99E+08,7.00E+08", "scientific notation"),
        ("Total,5,9", "totals"),
        ("Total,,", "totals"),
        ("x,3/1/2020 1:30,3/1/2020 3:00", "day and month are in doubt"),
    ],
)
def test_what_a_spreadsheet_has_spoilt_is_named(site, row, words):
    observe(site, f"id,start,stop\n{row}\n")
    error = site.run(code=2)["error"]
    assert "table.csv, line 2" in error and words in error


@pytest.mark.parametrize("name", ["table.fits", "table.ecsv"])
def test_a_table_whose_header_states_its_clock(site, name):
    site.configure(f'observations = "{name}"\nstep = 30')
    site.deliver("a.fits", 0, 4)
    if name.endswith("fits"):
        columns = {"OBS_ID": ["x"], "TSTART": [5437.0], "TSTOP": [10837.0]}
        meta = {"MJDREF": 58909.0, "TIMESYS": "TAI"}
    else:
        start, stop = (Time([f"2020-03-01T0{time}:37"], scale="tai") for time in ("1:30", "3:00"))
        columns, meta = {"id": ["x"], "start": start, "stop": stop}, {}
    Table(columns, meta=meta).write(site.folder / name)
    assert site.made() == ["x"]
    expected = [[site.time(1.5), site.time(3)]]
    np.testing.assert_allclose(site.rows("x", "GTI").tolist(), expected, atol=1e-5, rtol=0)
