"""The index of an archive's reports, opened in Chromium."""

import os
import re
from pathlib import Path

import numpy as np
import pytest
from browser import chromium, complaints
from pages import Page, as_phone, turning
from program import run, run_json

INDEX = Path("archive/reports/index.html")
CONFIG = 'archive = "archive"\n[[source]]\npath = "incoming"\nsettle_seconds = 0\n'
MARKUP = "<img src=x onerror=alert(1)>"

# The body of an index as version 0.1.0 wrote it.
UNDATED = """<body>
<header><h1>archive</h1>
</header>
<section class="verdict attention"><h2>Needs attention</h2>
<ul><li>1 product: 0 for attention, 0 with remarks, 1 good</li>
<li>Not used: junk.fits</li>
</ul>
</section>
<table class="index"><thead><tr><th>Product</th><th>Verdict</th><th>Version</th><th>Coverage</th>\
<th>Why</th></tr>
</thead>
<tbody><tr class="good"><td><a href="2001-01-03_v001.html">2001-01-03</a></td><td>Good</td>\
<td>1</td><td>100.0%</td><td></td></tr>
</tbody>
</table>
</body>
"""


@pytest.fixture(scope="module")
def browser():
    with chromium() as opened:
        yield opened


@pytest.fixture(autouse=True)
def site(in_own_folder):
    Path("incoming").mkdir()
    Path("nightly.toml").write_text(CONFIG + "[quality]\nmin_coverage = 0.9\n")


def deliver(day, hours=24, name=None, degrees=0):
    """Day 0 is 2001-01-03."""
    seconds = 86400.0 * day + np.arange(1, 3600 * hours, 60)
    turning(seconds, degrees + 1e-4 * seconds, f"incoming/{name or day}.fits")


def failing_run():
    """A run that Slurm refuses. Leaves the index as it was at that moment in during.html."""
    copy = f"cp {INDEX.resolve()} {Path('during.html').resolve()}"
    refusal = f"{copy}; echo '{MARKUP}' >&2; exit 1"
    scripts = {"squeue": "", "scontrol": refusal, "sbatch": refusal}
    Path("bin").mkdir(exist_ok=True)
    for name, script in scripts.items():
        Path("bin", name).write_text(f"#!/bin/sh\n{script}\n")
        Path("bin", name).chmod(0o755)
    path = f"{Path('bin').resolve()}:{os.environ['PATH']}"
    run("run", "nightly.toml", "--executor=slurm", code=1, env=os.environ | {"PATH": path})


def to_the_second(iso):
    return iso[:19].replace("T", " ") + " UTC"


@pytest.fixture
def three_days():
    for day, hours in enumerate([24, 3, 24]):
        deliver(day, hours)
    return run_json("run", "nightly.toml", code=3)


def test_those_that_need_attention_come_first_and_the_table_sorts(browser, three_days):
    page = Page(browser, INDEX)
    assert page.column("products", 1) == ["2001-01-04", "2001-01-05", "2001-01-03"]
    assert "exit code 3" in page.one(".verdict").text
    coverage = page.column("products", 4)[0]
    assert f"Coverage is {coverage}, which is below the limit of 90%" in page.text
    page.click("th", "Product")
    assert page.column("products", 1) == ["2001-01-03", "2001-01-04", "2001-01-05"]
    page.click("th", "Verdict")
    assert page.column("products", 2) == ["Needs attention", "Good", "Good"]
    page.click("th", "Coverage")
    page.click("th", "Coverage")
    assert page.column("products", 4) == ["99.999%", "99.9%", coverage]
    products = run_json("status", "nightly.toml")["products"]
    assert all(Path(product["report"]).is_file() for product in products)


def test_an_archive_can_do_without_reports():
    deliver(0)
    Path("bare.toml").write_text("reports = false\n" + CONFIG)
    run("run", "bare.toml")
    assert not Path("archive/reports").exists()


def test_a_report_gives_its_version_and_leads_back(browser):
    for degrees in 0, 1:
        deliver(0, degrees=degrees)
        run("run", "nightly.toml")
    page = Page(browser, INDEX)
    page.click("a", "2001-01-03")
    assert "Version 2" in page.one("header").text
    page.click("header a")
    assert browser.current_url.endswith("/reports/index.html")
    assert complaints(browser) == []

    run("report", "incoming/0.fits", "-o", "alone.html")
    assert Page(browser, "alone.html").all("header a") == []


def test_a_days_report_shows_nothing_of_the_next_day(browser):
    seconds = np.arange(1, 2 * 86400, 30.0)
    turning(seconds, 1e-4 * seconds + (seconds > 100_000) / 10, "incoming/both.fits")
    run("run", "nightly.toml")
    first = Page(browser, "archive/reports/2001-01-03_v001.html")
    assert first.range() == pytest.approx([0, 86400], abs=0.01)
    assert first.value("data.x.length") == 2880 and first.all("#glitches") == []
    assert first.value("Math.max(...data.error)") < 1
    second = Page(browser, "archive/reports/2001-01-04_v001.html")
    assert second.column("glitches", 4) == ["360 arcsec"]


def test_it_says_how_the_last_run_ended_and_keeps_the_list(browser):
    deliver(0)
    made = to_the_second(run_json("run", "nightly.toml")["finished_utc"])
    page = Page(browser, INDEX)
    assert browser.title == "archive: Good" and f"Made {made}" in page.one("header").text
    assert f"ended at {made} with exit code 0" in page.one(".verdict").text

    deliver(1)
    for _ in range(2):
        failing_run()
        page = Page(browser, "during.html")
        assert browser.title == "archive: A run has not ended"
        assert "Good" not in page.one(".verdict.remarks").text
        page = Page(browser, INDEX)
        assert browser.title == "archive: Needs attention"
        verdict = page.one(".verdict.attention").text
        assert re.search(r"failed at \d{4}-.* UTC, with exit code 1: ", verdict)
        assert MARKUP in verdict and page.all("img") == []
        assert page.column("products", 1) == ["2001-01-03"]
        assert f"This list was made at {made}" in page.text

    run("run", "nightly.toml")
    assert "failed" not in Page(browser, INDEX).text and browser.title == "archive: Good"


def test_a_run_that_has_not_ended_hides_nothing_that_needs_attention(browser):
    deliver(0)
    Path("incoming/junk.fits").write_text("junk")
    run("run", "nightly.toml", code=3)
    deliver(1)
    failing_run()
    page = Page(browser, "during.html")
    assert "has not ended" in page.one(".verdict.attention").text
    assert "junk.fits" in page.one(".problems").text


@pytest.mark.parametrize(
    "earlier, is_kept",
    [
        (UNDATED, True),
        ("", False),
        (UNDATED[: UNDATED.index("</tbody>")], False),
        (UNDATED.replace("Good", MARKUP), False),
        (UNDATED.replace('_v001.html"', '" onclick="alert(1)"'), False),
        (UNDATED.replace("2001-01-03_v001.html", "javascript&#58;alert(1)"), False),
    ],
    ids=["0.1.0", "empty", "cut", "tag", "attribute", "address"],
)
def test_only_a_whole_and_harmless_earlier_list_is_kept(browser, earlier, is_kept):
    deliver(0)
    INDEX.parent.mkdir(parents=True)
    INDEX.write_text(earlier)
    failing_run()
    page = Page(browser, INDEX)
    assert page.column("products", 1) == ["2001-01-03"] * is_kept
    assert page.texts(".problems li") == ["Not used: junk.fits"] * is_kept
    assert ("did not record when" if is_kept else "There is no list") in page.text


def test_reasons_are_as_wide_as_a_phone(browser, three_days):
    with as_phone(browser):
        page = Page(browser, INDEX)
        assert page.value("[innerWidth, document.documentElement.scrollWidth]") == [390, 390]
        size = page.one(".index li", "min_coverage").size
        assert size["width"] > 320 and size["height"] < 60
