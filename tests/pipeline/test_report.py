"""`attitude report`, read as data and opened in Chromium."""

from pathlib import Path

import numpy as np
import pytest
from browser import chromium, complaints, show
from pages import Page, drawn, report, turning
from program import SAMPLE, mission_file, run, run_json
from samples import ARCSEC, FERMI_CLOCK, attitude, mission, plain

MARKUP = "</script><img src=x onerror=alert(1)>&amp;'"


@pytest.fixture(scope="module")
def browser():
    with chromium() as opened:
        yield opened


def test_verdict_has_three_levels():
    good = report(mission("chandra"))
    assert (good["verdict"], good["attention"], good["remarks"]) == ("good", [], [])
    assert report(SAMPLE)["remarks"] == ["0.0907% of the rows could not be used"]
    limited = report(SAMPLE, "--limit", "min_coverage=0.95", code=3)
    assert limited["attention"] == [
        "Coverage is 91.7%, which is below the limit of 95% (min_coverage)"
    ]
    page = Path("report.html").read_text().split("<body>")[1]
    assert page.index("Needs attention") < page.index("min_coverage") < page.index("Track on")
    assert "min_coverage" in run("report", SAMPLE, "-o", "x", "--limit=cover=1", code=2).stderr


@pytest.mark.parametrize(
    "limit, sentence",
    [
        ("min_coverage=0.9167", "Coverage is 91.667%, which is below the limit of 91.67%"),
        (
            "max_dropped_fraction=0",
            "The share of rows that could not be used is 0.0907%, which exceeds the limit of 0%",
        ),
        (
            "max_interpolation_error_arcsec=1.25",
            "The worst interpolation error is 1.47 arcsec, which exceeds the limit of 1.25 arcsec",
        ),
    ],
)
def test_a_limit_is_in_words_with_enough_digits_to_be_exceeded(limit, sentence):
    key = limit.split("=")[0]
    assert report(SAMPLE, "--limit", limit, code=3)["attention"] == [f"{sentence} ({key})"]


def test_a_large_interpolation_error_is_a_remark_unless_it_has_a_limit():
    seconds = np.arange(6.0)
    fine = report(turning(seconds, 0.3 * seconds**2))
    assert fine["remarks"] == [] and fine["quality"]["interpolation_error_arcsec"] > 500
    coarse = turning(seconds, 3 * seconds**2)
    found = report(coarse)
    degrees = found["quality"]["interpolation_error_arcsec"] / 3600
    assert found["remarks"] == [f"The interpolation error is estimated at up to {degrees:.3g} deg"]
    assert report(coarse, "--limit=max_interpolation_error_arcsec=7200")["verdict"] == "good"
    [reason] = report(coarse, "--limit=max_interpolation_error_arcsec=3600", code=3)["attention"]
    assert f"is {degrees:.3g} deg, which exceeds the limit of 1 deg" in reason


@pytest.mark.parametrize(
    "name, is_large",
    [
        ("swift/attitude.fits", False),
        ("astrosat/AS1A05_013T01_9000005822_42656czt_level2.mkf", False),
        ("asca/ATTITUDE.fits", False),
        ("fermi-lat/one-second/ft2_example.fits", False),
        ("fermi-lat/ft2.fits.gz", True),
    ],
)
def test_only_real_files_that_miss_their_slews_have_that_remark(name, is_large):
    assert ("interpolation error" in str(report(mission_file(name))["remarks"])) == is_large


def test_plots_hold_the_files_own_angles_and_utc():
    report(mission("swift", times=504921600 + np.arange(8.0), **FERMI_CLOCK))
    data = drawn()
    assert (
        np.abs(np.array(data["dec"]) - 60 * np.sin(0.01 * (504921600 + np.arange(8)) + 0.3)).max()
        < 1e-6
    )
    dates = np.round(data["origin"] + np.array(data["x"])).astype("datetime64[ms]")
    assert str(dates[0]) == "2016-12-31T23:59:56.000"
    assert str(dates[7]) == "2017-01-01T00:00:02.000"  # After a leap second.


def test_ten_million_samples_stay_small_and_keep_a_spike():
    count, spike = 10_000_000, 7_654_321
    q = np.ones((count, 4))
    q[:, :3] = np.random.default_rng(1).normal(0, 0.5 / ARCSEC / 2, (count, 3))
    q[spike, 2] = 9 / ARCSEC / 2  # At RA 0, and too small to be flagged.
    report(
        plain(times=6e8 + np.arange(count) / 10, quaternions=q, **FERMI_CLOCK), "--min-glitch=99"
    )
    Path("in.fits").unlink()
    assert Path("report.html").stat().st_size < 3_000_000
    data = drawn()
    for name, scale in ("ra", 3600), ("about_z", 1):
        highest = np.argmax(data[name])
        assert data["time"][highest] == spike / 10
        assert data[name][highest] * scale == pytest.approx(9, abs=0.01)


def test_many_gaps_and_flags_stay_small():
    times = np.cumsum(np.tile([1, 1, 1, 1, 1, 1, 1, 1500.0], 40_000))
    q = attitude(times).as_quat()
    assert report(plain(times=times, quaternions=q, **FERMI_CLOCK))["quality"]["coverage"] < 0.2
    assert Path("report.html").stat().st_size < 3_000_000


@pytest.mark.parametrize("count", [22_500, 400_000])
def test_values_with_many_digits_stay_small(count):
    random = np.random.default_rng(2)
    steps = random.uniform(1000, 2000, count) * np.where(np.arange(count) % 8, 1, 50)
    q = random.normal(size=(count, 4))
    q /= np.linalg.norm(q, axis=1, keepdims=True)
    report(plain(times=np.cumsum(steps) * 2e4 / count, quaternions=q, **FERMI_CLOCK))
    assert len(drawn()["x"]) > 14_000
    assert Path("report.html").stat().st_size < 3_000_000


def test_page_zooms_and_reads_out(browser):
    from selenium.webdriver import ActionChains

    report(SAMPLE)
    page = Page(browser).zoomable()
    for words in "Passes, with remarks", "RA (deg)", "Rate (arcsec/s)", "UTC", "Self-check":
        assert words in page.text
    charts = page.all(".chart")
    assert len(charts) == 6

    def reading(x):
        ActionChains(browser).move_to_element_with_offset(charts[0], x, 0).perform()
        return page.reading()

    time = reading(500)
    [expected] = run_json("at", SAMPLE, "--time", time)
    assert time > 700001000 and page.readout("dec") == pytest.approx(expected["dec"], abs=1e-7)
    drag = ActionChains(browser).move_to_element_with_offset(charts[2], -400, 0)
    drag.click_and_hold().move_by_offset(60, 0).move_by_offset(60, 0).release().perform()
    assert reading(500) < 700000300
    labels = page.texts("[data-plot=dec] .dygraph-axis-label")
    assert labels and all(float(label) == pytest.approx(22.016, abs=0.01) for label in labels)
    page.click("button", "Show all")
    assert reading(500) == time
    assert complaints(browser) == []


def test_without_the_plotting_library_samples_can_still_be_read(browser):
    report(SAMPLE)
    path = Path("report.html")
    path.write_text(path.read_text().replace('typeof Dygraph !== "undefined"', "false"))
    page = Page(browser)
    assert "no plotting library" in page.text and len(page.all(".chart svg")) == 6
    page.click(".figures a", "interpolation error")
    assert page.readout("error") == pytest.approx(1.47, abs=0.005)
    assert complaints(browser) == []


def test_text_from_files_stays_text(browser):
    name = '<b onclick="x">é&lt;.fits'
    report(plain(name, OBJECT=MARKUP, **FERMI_CLOCK))
    text = show(browser, "report.html")
    assert MARKUP in text and name in text and name in browser.title
    assert browser.find_elements("css selector", "img, [onclick]") == []


@pytest.mark.parametrize(
    "times, options, code",
    [
        ([5.0], FERMI_CLOCK, 0),
        (np.arange(50.0), {}, 0),
        (np.r_[0:50, 9e12], FERMI_CLOCK, 0),
        (np.arange(50.0), {"RADESYS": "ITRF"}, 3),
    ],
)
def test_odd_inputs_open(browser, times, options, code):
    report(plain(times=np.array(times), **options), code=code)
    assert "Provenance" in show(browser, "report.html")
    assert drawn()["range"][1] < 1e5


@pytest.mark.parametrize("name", ["swift/attitude.fits", "fermi-lat/ft2.fits.gz"])
def test_real_files_open(browser, name):
    report(mission_file(name))
    assert "Coverage" in show(browser, "report.html")
