"""Changes of settings and calibration, reprocessing, and verification."""

import shutil

import numpy as np
import pytest
import samples
from program import SAMPLE, Product, run, run_json


def alignment(start, arcsec):
    """Chandra's instrument, with the boresight turned about the body's Z axis."""
    nominal = np.array([[0, 1, 0], [0, 0, 1], [1, 0, 0]])
    matrix = nominal @ samples.euler("z", [arcsec / 3600]).as_matrix()[0].T
    return f"[[alignment]]\nfrom = {start}\nmatrix = {matrix.tolist()}\n"


def stale(site):
    return [name for name, state in site.states().items() if state == "stale"]


def test_a_new_setting_is_reported_by_run_and_applied_by_reprocess(three_days):
    site = three_days
    site.configure('method = "slerp"', "[quality]\nmin_coverage = 0.5")
    assert stale(site) == []
    site.configure("step = 30", "[settings]\nstuck_run = 5000")
    summary = site.run()
    assert (summary["stale"], summary["products"]) == (site.DAYS[:3], [])
    assert "step was unset, and is 30" in site.status()[site.DAYS[0]]["reasons"]
    assert site.made("--stale", command="reprocess") == site.DAYS[:3]
    assert len(site.rows(site.DAYS[1])) == 2880
    assert site.made("--stale", command="reprocess") == []


def test_an_alignment_touches_only_its_dates(three_days):
    site = three_days
    later = alignment("2020-03-03T06:00:00", 20)
    site.configure(tables=alignment("2020-03-02T12:00:00Z", 10) + later)
    assert site.made() == [] and stale(site) == site.DAYS[1:3]
    products = site.run("--stale", command="reprocess")["products"]
    moved = [product["moved"]["boresight"]["worst_arcsec"] for product in products]
    assert moved == pytest.approx([10, 20], abs=1e-6)
    assert products[0]["moved"]["attitude"]["worst_arcsec"] < 1e-9
    gtis = site.rows(site.DAYS[1], "GTI")
    assert (gtis["STOP"][0], gtis["START"][1]) == (site.time(36) - 53, site.time(36) + 7)

    site.configure(tables=alignment("2020-03-02T13:00:00", 10) + later)
    assert stale(site) == [site.DAYS[1]]
    site.configure(
        tables=alignment("2020-03-02T12:00:00", 10) + alignment("2020-03-03T06:00:00", 3)
    )
    assert stale(site) == [site.DAYS[2]]


def test_a_calibration_file_is_followed_by_its_contents(three_days):
    site = three_days
    calibration = site.folder / "camera.toml"
    calibration.write_text('roll_sense = "west"\nroll_offset = 0.01\n')
    site.configure('instruments = ["camera.toml"]')
    products = site.run("--all", command="reprocess")["products"]
    assert products[0]["moved"]["roll"]["median_arcsec"] == pytest.approx(36, abs=1e-6)
    calibration.write_text(calibration.read_text() + "# A remark.\n")
    assert stale(site) == []
    calibration.write_text('roll_sense = "west"\nroll_offset = 0.02\n')
    assert stale(site) == site.DAYS[:3]


def test_a_setting_under_which_the_inputs_cannot_be_read_harms_no_product(three_days):
    site = three_days
    before = site.data()
    site.configure(tables='[settings]\ntime_column = "absent"')
    assert site.made(code=3) == site.made("--all", command="reprocess", code=3) == []
    site.configure()
    assert site.made() == [] and site.data() == before
    assert set(site.states().values()) == {"current"}


def test_reprocessing_selects_and_gives_the_same_bytes(three_days):
    site = three_days
    before = site.data()
    for args, days in [
        (["--observation", site.DAYS[0]], [0]),
        (["--start", site.DAYS[1]], [1, 2]),
        (["--start", site.DAYS[1], "--stop", site.DAYS[1]], [1]),
        (["--stop", "2020-03-02T00:00:01"], [0, 1]),
        (["--all", "--threads", 1], [0, 1, 2]),
        (["--all", "--dry-run"], []),
    ]:
        assert site.made(*args, command="reprocess") == [site.DAYS[k] for k in days]
    assert site.data() == before
    assert site.status()[site.DAYS[1]]["version"] == 5
    site.run(command="reprocess", code=2)
    assert "typo" in site.run("--observation", "typo", command="reprocess", code=2)["error"]


@pytest.mark.parametrize("place", [100, 3500, 30000, -2000])
def test_verify_finds_one_changed_bit(place):
    Product(SAMPLE)
    assert run_json("verify", "product.fits")["products"][0]["inputs"][0]["state"] == "same"
    content = bytearray(open("product.fits", "rb").read())
    content[place] ^= 1
    open("product.fits", "wb").write(content)
    assert not run_json("verify", "product.fits", code=3)["ok"]


def test_verify_finds_a_product_that_is_cut_short_or_none():
    Product(SAMPLE)
    content = open("product.fits", "rb").read()
    open("cut.fits", "wb").write(content[: content.rindex(b"XTENSION")])
    open("longer.fits", "wb").write(content + b"more")
    products = run_json("verify", "cut.fits", "longer.fits", SAMPLE, code=3)["products"]
    assert [product["ok"] for product in products] == [False] * 3
    run("verify", "absent.fits", code=1)


def test_verify_finds_inputs_that_changed_or_went(three_days):
    site = three_days
    assert len(run_json("verify", site.archive)["products"]) == 3
    (site.incoming / "day0.fits").unlink()
    site.deliver("day1.fits", 24, 48, turn=1)
    inputs = run_json("verify", site.current(site.DAYS[0]), code=3)["products"][0]["inputs"]
    assert {i["path"][-9:]: i["state"] for i in inputs} == {
        "day0.fits": "missing",
        "day1.fits": "changed",
    }
    run("verify", site.archive, "--kept-inputs")
    shutil.rmtree(site.archive / "inputs")
    run("verify", site.archive, "--kept-inputs", code=3)
