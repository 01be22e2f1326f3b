"""A product of some of the time, the table of pointings, and good times for each pointing."""

from pathlib import Path

import numpy as np
import pytest
import samples
from astropy.io import fits
from astropy.table import Table
from program import SAMPLE, Product, at, run, run_json, verify, write_times
from scipy.spatial.transform import Rotation

T0 = 700000000.0
GTIS = [(T0 + 10.5, T0 + 20), (T0 + 850, T0 + 1010.25)]


@pytest.fixture(autouse=True)
def gti_file():
    starts, stops = np.transpose(GTIS)
    table = samples.table({"START": starts, "STOP": stops}, "GTI", **samples.CHANDRA_CLOCK)
    samples.write("some.gti", table)


def within(times, spans):
    return np.any([(times >= start) & (times <= stop) for start, stop in spans], axis=0)


@pytest.mark.parametrize("rows", [[], ["--step=0.25"], ["--times=times.txt"]], ids=str)
@pytest.mark.parametrize("rows_in_window", ["", "64"])
def test_the_rows_are_those_of_the_whole_product(rows, rows_in_window, monkeypatch):
    monkeypatch.setenv("ATTITUDE_ROWS_IN_WINDOW", rows_in_window)
    write_times(T0 + np.random.default_rng(1).uniform(0, 1200, 3000))
    whole = Product(SAMPLE, "--method=spline", *rows).rows
    part = Product(SAMPLE, "--method=spline", *rows, "--gti=some.gti", f"--stop={T0 + 1005}")
    expected = whole[within(whole["TIME"], GTIS) & (whole["TIME"] <= T0 + 1005)]
    assert len(expected) > 50
    for name in "TIME", "RA", "DEC", "ROLL", "FLAGS", "INTERP_ERR":
        np.testing.assert_array_equal(part.rows[name], expected[name])
    assert part.gtis == [GTIS[0], (T0 + 850, T0 + 900), (T0 + 1000, T0 + 1005)]
    assert [(one["start"], one["stop"]) for one in part.summary["gtis"]] == part.gtis
    assert part.provenance["settings", "gti"] == "some.gti"
    assert len(part.provenance["settings", "gti_xxh3_128"]) == 32
    verify(part.path)


def test_the_ends_may_be_dates():
    rows = Product(SAMPLE, "--start=2020-03-07T20:26:00", "--stop=2020-03-07T20:27:00").rows
    assert (rows["TIME"][0], rows["TIME"][-1]) == (T0 + 30, T0 + 89)


@pytest.mark.parametrize("name", ["part.fits", "part.csv", "part.aem", "part.bc"])
def test_what_was_left_out_is_a_gap_when_it_is_read_again(name):
    run("process", SAMPLE, "-o", name, "--gti=some.gti")
    inside, outside = at(name.replace(".bc", ".tm"), "2020-03-07T20:25:45", "2020-03-07T20:30:00")
    [expected] = at(SAMPLE, "2020-03-07T20:25:45")
    assert abs(np.dot(inside["quaternion"], expected["quaternion"])) > 1 - 1e-15
    assert outside["flags"] == ["in_gap"]


@pytest.mark.parametrize(
    "options, code, why",
    [
        ([f"--start={T0 + 20}", f"--stop={T0 + 10}"], 2, "before --stop"),
        ([f"--start={T0 + 910}", f"--stop={T0 + 990}"], 1, "no row lies"),
        ([f"--start={T0 + 10.2}", f"--stop={T0 + 10.8}"], 1, "no row lies"),
        (["--start=tomorrow"], 2, "tomorrow"),
    ],
)
def test_times_that_leave_nothing_are_refused(options, code, why):
    assert why in run("process", SAMPLE, "-o", "out.fits", *options, code=code).stderr
    assert not Path("out.fits").exists()


@pytest.fixture
def three_pointings():
    """At RA 10, 20 and 30, for 200 s each, with slews of 100 s between them."""
    times = np.arange(800.0)
    ra = np.interp(times, [200, 300, 500, 600], [10, 20, 20, 30]) + 1e-7 * np.sin(times)
    angles = np.column_stack([ra, 0 * ra - 5, 0 * ra + 40])
    rotations = Rotation.from_euler("ZYX", angles, degrees=True)
    return samples.plain("three.fits", T0 + times, rotations.as_quat())


@pytest.mark.parametrize("name", ["pointings.fits", "pointings.csv"])
def test_the_table_of_pointings(three_pointings, name):
    summary = run_json("aspect", three_pointings, "-o", name)
    table = Table.read(name, **({"hdu": "POINTINGS"} if name.endswith("fits") else {}))
    table.rename_columns(table.colnames, [column.lower() for column in table.colnames])
    assert summary["rows"] == 3 and summary["warnings"] == []
    found = np.column_stack([table["ra"], table["dec"], table["roll"]])
    assert np.abs(found - [[ra, 5, 40] for ra in (10, 20, 30)]).max() < 1e-6
    assert np.abs(table["start"] - T0 - [0, 300, 600]).max() <= 6
    assert np.abs(table["exposure"] - 200).max() <= 12 and not table["flags"].any()
    as_gtis = run_json("gti", three_pointings, "-o", "again.gti", "--gti", name)
    assert as_gtis["exposure"] == table["exposure"].sum()
    if name.endswith("fits"):
        verify(name)


def test_a_file_for_each_pointing(three_pointings):
    Path("cut.txt").write_text(f"START STOP\n{T0 + 50} {T0 + 100}\n{T0 + 120} {T0 + 400}\n")
    call = ["gti", three_pointings, "-o", "one.gti", "--split"]
    outputs = run_json(*call, "--gti=cut.txt")["outputs"]
    assert [one["path"] for one in outputs] == ["one_001.gti", "one_002.gti"]
    first, second = (np.array(fits.getdata(one["path"], "GTI").tolist()) - T0 for one in outputs)
    assert np.abs(first - [[50, 100], [120, 200]]).max() <= 6
    assert np.abs(second - [[300, 400]]).max() <= 6
    assert "at RA 20.00000, Dec 5.00000" in "".join(fits.getheader("one_002.gti", 1)["HISTORY"])

    Path("one_001.gti").unlink()
    assert "one_002.gti" in run(*call, code=None).stderr and not Path("one_001.gti").exists()
    assert len(run_json(*call, "--overwrite")["outputs"]) == 3
    assert "[stale_outputs]" in run(*call, "--overwrite", "--gti=cut.txt").stderr
    in_slew = [f"--start={T0 + 230}", f"--stop={T0 + 260}"]
    assert "[no_good_time]" in run(*call, "--overwrite", *in_slew, code=3).stderr
