"""Making a report, and using it in a browser as a reader does."""

import contextlib
import json
import re
from pathlib import Path

import numpy as np
import pytest
from browser import show
from program import run_json
from samples import FERMI_CLOCK, euler, plain

MIDNIGHT = 2 * 86400.0  # 2001-01-03T00:00:00 UTC on FERMI_CLOCK.


def report(*args, code=0):
    return run_json("report", *args, "-o", "report.html", "--overwrite", code=code)


def drawn():
    """The data that the page's scripts draw."""
    text = Path("report.html").read_text()
    return json.loads(re.search(r'id="data">(.*?)</script>', text, re.S)[1])


def turning(seconds, degrees, path="in.fits"):
    """A file whose RA is `degrees`, at `seconds` after MIDNIGHT."""
    return plain(path, MIDNIGHT + seconds, euler("z", degrees).as_quat(), **FERMI_CLOCK)


def utc(seconds):
    """As the page words a time, given in seconds after MIDNIGHT."""
    return str(np.datetime64("2001-01-03") + np.timedelta64(int(seconds), "s")).replace("T", " ")


class Page:
    def __init__(self, browser, path="report.html"):
        self.browser = browser
        self.text = show(browser, path)

    def zoomable(self):
        if "no plotting library" in self.text:
            pytest.skip("this build has no dygraphs")
        return self

    def all(self, selector):
        return self.browser.find_elements("css selector", selector)

    def one(self, selector, words=""):
        [found] = [element for element in self.all(selector) if words in element.text]
        return found

    def texts(self, selector):
        """Whether or not they are scrolled into view."""
        script = "return [...document.querySelectorAll(arguments[0])].map((e) => e.textContent)"
        return [text.strip() for text in self.browser.execute_script(script, selector)]

    def column(self, section, number):
        return self.texts(f"#{section} tbody td:nth-child({number})")

    def value(self, expression):
        return self.browser.execute_script(f"return {expression}")

    def centre(self, element):
        """Scrolls to an element, and gives its middle in the window."""
        script = """arguments[0].scrollIntoView({block: "center"});
            const box = arguments[0].getBoundingClientRect();
            return [box.x + box.width / 2, box.y + box.height / 2]"""
        return self.browser.execute_script(script, element)

    def click(self, selector, words=""):
        element = self.one(selector, words)
        self.centre(element)
        element.click()

    def is_in_window(self, selector):
        box = self.value(f"document.querySelector('{selector}').getBoundingClientRect()")
        return box["bottom"] > 0 and box["top"] < self.value("innerHeight")

    def range(self):
        """The edges of the plots, in seconds after MIDNIGHT."""
        midnight = np.datetime64("2001-01-03", "ms").astype(float)
        return [(x - midnight) / 1000 for x in self.value("view.range.map((x) => x + data.origin)")]

    def reading(self):
        """The mission time of the sample that is being read."""
        return float(re.fullmatch(r".* UTC \((\S+) s\)", self.texts(".reading")[0])[1])

    def readout(self, plot):
        return float(self.texts(f"[data-plot={plot}] .readout")[0])

    def touch(self, *points):
        """Puts a finger on the first point, moves it through the others, and lifts it."""
        events = ["touchStart", *["touchMove"] * (len(points) - 1)]
        for event, (x, y) in zip(events, points):
            self.send_touch(event, [{"x": x, "y": y}])
        self.send_touch("touchEnd", [])

    def send_touch(self, event, fingers):
        arguments = {"type": event, "touchPoints": fingers}
        self.browser.execute_cdp_cmd("Input.dispatchTouchEvent", arguments)
        self.browser.execute_async_script(
            "requestAnimationFrame(() => requestAnimationFrame(arguments[0]))"
        )


@contextlib.contextmanager
def as_phone(browser):
    """A touch screen that is 390 pixels wide."""
    screen = {"width": 390, "height": 844, "deviceScaleFactor": 1, "mobile": True}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
    browser.execute_cdp_cmd("Emulation.setTouchEmulationEnabled", {"enabled": True})
    try:
        yield browser
    finally:
        browser.execute_cdp_cmd("Emulation.setTouchEmulationEnabled", {"enabled": False})
        browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
