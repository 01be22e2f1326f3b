"""Profiles, the self-check, and the refusal to guess."""

import re
from pathlib import Path

import numpy as np
import pytest
import samples
from program import Product, refusal, run, run_json, verify
from samples import FORMULAS, attitude, degrees_apart, motion, table, write

TIMES = np.arange(200.0)
CHANDRA = "--direction body-to-sky --boresight +X --roll-axis +Z --roll-sense west".split()


def assert_right(product, mission):
    for name, expected in zip(["RA", "DEC", "ROLL"], motion(TIMES)):
        assert np.all(degrees_apart(product.rows[name], expected) < 1e-11)
    matrices = attitude(TIMES, mission).as_matrix().reshape(-1, 9)
    assert np.all(np.abs(product.rows["MATRIX"] - matrices) < 1e-14)
    assert np.all(samples.arcsec_between(product.rows["QPARAM"], attitude(TIMES, mission)) < 1e-9)


@pytest.mark.parametrize("mission", FORMULAS)
def test_each_mission_is_recognised_and_checked(mission):
    product = Product(samples.mission(mission))
    assert product.summary["profile"] == mission
    assert product.header["CONVCHK"] is True
    assert not product.rows["FLAGS"].any()
    assert_right(product, mission)
    verify(product.path)


@pytest.mark.parametrize("mission", FORMULAS)
@pytest.mark.parametrize(
    "stored, reading",
    [
        (lambda q: q[:, [3, 0, 1, 2]], "--order wxyz --direction body-to-sky"),
        (lambda q: q * [-1, -1, -1, 1], "--order xyzw --direction sky-to-body"),
        (lambda q: q[:, [3, 0, 1, 2]] * [1, -1, -1, -1], "--order wxyz --direction sky-to-body"),
    ],
)
def test_a_wrong_convention_is_refused_with_the_reading_that_fits(mission, stored, reading):
    path = samples.mission(mission, stored=stored)
    assert reading in refusal(path)
    assert reading in refusal(path, "--trust", "angles")
    assert_right(Product(path, *reading.split()), mission)


@pytest.mark.parametrize("mission, profile", [("swift", "heasoft"), ("heasoft", "swift")])
def test_a_wrong_boresight_is_refused_and_its_cure_works(mission, profile):
    path = samples.mission(mission)
    flags = re.search(r"--order.*", refusal(path, "--profile", profile)).group().split()
    assert_right(Product(path, "--profile", profile, *flags), mission)


def test_a_wrong_roll_sense_is_refused():
    assert "--roll-sense east" in refusal(samples.mission("swift"), "--roll-sense", "west")


def test_euler_angles_are_checked_too():
    ra, dec, roll = motion(TIMES)
    columns = {"TIME": TIMES, "EULER": np.column_stack([ra, 90 - dec, 90 - roll])}
    q = attitude(TIMES, "heasoft").as_quat()
    product = Product(write("a.fits", table({**columns, "QPARAM": q}, TELESCOP="ASCA")))
    assert product.summary["convention_checked"]
    assert_right(product, "heasoft")
    write("b.fits", table({**columns, "QPARAM": q * [1, 1, 1, -1]}, TELESCOP="ASCA"))
    assert "sky-to-body" in refusal("b.fits")


@pytest.mark.parametrize("mission", FORMULAS)
def test_columns_that_disagree_are_flagged_and_either_can_be_trusted(mission):
    def jumped(q):
        q[50:60] = attitude(TIMES[50:60] + 0.01, mission).as_quat()
        return q

    path = samples.mission(mission, stored=jumped)
    product = Product(path)
    assert "10 of 200 rows" in product.warnings and "50.000 to 59.000 s" in product.warnings
    assert list(np.flatnonzero(product.flagged("angles_disagree"))) == list(range(50, 60))
    assert np.all(degrees_apart(product.rows["RA"][50:60], motion(TIMES[50:60] + 0.01)[0]) < 1e-9)
    assert_right(Product(path, "--trust", "angles"), mission)
    assert not Product(path, "--check-tolerance", "100").flagged("angles_disagree").any()


def test_without_angles_the_product_says_so():
    assert Product(samples.plain()).header["CONVCHK"] is False
    assert "no angles to trust" in refusal("in.fits", "--trust", "angles", code=2)
    assert "names A, B, C" in refusal("in.fits", "--pointing-columns", "A,B,C")


def unknown_table(**keywords):
    q = attitude(TIMES).as_quat()[:, [3, 0, 1, 2]]
    columns = {"TIME": TIMES, **{f"Q{k + 1}": q[:, k] for k in range(4)}}
    return write("odd.fits", table(columns, "ATT", **keywords))


def test_an_unknown_table_gets_its_columns_and_the_flags_to_add():
    message = refusal(unknown_table())
    for words in ["odd.fits[ATT]", "TIME, Q1, Q2, Q3, Q4", "--quaternion Q1,Q2,Q3,Q4", "--order"]:
        assert words in message
    assert "--direction" in refusal("odd.fits", "--quaternion", "Q1,Q2,Q3,Q4", "--order", "wxyz")
    product = Product("odd.fits", "--quaternion", "Q1,Q2,Q3,Q4", "--order", "wxyz", *CHANDRA)
    assert_right(product, "chandra")
    assert "no known epoch" in product.warnings
    verify(product.path)
    inspection = run_json("inspect", "odd.fits", code=3)
    assert not inspection["readable"] and "--order" in inspection["problem"]
    assert [c["name"] for c in inspection["tables"][0]["columns"]][:2] == ["TIME", "Q1"]


def test_qparam_alone_does_not_name_a_convention():
    assert "NICER" in refusal(samples.mission("heasoft", TELESCOP="NICER"))


def test_a_missions_order_does_not_pass_to_other_columns():
    assert "looked for q_att, found TIME, Q1" in refusal(unknown_table(TELESCOP="CHANDRA"))
    assert "--order" in refusal("odd.fits", "--quaternion", "Q1,Q2,Q3,Q4")
    assert_right(Product("odd.fits", "--quaternion", "Q1,Q2,Q3,Q4", "--order", "wxyz"), "chandra")


def test_a_users_profile_needs_no_rebuild():
    Path("mine.toml").write_text(
        'quaternion = ["Q1", "Q2", "Q3", "Q4"]\norder = "wxyz"\ndirection = "body-to-sky"\n'
        'boresight = "+X"\nroll_axis = "+Z"\nroll_sense = "west"\n'
    )
    product = Product(unknown_table(), "--profile", "mine.toml")
    assert_right(product, "chandra")
    assert product.header["PROFILE"] == "mine"
    assert product.provenance["profile", "order"] == "wxyz"
    assert "boresight +X, roll = -PA(+Z)" in run("inspect", product.path).stdout


def test_missions_are_not_merged():
    message = refusal(samples.mission("swift", "a.fits"), samples.mission("chandra", "b.fits"))
    assert "a.fits" in message and "b.fits" in message


def test_another_sky_frame_gives_no_sky_angles():
    assert "FK4" in refusal(samples.plain(RADESYS="FK4", EQUINOX=1950.0), "--columns", "ra")
