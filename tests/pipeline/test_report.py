"""`attitude report`, read as data and opened in Chromium."""

import json
import re
from pathlib import Path

import numpy as np
import pytest
from browser import chromium, show
from program import SAMPLE, mission_file, run, run_json
from samples import ARCSEC, FERMI_CLOCK, attitude, mission, plain

MARKUP = "</script><img src=x onerror=alert(1)>&amp;'"


@pytest.fixture(scope="module")
def browser():
    with chromium() as opened:
        yield opened


def report(*args, code=0):
    return run_json("report", *args, "-o", "report.html", "--overwrite", code=code)


def drawn():
    text = Path("report.html").read_text()
    return json.loads(re.search(r'id="data">(.*?)</script>', text, re.S)[1])


def test_verdict_has_three_levels():
    good = report(mission("chandra"))
    assert (good["verdict"], good["attention"], good["remarks"]) == ("good", [], [])
    assert report(SAMPLE)["remarks"] == ["0.0907% of the rows could not be used"]
    limited = report(SAMPLE, "--limit", "min_coverage=0.95", code=3)
    assert limited["attention"] == ["coverage is 0.916667, and min_coverage is 0.95"]
    page = Path("report.html").read_text().split("<body>")[1]
    assert page.index("Needs attention") < page.index("min_coverage") < page.index("Track on")
    assert "min_coverage" in run("report", SAMPLE, "-o", "x", "--limit=cover=1", code=2).stderr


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
    print(Path("report.html").stat().st_size)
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


def test_page_zooms_and_reads_out(browser):
    from selenium.webdriver import ActionChains

    report(SAMPLE)
    text = show(browser, "report.html")
    if "no plotting library" in text:
        pytest.skip("this build has no dygraphs")
    for words in "Passes, with remarks", "RA (deg)", "Rate (arcsec/s)", "UTC", "Self-check":
        assert words in text
    charts = browser.find_elements("class name", "chart")
    assert len(charts) == 5

    def reading(x):
        ActionChains(browser).move_to_element_with_offset(charts[0], x, 0).perform()
        line = browser.find_elements("class name", "readout")[1].text
        found = re.fullmatch(r"2020-03-07 \S+ UTC \((\S+) s\): dec (\S+)", line)
        return float(found[1]), float(found[2])

    time, dec = reading(500)
    [expected] = run_json("at", SAMPLE, "--time", time)
    assert time > 700001000 and dec == pytest.approx(expected["dec"], abs=1e-7)
    drag = ActionChains(browser).move_to_element_with_offset(charts[2], -400, 0)
    drag.click_and_hold().move_by_offset(60, 0).move_by_offset(60, 0).release().perform()
    assert reading(500)[0] < 700000300
    browser.find_element("tag name", "button").click()
    assert reading(500)[0] == time
    assert browser.get_log("browser") == []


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


def test_nightly_index_has_those_that_need_attention_first(browser):
    Path("incoming").mkdir()
    for day, hours in enumerate([24, 3, 24]):
        times = 86400.0 * (day + 1) + np.arange(0, 3600 * hours, 60)
        plain(f"incoming/{day}.fits", times, attitude(times / 1000).as_quat(), **FERMI_CLOCK)
    config = 'archive = "archive"\n[[source]]\npath = "incoming"\nsettle_seconds = 0\n'
    Path("nightly.toml").write_text(config + "[quality]\nmin_coverage = 0.9\n")
    run("run", "nightly.toml", code=3)
    show(browser, "archive/reports/index.html")
    links = browser.find_elements("tag name", "a")
    assert [link.text for link in links] == ["2001-01-03", "2001-01-04", "2001-01-02"]
    links[0].click()
    assert "min_coverage" in browser.find_element("class name", "verdict").text
    assert browser.get_log("browser") == []
    products = run_json("status", "nightly.toml")["products"]
    assert all(Path(product["report"]).is_file() for product in products)

    Path("other.toml").write_text("reports = false\n" + config.replace('"archive"', '"bare"'))
    run("run", "other.toml")
    assert not Path("bare/reports").exists()
