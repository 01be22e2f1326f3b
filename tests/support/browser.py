"""Headless Chromium, for pages on disk."""

import contextlib
import os
import re
import shutil
import tempfile
from pathlib import Path

import pytest


@contextlib.contextmanager
def chromium():
    webdriver = pytest.importorskip("selenium.webdriver")
    program, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not (program and driver):
        pytest.skip("chromium and chromedriver are not installed")
    options = webdriver.ChromeOptions()
    options.binary_location = program
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    quiet = ["gpu", "quic", "background-networking", "component-update", "sync", "dev-shm-usage"]
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        for flag in [
            "headless",
            "no-first-run",
            "window-size=1280,1800",
            f"user-data-dir={profile}",
        ]:
            options.add_argument(f"--{flag}")
        for feature in quiet:
            options.add_argument(f"--disable-{feature}")
        if os.geteuid() == 0:
            options.add_argument("--no-sandbox")  # Chromium does not start as root with it.
        service = webdriver.chrome.service.Service(driver)
        with webdriver.Chrome(service=service, options=options) as browser:
            yield browser


def complaints(browser):
    """What the page has logged. Debian 13's dygraphs remarks on any point beyond a zoomed view."""
    remark = re.compile(r'"\d+ points out of [XY] bounds')
    return [one for one in browser.get_log("browser") if not remark.search(one["message"])]


def show(browser, path):
    """Opens a page, which must log nothing and fetch nothing. Returns its text."""
    browser.get(Path(path).resolve().as_uri())
    assert complaints(browser) == []
    assert browser.execute_script("return performance.getEntriesByType('resource').length") == 0
    return browser.find_element("tag name", "body").text
