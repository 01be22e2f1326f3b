"""The segments of `aspect` and the report: bad samples, spinners and the paths of slews."""

import json
import re
from pathlib import Path

import numpy as np
import pytest
from program import Product, mission_file, run, run_json
from samples import ARCSEC, FORMULAS, degrees_apart, euler, plain
from scipy.spatial.transform import Rotation


def noisy(rotations, arcsec, seed=1):
    noise = np.random.default_rng(seed).normal(size=(len(rotations), 3))
    return rotations * Rotation.from_rotvec(noise * arcsec / ARCSEC)


def spinner(times, rate, ra=10.0, nutation=0.0, inertia_ratio=1.4):
    """A symmetric top, free of torque, whose angular momentum points to (ra, 20)."""
    ones = np.ones_like(times)
    phases = np.outer(rate * times, [inertia_ratio, 1 - inertia_ratio]).T
    return euler("ZY", ra * ones, 70 * ones) * euler("ZXZ", phases[0], nutation * ones, phases[1])


def repointed(times, start, seconds, degrees=1.0):
    return 10 + degrees * np.clip((times - start) / seconds, 0, 1)


def pointing(times, arcsec=0.5):
    return noisy(FORMULAS["chandra"](83 + 0 * times, 22 + 0 * times, 0 * times), arcsec)


def spoiled(rotations, rows):
    quaternions = rotations.as_quat()
    quaternions[rows] = Rotation.random(len(rows), random_state=7).as_quat()
    return Rotation.from_quat(quaternions)


def aspect(times, rotations, *options):
    return run_json("aspect", plain(times=times, quaternions=rotations.as_quat()), *options)


def motions(found):
    return [segment["motion"] for segment in found["segments"]]


def steady_steps(found, times, rotations):
    """The angle in degrees of each step inside a steady segment."""
    angles = np.degrees((rotations[:-1].inv() * rotations[1:]).magnitude())
    inside = np.zeros(len(angles), bool)
    for one in found["segments"]:
        if one["motion"] == "steady":
            inside |= (times[:-1] >= one["start"]) & (times[1:] <= one["stop"])
    return angles[inside]


@pytest.mark.parametrize("step, rate", [(1, 1), (10, 1), (10, 3.6), (30, 0.2), (90, 1)])
@pytest.mark.parametrize("rows", [[0], [200], [200, 201], range(200, 209), range(395, 400)])
def test_bad_samples_make_no_step_of_a_spin_steady(step, rate, rows):
    times = step * np.arange(400.0)
    found = aspect(times, spoiled(noisy(spinner(times, rate), 0.5), list(rows)))
    assert found["segments"] and "steady" not in motions(found)


def test_a_spike_neither_splits_a_spin_nor_counts_in_it():
    times = 10 * np.arange(100.0)
    [segment] = (found := aspect(times, spoiled(spinner(times, 1), [50])))["segments"]
    assert segment["motion"] == "spin" and "spike" in segment["mean"]["flags"]
    assert segment["path_arcsec"] == pytest.approx(990 * 3600)
    for spin in found["spin"], segment["spin"]:
        assert (spin["ra"], spin["dec"], spin["rate_deg_per_s"]) == pytest.approx((10, 20, 1))
        assert spin["wobble_arcsec"] < 1e-3


@pytest.mark.parametrize("step", [0.25, 10, 60])
@pytest.mark.parametrize("rows", [[0], [399], range(395, 400), range(200, 230)])
def test_bad_samples_that_no_good_ones_enclose_closely_are_not_steady(step, rows):
    times = step * np.arange(400.0)
    rotations = spoiled(pointing(times), list(rows))
    angles = steady_steps(aspect(times, rotations), times, rotations)
    assert len(angles) > 300 and angles.max() < 0.01


def test_no_step_of_ops_sat_that_moves_is_steady():
    path = mission_file("ops-sat/O_Q_FB_FI_EST.csv")
    options = "--profile heasoft --quaternion 2,3,4,5 --order wxyz --time-scale UTC".split()
    rows = Product(path, *options).rows
    found = run_json("aspect", path, *options)
    angles = steady_steps(found, rows["TIME"], Rotation.from_quat(rows["QPARAM"].astype(float)))
    assert "slew" in motions(found) and np.all(angles < 0.1)


@pytest.mark.parametrize("step", [0.25, 1, 30])
@pytest.mark.parametrize("extra", [[1e-6], [1e-6, 2e-6, 3e-6], [1e-3]])
def test_samples_close_in_time_give_no_absurd_rate(step, extra):
    regular = step * np.arange(300.0)
    times = np.sort(np.r_[regular, np.add.outer(regular[[0, 100, 299]], extra).ravel()])
    [segment] = aspect(times, pointing(times))["segments"]
    assert segment["motion"] == "steady"
    # Noise of 0.5 arcsec about each axis gives steps of 1.1 arcsec, and seldom over 3.
    assert 1.1 / step < segment["peak_rate_arcsec_per_s"] < 4 / step


@pytest.mark.parametrize(
    "rate, step, noise, nutation, seconds, slack",
    [
        (24, 1, 0, 0, 200, 4),
        (24, 1, 200, 0, 200, 20),
        (24, 1, 1, 2, 200, 20),
        (90, 0.25, 20, 0.5, 60, 10),
        (6, 10, 1, 0, 200, 20),
        (1, 1, 1, 0, 200, 40),
        (24, 1, 1, 0, 2000, 100),  # At 1.7 arcsec/s, which is below --steady-rate.
    ],
)
def test_a_spinner_that_repoints_has_two_axes(rate, step, noise, nutation, seconds, slack):
    times = np.arange(0.0, 6000, step)
    rotations = noisy(spinner(times, rate, repointed(times, 2000, seconds), nutation), noise)
    found = aspect(times, rotations)
    assert motions(found) == ["spin", "slew", "spin"] and found["spin"] is None
    before, slew, after = found["segments"]
    assert slew["start"] == pytest.approx(2000, abs=slack / 2) and slew["spin"] is None
    assert slew["stop"] == pytest.approx(2000 + seconds, abs=slack / 2)
    for spin, ra in (before["spin"], 10), (after["spin"], 11):
        assert (spin["ra"], spin["dec"]) == pytest.approx((ra, 20), abs=0.005)
        assert spin["rate_deg_per_s"] == pytest.approx(rate, rel=1e-3)


@pytest.mark.parametrize(
    "rate, step, seconds", [(24, 1, 3000), (24, 1, 300), (1, 10, 9000), (90, 0.125, 600)]
)
@pytest.mark.parametrize(
    "noise, nutation, inertia_ratio", [(300, 0, 1), (1, 3, 1.4), (5, 0.5, 0.3), (0, 10, 1.9)]
)
def test_noise_and_nutation_do_not_split_a_spin(
    rate, step, seconds, noise, nutation, inertia_ratio
):
    times = np.arange(0.0, seconds, step)
    found = aspect(times, noisy(spinner(times, rate, 10, nutation, inertia_ratio), noise))
    assert motions(found) == ["spin"]
    assert found["spin"] == found["segments"][0]["spin"]
    assert (found["spin"]["ra"], found["spin"]["dec"]) == pytest.approx((10, 20), abs=0.1)


def test_a_nutation_that_the_manoeuvre_leaves_behind_is_a_spin_too():
    times = np.arange(3000.0)
    ra = repointed(times, 1000, 200)
    found = aspect(times, noisy(spinner(times, 24, ra, nutation=ra - 10), 1))
    assert motions(found) == ["spin", "slew", "spin"]
    assert found["segments"][2]["spin"]["ra"] == pytest.approx(11, abs=0.005)


def test_noise_as_large_as_the_steps_leaves_one_spin_across_a_gap():
    times = np.r_[0:1000:0.1, 1100:2100:0.1]
    found = aspect(times, noisy(spinner(times, 1), 200), "--steady-window", 30)
    assert motions(found) == ["spin", "spin"]
    assert (found["spin"]["ra"], found["spin"]["dec"]) == pytest.approx((10, 20), abs=0.01)


def test_an_axis_that_drifts_evenly_is_one_spin():
    times = np.arange(6000.0)
    found = aspect(times, noisy(spinner(times, 24, 10 + times / 3600), 1))
    assert motions(found) == ["spin"]
    assert found["spin"]["ra"] == pytest.approx(10 + 3000 / 3600, abs=0.001)


@pytest.mark.parametrize("ra_after", [10, 11])
def test_there_is_an_overall_spin_only_if_a_gap_leaves_the_axis_in_place(ra_after):
    times = np.r_[0:1000.0, 2000:3000.0]
    found = aspect(times, noisy(spinner(times, 24, np.where(times < 1500, 10, ra_after)), 1))
    assert [s["spin"]["ra"] for s in found["segments"]] == pytest.approx([10, ra_after], abs=1e-3)
    assert (found["spin"] is not None) == (ra_after == 10)


def test_the_summary_and_the_report_show_both_axes():
    times = np.arange(3000.0)
    rotations = spinner(times, 24, repointed(times, 1000, 200))
    path = plain(times=times, quaternions=rotations.as_quat())
    result = run("aspect", path)
    axes = re.findall(r"^spin .* (\S+) +(\S+)  is its axis; 24 deg/s", result.stdout, re.M)
    assert axes == [("10.00000", "20.00000"), ("11.00000", "20.00000")]
    assert "no one axis" in result.stdout and "not spin about one axis" in result.stderr
    assert run_json("aspect", path, "--start", 1300)["spin"]["ra"] == pytest.approx(11)
    assert run_json("aspect", path, "--stop", 1190)["spin"] is None
    run("report", path, "-o", "report.html")
    page = Path("report.html").read_text()
    assert "10.0000" in page and "11.0000" in page and "no one axis" in page
    data = json.loads(re.search(r'id="data">(.*?)</script>', page, re.S)[1])
    lanes = {lane["name"]: lane["marks"] for lane in data["lanes"]}
    assert (len(lanes["spin"]), len(lanes["slew"])) == (2, 1)


@pytest.mark.parametrize("method", ["slerp", "spline", "nearest"])
@pytest.mark.parametrize("step", [1, 30])
def test_a_slew_that_comes_back_gives_the_length_of_its_path(method, step):
    times = np.arange(0.0, 3000, step)
    ra = 131 * np.sin(np.pi * np.clip((times - 600) / 1800, 0, 1)) ** 2 + 1e-6 * times
    rotations = FORMULAS["chandra"](ra, 0 * ra, 0 * ra)
    found = aspect(times, rotations, "--method", method)
    [slew] = [one for one in found["segments"] if one["path_arcsec"] > 3600]
    assert slew["motion"] == "slew" and slew["turn_arcsec"] < 60
    assert slew["path_arcsec"] / 3600 == pytest.approx(262, abs=0.1)
    assert re.search(r"slew .* along 26[12]", run("aspect", "in.fits", "--method", method).stdout)


def test_a_long_slew_is_no_spin_and_a_spike_is_not_on_its_path():
    times = np.arange(600.0)
    ra = np.clip(times - 100, 0, 283) + 1e-6 * times
    found = aspect(times, spoiled(FORMULAS["chandra"](ra, 0 * ra, 0 * ra), [200]))
    assert motions(found) == ["steady", "slew", "steady"]
    slew = found["segments"][1]
    assert degrees_apart(slew["turn_arcsec"] / 3600, 360 - 283) < 1e-3
    assert slew["path_arcsec"] / 3600 == pytest.approx(283, abs=1e-3)
