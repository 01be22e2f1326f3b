"""Every figure and remark of a report leads to its place, and its pointings are linked."""

import numpy as np
import pytest
from astropy.io import fits
from browser import chromium, complaints
from pages import MIDNIGHT, Page, report, turning, utc
from program import SAMPLE, at, mission_file
from samples import FERMI_CLOCK, mission


@pytest.fixture(scope="module")
def browser():
    with chromium() as opened:
        yield opened


@pytest.fixture
def faulty(browser):
    """A slow drift for a day, with two of each fault. The worse is always the later."""
    seconds = np.r_[0:10_000, 10_100:20_000, 20_900:86_400] + 0.25
    whole = seconds.astype(int)
    arcsec = 0.5 * seconds + 20 * (whole >= 30_000) + 180 * (whole >= 40_000)
    arcsec += 30 * (whole == 50_000) + 50 * (whole == 60_000)
    for start, length in (70_000, 60), (75_000, 200):
        arcsec[(whole > start) & (whole < start + length)] = arcsec[whole == start]
    report(turning(seconds, arcsec / 3600), "--limit=min_coverage=0.999", code=3)
    return Page(browser).zoomable()


def assert_zoomed_to(page, start, stop):
    low, high = page.range()
    assert low < start and stop < high and high - low < 1.3 * (stop - start) + 600
    assert page.is_in_window(".stack") and page.one(".band").is_displayed()


@pytest.mark.parametrize(
    "selector, words, start, stop",
    [
        (".figures a", "Coverage", 19_999, 20_900),
        (".figures a", "Largest jump", 40_000, 40_000),
        (".figures a", "Largest spike", 60_000, 60_000),
        (".verdict > ul a", "longest gap", 19_999, 20_900),
        (".verdict > ul a", "longest from", 75_000, 75_199),
        (".verdict > ul a", "worst at", 40_000, 40_000),
        ("#gaps a", utc(9999), 9999, 10_100),
        ("#glitches a", utc(50_000), 50_000, 50_000),
    ],
)
def test_a_link_gives_its_time_and_zooms_there(faulty, selector, words, start, stop):
    assert utc(start) in faulty.one(selector, words).text
    faulty.click(selector, words)
    assert_zoomed_to(faulty, start, stop)
    if start == stop:  # The sample itself is read, although the plots are thinned.
        assert faulty.reading() == MIDNIGHT + start + 0.25


def test_the_table_of_gaps_and_a_warnings_place(faulty):
    assert faulty.texts("#gaps td") == [
        *(utc(19_999), utc(20_900), "15.0 min"),
        *(utc(9999), utc(10_100), "1.7 min"),
    ]
    faulty.click(".verdict summary")
    faulty.click(".verdict details a", utc(50_000))
    assert_zoomed_to(faulty, 50_000, 60_000)


def test_back_returns_from_the_plots_to_the_link(faulty, browser):
    browser.set_window_size(1280, 700)
    try:
        faulty.click(".figures a", "Coverage")
        assert not faulty.is_in_window(".figures")
        browser.back()
        assert faulty.is_in_window(".figures")
    finally:
        browser.set_window_size(1280, 1800)


def test_the_worst_interpolation_error_is_plotted_where_it_is(browser):
    seconds = np.arange(50_000.0)
    path = turning(seconds, 0.2 * np.exp(-(((seconds - 31_000.5) / 6) ** 2)) + 1e-5 * seconds)
    report(path)
    page = Page(browser).zoomable()
    near = np.arange(30_980, 31_020)
    errors = [answer["error_arcsec"] for answer in at(path, *(MIDNIGHT + near + 0.5))]
    worst = near[np.argmax(errors)]
    assert utc(worst) in page.one(".figures a", "interpolation error").text
    page.click(".figures a", "interpolation error")
    assert page.range() == pytest.approx([worst - 20, worst + 20], abs=2)
    assert page.readout("error") == pytest.approx(max(errors), abs=1e-3)


def test_the_worst_disagreement_leads_to_its_sample(browser):
    path = mission("chandra", times=MIDNIGHT + np.arange(500.0) + 0.25, **FERMI_CLOCK)
    with fits.open(path, mode="update") as hdus:
        hdus[1].data["dec"][[100, 300, 301, 302]] += np.array([20, 10, 90, 10]) / 3600
    report(path)
    page = Page(browser).zoomable()
    assert page.column("disagreements", 4) == ["90 arcsec", "20 arcsec"]
    for selector, words in (".figures a", "disagreement"), (".verdict > ul a", "worst at"):
        assert utc(301) in page.one(selector, words).text
        page.click("button", "Show all")
        page.click(selector, words)
        assert_zoomed_to(page, 301, 301)
        assert page.reading() == MIDNIGHT + 301.25


def test_a_conflict_leads_to_its_sample(browser):
    seconds = np.arange(500.0) + 0.25
    other = 1e-4 * seconds + np.where(np.arange(500) == 320, 40, 0) / 3600
    report(turning(seconds, 1e-4 * seconds), turning(seconds, other, "other.fits"), code=3)
    page = Page(browser).zoomable()
    for words in "max_conflict_rows", "Overlapping rows conflict":
        assert page.one(".verdict > ul > li", words).text.endswith(f"worst at {utc(320)} UTC")
    page.click(".figures a", "Worst overlap\n40 arcsec")
    assert page.reading() == MIDNIGHT + 320.25


@pytest.mark.parametrize(
    "name, options",
    [
        ("swift/attitude.fits", ["--limit=max_self_check_arcsec=1", "--limit=max_glitch_arcsec=1"]),
        ("fermi-lat/ft2.fits.gz", ["--limit=max_failed_checksums=0"]),
        (
            "ops-sat/O_Q_FB_FI_EST.csv",
            "--profile=heasoft --quaternion=2,3,4,5 --order=wxyz --time-scale=UTC "
            "--limit=max_stuck_rows=0 --limit=max_ambiguous_steps=0".split(),
        ),
    ],
)
def test_every_reason_and_figure_of_a_real_file_leads_somewhere(browser, name, options):
    report(mission_file(name), *options, code=3)
    page = Page(browser).zoomable()
    assert len(page.all(".verdict > ul a")) == len(page.all(".verdict > ul > li")) > 2
    whole = np.ptp(page.range())
    for link in page.all(".verdict > ul a, .figures > *"):
        page.click("button", "Show all")
        page.centre(link)
        link.click()
        assert page.is_in_window(link.get_dom_attribute("href"))
        assert (np.ptp(page.range()) < whole / 4) == ("UTC" in link.text), link.text
    assert complaints(browser) == []


def test_pointings_in_the_table_on_the_sky_and_in_the_plots_are_linked(browser):
    from selenium.webdriver import ActionChains

    report(SAMPLE)
    page = Page(browser).zoomable()
    starts = page.column("pointings", 1)
    marks = [page.one(f".sky [data-pointing='{k}'].pointing") for k in range(3)]

    def assert_chosen(k):
        assert page.texts("tr.chosen td:first-child") == [starts[k]]
        ring = page.one(".sky .chosen")
        assert ring.get_attribute("cx") == marks[k].get_attribute("cx") and ring.is_displayed()

    def shown():
        return page.value("view.range.map((x) => Math.round(x / 1000))")

    ActionChains(browser).click(marks[0]).perform()
    assert_chosen(0)
    assert shown()[0] == 0 and 390 < shown()[1] < 500

    # The other two are at one place on the sky, so they take turns.
    seen = set()
    for _ in range(2):
        ActionChains(browser).click(marks[2]).perform()
        seen.update(page.texts("tr.chosen td:first-child"))
    assert seen == set(starts[1:])

    page.click("#pointings th", "Length")
    page.click("#pointings a", starts[1])
    assert_chosen(1)
    assert 550 < shown()[0] < 603 and 899 < shown()[1] < 950

    page.click("button", "Show all")
    ActionChains(browser).move_to_element_with_offset(page.one(".stack"), 550, 0).click().perform()
    assert_chosen(2)
    ActionChains(browser).click(page.all(".lane[data-name=steady] rect")[0]).perform()
    assert_chosen(0)


def test_tables_sort_by_value_and_not_by_text(browser):
    steps = np.ones(400)
    steps[[100, 200, 300]] = 9000, 50, 600
    seconds = np.cumsum(steps)
    report(turning(seconds, 1e-4 * seconds))
    page = Page(browser)
    assert page.column("gaps", 3) == ["2.5 h", "10.0 min", "50 s"]
    page.click("#gaps th", "Length")
    assert page.column("gaps", 3) == ["50 s", "10.0 min", "2.5 h"]
    page.click("#gaps th", "Start")
    assert page.column("gaps", 3) == ["2.5 h", "50 s", "10.0 min"]
    page.one("#gaps th button", "Start").send_keys("\n")
    assert page.column("gaps", 3) == ["10.0 min", "50 s", "2.5 h"]


def test_the_median_of_two_jitters_is_their_mean(browser):
    seconds = np.r_[0:1000, 2000:3000].astype(float)
    arcsec = np.where(seconds < 1500, 1, 3) * np.sqrt(2) * np.cos(2 * np.pi * seconds / 20)
    report(turning(seconds, arcsec / 3600))
    page = Page(browser)
    assert page.column("pointings", 7) == ["1.00", "3.00"]
    assert page.one(".figures a", "jitter").text.split("\n")[1:] == [
        "2 arcsec",
        "worst 3 arcsec",
        utc(2000) + " UTC",
    ]


def test_a_zoomed_axis_keeps_its_date(browser):
    seconds = np.arange(-3000, 3001.0)
    report(turning(seconds, 1e-4 * seconds))
    page = Page(browser).zoomable()
    for _ in range(18):
        page.click("button", "+")
        dates = [text for text in page.texts(".stack + .axis .tick") if "-" in text]
        assert dates == ["2001-01-02", "2001-01-03"]
    assert np.ptp(page.range()) < 0.1
