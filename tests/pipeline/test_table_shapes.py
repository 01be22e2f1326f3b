"""Times in two columns, counts, matrices, and rows that hold over an interval."""

from pathlib import Path

import numpy as np
import pytest
import samples
from astropy.io import fits
from astropy.time import Time
from program import Product, at, mission_file, refusal, run, run_json
from samples import arcsec_between, attitude, table, write

STEPS = np.arange(20)
CHANDRA = ["--profile=chandra", "--quaternion=qx,qy,qz,qw"]


def csv(**columns):
    rows = [",".join(map(repr, row)) for row in np.column_stack([*columns.values()]).tolist()]
    Path("in.csv").write_text("\n".join([",".join(columns), *rows]) + "\n")
    return "in.csv"


def components(scale=1):
    return dict(zip(["qx", "qy", "qz", "qw"], (attitude(STEPS).as_quat() * scale).T))


@pytest.mark.parametrize(
    "names, options",
    [(["sec", "usec"], []), (["a", "b"], ["--time-unit=s,us"]), (["a [s]", "b [us]"], [])],
)
def test_seconds_and_microseconds(names, options):
    csv(**{names[0]: 327356660 + STEPS // 5, names[1]: STEPS % 5 * 200000}, **components())
    columns = ",".join(name.split()[0] for name in names)
    product = Product("in.csv", *CHANDRA, f"--time-column={columns}", *options)
    assert product.rows["TIME"] == pytest.approx(327356660 + STEPS / 5, abs=1e-7, rel=0)
    assert product.warnings == ""


def test_the_unit_of_a_second_column_is_never_guessed():
    csv(a=STEPS, b=STEPS, **components())
    assert "--time-unit s,us" in refusal("in.csv", *CHANDRA, "--time-column=a,b")
    assert "two units" in refusal("in.csv", *CHANDRA, "--time-column=a", "--time-unit=s,us")


def test_gps_weeks_and_seconds():
    csv(gps_week=2100 + (STEPS > 9), sow=(604790.0 + STEPS) % 604800, **components())
    options = [*CHANDRA, "--time-column=gps_week,sow", "--time-scale=GPS"]
    first = Time(2100 * 604800 + 604790, format="gps", precision=6).utc.isot
    for epoch in "44244", "none":
        summary = run_json("inspect", "in.csv", *options, f"--mjdref={epoch}")
        assert summary["start_utc"] == first and summary["stop"] - summary["start"] == 19


def test_a_day_and_its_seconds():
    csv(day=58849 + 0 * STEPS, seconds=3600.5 + STEPS, **components())
    options = ["--time-column=day,seconds", "--time-format=mjd", "--time-scale=UTC"]
    summary = run_json("inspect", "in.csv", *CHANDRA, *options)
    assert summary["start_utc"] == "2020-01-01T01:00:00.500000"


def test_counts_need_their_scale_and_the_message_gives_it():
    csv(time=STEPS, **{name: q.round() for name, q in components(2e9).items()})
    assert "--quaternion-scale 5e-10" in refusal("in.csv", *CHANDRA)
    product = Product("in.csv", *CHANDRA, "--quaternion-scale=5e-10")
    assert arcsec_between(product.rows["QPARAM"], attitude(STEPS)).max() < 3e-4
    assert product.warnings == ""


@pytest.mark.parametrize("direction", ["body-to-sky", "sky-to-body"])
@pytest.mark.parametrize("in_one_column", [True, False])
def test_matrices(direction, in_one_column):
    rotations = attitude(STEPS) if direction == "body-to-sky" else attitude(STEPS).inv()
    values = rotations.as_matrix().reshape(-1, 9)
    values[3], values[7], values[11, 0], values[15] = 0, -values[7], np.nan, 1.5 * values[15]
    columns = {"M": values} if in_one_column else {f"m{k}": values[:, k] for k in range(9)}
    write("in.fits", table({"time": STEPS * 1.0, **columns}, TELESCOP="CHANDRA"))
    option = f"--matrix-columns={','.join(columns)}"
    assert "--direction" in refusal("in.fits", option)
    product = Product("in.fits", option, f"--direction={direction}")
    kept = np.delete(STEPS, [3, 7, 11, 15])
    assert product.rows["TIME"].tolist() == kept.tolist()
    assert arcsec_between(product.rows["QPARAM"], attitude(kept)).max() < 1e-8
    counts = product.summary["cleaning"]
    assert [counts[f"dropped_{why}"] for why in ("zero", "non_finite", "not_unit")] == [1, 1, 2]


def intervals(starts, stops, path="in.fits"):
    quaternions = attitude(np.asarray(starts) / 100).as_quat()
    return samples.plain(
        path, np.array(starts, float), quaternions, {"end": np.array(stops, float)}
    )


@pytest.mark.parametrize("method", ["slerp", "spline", "nearest"])
def test_rows_that_hold(method):
    starts = np.array([0, 1000, 2000, 3000, 3005, 9000.0])
    intervals(starts, [990, 2000, 2990, 3004, 8990, 9500])
    times = [0, 500, 990, 995, 1999.9, 2000, 3002, 6000, 9500, 9501]
    held = [0, 0, 0, None, 1, 2, 3, 4, 5, None]
    product = Product("in.fits", "--stop-column=end")
    assert product.warnings == "" and not product.rows["FLAGS"].any()
    for path, options in ("in.fits", ["--stop-column=end"]), (product.path, []):
        for answer, row in zip(at(path, *times, options=[f"--method={method}", *options]), held):
            if row is None:
                assert answer["ra"] is None
            else:
                assert answer["ra"] == pytest.approx(samples.motion(starts[row] / 100)[0], abs=1e-9)
                assert answer["flags"] == []


def test_nothing_is_interpolated_between_the_intervals_of_two_files():
    first, second = intervals([0], [1000], "a.fits"), intervals([1001], [2000], "b.fits")
    assert Product(first, second, "--stop-column=end").gtis == [(0, 1000), (1001, 2000)]


@pytest.mark.parametrize("stops, words", [([1500, 2000], "overlaps"), ([-1, 2000], "no interval")])
def test_wrong_intervals_are_refused(stops, words):
    assert words in refusal(intervals([0, 1000], stops), "--stop-column=end")


def test_integrals_pointings():
    path = mission_file("integral/spi_pointing.fits.gz")
    assert at(path, 99203509.458)[0]["ra"] == pytest.approx(87.98045, abs=1e-5)
    rows = fits.getdata(path, 1)
    answers = at(path, *((rows["TSTART"] + rows["TSTOP"]) * 43200))
    assert [each["ra"] for each in answers] == pytest.approx(rows["RA_SPIX"], abs=1e-5)
    assert [each["dec"] for each in answers] == pytest.approx(rows["DEC_SPIX"], abs=1e-5)
    assert not any(each["flags"] for each in answers) and len(Product(path).gtis) == 88


def test_swifts_prefilter_file():
    summary = Product(mission_file("swift/sw00974827000sao.fits")).summary
    check = summary["inputs"][0]["self_check"]
    assert summary["profile"] == "prefilter" and check["rows_compared"] == 2162
    assert check["worst_arcsec"] < 0.1


def test_fermis_five_hertz_telemetry_agrees_with_the_file_made_from_it():
    folder = mission_file("fermi-lat/one-second/ft2_example.fits").parent
    options = ["--profile=fermi-lat", "--quaternion=qx,qy,qz,qw", "--time-column=sec,usec"]
    assert len(Product(folder / "five-hertz.csv.gz", *options).rows) == 22255
    comparison = run_json("compare", "product.fits", folder / "ft2_example.fits")
    assert comparison["differences"]["attitude"]["median_arcsec"] < 1


def test_ctims_counts():
    path = mission_file("ctim/ctim_v01.attitude_apid1.ck.20230420.csv")
    options = ["--profile=chandra", "--quaternion=2,3,4,5", "--order=wxyz", "--time-scale=UTC"]
    assert "--quaternion-scale 5e-10" in refusal(path, *options)
    cleaning = Product(path, *options, "--quaternion-scale=5e-10").summary["cleaning"]
    assert cleaning["rows_kept"] == 692 and cleaning["worst_norm_error"] < 1e-6


def test_a_chandra_file_whose_angles_were_moved():
    samples.mission("chandra")
    with fits.open("in.fits", "update") as hdus:
        hdus[1].data["dec"] += 0.8 / 3600
    product = Product("in.fits")
    assert product.flagged("angles_disagree").all() and "--trust angles" in product.warnings


def test_jwsts_angles_say_whose_they_are():
    q = np.array([0.37671179, 0.70705936, -0.57895271, 0.15155541])
    csv(time=[0.0, 1.0], **dict(zip(["qx", "qy", "qz", "qw"], np.column_stack([q, q]))))
    args = ["at", "in.csv", "--time=0", "--profile=jwst", "--quaternion=2,3,4,5", "--time-unit=s"]
    assert "J frame" in run(*args).stderr and "SIAF" in run(*args, "--explain").stderr
    assert "J frame" not in run(*args, "--alignment=0,1,0,0,0,1,1,0,0").stderr
