"""`attitude stability`, against closed forms and SciPy."""

import re
from pathlib import Path

import numpy as np
import pytest
import samples
from astropy.io import fits
from program import run, run_json, verify
from scipy.signal import welch
from scipy.spatial.transform import Rotation
from scipy.stats import norm
from sensor_samples import ARCSEC

MEAN = Rotation.from_euler("ZYX", [83.6, -22, 40], degrees=True)  # +X is the boresight.
TIMES = np.arange(40_000) / 10


def write(errors, times=TIMES, path="in.fits", around=MEAN):
    return samples.plain(path, times, (around * Rotation.from_rotvec(ARCSEC * errors)).as_quat())


def measured(errors, *options, times=TIMES):
    return run_json("stability", write(errors, times), *options)


def codes(found):
    return {one["code"] for one in found["diagnostics"]}


@pytest.mark.parametrize("window, separation", [(5, 5), (13, 30)])
def test_a_sinusoid(window, separation):
    size, rate = 3, 2 * np.pi / (4000 / 107)
    errors = np.outer(size * np.sin(rate * TIMES), [0, 1, 0])
    found = measured(
        errors, f"--window={window}", f"--separation={separation}", "--confidence=0.68"
    )
    kept = np.sinc(rate * window / (2 * np.pi))
    [own] = found["windows"]
    drift = 2 * size * kept * abs(np.sin(rate * separation / 2))
    for sizes, peak in (found["absolute"], size), (own["mean"], size * kept), (own["drift"], drift):
        assert sizes["axes_arcsec"] == pytest.approx(
            [0, peak * np.sin(0.34 * np.pi), 0], 3e-3, 1e-4
        )
        assert sizes["boresight_rms_arcsec"] == pytest.approx(peak / 2**0.5, rel=3e-3)
    expected = size * np.sqrt((1 - kept**2) / 2)
    assert own["relative"]["axes_rms_arcsec"][1] == pytest.approx(expected, rel=3e-3)


def test_a_drift():
    rates = np.array([0.01, 0.003, -0.004])
    found = measured(np.outer(TIMES, rates), "--window=100", "--separation=500", "--confidence=0.9")
    [own] = found["windows"]
    for sizes, seconds in [
        (found["absolute"], 0.9 * 2000),
        (own["mean"], 0.9 * 1950),
        (own["relative"], 0.9 * 50),
        (own["drift"], 500),
    ]:
        assert sizes["axes_arcsec"] == pytest.approx(np.abs(rates) * seconds, rel=2e-3)
        assert sizes["boresight_arcsec"] == pytest.approx(0.005 * seconds, rel=2e-3)


@pytest.mark.parametrize("jitter", [0, 0.01])
def test_white_noise(jitter):
    random = np.random.default_rng(1)
    times = 6e8 + TIMES + random.uniform(-jitter, jitter, len(TIMES))
    found = measured(random.normal(0, 0.5, (len(TIMES), 3)), "--window=1", times=times)
    [own] = found["windows"]
    for sizes, variance in [
        (found["absolute"], 1),
        (own["mean"], 0.1),
        (own["relative"], 0.9),
        (own["drift"], 0.2),
    ]:
        sigma = 0.5 * variance**0.5
        assert sizes["axes_arcsec"] == pytest.approx([sigma * norm.ppf(0.975)] * 3, rel=0.03)
        assert sizes["boresight_arcsec"] == pytest.approx(sigma * np.sqrt(-2 * np.log(0.05)), 0.03)


@pytest.mark.parametrize("length", [256, 375, 4096])
def test_the_spectrum_is_welchs(length):
    errors = np.random.default_rng(2).normal(0, 0.3, (len(TIMES), 3))
    errors[:, 2] += np.sin(2 * np.pi * 0.85 * TIMES)
    options = [f"--segment={length / 10}"] if length != 4096 else []
    spectrum = measured(errors, *options)["spectrum"]
    frequencies, densities = welch(errors, 10, nperseg=length, axis=0)
    assert spectrum["frequencies"] == pytest.approx(frequencies, rel=1e-9)
    assert np.array(spectrum["densities"]) == pytest.approx(densities, rel=1e-4)


def test_no_window_or_segment_holds_a_gap():
    times = np.r_[TIMES[:1000], TIMES[2000:3000]]
    errors = np.outer(np.where(times < 150, -4, 4) + 1e-3 * np.sin(times), [0, 0, 1])
    found = measured(errors, "--window=10,60,150", "--confidence=1", "--segment=25.6", times=times)
    short, long, too_long = found["windows"]
    assert short["mean"]["values"] == 2 * 901 and short["drift"]["values"] == 2 * 801
    assert short["relative"]["boresight_arcsec"] < 2e-3 > short["drift"]["boresight_arcsec"]
    assert long["drift"]["boresight_arcsec"] is too_long["mean"]["boresight_arcsec"] is None
    assert found["spectrum"]["segments"] == 12 and np.max(found["spectrum"]["densities"]) < 1e-4
    assert codes(found) == {"window_too_long"}


def test_against_a_target():
    errors = np.outer(np.sin(TIMES), [5, 0, 0]) + [100, 0, 7]
    found = measured(errors, "--target=83.6,22", "--confidence=1")
    assert found["absolute"]["axes_arcsec"] == pytest.approx([5, 0, 7], abs=0.01)
    assert found["absolute"]["boresight_arcsec"] == pytest.approx(7, abs=1e-4)


def test_against_a_commanded_slew_on_another_clock():
    def plan(t):
        return MEAN * Rotation.from_rotvec(np.outer(t, [0, 2e-4, 1e-4]))

    write(np.outer(np.ones(len(TIMES)), [1, -2, 3]), around=plan(TIMES))
    coarse = np.arange(0, 3001.0, 50)
    samples.plain("plan.fits", coarse - 86400, plan(coarse).as_quat(), MJDREF=50815.0)
    found = run_json("stability", "in.fits", "--commanded=plan.fits", "-o", "out.fits")
    assert found["absolute"]["axes_arcsec"] == pytest.approx([1, 2, 3], abs=1e-4)
    assert found["gtis"] == [{"start": 0, "stop": 3000}] and not codes(found)
    assert ["commanded 1", "path", "plan.fits"] in fits.getdata("out.fits", "PROVENANCE").tolist()
    assert codes(run_json("stability", "in.fits")) == {"not_one_pointing"}


def test_the_file_and_the_text_have_the_same_figures():
    errors = np.random.default_rng(3).normal(0, 0.3, (len(TIMES), 3))
    found = measured(errors, "-o", "out.fits")
    verify("out.fits")
    windows = fits.getdata("out.fits", "WINDOWS")
    assert windows["WINDOW"] == pytest.approx([1, 10, 100, 1000])
    assert windows["RPE"].tolist() == [one["relative"]["axes_arcsec"] for one in found["windows"]]
    assert (
        fits.getdata("out.fits", "SPECTRUM")["DENSITY"].tolist() == found["spectrum"]["densities"]
    )
    absolute = fits.getdata("out.fits", "ABSOLUTE")["APE_BORESIGHT"][0]
    assert f"{absolute:.4f}\n" in run("stability", "in.fits").stdout


def test_the_report_shows_the_line_in_the_spectrum():
    errors = np.random.default_rng(4).normal(0, 0.01, (len(TIMES), 3))
    errors[:, 1] += 0.5 * np.sin(2 * np.pi * 0.1 * TIMES)
    run("report", write(errors), "-o", "report.html")
    section = Path("report.html").read_text().split('id="spectrum"')[1].split("</svg>")[0]
    about_y = re.findall(r'<path d="M([^"]+)"', section)[2]
    points = np.array(about_y.split(), float).reshape(-1, 2)
    tick = float(re.search(r'x="(\d+)"[^>]*>0.1<', section)[1])
    assert abs(points[points[:, 1].argmin(), 0] - tick) <= 2


@pytest.mark.parametrize(
    "option, words",
    [
        ("--confidence=95", "at most 1"),
        ("--window=0.1", "at least 0.2 s"),
        ("--segment=0.2", "too short"),
        ("--step=1e-9", "longer step"),
    ],
)
def test_wrong_options(option, words):
    path = write(np.sin(TIMES[:100, None] * [1, 2, 3]), TIMES[:100])
    assert words in run("stability", path, option, code=2).stderr
