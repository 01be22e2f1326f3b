"""Finding the convention of a table that no profile knows."""

from pathlib import Path

import numpy as np
import pytest
import samples
from astropy.io import fits
from program import ROOT, Product, mission_file, run, run_json, write_times
from samples import FORMULAS, attitude, motion, table, write

TIMES = np.arange(200.0)


def nameless(path):
    with fits.open(path) as hdus:
        for hdu in hdus:
            for key in ["TELESCOP", "MISSION", "INSTRUME", "EXTNAME", "HDUNAME"]:
                hdu.header.remove(key, ignore_missing=True)
        hdus.writeto("nameless.fits", output_verify="ignore")
    return "nameless.fits"


def assert_rediscovered(path):
    summary = run_json("inspect", nameless(path), "--write-profile", "found.toml")
    assert "One reading fits" in summary["conclusion"]
    product = Product("nameless.fits", "--profile", "found.toml")
    assert product.header["CONVCHK"] is True
    assert product.rows.tobytes() == Product(path).rows.tobytes()


@pytest.mark.parametrize(
    "name",
    [
        "swift/attitude.fits",
        "chandra/sim_asol.fits",
        "fermi-lat/ft2.fits.gz",
        "fermi-lat/lat_spacecraft_weekly_w323_p202_v001.fits",
        "astrosat/AS1A05_013T01_9000005822_42656czt_level2.mkf",
        "astrosat/AS1A12_044T22_9000005750_42118czt_level2.mkf",
    ],
)
def test_a_real_file_without_its_missions_name(name):
    assert_rediscovered(mission_file(name))


@pytest.mark.parametrize("mission", sorted(set(FORMULAS) - {"fermi-lat"}))
def test_a_generated_file_without_its_missions_name(mission):
    assert_rediscovered(samples.mission(mission))


def test_where_several_fit_or_none_does_no_profile_is_written():
    ra = motion(TIMES)[0]
    flat = FORMULAS["chandra"](ra, 0 * ra, 0 * ra).as_quat()
    for q, words in [
        (flat, "Several readings"),
        (attitude(3 * TIMES).as_quat(), "No reading fits"),
    ]:
        write("in.fits", table({"TIME": TIMES, "Q": q, "RA": ra, "DEC": 0 * ra, "ROLL": 0 * ra}))
        assert words in run("inspect", "in.fits", "--write-profile", "p.toml", code=3).stdout
        assert not Path("p.toml").exists()


def test_readings_are_ranked_against_a_known_pointing():
    stored = attitude(TIMES, "astrosat").inv().as_quat()[:, [3, 0, 1, 2]]
    write("in.fits", table({"TIME": TIMES, "Q": stored}))
    summary = run_json("inspect", "in.fits", code=3)
    assert len(summary["candidates"]) == 4 and "--known" in summary["conclusion"]
    known = [77.5, *(round(float(angle), 1) for angle in motion(77.5))]
    expected = "--quaternion Q --order wxyz --direction sky-to-body --boresight +Y --roll-axis +Z"
    for parts, sense in [(known, "west"), (known[:3], "east")]:
        best = run_json("inspect", "in.fits", "--known", ",".join(map(str, parts)))["candidates"][0]
        assert best["options"] == f"{expected} --roll-sense {sense}"
        assert best["fits"] and best["miss_arcsec"] < 300
    assert "no attitude" in run("inspect", "in.fits", "--known", "999,1,2", code=2).stderr


def first_suggestion(path):
    summary = run_json("inspect", path, code=3)
    return summary["candidates"][0]["settings"], summary["conclusion"]


SCALAR_LAST = {"order": "xyzw", "direction": "body-to-sky"}


@pytest.mark.parametrize(
    "name, expected, words",
    [
        ("asca/ATTITUDE.fits", {"quaternion": "QPARAM", **SCALAR_LAST}, "cannot tell"),
        (
            "swift/sw00974827000sao.fits",
            {"quaternion": "QUATERNION", "pointing_columns": "RA,DEC,ROLL", **SCALAR_LAST},
            "fits",
        ),
        (
            "fermi-gbm/glg_trigdat_all_bn080916009_v02.fit",
            {"hdu": "5", "quaternion": "SCATTITD", **SCALAR_LAST},
            "--time-column ENDTIME",
        ),
        (
            "integral/spi_pointing.fits.gz",
            {
                "axis_columns": "+X:RA_SPIX:DEC_SPIX,+Z:RA_SPIZ:DEC_SPIZ",
                "time_column": "TSTART",
                "stop_column": "TSTOP",
            },
            "One reading fits",
        ),
        (
            "ctim/ctim_v01.attitude_apid1.ck.20230420.csv",
            {"quaternion_scale": "5e-10", "order": "wxyz"},
            "cannot tell",
        ),
        (
            "fermi-lat/one-second/five-hertz.csv.gz",
            {"time_column": "sec,usec", "time_unit": "s,us", "order": "xyzw"},
            "cannot tell",
        ),
        ("stk/feedback.a", {"time_column": "1", "quaternion": "2,3,4,5"}, "cannot tell"),
    ],
)
def test_the_first_suggestion_for_a_real_table(name, expected, words):
    path = mission_file(name)
    if name.endswith(".a"):  # Without its header, it is only a table.
        rows = [line for line in path.read_text().splitlines() if len(line.split()) == 8]
        Path("rows.txt").write_text("\n".join(rows))
        path = Path("rows.txt")
    settings, conclusion = first_suggestion(nameless(path) if ".fit" in name else path)
    assert expected.items() <= settings.items() and words in conclusion


def test_only_columns_with_a_quaternions_values_are_offered():
    decoys = {
        "TIME": TIMES,
        "QBIG": np.outer(1 + TIMES, [5e11] * 3 + [4e11]),
        "MASK": np.eye(4)[TIMES.astype(int) % 4],
        "OBT": np.column_stack([7e8 + TIMES, *attitude(TIMES).as_quat().T[:3]]),
    }
    summary = run_json("inspect", write("in.fits", table(decoys)), code=3)
    assert summary["candidates"] == [] and "may be" not in summary["problem"]
    write("in.fits", table(decoys | {"Z": attitude(TIMES).as_quat()}))
    summary = run_json("inspect", "in.fits", code=3)
    assert {found["settings"]["quaternion"] for found in summary["candidates"]} == {"Z"}
    assert "may be --quaternion Z." in summary["problem"]


@pytest.mark.parametrize("shape", ["counts", "matrix", "scalars"])
def test_counts_matrices_and_two_part_times_are_found(shape):
    truth = attitude(TIMES / 4)
    stored = {
        "counts": {"A": np.round(truth.as_quat() * 2**30)},
        "matrix": {"A": truth.inv().as_matrix().reshape(-1, 9)},
        "scalars": dict(zip(["e", "ff", "g", "hh"], truth.as_quat().T)),
    }[shape]
    times = {"SEC": TIMES // 4, "MSEC": TIMES % 4 * 250}
    write("in.fits", table(times | stored | dict(zip(["RA", "DEC", "ROLL"], motion(TIMES / 4)))))
    run("inspect", "in.fits", "--write-profile", "found.toml")
    rows = Product("in.fits", "--profile", "found.toml").rows
    assert list(rows["TIME"]) == list(TIMES / 4)
    assert np.all(samples.arcsec_between(rows["QPARAM"], truth) < 1e-3)


def test_two_axes_in_rows_that_hold():
    columns = {"TSTART": 10 * TIMES, "TSTOP": 10 * TIMES + 8}
    for name, axis in [("X", [1, 0, 0]), ("Z", [0, 0, 1])]:
        ra, dec = samples.direction(attitude(TIMES).apply(axis))
        columns |= {f"RA_{name}": ra, f"DEC_{name}": dec}
    run("inspect", write("in.fits", table(columns)), "--write-profile", "found.toml")
    times = write_times(10 * TIMES + 7)
    rows = Product("in.fits", "--profile", "found.toml", "--times", times).rows
    assert np.all(samples.arcsec_between(rows["QPARAM"], attitude(TIMES)) < 1e-6)


def test_the_rows_at_another_roll_decide_between_two_readings():
    """At a roll of 270 degrees, counting it from -Y westwards or from +Y eastwards is the same."""
    times = np.arange(200.0)
    ra, dec, _ = samples.motion(times)
    roll = np.interp(times, [160, 170], [270, 250])
    quaternions = samples.FORMULAS["swift"](ra, dec, roll).as_quat()
    columns = {"TIME": times, "Q": quaternions, "RA": ra, "DEC": dec, "ROLL": roll}
    path = samples.write("odd.fits", samples.table(columns, "ATT", TELESCOP="NEW"))
    run("inspect", path, "--write-profile", "found.toml")
    assert Product(path, "--profile=found.toml").summary["convention_checked"]


def test_readings_are_not_listed_to_a_user_who_has_stated_one():
    rows = [f"2024-03-20T12:00:{k:02},{np.cos(k / 99)},0,{np.sin(k / 99)},0" for k in range(60)]
    Path("in.csv").write_text("\n".join(["date,q0,q1,q2,q3", *rows, ""]))
    call = ["inspect", "in.csv", "--quaternion=q0,q1,q2,q3", "--write-profile=mine.toml"]
    found = run_json(*call, code=3)
    assert len(found["candidates"]) == 4 and "attitude inspect" not in found["problem"]
    assert "attitude inspect" in run("at", "in.csv", "--time=0", code=1).stderr
    call += ["--order=wxyz", "--direction=body-to-sky", "--frame=ICRS", "--boresight=+Z"]
    call += ["--roll-axis=+X", "--roll-sense=east"]
    result = run(*call, code=3)
    assert "--time-scale" in result.stdout and "--order" not in result.stdout
    assert "cannot be read with these settings" in result.stderr
    run(*call, "--time-scale=UTC")


def test_advice_for_several_bodies_is_given_once():
    text = run("inspect", ROOT / "data/spice/chains.bc", code=3).stdout
    assert text.count("which no kernel defines") == 6 and text.count("--kernel") == 1
