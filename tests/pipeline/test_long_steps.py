"""Means, good times and maps where a step turns far, against SciPy's slerp at close times."""

import os
import pty
import subprocess
from pathlib import Path

import numpy as np
import pytest
from astropy.io import fits
from astropy.wcs import WCS
from program import PROGRAM, run, run_json
from samples import ARCSEC, FORMULAS, direction, plain
from scipy.spatial.transform import Rotation, Slerp

START = FORMULAS["chandra"](100, 20, 0)[0]


def coning(times, rate):
    """The boresight circles at 36.9 degrees from the spin axis, and starts at (100, 20)."""
    return START * Rotation.from_rotvec(np.outer(np.radians(rate * times), [0.8, 0, 0.6]))


def written(times, rotations):
    return plain(times=times, quaternions=rotations.as_quat())


@pytest.mark.parametrize("step_degrees", [3, 30, 170])
@pytest.mark.parametrize("tumbles", [False, True])
def test_mean_and_scatter_are_the_integrals(step_degrees, tumbles):
    times = np.arange(41.0)
    turns = np.random.default_rng(2).normal(size=(len(times), 3)) * 0.02 * tumbles
    rotations = coning(times, step_degrees) * Rotation.from_rotvec(turns)
    mean = run_json("aspect", written(times, rotations))["mean"]
    close = (np.arange(400_000) + 0.5) / 10_000
    dense = Slerp(times, rotations)(close)
    boresights = dense.apply([1, 0, 0])
    assert (mean["ra"], mean["dec"]) == pytest.approx(direction(boresights.mean(0)), abs=1e-6)
    centre = Rotation.from_quat(mean["quaternion"])
    away = (centre.inv() * dense).as_rotvec() * ARCSEC
    assert mean["scatter_arcsec"] == pytest.approx(np.sqrt((away**2).mean(0)), rel=1e-5)
    slope = np.polyfit(close, away, 1)[0]
    assert mean["drift_arcsec_per_s"] == pytest.approx(slope, abs=1e-3 * np.abs(slope).max())
    offsets = np.arccos(boresights @ centre.apply([1, 0, 0])) * ARCSEC
    assert mean["offset_rms_arcsec"] == pytest.approx(np.sqrt((offsets**2).mean()), rel=1e-6)
    ends = np.arccos(rotations.apply([1, 0, 0]) @ centre.apply([1, 0, 0])) * ARCSEC
    assert mean["offset_worst_arcsec"] == pytest.approx(max(offsets.max(), ends.max()), abs=0.01)


@pytest.mark.parametrize("rate", [0.7, 29.3, 171])
@pytest.mark.parametrize("field, miss", [(5, 0), (3600, 0), (3600, 3599), (60, 59), (265000, 0)])
def test_every_pass_of_a_target_is_found_to_a_microsecond(rate, field, miss):
    """The target lies `miss` arcsec outside the circle, so spherical trigonometry has the times."""
    times = np.arange(1100.0)
    cone, apart = np.arccos(0.8), np.arccos(0.8) + miss / ARCSEC
    ra, dec = direction(START.apply(Rotation.from_euler("y", miss / ARCSEC).apply([1, 0, 0])))
    options = ["--target", f"{ra:.15g},{dec:.15g}", "--max-off-axis", field, "--start", 0.9]
    found = run_json("gti", written(times, coning(times, rate)), "-o", "good.gti", *options)["gtis"]
    squared = np.sin(field / ARCSEC / 2) ** 2 - np.sin(miss / ARCSEC / 2) ** 2
    half = np.degrees(2 * np.arcsin(np.sqrt(squared / np.sin(cone) / np.sin(apart)))) / rate
    passes = np.arange(0, 1099 + half, 360 / rate)[:, None] + [-half, half]
    expected = np.clip(passes[passes[:, 1] > 0.9], 0.9, 1099)
    assert np.array([[s["start"], s["stop"]] for s in found]) == pytest.approx(expected, abs=1e-6)


def test_a_spin_in_step_with_the_samples_fills_its_ring_evenly():
    times = np.arange(600_001.0)
    run("dwell", written(times, coning(times, 30)), "-o", "dwell.fits", "--pixel", 1000)
    image, header = fits.getdata("dwell.fits", header=True)
    assert image.sum() == pytest.approx(600_000)
    x, y = WCS(header, fix=False).all_world2pix(
        *direction(coning(np.arange(0, 12, 1e-4), 30).apply([1, 0, 0])), 0
    )
    expected = np.zeros_like(image)
    np.add.at(expected, (np.round(y).astype(int), np.round(x).astype(int)), 600_000 / len(x))
    assert np.abs(image - expected).sum() < 0.02 * 600_000


def test_no_result_depends_on_the_number_of_threads():
    times = np.arange(70_000.0)
    noise = np.random.default_rng(1).normal(size=(len(times), 3)) / ARCSEC
    path = written(times, coning(times, 29.3) * Rotation.from_rotvec(noise))
    other = plain("other.fits", times + 0.3, coning(times + 0.3, 29.3).as_quat())

    def results(threads):
        options = ["--threads", threads, "--overwrite", "-o"]
        run("dwell", path, *options, "dwell.fits")
        run("report", path, *options, "report.html")
        return (
            run_json("aspect", path, "--threads", threads),
            run_json("gti", path, "--target", "100,20", "--max-off-axis", 600, *options, "g.gti"),
            run_json("compare", path, other, "--threads", threads),
            fits.getdata("dwell.fits").tobytes(),
            Path("report.html").read_text(),
        )

    assert results(1) == results(3)


@pytest.mark.parametrize("kind", ["noise", "equal", "two values", "one in three"])
def test_the_quantiles_of_a_long_comparison_are_exact(kind):
    times = np.arange(150_000.0)
    turns = np.random.default_rng(4).normal(size=(len(times), 3)) * (kind == "noise")
    turns[:, 0] += {"two values": 5 * (times % 2), "one in three": times % 3 // 2}.get(kind, 0)
    rotations = coning(times, 0.1)
    turned = rotations * Rotation.from_rotvec(turns / ARCSEC) if turns.any() else rotations
    found = run_json("compare", written(times, rotations), plain("b.fits", times, turned.as_quat()))
    assert found["times_compared"] == len(times)
    expected = {
        "attitude": np.linalg.norm(turns, axis=1),
        "boresight": np.hypot(turns[:, 1], turns[:, 2]),
        "roll": np.abs(turns[:, 0]),
        **{f"about_{axis}": np.abs(turns[:, k]) for k, axis in enumerate("xyz")},
    }
    for key, values in expected.items():
        sizes = [found["differences"][key][f"{name}_arcsec"] for name in ("median", "p95", "worst")]
        assert sizes == pytest.approx(np.percentile(values, [50, 95, 100]), abs=1e-8)


def test_long_work_shows_its_progress_on_a_terminal():
    """The input comes through a pipe that stalls, since quick work shows no bar."""
    times = np.arange(5000.0)
    path = written(times, coning(times, 30))
    ours, theirs = pty.openpty()
    command = f"(sleep 1; cat {path}) | '{PROGRAM}' compare /dev/stdin {path}"
    subprocess.run(command, shell=True, stdout=subprocess.PIPE, stderr=theirs, check=True)
    os.close(theirs)
    assert b"comparing [" in os.read(ours, 65536)
    os.close(ours)
