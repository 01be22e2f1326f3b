"""A report on a phone, and with the keyboard alone."""

import numpy as np
import pytest
from browser import chromium
from pages import MIDNIGHT, Page, as_phone, report, turning
from program import mission_file


@pytest.fixture(scope="module")
def browser():
    with chromium() as opened:
        yield opened


@pytest.fixture
def phone(browser):
    with as_phone(browser):
        yield browser


@pytest.fixture(autouse=True)
def night(in_own_folder):
    """40 pointings of 50 samples. RA is a millionth of a degree for each second."""
    seconds = (200 * np.arange(40)[:, None] + np.arange(50.0)).ravel()
    report(turning(seconds, 1e-6 * seconds), "--max-gap=5")


@pytest.mark.parametrize("name", [None, "swift/attitude.fits", "fermi-lat/ft2.fits.gz"])
def test_nothing_is_wider_than_the_phone_or_too_small_to_read(phone, name):
    if name:
        report(mission_file(name))
    page = Page(phone)
    assert page.value("[innerWidth, document.documentElement.scrollWidth]") == [390, 390]
    heights = "[...document.querySelectorAll('svg text')].map((e) => e.getBoundingClientRect())"
    assert min(box["height"] for box in page.value(heights)) >= 11
    assert page.all(".chart")[0].size["width"] > 350


@pytest.mark.parametrize("selector", [".stack", ".timeline", ".sky svg", "#pointings table"])
def test_a_swipe_scrolls_the_page(phone, selector):
    page = Page(phone)
    whole = page.range()
    x, y = page.centre(page.one(selector))
    before = page.value("scrollY")
    page.touch(*[(x, y - 30 * k) for k in range(6)])
    assert page.value("scrollY") > before + 100
    assert page.range() == whole


def test_a_tap_reads_a_sample_and_a_drag_sideways_zooms(phone):
    page = Page(phone).zoomable()
    x, y = page.centre(page.all(".chart")[1])
    page.touch((x + 30, y))
    seconds = page.reading() - MIDNIGHT
    assert seconds == pytest.approx(3900, abs=200)
    assert page.readout("ra") == pytest.approx(1e-6 * seconds, abs=1e-7)
    assert page.is_in_window(".reading")

    page.click("button", "›")
    assert page.reading() - MIDNIGHT in (seconds + 1, seconds + 151)

    x, y = page.centre(page.all(".chart")[1])
    page.touch(*[(x + 30 + 20 * k, y) for k in range(5)])
    assert page.range() == pytest.approx([3900, 6050], abs=200)


def test_a_long_table_is_folded_and_says_so(phone):
    page = Page(phone)

    def rows_shown():
        return sum(row.is_displayed() for row in page.all("#pointings tbody tr"))

    assert rows_shown() == 8
    page.click("#pointings button", "Show all 40 rows")
    assert rows_shown() == 40


def test_the_keyboard_reads_samples_and_zooms(browser):
    from selenium.webdriver import ActionChains, Keys

    page = Page(browser).zoomable()

    def seconds_after(*keys):
        browser.switch_to.active_element.send_keys(*keys)
        return page.reading() - MIDNIGHT

    page.one("button", "Show all").send_keys(Keys.TAB)
    assert seconds_after(Keys.RIGHT) == 0
    assert seconds_after(Keys.RIGHT, Keys.RIGHT, Keys.LEFT) == 1
    assert seconds_after(Keys.SHIFT, Keys.RIGHT) == 11
    assert page.readout("ra") == 11e-6
    assert "RA (deg) 0.000011" in page.texts(".plots [aria-live]")[0]
    assert seconds_after(Keys.END) == 7849
    assert seconds_after("+" * 9) == 7849 and np.ptp(page.range()) < 16

    # The plots follow a sample that leaves them, here across a gap.
    assert seconds_after(Keys.SHIFT, *[Keys.LEFT] * 5) == 7649
    assert page.range()[0] < 7649 < page.range()[1]
    ActionChains(browser).send_keys("0").perform()
    assert page.range() == pytest.approx([0, 7849], abs=0.01)
